import type { ElementOptions } from "../select/element-options";
import { Char, findLineEnd, firstLineEnding, isLineEnd } from "../text/characters";
import type { Measure } from "../text/width";
import type { Output } from "./output";

const NONE = -1;

export interface LineStyle {
  readonly measure: Measure;
  /** The line ending, if it is not to be taken from the document. */
  readonly ending?: string;
  readonly tabWidth?: number;
}

/**
 * Writes line breaks and indents, and knows the column. A *soft break* is written as a space, and
 * turned into a line break afterwards if what follows it does not fit. So nothing is measured ahead.
 */
export class Lines {
  private readonly measure: Measure;
  private readonly indentByte: number;
  private readonly indentWidth: number;
  private knownEnding?: string;

  // Two counts of the column, each good up to its mark in the output: the true one, and 1.04's,
  // which starts afresh with each run and takes no notice of newlines inside tags.
  private lineMark = 0;
  private lineColumn = 0;
  private runMark = 0;
  private runColumn = 0;

  // The soft break that is still open.
  private softAt = NONE;
  private softSize = 0;
  private softColumn = 0;
  private softIndent = 0;
  private softLimit = 0;
  private softByLine = false;

  constructor(
    private readonly out: Output,
    private readonly source: Buffer,
    { measure, ending, tabWidth }: LineStyle,
  ) {
    this.measure = measure;
    this.knownEnding = ending;
    this.indentByte = tabWidth ? Char.Tab : Char.Space;
    this.indentWidth = tabWidth ?? 1;
  }

  get ending(): string {
    this.settle();
    return this.knownEnding ?? this.chooseEnding(this.out.length);
  }

  /** Writes `count` line breaks and then the indent. A break of 0 takes no indent. */
  break(count: number, indent: number): void {
    if (count === 0) return;
    const { out, ending } = this;
    out.flushIfFull();
    if (count === 1 && ending.length === 1) {
      // The usual break takes one write: an indent one too long, whose first byte becomes the ending.
      out.repeat(this.indentByte, indent + 1);
      out.bytes[out.length - indent - 1] = ending.charCodeAt(0);
      this.startLine(out.length, indent);
    } else {
      for (let i = 0; i < count; i++) out.ascii(ending);
      this.indent(indent);
    }
  }

  /** Indents the line that has just begun. */
  indent(units: number): void {
    this.out.repeat(this.indentByte, units);
    this.startLine(this.out.length, units);
  }

  indentText(units: number): string {
    return String.fromCharCode(this.indentByte).repeat(units);
  }

  widthOfIndent(units: number): number {
    return units * this.indentWidth;
  }

  startRun(): void {
    this.runMark = this.out.length;
    this.runColumn = 0;
  }

  endRun(): void {
    if (!this.softByLine) this.settle();
  }

  column(): number {
    const { bytes, length } = this.out;
    let start = length;
    while (start > this.lineMark && !isLineEnd(bytes[start - 1])) start--;
    this.lineColumn = (start > this.lineMark ? 0 : this.lineColumn) + this.measure(bytes, start, length);
    this.lineMark = length;
    return this.lineColumn;
  }

  /** How many columns can follow a soft break that was just written, without making it a line break. */
  get room(): number {
    const isFresh = this.softAt !== NONE && this.softAt + this.softSize === this.out.length;
    return isFresh ? this.softLimit - this.softColumn - this.softSize : 0;
  }

  softBreak(size: number, indent: number, { wrapLength, wrapMeasure }: ElementOptions): void {
    const { out } = this;
    this.settle();
    this.softByLine = wrapMeasure === "line";
    if (!this.softByLine && this.runMark < out.length)
      this.advanceRun(this.runColumn + this.measure(out.bytes, this.runMark, out.length));
    this.softColumn = this.softByLine ? this.column() : this.runColumn;
    this.softAt = out.length;
    this.softSize = size;
    this.softIndent = indent;
    this.softLimit = wrapLength;
    out.repeat(Char.Space, size);
  }

  /** Decides the open soft break, given that the line will take `more` columns beyond what is written. */
  settle(more = 0): void {
    const at = this.softAt;
    if (at === NONE) return;
    this.softAt = NONE;
    const { out } = this;
    const end = this.softByLine ? findLineEnd(out.bytes, at, out.length) : out.length;
    const width = this.measure(out.bytes, at, end) + (end === out.length ? more : 0);
    if (this.softColumn + width > this.softLimit) this.harden(at);
    else if (!this.softByLine && more === 0) this.advanceRun(this.softColumn + width);
  }

  private advanceRun(column: number): void {
    this.runColumn = column;
    this.runMark = this.out.length;
  }

  /** Turns the soft break at `at` into a line break. */
  private harden(at: number): void {
    const { out, softIndent } = this;
    const ending = this.knownEnding ?? this.chooseEnding(at);
    const size = ending.length + softIndent;
    out.splice(at, this.softSize, size);
    for (let i = 0; i < size; i++)
      out.bytes[at + i] = i < ending.length ? ending.charCodeAt(i) : this.indentByte;
    this.startLine(at + size, softIndent);
  }

  private startLine(offset: number, indent: number): void {
    this.lineMark = this.runMark = offset;
    this.lineColumn = this.runColumn = indent * this.indentWidth;
  }

  /** An ending already copied to the output comes first, since that is the one a second pass would find. */
  private chooseEnding(before: number): string {
    this.knownEnding = firstLineEnding(this.out.bytes, before) ?? firstLineEnding(this.source) ?? "\n";
    return this.knownEnding;
  }
}
