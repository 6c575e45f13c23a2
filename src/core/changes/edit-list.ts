import { Char, findLineEnd, isWhitespace, lineStartAfter, skipWhitespace } from "../text/characters";
import { isContinuation } from "../text/position";

/** What an edit does to the lines. */
export enum Effect {
  /** It swaps one line ending for another. */
  Ending,
  /** It changes the whitespace at the start of a line. */
  Indent,
  Other,
}

/** The input from `start` to `end` becomes the result from `from` to `to`. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly from: number;
  readonly to: number;
  readonly effect: Effect;
  /** The index of the earliest edit that this one is bound to. All from there to here go together. */
  boundTo: number;
}

const isQuote = (byte: number): boolean => byte === Char.Quote || byte === Char.Apostrophe;

/** Whether this offset lies inside a character or a CRLF, where no editor has a position. */
const splits = (bytes: Buffer, at: number): boolean =>
  isContinuation(bytes[at]) || (bytes[at] === Char.LineFeed && bytes[at - 1] === Char.CarriageReturn);

const afterLineEnd = (bytes: Buffer, at: number): number =>
  bytes[at] === Char.CarriageReturn && bytes[at + 1] === Char.LineFeed ? at + 2 : at + 1;

function holdsLoneReturn(bytes: Buffer, start: number, end: number): boolean {
  for (let at = start; at < end; at++)
    if (bytes[at] === Char.CarriageReturn && bytes[at + 1] !== Char.LineFeed) return true;
  return false;
}

/** Collects the edits between stretches of the input and of the result that are known to correspond. */
export class EditList {
  readonly edits: Edit[] = [];

  constructor(
    readonly input: Buffer,
    readonly result: Buffer,
  ) {}

  get count(): number {
    return this.edits.length;
  }

  /** Makes all the edits from this index on go together. */
  bind(first: number): void {
    const last = this.edits.at(-1);
    if (last) last.boundTo = Math.min(last.boundTo, first);
  }

  /** One edit, less whatever the two sides share at each end. */
  replace(start: number, end: number, from: number, to: number, effect = Effect.Other): void {
    const { input, result } = this;
    const most = Math.min(end - start, to - from);
    let head = 0;
    while (head < most && input[start + head] === result[from + head]) head++;
    if (head === end - start && head === to - from) return;
    while (head > 0 && (splits(input, start + head) || splits(result, from + head))) head--;
    let tail = 0;
    while (tail < most - head && input[end - tail - 1] === result[to - tail - 1]) tail++;
    while (tail > 0 && (splits(input, end - tail) || splits(result, to - tail))) tail--;
    this.edits.push({
      start: start + head,
      end: end - tail,
      from: from + head,
      to: to - tail,
      effect,
      boundTo: this.count,
    });
  }

  /** Both sides are whitespace. Where both have a line break, each line gets edits of its own. */
  gap(start: number, end: number, from: number, to: number): void {
    const { input, result } = this;
    const indent = lineStartAfter(input, start, end);
    const newIndent = lineStartAfter(result, from, to);
    const isTop = start === 0 && from === 0;
    if (!isTop && (indent === start || newIndent === from)) return this.replace(start, end, from, to);

    const first = this.count;
    let [at, next] = [start, from];
    while (at < indent && next < newIndent) {
      const lineEnd = findLineEnd(input, at, indent);
      const newLineEnd = findLineEnd(result, next, newIndent);
      this.replace(at, lineEnd, next, newLineEnd, at > start ? Effect.Indent : Effect.Other);
      [at, next] = [afterLineEnd(input, lineEnd), afterLineEnd(result, newLineEnd)];
      this.replace(lineEnd, at, newLineEnd, next, Effect.Ending);
    }
    while (at < indent) {
      const line = at;
      at = afterLineEnd(input, findLineEnd(input, at, indent));
      this.replace(line, at, next, next);
    }
    this.replace(indent, indent, next, newIndent);
    // A CR that stayed and an LF that came would read as one line ending.
    if (holdsLoneReturn(input, start, end)) this.bind(first);
    this.replace(indent, end, newIndent, to, Effect.Indent);
  }

  /**
   * Follows the words of both sides, editing the whitespace and the quotes between them. From where they
   * part, the rest is replaced. Returns whether both have the same words.
   */
  words(start: number, end: number, from: number, to: number): boolean {
    const { input, result } = this;
    let [at, next] = [start, from];
    let isSame = true;
    for (;;) {
      const word = skipWhitespace(input, at, end);
      const newWord = skipWhitespace(result, next, to);
      const isInner = at > start && word < end;
      if (isInner && word > at !== newWord > next) isSame = false;
      if (word > at || newWord > next) this.gap(at, word, next, newWord);
      [at, next] = [word, newWord];
      while (at < end && next < to && input[at] === result[next] && !isWhitespace(input[at])) {
        at++;
        next++;
      }
      if (at === end && next === to) return isSame;
      if ((at < end && isWhitespace(input[at])) || (next < to && isWhitespace(result[next]))) continue;
      if (at === end || next === to || !isQuote(input[at]) || !isQuote(result[next])) {
        this.replace(word, end, newWord, to);
        return false;
      }
      this.replace(at, ++at, next, ++next);
      isSame = false;
    }
  }
}
