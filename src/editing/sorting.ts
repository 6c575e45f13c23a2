// Sorts an element's children. They trade places, each with its comments, and all that is between them stays.
import { Kind } from "../core/syntax/tree";
import { XmlFormatError } from "../core/text/error";
import { excerpt } from "../core/text/printable";
import { indentOf, isBlank, contentShapeOf } from "./lines";
import type { EditableNode } from "./node";
import { comparisonBy, type Comparison } from "./sort-keys";
import { writeOmittedEndTags } from "./structure";

/** A child element with the comments that travel with it. */
interface Child {
  readonly element: EditableNode;
  /** From its first comment to its last, with the whitespace among them. */
  readonly nodes: readonly EditableNode[];
  /** The indent of its first node, if that starts a line. */
  readonly indent?: string;
}

/** The nearest sibling on one side that is not whitespace, and the number of line ends before it. */
function neighbour(node: EditableNode, side: "previous" | "next"): [EditableNode | undefined, number] {
  let lineEnds = 0;
  let sibling = node[side];
  for (; isBlank(sibling); sibling = sibling![side])
    lineEnds += sibling!.source.match(/\r\n?|\n/g)?.length ?? 0;
  return [sibling, lineEnds];
}

/**
 * The first of the comments that lead up to an element: those before it on its line, and those on lines of their
 * own directly above. `taken` is the last node that belongs to the child before.
 */
function firstOf(element: EditableNode, taken: EditableNode | undefined): EditableNode {
  let first = element;
  let isAbove = false;
  for (let node = element; ;) {
    const [comment, lineEnds] = neighbour(node, "previous");
    if (comment?.kind !== Kind.Comment || comment === taken || lineEnds > 1) return first;
    isAbove ||= lineEnds > 0;
    if (!isAbove || indentOf(comment) !== undefined) first = comment;
    node = comment;
  }
}

/**
 * The last of the comments after an element on its line. Where comments are written before their elements, as in
 * `<!--b--><b/><!--a--><a/>`, one that stands between two elements belongs to the second.
 */
function lastOf(element: EditableNode, first: EditableNode): EditableNode {
  const commentsLead = first !== element && neighbour(element, "previous")[1] === 0;
  for (let last = element; ;) {
    const [next, lineEnds] = neighbour(last, "next");
    if (lineEnds > 0 || !next) return last;
    if (next.kind !== Kind.Comment) return commentsLead && next.isElement ? element : last;
    last = next;
  }
}

function childrenWithComments(elements: readonly EditableNode[]): Child[] {
  let last: EditableNode | undefined;
  return elements.map((element) => {
    const first = firstOf(element, last);
    last = lastOf(element, first);
    const nodes = [first];
    for (let node = first; node !== last;) nodes.push((node = node.next!));
    return { element, nodes, indent: indentOf(first) };
  });
}

/** `text` ends in the indent of `old`. This changes that to the indent of the child which takes its place. */
function swapIndent(text: EditableNode | undefined, old: Child, child: Child): void {
  if (text && old.indent !== child.indent)
    text.source = text.source.slice(0, text.source.length - old.indent!.length) + child.indent;
}

/** `by` holds the XPaths of the keys, or is a comparison. Children that compare as equal keep their order. */
export function sortChildren(parent: EditableNode, by: readonly string[] | Comparison): void {
  const elements = parent.children.filter(({ isElement }) => isElement);
  if (elements.length > 0 && contentShapeOf(parent).holdsText)
    throw new XmlFormatError(
      `<${excerpt(parent.name)}> mixes text with its children, so they cannot be sorted`,
    );
  const compare = typeof by === "function" ? by : comparisonBy(elements, by);
  const children = childrenWithComments(elements);
  const sorted = children.toSorted((a, b) => compare(a.element, b.element));
  if (sorted.every((child, i) => child === children[i])) return;

  elements.forEach(writeOmittedEndTags);
  const before = children.map(({ nodes }) => nodes[0].previous);
  const touchesChildBefore = children.map((_, i) => i > 0 && before[i] === children[i - 1].nodes.at(-1));
  for (const { nodes } of children) for (const node of nodes) node.unlink();
  // Where each child starts a line, it keeps its own indent, so that its lines move unchanged.
  const keepIndents = children.every(({ indent }) => indent !== undefined);
  let previous: EditableNode | undefined;
  sorted.forEach((child, i) => {
    if (!touchesChildBefore[i]) previous = before[i];
    if (keepIndents) swapIndent(previous, children[i], child);
    for (const node of child.nodes) {
      parent.insert(node, previous);
      previous = node;
    }
  });
}
