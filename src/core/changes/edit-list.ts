import { Char, findLineEnd, isWhitespace, lineStartAfter, skipWhitespace } from "../text/characters";
import { isContinuation } from "../text/position";

/** What an edit does to the lines, from the mildest effect to the strongest. */
export enum Effect {
  /** It swaps one line ending for another. */
  Ending,
  /** It changes the whitespace at the start of a line. */
  Indent,
  Other,
}

/** The input's bytes from `start` to `end` are replaced by the result's bytes from `from` to `to`. */
export interface ByteEdit {
  readonly start: number;
  readonly end: number;
  readonly from: number;
  readonly to: number;
  readonly effect: Effect;
}

/** An edit is stored as the five numbers of a `ByteEdit`, and then the index of the first edit of its group. */
const FIELDS = 6;
const GROUP_START = 5;

const isQuote = (byte: number): boolean => byte === Char.Quote || byte === Char.Apostrophe;

/** Whether this offset lies inside a character or a CRLF, where no editor has a position. */
const isInsideCharacter = (bytes: Buffer, at: number): boolean =>
  isContinuation(bytes[at]) || (bytes[at] === Char.LineFeed && bytes[at - 1] === Char.CarriageReturn);

const afterLineEnd = (bytes: Buffer, at: number): number =>
  bytes[at] === Char.CarriageReturn && bytes[at + 1] === Char.LineFeed ? at + 2 : at + 1;

function holdsLoneReturn(bytes: Buffer, start: number, end: number): boolean {
  for (let at = start; at < end; at++)
    if (bytes[at] === Char.CarriageReturn && bytes[at + 1] !== Char.LineFeed) return true;
  return false;
}

/**
 * The edits that turn an input into a result, in order. The caller hands it the stretches of the two that
 * correspond. Edits that are safe only together form a group, which a range of lines takes whole or not at all.
 */
export class EditList {
  count = 0;
  /** A large file has millions of edits, which as objects would exhaust the heap. */
  private numbers = new Uint32Array(64 * FIELDS);

  constructor(
    readonly input: Buffer,
    readonly result: Buffer,
  ) {}

  at(index: number): ByteEdit {
    const { numbers } = this;
    const at = index * FIELDS;
    return {
      start: numbers[at],
      end: numbers[at + 1],
      from: numbers[at + 2],
      to: numbers[at + 3],
      effect: numbers[at + 4],
    };
  }

  /** Puts the edits from this index to the latest into one group. */
  groupFrom(first: number): void {
    if (first >= this.count) return;
    const field = (this.count - 1) * FIELDS + GROUP_START;
    this.numbers[field] = Math.min(this.numbers[field], first);
  }

  /** The indexes of the first and the last edit of each group, in order. Groups that overlap count as one. */
  *groups(): Generator<[first: number, last: number]> {
    const startsGroup = new Uint8Array(this.count);
    for (let index = this.count - 1, first = index; index >= 0; index--) {
      first = Math.min(first, this.numbers[index * FIELDS + GROUP_START]);
      if (first === index) startsGroup[index] = 1;
    }
    for (let first = 0, last = 0; last < this.count; last++) {
      if (startsGroup[last + 1] === 0) continue;
      yield [first, last];
      first = last + 1;
    }
  }

  /** Adds one edit, which leaves out whatever the two sides share at each end. */
  replace(start: number, end: number, from: number, to: number, effect = Effect.Other): void {
    const { input, result } = this;
    const most = Math.min(end - start, to - from);
    let head = 0;
    while (head < most && input[start + head] === result[from + head]) head++;
    if (head === end - start && head === to - from) return;
    while (head > 0 && (isInsideCharacter(input, start + head) || isInsideCharacter(result, from + head)))
      head--;
    let tail = 0;
    while (tail < most - head && input[end - tail - 1] === result[to - tail - 1]) tail++;
    while (tail > 0 && (isInsideCharacter(input, end - tail) || isInsideCharacter(result, to - tail))) tail--;
    const at = this.count * FIELDS;
    if (at === this.numbers.length) {
      const larger = new Uint32Array(2 * at);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    this.numbers.set([start + head, end - tail, from + head, to - tail, effect, this.count++], at);
  }

  /** Both sides are whitespace. Where both have a line break, each line gets edits of its own. */
  replaceWhitespace(start: number, end: number, from: number, to: number): void {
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
    // If only some of these edits were made, an old CR and a new LF could meet and read as one line ending.
    if (holdsLoneReturn(input, start, end)) this.groupFrom(first);
    this.replace(indent, end, newIndent, to, Effect.Indent);
  }

  /**
   * Follows the words of both sides, and edits the whitespace and the quotes between them. From the first word
   * that differs, the rest is replaced in one edit. Returns whether both sides have the same words.
   */
  replaceBetweenWords(start: number, end: number, from: number, to: number): boolean {
    const { input, result } = this;
    let [at, next] = [start, from];
    let isSame = true;
    for (;;) {
      const word = skipWhitespace(input, at, end);
      const newWord = skipWhitespace(result, next, to);
      const isInner = at > start && word < end;
      if (isInner && word > at !== newWord > next) isSame = false;
      if (word > at || newWord > next) this.replaceWhitespace(at, word, next, newWord);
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
