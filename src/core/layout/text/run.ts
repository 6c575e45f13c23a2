import type { ElementOptions } from "../../select/element-options";
import type { OptionsByElement } from "../../select/options-by-element";
import { Kind } from "../../syntax/tree";
import { LOOKAHEAD } from "../../syntax/windows";
import { Char, findLineEnd, isWhitespace, skipWhitespace, trimWhitespace } from "../../text/characters";
import { endsInIdeograph, startsWithIdeograph } from "../../text/ideographs";
import { Filler } from "./filler";
import type { Lines } from "../lines";
import type { Output } from "../output";
import type { Quirks } from "../quirks";
import { endsSentence } from "./sentence";

enum Wrap {
  None,
  Length,
  Sentence,
}

export enum Gap {
  None,
  Single,
  Double,
  /** One space, at which no line may break. */
  Fixed,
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
  /** The indent of any line that begins now. */
  indent = 0;
  private options: ElementOptions;
  private wrap = Wrap.None;
  private findsSentences = false;
  private isEmpty = true;
  private startsLine = false;
  /** A wrapped run holds back each space until a word follows, so that no line ends in one. */
  private owed = Gap.None;
  private owedLines = 1;
  // The last word of text, which may lie in an earlier window.
  private wordBytes: Buffer;
  private wordStart = 0;
  private wordEnd = 0;
  private followsIdeograph = false;
  // In the text at hand: where the template code ends that was met last, and which closers it is known to lack.
  private codeEnd = 0;
  private lacking = 0;
  private source: Buffer;
  private filler: Filler;

  constructor(
    private window: OptionsByElement,
    private readonly out: Output,
    private readonly lines: Lines,
    private readonly quirks: Quirks,
  ) {
    this.options = window.results[0];
    this.wordBytes = this.source = window.tree.bytes;
    this.filler = new Filler(this.source, out, lines, lines.measure);
  }

  enterWindow(window: OptionsByElement): void {
    this.window = window;
    this.source = window.tree.bytes;
    this.filler = new Filler(this.source, this.out, this.lines, this.lines.measure);
  }

  leaveWindow(): void {
    this.wordBytes = Buffer.from(this.wordBytes.subarray(this.wordStart, this.wordEnd));
    this.wordStart = 0;
    this.wordEnd = this.wordBytes.length;
  }

  open(options: ElementOptions, breaks: number): void {
    this.lines.break(breaks, 0);
    this.isOpen = this.isEmpty = true;
    this.startsLine = breaks > 0;
    this.options = options;
    this.wrap = wrapOf(options);
    this.findsSentences = this.wrap === Wrap.Sentence || options.doubleSpace;
    this.wordStart = this.wordEnd;
    this.followsIdeograph = false;
  }

  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.owed = Gap.None;
    this.lines.endRun();
  }

  /** Puts this gap before the next word, in place of some whitespace that is not passed to `text`. */
  owe(gap: Gap, lines = 1): void {
    this.owed = gap;
    this.owedLines = lines;
    this.wordStart = this.wordEnd;
  }

  /** Call before writing any part of a word, such as an inline tag. */
  beforeWord(): void {
    const { owed, lines } = this;
    if (this.isEmpty) {
      this.isEmpty = false;
      if (this.startsLine) lines.indent(this.indent);
      else lines.startRun();
    } else if (owed !== Gap.None) {
      if (owed === Gap.Break) lines.break(this.owedLines, this.indent);
      else if (owed === Gap.Fixed) this.out.byte(Char.Space);
      else if (this.wrap === Wrap.Length) lines.softBreak(owed, this.indent, this.options);
      else this.out.repeat(Char.Space, owed);
      this.owed = Gap.None;
    }
  }

  /** Writes the part of a text token from `start` to `end`. `isLabel` if no line may break between its words. */
  text(token: number, start: number, end: number, isLabel = false): void {
    const { source, options } = this;
    let lastWord = this.findsSentences || isLabel ? start : -1;
    const limit = this.wrap === Wrap.Length ? options.wrapLength : 0;
    this.codeEnd = this.lacking = 0;
    for (let at = start; at < end;) {
      const word = skipWhitespace(source, at, end);
      if (word > at) this.space(token, at, word);
      if (isLabel && at > start && word < end && this.owed === Gap.Single) this.owe(Gap.Fixed);
      if (word === end) return;
      this.beforeWord();
      at = this.word(word, end);
      if (at + 1 >= end) continue;
      if (lastWord < 0) lastWord = this.lastWordIn(at, end);
      if (at + 1 < lastWord && at >= this.codeEnd && !this.followsIdeograph)
        at = this.filler.fill(at, lastWord, limit, options.wrapMeasure === "line", this.indent);
    }
  }

  private lastWordIn(start: number, end: number): number {
    let at = trimWhitespace(this.source, start, end);
    while (at > start && !isWhitespace(this.source[at - 1])) at--;
    return at;
  }

  private word(start: number, end: number): number {
    const { source } = this;
    let at = start;
    for (; at < end && !isWhitespace(source[at]); at++)
      if (source[at] === Char.LeftBrace && at >= this.codeEnd) this.findCodeEnd(at, end);
    this.out.copy(start, at);
    this.wordBytes = source;
    this.wordStart = start;
    this.wordEnd = at;
    this.followsIdeograph = endsInIdeograph(source, start, at) && !this.quirks.wrapsAnywhere;
    return at;
  }

  private findCodeEnd(brace: number, end: number): void {
    const kind =
      this.source[brace + 1] === Char.LeftBrace ? 1 : this.source[brace + 1] === Char.Percent ? 2 : 0;
    if (kind === 0 || this.lacking & kind || this.quirks.wrapsAnywhere) return;
    const closer = this.source.subarray(0, end).indexOf(kind === 1 ? "}}" : "%}", brace + 2, "latin1");
    if (closer < 0) this.lacking |= kind;
    else this.codeEnd = closer + 2;
  }

  private space(token: number, start: number, end: number): void {
    const inCode = start < this.codeEnd;
    const keepsKind = inCode || (this.followsIdeograph && this.precedesIdeograph(token, end));
    if (keepsKind) {
      const isBreak = findLineEnd(this.source, start, end) < end;
      if (inCode && !isBreak) return this.out.copy(start, end);
      this.owe(isBreak ? Gap.Break : Gap.Fixed);
    } else {
      const gap = this.findsSentences ? this.gapAt(start, end) : Gap.Single;
      if (this.isEmpty && this.wrap !== Wrap.None) return;
      if (this.isEmpty) this.beforeWord();
      this.owe(gap);
    }
    if (this.wrap === Wrap.None) this.beforeWord();
  }

  /** Looks through inline tags for the next character. If they go on further than a window shows, it may be one. */
  private precedesIdeograph(text: number, at: number): boolean {
    const { window } = this;
    const { tree } = window;
    for (let token = text; token < text + LOOKAHEAD; at = tree.start(++token)) {
      const kind = tree.kind(token);
      if (kind > Kind.EndTag) return false;
      if (!tree.isText(token)) {
        if (token === tree.count - 1 || !window.of(token).isInline) return false;
      } else if ((at = skipWhitespace(tree.bytes, at, tree.end(token))) < tree.end(token)) {
        return startsWithIdeograph(tree.bytes, at);
      }
    }
    return true;
  }

  private gapAt(start: number, end: number): Gap {
    if (!endsSentence(this.wordBytes, this.wordStart, this.wordEnd, this.source, end)) return Gap.Single;
    if (this.wrap === Wrap.Sentence) return Gap.Break;
    // A line break counts as two spaces, or wrapping at a sentence's end would lose them.
    return end - start === 1 && this.source[start] === Char.Space ? Gap.Single : Gap.Double;
  }
}
