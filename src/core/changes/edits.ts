import { OptionsByElement } from "../select/options-by-element";
import type { TokenTree } from "../syntax/tree";
import { Char, isLineEnd } from "../text/characters";
import { isContinuation } from "../text/position";
import { checkWholeSize } from "../text/text";
import { alignTokens } from "./alignment";
import { EditList, type ByteEdit } from "./edit-list";
import { parse } from "../pipeline/input";
import type { LineRange } from "../pipeline/request";

/**
 * A whole input in UTF-8: a document's tree, or the bytes of a DTD, which has none. To take only some lines,
 * give the options of the elements, which hold the tree. They say which elements are prose or have their text rewritten.
 */
type Unformatted = OptionsByElement | TokenTree | Buffer;

/** The text from `start` up to `end`, which are offsets in the string that was formatted, becomes `text`. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const treeOf = (original: OptionsByElement | TokenTree): TokenTree =>
  original instanceof OptionsByElement ? original.tree : original;
const bytesOf = (original: Unformatted): Buffer =>
  Buffer.isBuffer(original) ? original : treeOf(original).bytes;

/** Every edit that turns the input into `result`. */
export function allEdits(original: Unformatted, result: Buffer): EditList {
  checkWholeSize(result.length, Buffer.isBuffer(original) ? undefined : treeOf(original).file);
  const input = bytesOf(original);
  const list = new EditList(input, result);
  if (input.equals(result)) return list;
  const tree = Buffer.isBuffer(original) ? undefined : treeOf(original);
  const options = original instanceof OptionsByElement ? original : undefined;
  const aligned =
    tree && alignTokens(tree, parse({ bytes: result, charset: tree.charset }, tree.language), options);
  if (aligned) return aligned;
  list.replaceBetweenWords(0, input.length, 0, result.length);
  // In a DTD each edit is safe alone. In a document whose tokens do not correspond, none is known to be.
  if (tree) list.groupFrom(0);
  return list;
}

/** The first and last offset of each stretch of lines, in order. Ranges that touch make one stretch. */
function* stretchesOf(
  bytes: Buffer,
  lines: readonly LineRange[],
): Generator<[first: number, last: number], void> {
  let [line, at] = [1, 0];
  const startOf = (wanted: number): number => {
    for (; line < wanted && at < bytes.length; at++)
      if (isLineEnd(bytes[at]) && !(bytes[at] === Char.CarriageReturn && bytes[at + 1] === Char.LineFeed))
        line++;
    return line < wanted ? Infinity : at;
  };
  const ranges = lines.toSorted(([a], [b]) => a - b);
  for (let i = 0; i < ranges.length;) {
    const [first] = ranges[i];
    let [, last] = ranges[i++];
    while (i < ranges.length && ranges[i][0] <= last + 1) last = Math.max(last, ranges[i++][1]);
    yield [startOf(first), startOf(last + 1) - 1];
  }
}

/** An offset on the last line that an edit changes. An edit that replaces whole lines leaves the next one alone. */
export function lastOffsetOf({ start, end, from, to }: ByteEdit, { input, result }: EditList): number {
  if (start === end || !isLineEnd(input[end - 1])) return end;
  const endsLine = to > from ? isLineEnd(result[to - 1]) : start === 0 || isLineEnd(input[start - 1]);
  return endsLine ? end - 1 : end;
}

/** The edits of the groups that lie wholly in these lines. Without `lines`, that is all of them. */
function* editsWithin(list: EditList, lines: readonly LineRange[] = [[1, Infinity]]): Generator<ByteEdit> {
  const stretches = stretchesOf(list.input, lines);
  let stretch = stretches.next().value;
  for (const [first, last] of list.groups()) {
    const { start } = list.at(first);
    while (stretch && stretch[1] < start) stretch = stretches.next().value;
    if (!stretch) return;
    if (start < stretch[0] || lastOffsetOf(list.at(last), list) > stretch[1]) continue;
    for (let index = first; index <= last; index++) yield list.at(index);
  }
}

/** The input with only those edits that lie in these lines or indent them. */
export function applyWithin(list: EditList, lines: readonly LineRange[]): Buffer {
  const { input, result } = list;
  let size = input.length;
  for (const { start, end, from, to } of editsWithin(list, lines)) size += to - from - (end - start);
  const bytes = Buffer.allocUnsafe(size);
  let [at, length] = [0, 0];
  for (const { start, end, from, to } of editsWithin(list, lines)) {
    length += input.copy(bytes, length, at, start);
    length += result.copy(bytes, length, from, to);
    at = end;
  }
  input.copy(bytes, length, at);
  return bytes;
}

/** The input, with these lines as they are in `result`. */
export const restrictToLines = (original: Unformatted, result: Buffer, lines: readonly LineRange[]): Buffer =>
  applyWithin(allEdits(original, result), lines);

/** The edits for a document that came as a string, in order. No two touch. */
export function textEdits(original: Unformatted, result: Buffer, lines?: readonly LineRange[]): TextEdit[] {
  const input = bytesOf(original);
  let [at, units] = [0, 0];
  const inUnits = (offset: number): number => {
    // A character of four bytes takes two UTF-16 units.
    for (; at < offset; at++) if (!isContinuation(input[at])) units += input[at] >= 0xf0 ? 2 : 1;
    return units;
  };
  const edits: TextEdit[] = [];
  for (const edit of editsWithin(allEdits(original, result), lines)) {
    const [start, end] = [inUnits(edit.start), inUnits(edit.end)];
    const text = result.toString("utf8", edit.from, edit.to);
    const before = edits.at(-1)?.end === start ? edits.pop() : undefined;
    edits.push(before ? { start: before.start, end, text: before.text + text } : { start, end, text });
  }
  return edits;
}
