import { viewOf } from "../../text/bytes";
import { Char, isWhitespace, skipWhitespace, trimWhitespace } from "../../text/characters";
import { endsInIdeograph } from "../../text/ideographs";
import type { Measure } from "../../text/width";
import type { Lines } from "../lines";
import type { Output } from "../output";

const ONES = 0x01010101;
const HIGH_BITS = ONES << 7;
const LOW_BITS = ~HIGH_BITS;
/** Chinese and Japanese characters begin with this byte or a later one. */
const FIRST_IDEOGRAPH_LEAD = 0xe3;

/** Sets the top bit of each of four bytes that is at least `least`, the top bit of the byte itself aside. */
const atLeast = (four: number, least: number): number =>
  ((four & LOW_BITS) + Math.imul(0x80 - least, ONES)) | 0;
const equalTo = (four: number, byte: number): number => ~(atLeast(four ^ Math.imul(byte, ONES), 1) | four);

/** Fills lines with the words in the middle of a text, whose widths are known at once, a stretch at a time. */
export class Filler {
  private readonly view: DataView;
  /** Whether the stretch that was found last may hold more than ASCII. */
  private isWide = false;

  constructor(
    private readonly source: Buffer,
    private readonly out: Output,
    private readonly lines: Lines,
    private readonly measure: Measure,
  ) {
    this.view = viewOf(source);
  }

  /**
   * Writes the words after the whitespace at `at` that come before `lastWord`, and returns where it stopped.
   * It stops early at a word after which a space may not be an ordinary one. A `limit` of 0 is none.
   */
  fill(at: number, lastWord: number, limit: number, byLine: boolean, indent: number): number {
    const { source, out, lines } = this;
    let column = limit > 0 ? lines.settledColumn(byLine) : 0;
    for (let word; (word = skipWhitespace(source, at, lastWord)) < lastWord;) {
      const room = limit > 0 ? limit - column - 1 : lastWord - word;
      let end = this.stretchEnd(word, Math.min(word + room, lastWord - 1));
      let width = this.isWide && limit > 0 ? this.measure(source, word, end) : end - word;
      if (end === word || width > room) {
        end = this.wordEnd(word);
        if (source[end] === Char.LeftBrace || endsInIdeograph(source, word, end)) break;
        width = this.measure(source, word, end);
      }
      if (limit > 0 && width > room) {
        lines.break(1, indent);
        column = lines.widthOfIndent(indent) + width;
      } else {
        out.byte(Char.Space);
        column += 1 + width;
      }
      out.copy(word, (at = end));
    }
    if (limit > 0) lines.setColumn(byLine, column);
    return at;
  }

  private wordEnd(at: number): number {
    while (!isWhitespace(this.source[at]) && this.source[at] !== Char.LeftBrace) at++;
    return at;
  }

  /**
   * Most words need no decision: they are one space apart, and fit the line even if each byte takes a column.
   * This returns where a stretch of such words ends, at whitespace no later than `limit`, or else `start`.
   */
  private stretchEnd(start: number, limit: number): number {
    const { source, view } = this;
    const stop = Math.min(limit, source.length - 4);
    let at = start;
    let seen = 0;
    for (let spaces = 0; at < stop; at += 4) {
      const four = view.getInt32(at, true);
      const before = spaces >>> 24;
      spaces = equalTo(four, Char.Space) & HIGH_BITS;
      const controls = ~(atLeast(four, Char.Space) | four);
      const ideographs = atLeast(four, FIRST_IDEOGRAPH_LEAD - 0x80) & four;
      const odd =
        (controls | ideographs | equalTo(four, Char.LeftBrace) | (spaces & ((spaces << 8) | before))) &
        HIGH_BITS;
      seen |= four;
      if (odd === 0) continue;
      at += (31 - Math.clz32(odd & -odd)) >> 3;
      break;
    }
    this.isWide = (seen & HIGH_BITS) !== 0;
    at = Math.max(start, Math.min(at, limit));
    while (at > start && !isWhitespace(source[at])) at--;
    return trimWhitespace(source, start, at);
  }
}
