import { isNamespaceDeclaration, localNameOf, prefixOf } from "../core/syntax/namespaces";
import { attributeValue } from "../core/syntax/references";
import { attributeSource, type WrittenAttribute } from "../core/syntax/tag";
import { Flag } from "../core/syntax/tree";
import { XmlFormatError } from "../core/text/error";
import { excerpt } from "../core/text/printable";
import { checkString, checkWritable, escapeValue } from "./escaping";
import { faultIn } from "./markup";
import type { Node } from "./node";
import { scopeOf, usesPrefix } from "./scopes";

const startsLine = ({ gap }: WrittenAttribute): boolean => /[\r\n]/.test(gap);

function indexOf({ tag, original }: Node, name: string): number {
  checkString(name, "an attribute's name");
  return tag.attributes.findIndex((each) => original.foldName(each.name) === original.foldName(name));
}

function update(element: Node, attributes: WrittenAttribute[], name: string): void {
  if (element.has(Flag.Code))
    throw new XmlFormatError(`the tag <${element.name}> holds template code, and cannot be edited`);
  const { tag } = element;
  // In HTML, a slash just after an unquoted value would be part of it.
  const needsGap = tag.gap === "" && tag.close === "/>" && attributes.at(-1)?.quote === "";
  element.tag = { ...tag, attributes, gap: needsGap ? " " : tag.gap };
  if (isNamespaceDeclaration(name)) element.original.namespaceEdits++;
}

function problemWith(element: Node, attribute: WrittenAttribute, isNew: boolean): string | undefined {
  const { name } = attribute;
  if (!/^[^\s"'<>/=]+$/.test(name)) return "that is not a name";
  if (element.original.language === "html") return undefined;
  // Two prefixes may stand for one namespace, so names that differ only in theirs are tried together.
  const alike = element.tag.attributes.filter(
    (other) => isNew && prefixOf(other.name) !== "" && localNameOf(other.name) === localNameOf(name),
  );
  const written = [...alike.map((other) => `${other.name}="x"`), attributeSource(attribute)];
  return faultIn(`<a ${written.join(" ")}/>`, element)?.reason;
}

/** A new attribute goes last, with the quotes of the one before it, and on its own line if that one is. */
export function setAttribute(element: Node, name: string, value: string): void {
  const index = indexOf(element, name);
  checkString(value, `the value of "${excerpt(name)}"`);
  const { original } = element;
  const { attributes } = element.tag;
  const old: WrittenAttribute | undefined = attributes[index];
  if (old && attributeValue(old.value, original.language) === value) return;
  const last = attributes.at(-1);
  const quote = (old ?? last)?.quote || '"';
  const attribute = {
    gap: old?.gap ?? (last && startsLine(last) ? last.gap.replace(/^[^]*?(?=(\r\n|\r|\n)[ \t]*$)/, "") : " "),
    name: old?.name ?? name,
    equals: old?.equals || "=",
    quote,
    value: escapeValue(value, quote, original),
  };
  const problem = (!old || isNamespaceDeclaration(name)) && problemWith(element, attribute, !old);
  if (problem) throw new XmlFormatError(`cannot set the attribute "${excerpt(name)}": ${problem}`);
  if (!old) checkWritable(name, original, `the name "${excerpt(name)}"`);
  update(element, old ? attributes.with(index, attribute) : [...attributes, attribute], name);
}

/** Whether a name in the element would be left with no namespace if it did not declare `prefix`. */
function needsDeclaration(element: Node, prefix: string): boolean {
  if (element.parent && scopeOf(element.parent).lookUp(prefix) !== undefined) return false;
  const redeclared = new Set<Node | undefined>();
  for (const node of element.walk()) {
    if (!node.isElement) continue;
    if (redeclared.has(node.parent) || (node !== element && indexOf(node, `xmlns:${prefix}`) >= 0))
      redeclared.add(node);
    else if (usesPrefix(node, prefix)) return true;
  }
  return false;
}

export function removeAttribute(element: Node, name: string): void {
  const index = indexOf(element, name);
  if (index < 0) return;
  const declaresPrefix = element.original.language === "xml" && prefixOf(name) === "xmlns";
  if (declaresPrefix && needsDeclaration(element, localNameOf(name)))
    throw new XmlFormatError(`cannot remove the attribute "${excerpt(name)}": its prefix is still in use`);
  const attributes = [...element.tag.attributes];
  const [{ gap }] = attributes.splice(index, 1);
  // The next one on the same line moves into its place.
  const next: WrittenAttribute | undefined = attributes[index];
  if (next && !startsLine(next)) attributes[index] = { ...next, gap };
  update(element, attributes, name);
}
