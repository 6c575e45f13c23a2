// Where the nodes of a document stand on its lines, and where whitespace may be changed.
import { Flag, Kind } from "../core/syntax/tree";
import { escapeMatches } from "../core/text/escape";
import { indentUpTo, isAllWhitespace } from "../core/text/strings";
import { EditableNode } from "./node";

/** What an element's content is like. */
interface ContentShape {
  /** Whitespace added or removed here could join or split words. */
  holdsText: boolean;
  /** The indent of its children, if they start lines. */
  indent?: string;
}

const TO_LINE_END = /^[ \t]*[\r\n]/;
/** Longer texts stay apart, since joining them again after each edit would take quadratic time. */
const SHORT_TEXT = 1024;

const shapes = new WeakMap<EditableNode, ContentShape>();

/** The spaces and tabs that end `text`, if a line end comes just before them. */
export function indentAtEnd(text: string): string | undefined {
  const indent = indentUpTo(text, text.length);
  return indent === text ? undefined : indent;
}

export const isBlank = (node: EditableNode | undefined): boolean =>
  node?.kind === Kind.Text && isAllWhitespace(node.source);
/** Whitespace with no line end in it. */
export const isSpaces = (node: EditableNode | undefined): boolean =>
  node?.kind === Kind.Text && !/[^ \t]/.test(node.source);

export const isWords = (node: EditableNode): boolean => node.isCharacters && !isBlank(node);

/** An entity on a line of its own, as in a book that includes its chapters, does not make content mixed. */
function makesContentMixed(node: EditableNode): boolean {
  if (!isWords(node)) return false;
  const lines = node.source.split(/[\r\n]/);
  return lines.length === 1 || !lines.every((line) => /^(&[^#;]+;)?$/.test(line.trim()));
}

/** A new text for the document that a node is in. */
export const textNode = ({ original }: EditableNode, source: string): EditableNode =>
  new EditableNode(original, Kind.Text, source);

/** The node's indent, if it starts a line. */
export function indentOf({ previous, parent }: EditableNode): string | undefined {
  if (!previous) return parent?.isDocument ? "" : undefined;
  if (previous.kind !== Kind.Text) return undefined;
  const opensFile = parent!.isDocument && !previous.previous && isSpaces(previous);
  return opensFile ? previous.source : indentAtEnd(previous.source);
}

/** Whether only spaces follow the node on its line. */
export function endsLine({ next, parent }: EditableNode): boolean {
  if (!next || (!next.next && isSpaces(next))) return Boolean(parent?.isDocument);
  return next.kind === Kind.Text && TO_LINE_END.test(next.source);
}

/** The node, or the comment that follows it on its line. */
export function withComment(node: EditableNode): EditableNode {
  const next = isSpaces(node.next) ? node.next!.next : node.next;
  return next?.kind === Kind.Comment && endsLine(next) ? next : node;
}

/** The result is cached. An edit that changes it updates it, or calls `forgetShape`. */
export function contentShapeOf(element: EditableNode): ContentShape {
  let shape = shapes.get(element);
  if (!shape) {
    shapes.set(element, (shape = { holdsText: false }));
    let commentIndent: string | undefined;
    for (let child = element.first; child; child = child.next) {
      if (child.isElement) shape.indent = indentOf(child) ?? shape.indent;
      else if (!child.isCharacters) commentIndent ||= indentOf(child) || undefined;
      else shape.holdsText ||= makesContentMixed(child);
    }
    shape.indent ??= commentIndent;
  }
  return shape;
}

export const forgetShape = (element: EditableNode): boolean => shapes.delete(element);

/** What the element itself says about its whitespace: true to preserve it, false not to. */
export function ownSpaceRule(element: EditableNode): boolean | undefined {
  const own = element.source.includes("xml:space") && element.attributes;
  const value = own && own.find(({ name }) => name === "xml:space")?.value;
  if (value) return value.trim() === "preserve";
  return element.has(Flag.Preserve) || element.has(Flag.RawText) ? true : undefined;
}

export function preservesSpace(element: EditableNode): boolean {
  for (let node: EditableNode | undefined = element; node; node = node.parent) {
    const rule = ownSpaceRule(node);
    if (rule !== undefined) return rule;
  }
  return false;
}

/** Drops empty text and joins short texts where an edit was made: after `left`, or else at the start. */
export function joinTextAfter(parent: EditableNode, left: EditableNode | undefined): void {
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
  // Together they must not form "]]>", nor turn a CR and an LF into one line end.
  if (left.source.endsWith("]")) right.source = escapeMatches(right.source, /^>|^](?=>|$)/);
  if (left.source.endsWith("\r") && right.source.startsWith("\n")) right.source = "\r" + right.source;
  if (left.source.length + right.source.length > SHORT_TEXT) return;
  left.source += right.source;
  right.unlink();
}
