import { Namespaces } from "../syntax/namespaces";
import { DOCUMENT, Kind, type TokenTree } from "../syntax/tree";
import { Conditions } from "./conditions";
import type { DocumentFacts } from "./document-facts";
import type { Condition, NearestPath } from "./plain-path";

const ASCII_REFERENCE = /&#(x0*[2-7].|0*([4-9]\d|1[0-2]\d));/i;

/** A word that any value must hold as it stands, if it is to meet the condition. */
function requiredText(condition: Condition): string | undefined {
  if (condition.is === "contains") return /^[\w-]+$/.exec(condition.texts[0])?.[0];
  const parts =
    condition.is === "all" || (condition.is === "any" && condition.of.length === 1) ? condition.of : [];
  return parts.map(requiredText).find((text) => text !== undefined);
}

/** The elements that a path selects by way of an attribute in this window. */
export function selectNearest(path: NearestPath, tree: TokenTree, facts: DocumentFacts): Set<number> {
  const { attribute, condition, target } = path;
  const conditions = new Conditions(tree, facts.rootScope);
  const selected = new Set<number>();
  // Looking for the text that the value must contain passes over most tags, unless a reference may hide it.
  const required = requiredText(condition);
  const mayBeHidden = tree.bytes.includes("&#") && ASCII_REFERENCE.test(tree.bytes.toString("latin1"));
  const sought = required === undefined || mayBeHidden ? attribute.localName : required;
  let mention = conditions.nextMention(sought, 0);
  if (mention === Infinity) return selected;

  const { scopes, scopeIds } = new Namespaces(tree, facts.entities);
  const fits = (element: number): boolean => {
    const scope = scopes[scopeIds[element]];
    if (!conditions.isNamed(target.name, tree.name(element), scope)) return false;
    return !target.condition || conditions.holds(target.condition, element, scope);
  };
  const open: number[] = [];
  for (let token = DOCUMENT + 1; token < tree.count && mention < Infinity; token++) {
    if (tree.isElement(token)) open.push(token);
    if (mention < tree.end(token)) {
      const isSource = tree.isElement(token) && conditions.holds(condition, token, scopes[scopeIds[token]]);
      const found = isSource ? open.findLast(fits) : undefined;
      if (found !== undefined) selected.add(found);
      mention = conditions.nextMention(sought, tree.end(token));
    }
    if (tree.kind(token) === Kind.EndTag || tree.kind(token) === Kind.EmptyTag) open.pop();
  }
  return selected;
}
