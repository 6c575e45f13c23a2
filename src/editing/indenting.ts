import { Kind } from "../core/syntax/tree";
import {
  indentAtEnd,
  indentOf,
  isBlank,
  isSpaces,
  ownSpaceRule,
  shapeOf,
  forgetShape,
  textNode,
} from "./lines";
import type { Node } from "./node";

/** One level of indent, where nothing nearby shows one. */
export const DEFAULT_UNIT = "  ";

/** How much further than the element's own line its children are indented, if they start lines. */
function unitInside(element: Node): string | undefined {
  const { holdsText, indent } = shapeOf(element);
  if (holdsText || indent === undefined) return undefined;
  let outer: string | undefined;
  for (let node: Node | undefined = element; node && outer === undefined; node = node.parent)
    outer = indentOf(node);
  return indent.startsWith(outer ?? "") ? indent.slice(outer?.length) : undefined;
}

function nearestElement(node: Node, direction: "previous" | "next"): Node | undefined {
  let sibling = node[direction];
  while (sibling && !sibling.isElement) sibling = sibling[direction];
  return sibling;
}

/**
 * One level of indent, as the element, its ancestors or the elements beside them have it. It is empty if their
 * children all start at the margin, and undefined if none of them starts a line.
 */
export function unitNear(element: Node): string | undefined {
  let unit: string | undefined;
  for (let node: Node | undefined = element; node && !node.isDocument && !unit; node = node.parent)
    for (const each of [node, nearestElement(node, "previous"), nearestElement(node, "next")])
      unit ||= (each && unitInside(each)) ?? unit;
  return unit;
}

/** Whitespace with its line ends, and then `indent`. */
const reindented = (blank: string, indent: string): string => blank.replace(/[ \t]+/g, "") + indent;

/** Moves the attributes that start lines as far as their tag has moved. */
function shiftAttributes(element: Node, from: string, to: string): void {
  const shifted = (gap: string): string => {
    const indent = indentAtEnd(gap);
    return indent?.startsWith(from) ? reindented(gap, to + indent.slice(from.length)) : gap;
  };
  const { tag } = element;
  if (from === to || !/[\r\n]/.test(element.source)) return;
  const attributes = tag.attributes.map((attribute) => ({ ...attribute, gap: shifted(attribute.gap) }));
  element.tag = { ...tag, attributes, gap: shifted(tag.gap) };
}

/** The indent that the markup's author gave to the line on which an element starts. */
function writtenIndent(element: Node): string {
  const ofEndTag = isBlank(element.last) ? indentAtEnd(element.last!.source) : undefined;
  // Markup that was cut out of a document has lost the indent of its first line.
  return (element.previous && indentOf(element)) ?? ofEndTag ?? "";
}

/** Indents the lines of new markup by their nesting, where whitespace cannot be content. */
function indentInside(top: Node, written: string, indent: string, unit: string): void {
  const pending = [{ element: top, from: written, to: indent }];
  for (let each; (each = pending.pop());) {
    const { element, from, to } = each;
    shiftAttributes(element, from, to);
    if (shapeOf(element).holdsText || ownSpaceRule(element)) continue;
    for (const child of element.children) {
      if (!child.isElement) continue;
      const own = indentOf(child);
      pending.push({ element: child, from: own ?? from, to: own === undefined ? to : to + unit });
    }
    for (const child of element.children) {
      if (isBlank(child) && indentAtEnd(child.source) !== undefined)
        child.source = reindented(child.source, child.next ? to + unit : to);
    }
    forgetShape(element);
  }
}

/**
 * Fits the nodes in `holder` to a line that starts with `indent`, with no whitespace before or after them.
 * Where they join no text, each element among them gets a line of its own.
 */
export function indentMarkup(holder: Node, indent: string, unit: string, amongText: boolean): void {
  const nodes = holder.children;
  const { lineEnding } = holder.original;
  for (const node of nodes) if (node.isElement) indentInside(node, writtenIndent(node), indent, unit);
  if (isBlank(holder.first)) holder.first!.unlink();
  if (isBlank(holder.last)) holder.last!.unlink();
  for (const node of nodes) {
    const { previous } = node;
    if (!previous || node.kind === Kind.Text) continue;
    if (isBlank(previous) && indentAtEnd(previous.source) !== undefined)
      previous.source = reindented(previous.source, indent);
    else if (amongText || !node.isElement) continue;
    else if (isSpaces(previous)) previous.source = lineEnding + indent;
    else holder.insert(textNode(holder, lineEnding + indent), previous);
  }
}
