import { PREFORMATTED } from "../core/syntax/html/elements";
import { Kind } from "../core/syntax/tree";
import { XmlFormatError } from "../core/text/error";
import { checkString, checkWritable, withReferences, writtenText } from "./escaping";
import { forgetShape, isBlank, textNode } from "./lines";
import { EditableNode } from "./node";
import { isHtmlElement } from "./scopes";
import { refuseVoid } from "./structure";

/** The node for new text. It is not escaped in a script, and is a CDATA section if it replaces one. */
function textFor(element: EditableNode, text: string, replaced: readonly EditableNode[]): EditableNode {
  const { original, name } = element;
  const withLineEnds = text.replaceAll("\n", original.lineEnding);
  if (element.isRaw) {
    if (text.toLowerCase().includes(`</${name}`) || (name === "script" && /<!--[^]*<script/i.test(text)))
      throw new XmlFormatError(`this text would move the end of <${name}>, where nothing can be escaped`);
    checkWritable(text, original, "the new text");
    return textNode(element, withLineEnds);
  }
  const content = replaced.filter((child) => !isBlank(child));
  const wasCData = content.length === 1 && content[0].kind === Kind.CData;
  if (wasCData && !/]]>|\r/.test(text) && withReferences(text, original) === text)
    return new EditableNode(original, Kind.CData, `<![CDATA[${withLineEnds}]]>`);
  // HTML drops a line end that comes just after these start tags.
  const dropped = text.startsWith("\n") && PREFORMATTED.has(name) && isHtmlElement(element);
  return textNode(element, writtenText(dropped ? "\n" + text : text, original));
}

export function setText(element: EditableNode, text: string): void {
  checkString(text, "the new text");
  if (element.children.every(({ isCharacters }) => isCharacters) && element.text === text) return;
  refuseVoid(element);
  const node = textFor(element, text, element.children);
  for (const child of element.children) child.unlink();
  forgetShape(element);
  if (element.kind === Kind.EmptyTag) element.writeEndTag();
  if (node.source !== "") element.insert(node, undefined);
}

/** Replaces what XPath calls one text node: `first`, and the texts and CDATA sections that run on from it. */
export function replaceText(first: EditableNode, text: string): void {
  checkString(text, "the new text");
  const { parent, previous } = first;
  const run: EditableNode[] = [];
  for (let node: EditableNode | undefined = first; node?.isCharacters; node = node.next) run.push(node);
  if (!parent || run.map((node) => node.text).join("") === text) return;
  const node = textFor(parent, text, run);
  for (const old of run) old.unlink();
  forgetShape(parent);
  if (text !== "") parent.insert(node, previous);
}
