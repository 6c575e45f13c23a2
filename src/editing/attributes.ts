import { isNamespaceDeclaration, localNameOf, prefixOf } from "../core/syntax/namespaces";
import { attributeValue } from "../core/syntax/references";
import { type WrittenAttribute, type WrittenTag } from "../core/syntax/tag";
import { Flag } from "../core/syntax/tree";
import { XmlFormatError } from "../core/text/error";
import { excerpt } from "../core/text/printable";
import { checkString, checkWritable, writtenValue } from "./escaping";
import { tagSource, type EditableNode } from "./node";
import { scopeOf } from "./scopes";
import { faultsIn } from "./well-formed";

/** The last line end in the whitespace before an attribute, with the indent after it. */
const LAST_LINE_BREAK = /(\r\n|\r|\n)[ \t]*$/;

function indexOf({ tag, original }: EditableNode, name: string): number {
  checkString(name, "an attribute's name");
  return tag.attributes.findIndex(
    (each) => original.tree.foldName(each.name) === original.tree.foldName(name),
  );
}

/** The fault that a new start tag would bring into the document. A fragment may have some already. */
function newFault(element: EditableNode, tag: WrittenTag, changedName: string): string | undefined {
  const { original, parent } = element;
  if (original.language === "html") return undefined;
  // To give a prefix another meaning, or none, can break a name anywhere inside the element.
  const rebinds =
    prefixOf(changedName) === "xmlns" && scopeOf(element).lookUp(localNameOf(changedName)) !== undefined;
  const rest = rebinds ? element.toString().slice(element.source.length) : "";
  const reasonsWith = (startTag: WrittenTag): string[] =>
    faultsIn(tagSource(rest ? startTag : { ...startTag, close: "/>" }) + rest, original, parent).map(
      ({ reason }) => reason,
    );
  const reasons = reasonsWith(tag);
  if (reasons.length === 0) return undefined;
  const old = new Set(reasonsWith(element.tag));
  return reasons.find((reason) => !old.has(reason));
}

function tagWith(element: EditableNode, attributes: WrittenAttribute[]): WrittenTag {
  if (element.has(Flag.Code))
    throw new XmlFormatError(`the tag <${element.name}> holds template code, and cannot be edited`);
  const { tag } = element;
  // In HTML, a slash just after an unquoted value would be part of it.
  const needsGap = tag.gap === "" && tag.close === "/>" && attributes.at(-1)?.quote === "";
  return { ...tag, attributes, gap: needsGap ? " " : tag.gap };
}

function replaceTag(element: EditableNode, tag: WrittenTag, changedName: string): void {
  element.tag = tag;
  if (isNamespaceDeclaration(changedName)) element.original.namespaceEdits++;
}

/** A new attribute goes last, with the quotes of the one before it, and on its own line if that one is. */
export function setAttribute(element: EditableNode, name: string, value: string): void {
  const index = indexOf(element, name);
  checkString(value, `the value of "${excerpt(name)}"`);
  const { original } = element;
  const { attributes } = element.tag;
  const old: WrittenAttribute | undefined = attributes[index];
  if (old && attributeValue(old.value, original.language) === value) return;
  const last = attributes.at(-1);
  const quote = (old ?? last)?.quote || '"';
  const attribute = {
    gap: old?.gap ?? (last && LAST_LINE_BREAK.exec(last.gap)?.[0]) ?? " ",
    name: old?.name ?? name,
    equals: old?.equals || "=",
    quote,
    value: writtenValue(value, quote, original),
  };
  const tag = tagWith(element, old ? attributes.with(index, attribute) : [...attributes, attribute]);
  if (!old || isNamespaceDeclaration(name)) {
    const fault = /^[^\s"'<>/=]+$/.test(name) ? newFault(element, tag, name) : "that is not a name";
    if (fault) throw new XmlFormatError(`cannot set the attribute "${excerpt(name)}": ${fault}`);
  }
  if (!old) checkWritable(name, original, `the name "${excerpt(name)}"`);
  replaceTag(element, tag, name);
}

export function removeAttribute(element: EditableNode, name: string): void {
  const index = indexOf(element, name);
  if (index < 0) return;
  const attributes = [...element.tag.attributes];
  const [{ gap }] = attributes.splice(index, 1);
  // The next one on the same line moves into its place.
  const next: WrittenAttribute | undefined = attributes[index];
  if (next && !/[\r\n]/.test(next.gap)) attributes[index] = { ...next, gap };
  const tag = tagWith(element, attributes);
  const fault = isNamespaceDeclaration(name) && newFault(element, tag, name);
  if (fault)
    throw new XmlFormatError(
      `cannot remove the attribute "${excerpt(name)}": its prefix is still in use (${fault})`,
    );
  replaceTag(element, tag, name);
}
