// Indents new markup like its surroundings. The formatter counts votes over a whole file to find its unit of indent
// (`core/layout/kept/habits.ts`). An edit looks only at the elements nearby, so that it fits in where it lands.
import { Kind } from "../core/syntax/tree";
import { addedIndent } from "../core/text/strings";
import {
  indentAtEnd,
  indentOf,
  isBlank,
  isSpaces,
  ownSpaceRule,
  contentShapeOf,
  forgetShape,
  textNode,
} from "./lines";
import type { EditableNode } from "./node";

/** One level of indent, where nothing nearby shows one. */
export const DEFAULT_UNIT = "  ";

/** How much further than the element's own line its children are indented, if they start lines. */
function unitInside(element: EditableNode): string | undefined {
  const { holdsText, indent } = contentShapeOf(element);
  if (holdsText || indent === undefined) return undefined;
  let outer: string | undefined;
  for (let node: EditableNode | undefined = element; node && outer === undefined; node = node.parent)
    outer = indentOf(node);
  const unitOf = (inner?: string): string | undefined => addedIndent(outer ?? "", inner);
  // One child that has slipped to the margin does not make the others flush.
  const first =
    element.first && (element.first.isElement ? element.first : nearestElement(element.first, "next"));
  return unitOf(indent) || (unitOf(first && indentOf(first)) ?? unitOf(indent));
}

function nearestElement(node: EditableNode, direction: "previous" | "next"): EditableNode | undefined {
  let sibling = node[direction];
  while (sibling && !sibling.isElement) sibling = sibling[direction];
  return sibling;
}

/**
 * One level of indent, as the element, its ancestors or the elements beside them have it. It is empty if their
 * children all start at the margin, and undefined if none of them starts a line.
 */
export function nearbyIndentUnit(element: EditableNode): string | undefined {
  let unit: string | undefined;
  for (let node: EditableNode | undefined = element; node && !node.isDocument && !unit; node = node.parent)
    for (const each of [node, nearestElement(node, "previous"), nearestElement(node, "next")])
      unit ||= (each && unitInside(each)) ?? unit;
  return unit;
}

/** Keeps only the line ends of some whitespace, and adds `indent`. */
const reindented = (blank: string, indent: string): string => blank.replace(/[ \t]+/g, "") + indent;

/** When a tag's indent changes `from` one `to` another, attributes that start lines move by as much. */
function shiftAttributes(element: EditableNode, from: string, to: string): void {
  const shifted = (gap: string): string => {
    const extra = addedIndent(from, indentAtEnd(gap));
    return extra === undefined ? gap : reindented(gap, to + extra);
  };
  const { tag } = element;
  if (from === to || !/[\r\n]/.test(element.source)) return;
  const attributes = tag.attributes.map((attribute) => ({ ...attribute, gap: shifted(attribute.gap) }));
  element.tag = { ...tag, attributes, gap: shifted(tag.gap) };
}

/** The indent that the markup's author gave to the line on which an element starts. */
function writtenIndent(element: EditableNode): string {
  const ofEndTag = isBlank(element.last) ? indentAtEnd(element.last!.source) : undefined;
  // Markup that was cut out of a document has lost the indent of its first line.
  return (element.previous && indentOf(element)) ?? ofEndTag ?? "";
}

/** Indents the lines of new markup by their nesting, where whitespace cannot be content. */
function indentInside(top: EditableNode, written: string, indent: string, unit: string): void {
  const pending = [{ element: top, from: written, to: indent }];
  for (let each; (each = pending.pop());) {
    const { element, from, to } = each;
    shiftAttributes(element, from, to);
    if (contentShapeOf(element).holdsText || ownSpaceRule(element)) continue;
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
 * Indents the children of `holder` for a line that starts with `indent`, and trims the whitespace around them.
 * Each element among them gets a line of its own, unless they are going into mixed content (`amongText`).
 */
export function indentMarkup(holder: EditableNode, indent: string, unit: string, amongText: boolean): void {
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
