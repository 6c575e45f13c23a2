import { sameBytes, viewOf } from "../../text/bytes";
import { Char, isLineEnd, isWhitespace, skipWhitespace } from "../../text/characters";
import { endsInIdeograph, startsWithIdeograph } from "../../text/ideographs";

const isIndent = (byte: number): boolean => byte === Char.Space || byte === Char.Tab;

function holdsLineEnd(bytes: Buffer, start: number, end: number): boolean {
  while (start < end) if (isLineEnd(bytes[start++])) return true;
  return false;
}

/** A place in the result. Each `take` moves past a range of the input if the result has it there, in some sense. */
export class Cursor {
  at = 0;
  private readonly inputView: DataView;
  private readonly resultView: DataView;

  constructor(
    private readonly input: Buffer,
    readonly result: Buffer,
  ) {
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

  /** The same lines, whatever their indent. */
  takeLines(start: number, end: number, beginsLine = false): boolean {
    const { input, result } = this;
    let { at } = this;
    while (start < end || beginsLine) {
      if (beginsLine) {
        while (start < end && isIndent(input[start])) start++;
        while (at < result.length && isIndent(result[at])) at++;
        beginsLine = false;
      } else {
        if (input[start] !== result[at++]) return false;
        beginsLine = isLineEnd(input[start++]);
      }
    }
    this.at = at;
    return true;
  }

  /** The same words, in a range that begins and ends with one. `heedsGaps` where some gaps are content too. */
  takeWords(start: number, end: number, heedsGaps: boolean): boolean {
    if (this.takeBytes(start, end)) return true;
    const { input, result } = this;
    let code: RegExpExecArray[] | undefined;
    let hasBrace = false;
    for (let from = start; from < end;) {
      if (!isWhitespace(input[from])) {
        hasBrace ||= input[from] === Char.LeftBrace;
        if (input[from++] !== result[this.at++]) return false;
        continue;
      }
      const gap = from;
      const resultGap = this.at;
      from = skipWhitespace(input, from, end);
      if (!this.skipWhitespace()) return false;
      if (!heedsGaps) continue;
      if (hasBrace) code ??= codeIn(input, start, end);
      while (code?.length && start + code[code.length - 1].index + code[code.length - 1][0].length <= gap)
        code.pop();
      const inCode = code !== undefined && code.length > 0 && start + code[code.length - 1].index < gap;
      if (!inCode && !(endsInIdeograph(input, start, gap) && startsWithIdeograph(input, from))) continue;
      const wasBreak = holdsLineEnd(input, gap, from);
      if (wasBreak !== holdsLineEnd(result, resultGap, this.at)) return false;
      if (inCode && !wasBreak && input.compare(result, resultGap, this.at, gap, from) !== 0) return false;
    }
    return true;
  }
}

/** The stretches of template code in a text, last first. */
function codeIn(bytes: Buffer, start: number, end: number): RegExpExecArray[] {
  const text = bytes.toString("latin1", start, end);
  const found: RegExpExecArray[] = [];
  // An opener with no closer is dropped from the search, which would otherwise take quadratic time.
  const lastCloser = { "{{": text.lastIndexOf("}}"), "{%": text.lastIndexOf("%}") };
  const code = /\{\{[^]*?\}\}|\{%[^]*?%\}/y;
  for (const opener of text.matchAll(/\{(?=[{%])/g)) {
    const isClosed = opener.index + 2 <= lastCloser[text[opener.index + 1] === "{" ? "{{" : "{%"];
    if (opener.index < code.lastIndex || !isClosed) continue;
    code.lastIndex = opener.index;
    found.push(code.exec(text)!);
  }
  return found.reverse();
}
