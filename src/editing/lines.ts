// How the nodes of a document that is being edited stand on its lines.
import { Flag, Kind } from "../core/syntax/tree";
import { escapeMatches } from "../core/text/escape";
import { Node } from "./node";

/** What an element's content is like. */
export interface Shape {
  /** Whitespace added or removed here could join or split words. */
  holdsText: boolean;
  /** The indent of its children, if they start lines. */
  indent?: string;
}

const TO_LINE_END = /^[ \t]*[\r\n]/;
/** Longer texts stay apart, since joining them again after each edit would take quadratic time. */
const SHORT_TEXT = 1024;

const shapes = new WeakMap<Node, Shape>();

/** The spaces and tabs that end `text`, if a line end comes just before them. */
export function indentAtEnd(text: string): string | undefined {
  let at = text.length;
  while (text[at - 1] === " " || text[at - 1] === "\t") at--;
  return text[at - 1] === "\n" || text[at - 1] === "\r" ? text.slice(at) : undefined;
}

export const isBlank = (node: Node | undefined): boolean =>
  node?.kind === Kind.Text && !/[^ \t\r\n]/.test(node.source);
export const isSpaces = (node: Node | undefined): boolean =>
  node?.kind === Kind.Text && !/[^ \t]/.test(node.source);

/** An entity on a line of its own, as in a book that includes its chapters, does not count as text. */
function isText(node: Node): boolean {
  if (!node.isCharacters || isBlank(node)) return false;
  const lines = node.source.split(/[\r\n]/);
  return lines.length === 1 || !lines.every((line) => /^(&[^#;]+;)?$/.test(line.trim()));
}

export const textNode = ({ original }: Node, source: string): Node => new Node(original, Kind.Text, source);

/** The node's indent, if it starts a line. */
export function indentOf({ previous, parent }: Node): string | undefined {
  if (!previous) return parent?.isDocument ? "" : undefined;
  if (previous.kind !== Kind.Text) return undefined;
  const opensFile = parent!.isDocument && !previous.previous && isSpaces(previous);
  return opensFile ? previous.source : indentAtEnd(previous.source);
}

export function endsLine({ next, parent }: Node): boolean {
  if (!next || (!next.next && isSpaces(next))) return Boolean(parent?.isDocument);
  return next.kind === Kind.Text && TO_LINE_END.test(next.source);
}

/** The node, or the comment that follows it on its line. */
export function withComment(node: Node): Node {
  const next = isSpaces(node.next) ? node.next!.next : node.next;
  return next?.kind === Kind.Comment && endsLine(next) ? next : node;
}

export function shapeOf(element: Node): Shape {
  let shape = shapes.get(element);
  if (!shape) {
    shapes.set(element, (shape = { holdsText: false }));
    let ofComments: string | undefined;
    for (let child = element.first; child; child = child.next) {
      if (child.isElement) shape.indent = indentOf(child) ?? shape.indent;
      else if (!child.isCharacters) ofComments ||= indentOf(child) || undefined;
      else shape.holdsText ||= isText(child);
    }
    shape.indent ??= ofComments;
  }
  return shape;
}

export const forgetShape = (element: Node): boolean => shapes.delete(element);

/** What the element itself says about its whitespace: true to preserve it, false not to. */
export function ownSpaceRule(element: Node): boolean | undefined {
  const own = element.source.includes("xml:space") && element.attributes;
  const value = own && own.find(({ name }) => name === "xml:space")?.value;
  if (value) return value.trim() === "preserve";
  return element.has(Flag.Preserve) || element.has(Flag.RawText) ? true : undefined;
}

export function preservesSpace(element: Node): boolean {
  for (let node: Node | undefined = element; node; node = node.parent) {
    const rule = ownSpaceRule(node);
    if (rule !== undefined) return rule;
  }
  return false;
}

/** Tidies the seam after `left`, where an edit may have brought two texts together or emptied one. */
export function mendSeam(parent: Node, left: Node | undefined): void {
  if (left?.kind === Kind.Text && left.source === "") {
    const { previous } = left;
    left.unlink();
    left = previous;
  }
  let right = left ? left.next : parent.first;
  if (right?.kind === Kind.Text && right.source === "") {
    right.unlink();
    right = left ? left.next : parent.first;
  }
  if (left?.kind !== Kind.Text || right?.kind !== Kind.Text) return;
  // Together they must spell neither "]]>" nor a single line end.
  if (left.source.endsWith("]")) right.source = escapeMatches(right.source, /^>|^](?=>|$)/);
  if (left.source.endsWith("\r") && right.source.startsWith("\n")) right.source = "\r" + right.source;
  if (left.source.length + right.source.length > SHORT_TEXT) return;
  left.source += right.source;
  right.unlink();
}
