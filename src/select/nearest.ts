import { Namespaces } from "../syntax/namespaces";
import { DOCUMENT, Kind, type TokenTree } from "../syntax/tree";
import { Conditions } from "./conditions";
import type { DocumentFacts } from "./document-facts";
import type { NearestPath } from "./plain-path";

/** The elements that a path selects by way of an attribute in this window. */
export function selectNearest(path: NearestPath, tree: TokenTree, facts: DocumentFacts): Set<number> {
  const { attribute, condition, target } = path;
  const conditions = new Conditions(tree, facts.rootScope);
  const selected = new Set<number>();
  let mention = conditions.nextMention(attribute, 0);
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
      mention = conditions.nextMention(attribute, tree.end(token));
    }
    if (tree.kind(token) === Kind.EndTag || tree.kind(token) === Kind.EmptyTag) open.pop();
  }
  return selected;
}
