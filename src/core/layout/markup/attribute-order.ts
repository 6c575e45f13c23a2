import { isNamespaceDeclaration } from "../../syntax/namespaces";
import type { ElementOptions } from "../../select/element-options";
import type { Nodes } from "../../select/nodes";
import type { TagSpans } from "../../syntax/tag";
import { errorAt } from "../../text/error";

/** For each place in a tag, the index of the attribute that goes there. Undefined if no order is asked for. */
export function orderOf(
  nodes: Nodes,
  token: number,
  spans: TagSpans,
  options: ElementOptions,
): number[] | undefined {
  const { attributeOrder, orderAttributes } = options;
  if (spans.count < 2 || (attributeOrder === "keep" && !orderAttributes)) return undefined;
  const { tree } = nodes;
  const names = spans.attributes
    .slice(0, spans.count)
    .map(({ name, nameEnd }) => tree.foldName(tree.slice(name, nameEnd)));
  if (!orderAttributes) return orderByOption(names, attributeOrder as Exclude<typeof attributeOrder, "keep">);
  const list = orderAttributes([...names], { element: nodes.view(token) });
  if (!Array.isArray(list))
    throw errorAt(tree, tree.start(token), "orderAttributes must return an array of names");
  return orderByList(names, list);
}

/** Gives the indexes of `names` in the order that `attribute-order` asks for. */
function orderByOption(
  names: readonly string[],
  order: Exclude<ElementOptions["attributeOrder"], "keep">,
): number[] {
  const rankOf = order === "sort" ? () => 0 : ranking(order);
  const ranks = names.map((name) => (isNamespaceDeclaration(name) ? -1 : rankOf(name)));
  const alphabetically = (a: string, b: string): number => (order !== "sort" || a === b ? 0 : a < b ? -1 : 1);
  return [...names.keys()].sort((a, b) => ranks[a] - ranks[b] || alphabetically(names[a], names[b]));
}

/** Gives the indexes of `names` in the order of `list`. No attribute is lost or repeated, whatever it holds. */
function orderByList(names: readonly string[], list: readonly string[]): number[] {
  const ranks = names.map(ranking(list));
  return [...names.keys()].sort((a, b) => ranks[a] - ranks[b]);
}

/** Names that are not listed rank where the `*` stands, or else last. */
function ranking(list: readonly string[]): (name: string) => number {
  const ranks = new Map(list.map((name, rank) => [name, rank]));
  return (name) => ranks.get(name) ?? ranks.get("*") ?? list.length;
}
