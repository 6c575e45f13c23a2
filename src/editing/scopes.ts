import { HTML_NAMESPACE } from "../core/syntax/html/nodes";
import { isNamespaceDeclaration, prefixOf, Scope } from "../core/syntax/namespaces";
import { attributeValue } from "../core/syntax/references";
import type { Node } from "./node";

const HTML_SWITCHES = new Map([
  ["svg", "http://www.w3.org/2000/svg"],
  ["math", "http://www.w3.org/1998/Math/MathML"],
]);
const OUTERMOST = {
  xml: new Scope(new Map(Object.entries({ "": "", xml: "http://www.w3.org/XML/1998/namespace" }))),
  html: new Scope(new Map([["", HTML_NAMESPACE]])),
};

const known = new WeakMap<Node, { scope: Scope; edits: number }>();

function scopeInside(node: Node, outer: Scope): Scope {
  const { language, entities } = node.original;
  if (language === "html") {
    if (node.parent?.name === "foreignobject") outer = OUTERMOST.html;
    const uri = HTML_SWITCHES.get(node.name);
    return uri ? new Scope(new Map([["", uri]])) : outer;
  }
  if (!node.source.includes("xmlns")) return outer;
  const declared = node.tag.attributes
    .filter(({ name }) => isNamespaceDeclaration(name))
    .map(({ name, value }): [string, string] => {
      const written = (/^&.+;$/.test(value) && entities.get(value.slice(1, -1))) || value;
      return [name.slice("xmlns:".length), attributeValue(written, "xml")];
    });
  return new Scope(new Map(declared), outer);
}

/** The prefixes in force on an element, as the edits so far have left them. */
export function scopeOf(element: Node): Scope {
  const { namespaceEdits: edits, language } = element.original;
  const unknown: Node[] = [];
  let node: Node | undefined = element.parent;
  for (; node && known.get(node)?.edits !== edits; node = node.parent) unknown.push(node);
  let scope = node ? known.get(node)!.scope : OUTERMOST[language];
  for (const ancestor of unknown.reverse()) {
    scope = scopeInside(ancestor, scope);
    known.set(ancestor, { scope, edits });
  }
  // Most elements are leaves that declare nothing, and are not worth an entry.
  const own = known.get(element);
  if (own?.edits === edits) return own.scope;
  const inside = scopeInside(element, scope);
  if (inside !== scope) known.set(element, { scope: inside, edits });
  return inside;
}

/** Empty if the element has none, undefined if its prefix is not declared. */
export const namespaceOf = (element: Node): string | undefined =>
  scopeOf(element).lookUp(element.original.language === "html" ? "" : prefixOf(element.name));

/** Whether this is an element of HTML itself, and not of SVG or MathML inside it. */
export const isHtmlElement = (element: Node): boolean =>
  element.original.language === "html" && namespaceOf(element) === HTML_NAMESPACE;

export const usesPrefix = ({ name, tag }: Node, prefix: string): boolean =>
  prefixOf(name) === prefix || tag.attributes.some((attribute) => prefixOf(attribute.name) === prefix);
