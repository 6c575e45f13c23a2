// Under `markup-breaks = keep`, filled text keeps the lines of markup that the author laid out as a block.
import { IN_MID_LINE, indentBefore } from "../../syntax/extent";
import { Flag, Kind } from "../../syntax/tree";
import { trimWhitespace } from "../../text/characters";
import type { Formatter } from "../formatter";
import { Gap } from "./run";

/**
 * Whether this is an inline element that holds only elements, at another indent than its end tag. Filling gives all
 * the lines of an inline element one indent, so this shape is always the author's.
 *
 *     <citerefentry>
 *       <refentrytitle>ls</refentrytitle><manvolnum>1</manvolnum>
 *     </citerefentry>
 */
export function isInlineBlock({ tree, options }: Formatter, token: number): boolean {
  if (tree.kind(token) !== Kind.StartTag || tree.kind(token + 1) !== Kind.Blank) return false;
  const { format, subindent } = options.of(token);
  if (format !== "inline" || subindent === 0 || tree.has(token, Flag.HoldsText)) return false;
  const child = token + 2;
  const childIndent = tree.isElement(child) ? indentBefore(tree.bytes, tree.start(child)) : IN_MID_LINE;
  if (childIndent === IN_MID_LINE || !(options.of(child).isIndented || options.of(child).isInline))
    return false;
  const { endTagIndent } = options.extentOf(token);
  return endTagIndent !== IN_MID_LINE && endTagIndent !== childIndent;
}

/** Writes the part of a text token from `start` to `end`, with a line break for the whitespace at its end. */
export function writeThenBreak({ tree, run }: Formatter, token: number, start: number, end: number): void {
  run.text(token, start, trimWhitespace(tree.bytes, start, end));
  run.owe(Gap.Break);
}
