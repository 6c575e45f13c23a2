import type { ElementOptions } from "../select/element-options";
import { Char, isWhitespace, skipWhitespace, skipWord, trimWhitespace } from "../text/characters";
import type { Lines } from "./lines";
import type { Output } from "./output";
import { endsSentence } from "./sentence";

enum Wrap {
  None,
  Length,
  Sentence,
}

enum Gap {
  None,
  Single,
  Double,
  Break,
}

function wrapOf({ normalize, wrapType, wrapLength }: ElementOptions): Wrap {
  if (normalize !== "yes") return Wrap.None;
  if (wrapType === "sentence") return Wrap.Sentence;
  return wrapType === "length" && wrapLength > 0 ? Wrap.Length : Wrap.None;
}

/** Writes a run of text and inline elements with its whitespace squeezed, and wraps it. */
export class Run {
  isOpen = false;
  private options!: ElementOptions;
  private wrap = Wrap.None;
  private indent = 0;
  private findsSentences = false;
  private isEmpty = true;
  private startsLine = false;
  /** A wrapped run holds back each space until a word follows, so that no line ends in one. */
  private owed = Gap.None;
  private wordStart = 0;
  private wordEnd = 0;

  constructor(
    private readonly source: Buffer,
    private readonly out: Output,
    private readonly lines: Lines,
  ) {}

  open(options: ElementOptions, indent: number, breaks: number): void {
    this.lines.break(breaks, 0);
    this.isOpen = this.isEmpty = true;
    this.startsLine = breaks > 0;
    this.options = options;
    this.indent = indent;
    this.wrap = wrapOf(options);
    this.findsSentences = this.wrap === Wrap.Sentence || options.doubleSpace;
    this.wordStart = this.wordEnd;
  }

  close(): void {
    this.isOpen = false;
    this.owed = Gap.None;
    this.lines.endRun();
  }

  /** Call before writing any part of a word, such as an inline tag. */
  beforeWord(): void {
    if (this.isEmpty) {
      this.isEmpty = false;
      if (this.startsLine) this.lines.indent(this.indent);
      else this.lines.startRun();
    } else if (this.owed !== Gap.None) {
      if (this.owed === Gap.Break) this.lines.break(1, this.indent);
      else if (this.wrap === Wrap.Length) this.lines.softBreak(this.owed, this.indent, this.options);
      else this.out.repeat(Char.Space, this.owed);
      this.owed = Gap.None;
    }
  }

  text(start: number, end: number): void {
    const { source } = this;
    const fills = this.wrap === Wrap.Length && !this.findsSentences;
    const lastWordEnd = fills ? trimWhitespace(source, start, end) : end;
    for (let at = start; at < end;) {
      const word = skipWhitespace(source, at, end);
      if (word > at) this.space(at, word);
      if (word === end) return;
      this.beforeWord();
      at = fills ? this.skipFittingWords(word, Math.min(word + this.lines.room, lastWordEnd - 1)) : word;
      if (at === word) at = skipWord(source, word, end);
      this.out.copy(word, at);
      this.wordStart = word;
      this.wordEnd = at;
    }
  }

  /**
   * Most words need no decision: they are ASCII, one space apart, and fit the line. This returns where a
   * stretch of such words ends, at whitespace no later than `limit`, or else `start`.
   */
  private skipFittingWords(start: number, limit: number): number {
    const { source } = this;
    let at = start;
    for (let previous = 0xff; at < limit; at++) {
      const byte = source[at];
      // The sum finds two spaces in a row without a branch at each single one.
      if (byte < Char.Space || byte > Char.Delete || byte + previous === 2 * Char.Space) break;
      previous = byte;
    }
    while (at > start && !isWhitespace(source[at])) at--;
    return trimWhitespace(source, start, at);
  }

  private space(start: number, end: number): void {
    const gap = this.findsSentences ? this.gapAt(start, end) : Gap.Single;
    if (this.wrap === Wrap.None) {
      this.beforeWord();
      this.out.repeat(Char.Space, gap);
    } else if (!this.isEmpty) {
      this.owed = gap;
    }
  }

  private gapAt(start: number, end: number): Gap {
    const isSentenceEnd = endsSentence(this.source, this.wordStart, this.wordEnd, end);
    this.wordStart = this.wordEnd;
    if (!isSentenceEnd) return Gap.Single;
    if (this.wrap === Wrap.Sentence) return Gap.Break;
    // A line break counts as two spaces, or wrapping at a sentence's end would lose them.
    return end - start === 1 && this.source[start] === Char.Space ? Gap.Single : Gap.Double;
  }
}
