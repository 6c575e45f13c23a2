import { endsLine, indentOf, isSpaces, joinTextAfter, preservesSpace, contentShapeOf } from "./lines";
import type { EditableNode } from "./node";
import { checkTopLevel, writeOmittedEndTags } from "./structure";

/** Removes the indent and one line end of an element that has a line to itself. */
function removeLine({ previous, next }: EditableNode, indent: string): void {
  const above = previous?.source.slice(0, previous.source.length - indent.length) ?? "";
  if (!next) {
    if (previous) previous.source = above;
    return;
  }
  // The line end that stays is put with the text below, since `indentOf` looks at only one text.
  const lineEnd = above.endsWith("\r\n") ? "\r\n" : above.slice(-1);
  const below = next.source.replace(/^[ \t]*(\r\n?|\n)?/, "");
  if (previous) previous.source = above.slice(0, above.length - lineEnd.length);
  // A lone CR before an LF would read as one line end.
  next.source = lineEnd + (lineEnd === "\r" && below.startsWith("\n") ? "\r" : "") + below;
}

/** Removes the whitespace that served only to give `element` its place. */
function removeSpacing(element: EditableNode): void {
  const { previous, next } = element;
  const indent = indentOf(element);
  if (indent !== undefined && endsLine(element)) return removeLine(element, indent);
  if (contentShapeOf(element.parent!).holdsText) return;
  if (isSpaces(next) && (indent !== undefined || isSpaces(previous))) next!.unlink();
  else if (isSpaces(previous) && endsLine(element)) previous!.unlink();
}

/** Takes the element out, and leaves the whitespace around it. */
export function detach(element: EditableNode): void {
  const { parent, previous } = element;
  writeOmittedEndTags(previous);
  element.unlink();
  joinTextAfter(parent!, previous);
}

/** Removes an element, a comment or an instruction. */
export function remove(node: EditableNode): void {
  const { parent } = node;
  if (!parent) return;
  if (node.isElement) checkTopLevel(parent, [], 1);
  if (!preservesSpace(parent)) removeSpacing(node);
  detach(node);
}
