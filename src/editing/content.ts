// The edits that change what an element holds. Each checks all that it is given before it changes anything.
import { Flag, Kind } from "../core/syntax/tree";
import { XmlFormatError } from "../core/text/error";
import { checkString, checkWritable, writtenText, withReferences } from "./escaping";
import { DEFAULT_UNIT, indentMarkup, unitNear } from "./indenting";
import {
  endsLine,
  forgetShape,
  indentAtEnd,
  indentOf,
  isBlank,
  isSpaces,
  mendSeam,
  preservesSpace,
  shapeOf,
  textNode,
  withComment,
} from "./lines";
import { readMarkup } from "./markup";
import { Node } from "./node";
import { isHtmlElement } from "./scopes";

const isWords = (node: Node): boolean => node.isCharacters && !isBlank(node);

function refuseVoid(element: Node): void {
  if (element.kind === Kind.EmptyTag && isHtmlElement(element))
    throw new XmlFormatError(`<${element.name}> can hold nothing in HTML`);
}

function parentOf(element: Node): Node {
  if (!element.parent) throw new XmlFormatError(`this <${element.name}> is no longer in the document`);
  return element.parent;
}

/** A document with one root keeps one. A fragment may have any number, and text. */
function checkTopLevel(parent: Node, added: readonly Node[], removed: number): void {
  if (!parent.isDocument || !parent.original.hasOneRoot) return;
  if (added.filter(({ isElement }) => isElement).length !== removed || added.some(isWords))
    throw new XmlFormatError("a document must keep exactly one root element, with no text beside it");
}

/** An omitted end tag in HTML is implied by what follows, so it is written out before that changes. */
function closeOmitted(node: Node | undefined): void {
  for (; node?.kind === Kind.StartTag && node.endTag === ""; node = node.last) node.writeEndTag();
}

/** Markup on its way into a parent. */
class Insertion {
  private readonly holder: Node;
  private readonly holdsText: boolean;
  /** Whether whitespace may be added around it. */
  readonly isLoose: boolean;
  readonly firstElement?: Node;

  constructor(
    markup: string,
    private readonly parent: Node,
    private readonly neighbour = parent,
    replaced = 0,
  ) {
    if (parent.has(Flag.RawText))
      throw new XmlFormatError(`<${parent.name}> holds only text in HTML; use setText`);
    this.holder = readMarkup(markup, parent);
    const nodes = this.holder.children;
    checkTopLevel(parent, nodes, replaced);
    this.holdsText = nodes.some(isWords);
    this.isLoose = !this.holdsText && !nodes.every(isBlank) && !preservesSpace(parent);
    this.firstElement = nodes.find(({ isElement }) => isElement);
  }

  /** One level of indent. At the top level, it is taken from the element beside which the markup goes. */
  get unit(): string | undefined {
    return unitNear(this.parent.isDocument ? this.neighbour : this.parent);
  }

  get isEmpty(): boolean {
    return !this.holder.first;
  }

  /** Indents the markup, and gives it a line break on one side. */
  takeLine(indent: string, side?: "before" | "after"): void {
    const { holder, parent } = this;
    const shape = shapeOf(parent);
    indentMarkup(holder, indent, this.unit ?? DEFAULT_UNIT, shape.holdsText);
    shape.indent ??= indent;
    const lineBreak = textNode(parent, parent.original.lineEnding + indent);
    if (side) holder.insert(lineBreak, side === "after" ? holder.last : undefined);
  }

  /** Puts the markup after `previous`, or else first. Returns its first element. */
  putAfter(previous: Node | undefined): Node | undefined {
    const { holder, parent } = this;
    if (this.isEmpty) return undefined;
    if (parent.kind === Kind.EmptyTag) parent.writeEndTag();
    closeOmitted(previous);
    if (this.holdsText) shapeOf(parent).holdsText = true;
    let last = previous;
    for (const node of holder.children) {
      node.unlink();
      parent.insert(node, last);
      last = node;
    }
    mendSeam(parent, last);
    mendSeam(parent, previous);
    return this.firstElement;
  }
}

/** The indent for a line that is added beside `element`, if its own line or its siblings give one. */
function indentBeside(element: Node, side: "before" | "after"): string | undefined {
  const own = indentOf(element);
  const isLast = endsLine(withComment(element));
  const { holdsText, indent } = shapeOf(element.parent!);
  if (holdsText) return isLast ? own : undefined;
  if (side === "before") return own;
  return isLast ? (own ?? indent) : element.next ? undefined : own;
}

export function insertBeside(element: Node, markup: string, side: "before" | "after"): Node | undefined {
  const insertion = new Insertion(markup, parentOf(element), element);
  const indent = insertion.isLoose ? indentBeside(element, side) : undefined;
  if (indent === undefined) return insertion.putAfter(side === "before" ? element.previous : element);
  insertion.takeLine(indent, side === "before" ? "after" : "before");
  return insertion.putAfter(side === "before" ? element.previous : beforeLineEnd(withComment(element)));
}

/** Splits the text after a node that ends its line, so that spaces at the end of that line stay on it. */
function beforeLineEnd(node: Node): Node {
  const { next, parent } = node;
  const spaces = next?.kind === Kind.Text && /^[ \t]+(?=[\r\n])/.exec(next.source)?.[0];
  if (!spaces) return node;
  next.source = next.source.slice(spaces.length);
  parent!.insert(textNode(node, spaces), node);
  return node.next!;
}

/** Splits the last line break off an element's last text, and gives the node before it. */
function beforeEndTagLine(element: Node): Node | undefined {
  const last = element.last!;
  const { source } = last;
  const lineStart = source.length - indentAtEnd(source)!.length;
  const at = lineStart - (source.endsWith("\r\n", lineStart) ? 2 : 1);
  if (at === 0) return last.previous;
  last.source = source.slice(0, at);
  element.insert(textNode(element, source.slice(at)), last);
  return last;
}

export function append(element: Node, markup: string): Node | undefined {
  refuseVoid(element);
  const insertion = new Insertion(markup, element);
  const { last, original, parent } = element;
  if (!insertion.isLoose) return insertion.putAfter(last);
  const child = isBlank(last) ? last!.previous : last;
  const { holdsText, indent } = shapeOf(element);
  const ofEndTag = last?.kind === Kind.Text ? indentAtEnd(last.source) : undefined;
  const ofChild = child?.isElement ? indentOf(child) : undefined;

  if (ofEndTag !== undefined && (!holdsText || ofChild !== undefined)) {
    insertion.takeLine(ofChild ?? indent ?? ofEndTag + (insertion.unit ?? DEFAULT_UNIT), "before");
    // Blank lines before the end tag stay there.
    return insertion.putAfter(child && isBlank(last) ? beforeLineEnd(child) : beforeEndTagLine(element));
  }
  if (ofChild !== undefined && !holdsText) {
    insertion.takeLine(ofChild, "before");
    return insertion.putAfter(child);
  }
  const own = !last && parent && !shapeOf(parent).holdsText ? indentOf(element) : undefined;
  const unit = own === undefined ? undefined : insertion.unit;
  if (unit === undefined) return insertion.putAfter(last);
  insertion.takeLine(own + unit, "before");
  const inserted = insertion.putAfter(undefined);
  element.insert(textNode(element, original.lineEnding + own), element.last);
  return inserted;
}

/** Takes away the whitespace that served only to give `element` its place. */
function takeSpacing(element: Node): void {
  const { previous, next } = element;
  const indent = indentOf(element);
  if (indent !== undefined && endsLine(element)) {
    const above = previous?.source.slice(0, previous.source.length - indent.length) ?? "";
    const below = next?.source.replace(/^[ \t]*(\r\n?|\n)?/, "") ?? "";
    // The line end above goes to the text below, which must know that its last line is a whole one.
    const lineEnd = above.endsWith("\r\n") ? "\r\n" : above.slice(-1);
    const moved = next ? lineEnd : "";
    if (previous) previous.source = above.slice(0, above.length - moved.length);
    if (next) next.source = moved + (moved === "\r" && below.startsWith("\n") ? "\r" : "") + below;
  } else if (!shapeOf(element.parent!).holdsText) {
    if (isSpaces(next) && (indent !== undefined || isSpaces(previous))) next!.unlink();
    else if (isSpaces(previous) && endsLine(element)) previous!.unlink();
  }
}

function cut(element: Node): void {
  const { parent, previous } = element;
  closeOmitted(previous);
  element.unlink();
  mendSeam(parent!, previous);
}

export function remove(element: Node): void {
  const { parent } = element;
  if (!parent) return;
  checkTopLevel(parent, [], 1);
  if (!preservesSpace(parent)) takeSpacing(element);
  cut(element);
}

export function replace(element: Node, markup: string): Node | undefined {
  const insertion = new Insertion(markup, parentOf(element), element, 1);
  if (insertion.isEmpty) return void remove(element);
  const indent = insertion.isLoose ? indentBeside(element, "before") : undefined;
  if (indent !== undefined) insertion.takeLine(indent);
  const inserted = insertion.putAfter(element.previous);
  cut(element);
  return inserted;
}

/** Text in the form that suits its element: as it is in a script, and as CDATA where that stood before. */
function textFor(element: Node, text: string): Node {
  const { original, name } = element;
  const withLineEnds = text.replaceAll("\n", original.lineEnding);
  if (element.isRaw) {
    if (text.toLowerCase().includes(`</${name}`) || (name === "script" && /<!--[^]*<script/i.test(text)))
      throw new XmlFormatError(`this text would move the end of <${name}>, where nothing can be escaped`);
    checkWritable(text, original, "the new text");
    return textNode(element, withLineEnds);
  }
  const content = element.children.filter((child) => !isBlank(child));
  const wasCData = content.length === 1 && content[0].kind === Kind.CData;
  if (wasCData && !/]]>|\r/.test(text) && withReferences(text, original) === text)
    return new Node(original, Kind.CData, `<![CDATA[${withLineEnds}]]>`);
  // HTML drops a line end that comes just after these start tags.
  const dropped = text.startsWith("\n") && /^(pre|textarea|listing)$/.test(name) && isHtmlElement(element);
  return textNode(element, writtenText(dropped ? "\n" + text : text, original));
}

export function setText(element: Node, text: string): void {
  checkString(text, "the new text");
  if (element.children.every(({ isCharacters }) => isCharacters) && element.text === text) return;
  refuseVoid(element);
  const node = textFor(element, text);
  for (const child of element.children) child.unlink();
  forgetShape(element);
  if (element.kind === Kind.EmptyTag) element.writeEndTag();
  if (node.source !== "") element.insert(node, undefined);
}
