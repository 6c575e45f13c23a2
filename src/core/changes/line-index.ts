import { sameBytes, viewOf } from "../text/bytes";
import { Char } from "../text/characters";

/** Stands for the number of a line that the old text does not have. */
export const ABSENT = -1;

/** The lines of a text, each with its LF. They are offsets and not strings, so that millions need no heap. */
export class LineIndex {
  readonly count: number;
  /** Where each line starts, and then where the text ends. */
  private readonly starts: Uint32Array;
  private readonly view: DataView;

  constructor(readonly bytes: Buffer) {
    const endsLine = (at: number): boolean => bytes[at] === Char.LineFeed || at === bytes.length - 1;
    let count = 0;
    for (let at = 0; at < bytes.length; at++) if (endsLine(at)) count++;
    this.count = count;
    this.starts = new Uint32Array(count + 1);
    for (let at = 0, line = 0; at < bytes.length; at++) if (endsLine(at)) this.starts[++line] = at + 1;
    this.view = viewOf(bytes);
  }

  /** Lines count from 0. A line ends where the next one starts. */
  start(line: number): number {
    return this.starts[line];
  }

  /** The line that holds an offset. */
  lineAt(offset: number): number {
    let low = 0;
    for (let high = this.count - 1; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  hash(line: number): number {
    const { bytes, starts } = this;
    let hash = 0;
    for (let at = starts[line]; at < starts[line + 1]; at++) {
      hash = Math.imul(hash ^ bytes[at], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash;
  }

  equals(line: number, other: LineIndex, otherLine: number): boolean {
    const length = this.start(line + 1) - this.start(line);
    return (
      length === other.start(otherLine + 1) - other.start(otherLine) &&
      sameBytes(this.view, this.start(line), other.view, other.start(otherLine), length)
    );
  }
}

/** Gives every line of both texts an id: the number of the first old line that equals it, or `ABSENT`. */
export function lineIds(before: LineIndex, after: LineIndex): [oldIds: Int32Array, newIds: Int32Array] {
  // A hash table of old line numbers. It is at most half full, so a search soon meets a free slot.
  const table = new Int32Array(2 ** Math.ceil(Math.log2(2 * before.count + 1))).fill(ABSENT);
  const mask = table.length - 1;
  const slotOf = (lines: LineIndex, line: number): number => {
    let slot = lines.hash(line) & mask;
    while (table[slot] !== ABSENT && !before.equals(table[slot], lines, line)) slot = (slot + 1) & mask;
    return slot;
  };
  const oldIds = new Int32Array(before.count).map((_, line) => {
    const slot = slotOf(before, line);
    if (table[slot] === ABSENT) table[slot] = line;
    return table[slot];
  });
  return [oldIds, new Int32Array(after.count).map((_, line) => table[slotOf(after, line)])];
}
