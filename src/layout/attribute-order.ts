import { isNamespaceDeclaration } from "../syntax/namespaces";
import type { ElementOptions } from "../select/element-options";

/** Gives the indexes of `names` in the order that `attribute-order` asks for. */
export function orderByOption(
  names: readonly string[],
  order: Exclude<ElementOptions["attributeOrder"], "keep">,
): number[] {
  const rankOf = order === "sort" ? () => 0 : ranking(order);
  const ranks = names.map((name) => (isNamespaceDeclaration(name) ? -1 : rankOf(name)));
  const alphabetically = (a: string, b: string): number => (order !== "sort" || a === b ? 0 : a < b ? -1 : 1);
  return [...names.keys()].sort((a, b) => ranks[a] - ranks[b] || alphabetically(names[a], names[b]));
}

/** Gives the indexes of `names` in the order of `list`. No attribute is lost or repeated, whatever it holds. */
export function orderByList(names: readonly string[], list: readonly string[]): number[] {
  const ranks = names.map(ranking(list));
  return [...names.keys()].sort((a, b) => ranks[a] - ranks[b]);
}

/** Names that are not listed rank where the `*` stands, or else last. */
function ranking(list: readonly string[]): (name: string) => number {
  const ranks = new Map(list.map((name, rank) => [name, rank]));
  return (name) => ranks.get(name) ?? ranks.get("*") ?? list.length;
}
