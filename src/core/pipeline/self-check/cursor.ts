import { codeIn, CodeKind, stringsIn } from "../../syntax/template-code";
import type { TokenTree } from "../../syntax/tree";
import { sameBytes, viewOf } from "../../text/bytes";
import {
  Char,
  holdsLineEnd,
  isLineEnd,
  isWhitespace,
  skipWhitespace,
  trimWhitespace,
} from "../../text/characters";
import { endsInIdeograph, startsWithIdeograph } from "../../text/ideographs";

const isIndent = (byte: number): boolean => byte === Char.Space || byte === Char.Tab;

/** A place in the result. Each `take` moves past a range of the input if the result has it there, in some sense. */
export class Cursor {
  at = 0;
  private readonly inputView: DataView;
  private readonly resultView: DataView;

  private readonly input: Buffer;
  private readonly masked: Buffer;

  constructor(
    { bytes: input, masked }: TokenTree,
    readonly result: Buffer,
  ) {
    this.input = input;
    this.masked = masked;
    this.inputView = viewOf(input);
    this.resultView = viewOf(result);
  }

  /** Returns whether there was any. */
  skipWhitespace(): boolean {
    const { at } = this;
    this.at = skipWhitespace(this.result, at, this.result.length);
    return this.at > at;
  }

  takeBytes(start: number, end: number): boolean {
    const after = this.at + end - start;
    if (
      after > this.result.length ||
      !sameBytes(this.inputView, start, this.resultView, this.at, end - start)
    )
      return false;
    this.at = after;
    return true;
  }

  /** The same lines, whatever their indent. With `trims`, whitespace at the end of a line may be gone. */
  takeLines(start: number, end: number, beginsLine = false, trims = false): boolean {
    const { input, masked, result } = this;
    let { at } = this;
    while (start < end || beginsLine) {
      if (beginsLine) {
        while (start < end && isIndent(input[start])) start++;
        while (at < result.length && isIndent(result[at])) at++;
        beginsLine = false;
      } else if (input[start] === result[at]) {
        at++;
        // A line inside template code must not move, and its line end is blanked out in `masked`.
        beginsLine = isLineEnd(masked[start++]);
      } else {
        const gap = start;
        while (trims && start < end && isIndent(input[start])) start++;
        if (start === gap || !(start === input.length || isLineEnd(input[start]))) return false;
      }
    }
    this.at = at;
    return true;
  }

  /** A value in which only the indent of the lines around it may differ. */
  takeValue(start: number, end: number): boolean {
    const first = skipWhitespace(this.input, start, end);
    const last = trimWhitespace(this.input, first, end);
    return this.takeLines(start, first) && this.takeBytes(first, last) && this.takeLines(last, end);
  }

  /** As `takeLines`, for text. A string in template code must stay as it is. */
  takeMovedText(start: number, end: number, beginsLine: boolean): boolean {
    for (const string of stringsIn(this.input, start, end)) {
      if (!this.takeLines(start, string.start, beginsLine) || !this.takeBytes(string.start, string.end))
        return false;
      start = string.end;
      beginsLine = false;
    }
    return this.takeLines(start, end, beginsLine);
  }

  /** The same words, in a range that begins and ends with one. With `heedsGaps`, some gaps are content too. */
  takeWords(start: number, end: number, heedsGaps: boolean): boolean {
    if (this.takeBytes(start, end)) return true;
    const { input, result } = this;
    const code = heedsGaps ? codeIn(input, start, end) : [];
    for (let from = start, part = 0; from < end;) {
      if (!isWhitespace(input[from])) {
        if (input[from++] !== result[this.at++]) return false;
        continue;
      }
      const gap = from;
      const resultGap = this.at;
      from = skipWhitespace(input, from, end);
      if (!this.skipWhitespace()) return false;
      if (!heedsGaps) continue;
      while (part < code.length && code[part].end <= gap) part++;
      const kind = part < code.length && code[part].start <= gap ? code[part].kind : CodeKind.Expression;
      if (
        kind === CodeKind.Expression &&
        !(endsInIdeograph(input, start, gap) && startsWithIdeograph(input, from))
      )
        continue;
      const wasBreak = holdsLineEnd(input, gap, from);
      if (wasBreak !== holdsLineEnd(result, resultGap, this.at)) return false;
      const mustBeSame = kind === CodeKind.String || (kind === CodeKind.Tag && !wasBreak);
      if (mustBeSame && input.compare(result, resultGap, this.at, gap, from) !== 0) return false;
    }
    return true;
  }
}
