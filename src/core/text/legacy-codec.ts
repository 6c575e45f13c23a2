import { Char } from "./characters";
import type { Codec, Convert, Converted } from "./codec";
import { characterSize } from "./position";

/** One way to write a character: `size` bytes, which read as one big-endian number are `code`. */
interface Spelling {
  readonly code: number;
  readonly size: number;
}

/** A spelling that was met in the document. */
interface KnownSpelling extends Spelling {
  readonly utf8: Buffer;
  /** How the document writes this character, in order. All its spellings share the list. */
  readonly runs: SpellingRun[];
}

interface SpellingRun {
  readonly spelling: Spelling;
  count: number;
}

const LONGEST = 4;
const REPLACEMENT = "\ufffd";
const EVERY_BYTE = Array.from({ length: 256 }, (_, byte) => byte);

export const iconv = (): typeof import("iconv-lite") => require("iconv-lite");

/** Windows and browsers read the gaps in these code pages as C1 controls. */
export const isWindowsCodePage = (name: string): boolean => /^(win(dows)?|cp)[-_]?(125\d|874)$/i.test(name);

/** Big5 has four codes that stand for a letter and a combining mark, whose UTF-8 starts with this byte. */
const MARK_LEAD = 0xcc;

function numberAt(bytes: Buffer, at: number, size: number): number {
  let number = 0;
  for (let i = 0; i < size; i++) number = (number << 8) | bytes[at + i];
  return number;
}

/**
 * A single-byte or East Asian encoding, for one document. Some of these have several codes for a character, so
 * it notes which the document uses, and writes the nth of each character as the nth was written.
 * iconv-lite is asked once about each character.
 */
export class LegacyCodec implements Codec {
  /** By code, with null for bytes that are no character. A code never starts with a zero byte. */
  private readonly known = new Map<number, KnownSpelling | null>();
  private readonly single: (KnownSpelling | null)[];
  /** By the character's UTF-8, read as one number. */
  private readonly runs = new Map<number, SpellingRun[]>();
  /** Bytes up to this one are ASCII, and no other byte is. */
  private readonly lastPlain: number;

  constructor(private readonly name: string) {
    this.single = EVERY_BYTE.map((byte) => this.learn(Buffer.of(byte)));
    const extendsAscii = this.single.every((known, byte) =>
      byte <= Char.Delete ? known?.utf8[0] === byte : !known || known.utf8[0] > Char.Delete,
    );
    this.lastPlain = extendsAscii ? Char.Delete : -1;
  }

  readonly decode: Convert = (from, to) => this.convert(from, to, false);

  /** Decodes, and notes the spellings. The whole document goes through this once. */
  readonly decodeAndNote: Convert = (from, to) => this.convert(from, to, true);

  encoder(): Convert {
    const { lastPlain } = this;
    const cursors = new Map<number, { runs: SpellingRun[]; index: number; used: number }>();
    return (from, to) => {
      let read = 0;
      let written = 0;
      while (read < from.length) {
        if (from[read] <= lastPlain) {
          to[written++] = from[read++];
          continue;
        }
        const length = this.characterLength(from, read);
        const key = numberAt(from, read, length);
        let cursor = cursors.get(key);
        if (!cursor)
          cursors.set(key, (cursor = { runs: this.runsOf(from, read, length), index: 0, used: 0 }));
        const { runs } = cursor;
        if (runs.length === 0) break;
        const { spelling, count } = runs[cursor.index];
        if (cursor.index + 1 < runs.length && ++cursor.used === count) {
          cursor.index++;
          cursor.used = 0;
        }
        for (let i = spelling.size - 1; i >= 0; i--) to[written++] = spelling.code >>> (8 * i);
        read += length;
      }
      return { read, written };
    };
  }

  has(character: string): boolean {
    const utf8 = Buffer.from(character);
    return this.runsOf(utf8, 0, utf8.length).length > 0;
  }

  /** How many bytes a range of UTF-8 takes. A character that the encoding lacks counts 1. */
  lengthOf(bytes: Buffer, start: number, end: number): number {
    let total = 0;
    for (let at = start, length; at < end; at += length) {
      length = this.characterLength(bytes, at);
      total += length === 1 ? 1 : (this.runsOf(bytes, at, length)[0]?.spelling.size ?? 1);
    }
    return total;
  }

  private convert(from: Buffer, to: Buffer, notes: boolean): Converted {
    const { lastPlain, single } = this;
    let read = 0;
    let written = 0;
    while (read < from.length) {
      const byte = from[read];
      if (byte <= lastPlain) {
        to[written++] = byte;
        read++;
        continue;
      }
      const known = single[byte] ?? this.longerAt(from, read);
      if (!known) break;
      const { utf8, runs } = known;
      for (let i = 0; i < utf8.length; i++) to[written++] = utf8[i];
      read += known.size;
      if (!notes) continue;
      if (runs.length > 0 && runs[runs.length - 1].spelling === known) runs[runs.length - 1].count++;
      else runs.push({ spelling: known, count: 1 });
    }
    return { read, written };
  }

  private longerAt(from: Buffer, at: number): KnownSpelling | undefined {
    for (let size = 2; size <= LONGEST && at + size <= from.length; size++) {
      const code = numberAt(from, at, size);
      let known = this.known.get(code);
      if (known === undefined) this.known.set(code, (known = this.learn(from.subarray(at, at + size))));
      if (known) return known;
    }
    return undefined;
  }

  private learn(bytes: Buffer): KnownSpelling | null {
    const character = this.characterOf(bytes);
    if (character === undefined) return null;
    const utf8 = Buffer.from(character);
    const key = numberAt(utf8, 0, utf8.length);
    if (!this.runs.has(key)) this.runs.set(key, []);
    return { code: numberAt(bytes, 0, bytes.length), size: bytes.length, utf8, runs: this.runs.get(key)! };
  }

  private characterOf(bytes: Buffer): string | undefined {
    const text = iconv().decode(bytes, this.name, { stripBOM: false });
    if (!text.includes(REPLACEMENT)) return text && text.isWellFormed() ? text : undefined;
    if (text !== REPLACEMENT) return undefined;
    if (bytes[0] < 0xa0 && isWindowsCodePage(this.name)) return String.fromCharCode(bytes[0]);
    return iconv().encode(text, this.name).equals(bytes) ? text : undefined;
  }

  private characterLength(utf8: Buffer, at: number): number {
    const size = characterSize(utf8[at]);
    const isPair = size === 2 && at + 4 <= utf8.length && utf8[at + 2] === MARK_LEAD;
    return isPair && this.runs.has(numberAt(utf8, at, 4)) ? 4 : size;
  }

  /** The document's spellings of a character; if it has none, the usual one; none if the encoding lacks it. */
  private runsOf(utf8: Buffer, at: number, length: number): SpellingRun[] {
    const runs = this.runs.get(numberAt(utf8, at, length));
    if (runs?.length) return runs;
    const character = utf8.toString("utf8", at, at + length);
    const bytes = iconv().encode(character, this.name);
    if (this.characterOf(bytes) !== character) return [];
    return [{ spelling: { code: numberAt(bytes, 0, bytes.length), size: bytes.length }, count: 1 }];
  }
}
