import { OptionsByElement } from "../select/options-by-element";
import type { TokenTree } from "../syntax/tree";
import { Char, isLineEnd } from "../text/characters";
import { isContinuation } from "../text/position";
import { alignTokens } from "./alignment";
import { EditList, type Edit } from "./edit-list";
import { parse } from "../pipeline/input";
import type { LineRange } from "../pipeline/request";

/**
 * A whole input in UTF-8: a document's tree, or the bytes of a DTD, which has none. For a range, give the tree
 * with its options: only they tell which elements are prose without holding text, or have their text rewritten.
 */
export type Original = OptionsByElement | TokenTree | Buffer;

/** The text from `start` up to `end`, which are offsets in the string that was formatted, becomes `text`. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const treeOf = (original: OptionsByElement | TokenTree): TokenTree =>
  original instanceof OptionsByElement ? original.tree : original;
const bytesOf = (original: Original): Buffer =>
  Buffer.isBuffer(original) ? original : treeOf(original).bytes;

function allEdits(original: Original, result: Buffer): Edit[] {
  const input = bytesOf(original);
  if (input.equals(result)) return [];
  const tree = Buffer.isBuffer(original) ? undefined : treeOf(original);
  const options = original instanceof OptionsByElement ? original : undefined;
  const aligned =
    tree && alignTokens(tree, parse({ bytes: result, charset: tree.charset }, tree.language), options);
  if (aligned) return aligned;
  const list = new EditList(input, result);
  list.words(0, input.length, 0, result.length);
  // Each gap in a DTD is safe alone. Of a document whose tokens do not correspond, no part is known to be.
  if (tree) list.bind(0);
  return list.edits;
}

/** The edits in sets that are applied whole or not at all. */
function groupsOf(edits: readonly Edit[]): Edit[][] {
  const groups: Edit[][] = [];
  for (let end = edits.length; end > 0;) {
    let first = end - 1;
    for (let i = first; i >= first; i--) first = Math.min(first, edits[i].boundTo);
    groups.push(edits.slice(first, end));
    end = first;
  }
  return groups.reverse();
}

/** The first and last offset of each stretch of lines, in order. Ranges that touch make one stretch. */
function stretchesOf(bytes: Buffer, lines: readonly LineRange[]): [first: number, last: number][] {
  const stretches: [number, number][] = [];
  let [line, at] = [1, 0];
  const startOf = (wanted: number): number => {
    for (; line < wanted && at < bytes.length; at++)
      if (isLineEnd(bytes[at]) && !(bytes[at] === Char.CarriageReturn && bytes[at + 1] === Char.LineFeed))
        line++;
    return line < wanted ? Infinity : at;
  };
  let after = -1;
  for (const [first, last] of lines.toSorted(([a], [b]) => a - b)) {
    const start = first <= after ? stretches.pop()![0] : startOf(first);
    after = Math.max(after, last + 1);
    stretches.push([start, startOf(after) - 1]);
  }
  return stretches;
}

/** An offset on the last line that an edit changes. One that ends at a line's start may leave it alone. */
function reachOf({ start, end, from, to }: Edit, input: Buffer, result: Buffer): number {
  if (start === end || !isLineEnd(input[end - 1])) return end;
  const endsLine = to > from ? isLineEnd(result[to - 1]) : start === 0 || isLineEnd(input[start - 1]);
  return endsLine ? end - 1 : end;
}

function editsFor(original: Original, result: Buffer, lines?: readonly LineRange[]): Edit[] {
  const edits = allEdits(original, result);
  if (!lines) return edits;
  const input = bytesOf(original);
  const stretches = stretchesOf(input, lines);
  let index = 0;
  return groupsOf(edits)
    .filter((group) => {
      const { start } = group[0];
      while (index < stretches.length && stretches[index][1] < start) index++;
      if (index === stretches.length) return false;
      const [first, last] = stretches[index];
      return start >= first && reachOf(group.at(-1)!, input, result) <= last;
    })
    .flat();
}

/** The input with only those edits towards `result` that lie in these lines or indent them. */
export function restrictToLines(original: Original, result: Buffer, lines: readonly LineRange[]): Buffer {
  const input = bytesOf(original);
  const edits = editsFor(original, result, lines);
  const growth = edits.reduce((sum, { start, end, from, to }) => sum + (to - from) - (end - start), 0);
  const bytes = Buffer.allocUnsafe(input.length + growth);
  let [at, length] = [0, 0];
  for (const { start, end, from, to } of edits) {
    length += input.copy(bytes, length, at, start);
    length += result.copy(bytes, length, from, to);
    at = end;
  }
  input.copy(bytes, length, at);
  return bytes;
}

/** The edits for a document that came as a string, in order. No two touch. */
export function textEdits(original: Original, result: Buffer, lines?: readonly LineRange[]): TextEdit[] {
  const input = bytesOf(original);
  let [at, units] = [0, 0];
  const inUnits = (offset: number): number => {
    // A character of four bytes takes two UTF-16 units.
    for (; at < offset; at++) if (!isContinuation(input[at])) units += input[at] >= 0xf0 ? 2 : 1;
    return units;
  };
  const edits: TextEdit[] = [];
  for (const edit of editsFor(original, result, lines)) {
    const [start, end] = [inUnits(edit.start), inUnits(edit.end)];
    const text = result.toString("utf8", edit.from, edit.to);
    const before = edits.at(-1)?.end === start ? edits.pop() : undefined;
    edits.push(before ? { start: before.start, end, text: before.text + text } : { start, end, text });
  }
  return edits;
}
