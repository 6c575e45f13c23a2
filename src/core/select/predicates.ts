import { Flag } from "../syntax/tree";
import type { Element, Predicate } from "./element";
import { ElementView, type Nodes } from "./nodes";
import { XPath } from "./xpath";

/** A name in the form in which the element's document compares it: in HTML, lower case. */
const fold = (element: Element, name: string): string =>
  ElementView.locate(element).nodes.tree.foldName(name);

/** Matches elements with any of these names, as written. */
export function tagIn(...names: (string | readonly string[])[]): Predicate {
  const all = names.flat();
  return (element) => all.some((name) => fold(element, name) === element.name);
}

/** Matches elements that have this attribute, and if `value` is given, a value that equals or matches it. */
export function hasAttribute(name: string, value?: string | RegExp): Predicate {
  return (element) => {
    const actual = element.getAttribute(name);
    if (actual === undefined || value === undefined) return actual !== undefined;
    return typeof value === "string" ? actual === value : actual.search(value) >= 0;
  };
}

/** Matches elements whose `class` attribute lists this name. */
export function hasClass(name: string): Predicate {
  return (element) =>
    element
      .getAttribute("class")
      ?.split(/[ \t\r\n\f]+/)
      .includes(name) ?? false;
}

/** Matches elements in this namespace, whatever their prefix. */
export function inNamespace(uri: string): Predicate {
  return (element) => element.namespace === uri;
}

/** Matches elements that have both child elements and non-blank text of their own. */
export function hasMixedContent(): Predicate;
/** Also serves as the predicate itself: `{ match: hasMixedContent }`. */
export function hasMixedContent(element: Element): boolean;
export function hasMixedContent(element?: Element): Predicate | boolean {
  if (!element) return hasMixedContent;
  const { nodes, token } = ElementView.locate(element);
  return nodes.tree.has(token, Flag.HoldsText) && element.children.length > 0;
}

/** Matches the elements that an XPath selects. It is evaluated once for each document. */
export function matchesXPath(expression: string): Predicate {
  const xpath = new XPath(expression, { given: "matchesXPath" });
  const selected = new WeakMap<Nodes, Set<number>>();
  return (element) => {
    const { nodes, token } = ElementView.locate(element);
    if (!selected.has(nodes)) selected.set(nodes, xpath.select(nodes));
    return selected.get(nodes)!.has(token);
  };
}

/** Matches when at least one of the predicates does. */
export function anyOf(...predicates: Predicate[]): Predicate {
  return (element) => predicates.some((predicate) => predicate(element));
}

/** Matches when every one of the predicates does. */
export function allOf(...predicates: Predicate[]): Predicate {
  return (element) => predicates.every((predicate) => predicate(element));
}

/** Matches when the predicate does not. */
export function not(predicate: Predicate): Predicate {
  return (element) => !predicate(element);
}
