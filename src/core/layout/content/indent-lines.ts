import { Kind } from "../../syntax/tree";
import { findLineEnd, lineStartAfter, skipWhitespace } from "../../text/characters";
import type { Content } from "./content";

/**
 * Writes a token of whitespace, or of entity references that stand alone, and corrects the indent of each line
 * that begins in it. If the next token begins a line, it gets `nextIndent`, and then the result is true.
 */
export function indentLines(content: Content, token: number, nextIndent: number | undefined): boolean {
  const { tree, out, lines, shifter } = content.formatter;
  const { bytes } = tree;
  const end = tree.end(token);
  const start = tree.kind(token) === Kind.Text ? indentReferences(content, token) : tree.start(token);
  const line = lineStartAfter(bytes, start, end);
  const beginsLine = (line > start || out.lastByte < 0) && skipWhitespace(bytes, line, end) === end;
  // An end tag that HTML omits has no bytes to indent.
  const indentsNext = beginsLine && nextIndent !== undefined && end < tree.end(token + 1);
  shifter.copyLines(start, indentsNext ? line : end, content.trimsLines);
  if (indentsNext) lines.writeIndent(nextIndent);
  return indentsNext;
}

/** Writes a text token up to the last reference that begins a line, and returns where that one starts. */
function indentReferences(
  { formatter: { tree, lines, shifter }, indent, trimsLines }: Content,
  token: number,
): number {
  const { bytes } = tree;
  const end = tree.end(token);
  let start = tree.start(token);
  for (let line = start; (line = findLineEnd(bytes, line, end) + 1) < end;) {
    const reference = skipWhitespace(bytes, line, end);
    if (reference === end) break;
    shifter.copyLines(start, lineStartAfter(bytes, line, reference), trimsLines);
    lines.writeIndent(indent);
    start = line = reference;
  }
  return start;
}
