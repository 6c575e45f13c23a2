import { inMemory, joined, partOf, piecesOf, type ByteSource } from "./byte-source";
import { decodePieces } from "./codec";
import {
  codecOf,
  declaredEncoding,
  decodeFirstTime,
  detectEncoding,
  markOf,
  unitsOf,
  type Encoding,
  type FindDeclared,
} from "./encoding";
import { XmlFormatError } from "./error";
import { countLinesIn, FRAME_ROOM } from "./line-counter";
import type { Position } from "./position";
import { nameOfStray, straysIn } from "./strays";

/** Fills `into` with the next bytes. Returns how many that took, which is fewer only at the end. */
export type Reader = (into: Buffer) => number;

/**
 * A document as UTF-8 without a byte-order mark, which can be read from its start any number of times.
 * If the file declares no encoding and is not valid UTF-8, its bytes pass through unchanged.
 */
export interface Text {
  readonly file?: string;
  /** A document that came as a string has none. */
  readonly encoding?: Encoding;
  /** The length in UTF-8. */
  readonly size: number;
  /** All the bytes, if they are in memory anyway. */
  readonly held?: Buffer;
  open(): Reader;
}

/** Token offsets are 32-bit. */
const MAX_WHOLE_SIZE = 2 ** 31 - 1;
/** A file up to this size is decoded once and kept. A larger one is decoded again each time it is read. */
const MAX_DECODED_ONCE = 1 << 20;
const PIECE = 1 << 15;

function textOver(source: ByteSource, file?: string, encoding?: Encoding): Text {
  return {
    file,
    encoding,
    size: source.size,
    held: source.held,
    open() {
      let position = 0;
      return (into) => {
        const count = source.read(into, position);
        position += count;
        return count;
      };
    },
  };
}

export const textOf = (bytes: Buffer, file?: string, encoding?: Encoding): Text =>
  textOver(inMemory(bytes), file, encoding);

export function readerOf(pieces: Iterator<Buffer>): Reader {
  let rest: Buffer = Buffer.alloc(0);
  return (into) => {
    for (let count = 0; ;) {
      const copied = rest.copy(into, count);
      rest = rest.subarray(copied);
      count += copied;
      if (count === into.length) return count;
      const next = pieces.next();
      if (next.done) return count;
      rest = next.value;
    }
  };
}

/**
 * Finds the encoding, and throws now if any bytes are not valid in it, so that reading the text never fails.
 * Stray bytes around the document are set aside until it is encoded again, unless `straysAreText`.
 */
export function openText(
  source: ByteSource,
  file?: string,
  findDeclared: FindDeclared = declaredEncoding,
  straysAreText = false,
): Text {
  const found = detectEncoding(source, file, findDeclared);
  const strays = straysAreText ? undefined : straysIn(found.body, unitsOf(found.encoding), file);
  const encoding = strays ? { ...found.encoding, strays } : found.encoding;
  const body = strays
    ? partOf(found.body, strays.before.length, found.body.size - strays.after.length)
    : found.body;
  const codec = codecOf(encoding);
  if (!codec) return textOver(body, file, encoding);
  const decoded = decodeFirstTime(body, encoding, file);
  if (body.size <= MAX_DECODED_ONCE) return textOf(joined(decoded), file, encoding);
  let size = 0;
  for (const piece of decoded) size += piece.length;
  return { file, encoding, size, open: () => readerOf(decodePieces(body, codec.decode)) };
}

/** The first `end` bytes, in pieces that may end inside a character. Each piece is overwritten by the next. */
export function* readPieces(text: Text, end: number = text.size, read = text.open()): Generator<Buffer> {
  const room = Buffer.allocUnsafe(Math.min(end, PIECE));
  for (let at = 0; at < end; at += PIECE) yield room.subarray(0, read(room.subarray(0, end - at)));
}

export function checkWholeSize(size: number, file?: string): void {
  if (size <= MAX_WHOLE_SIZE) return;
  throw new XmlFormatError("this needs the whole file at once, which has a size limit of 2 GiB", { file });
}

export function readWhole(text: Text): Buffer {
  checkWholeSize(text.size, text.file);
  const bytes = Buffer.allocUnsafeSlow(text.size);
  return bytes.subarray(0, text.open()(bytes));
}

/** An error at an offset in a text. The text is read again to find the line and column. */
export function errorInText(text: Text, offset: number, reason: string): XmlFormatError {
  const read = text.open();
  const counter = countLinesIn(readPieces(text, offset, read));
  const ahead = Buffer.allocUnsafe(FRAME_ROOM);
  return counter.error(text.file, reason, ahead.subarray(0, read(ahead)));
}

/** The line and column of a byte in a file that is not decoded. */
export function positionOfByte(source: ByteSource, offset: number, encoding: Encoding): Position {
  const mark = markOf(encoding)?.length ?? 0;
  const start = Math.min(offset, mark + (encoding.strays?.before.length ?? 0));
  const before = partOf(source, start, offset);
  const codec = codecOf(encoding);
  return countLinesIn(codec ? decodePieces(before, codec.decode) : piecesOf(before)).position;
}

/** A fault for each place where stray bytes were set aside. */
export function strayFaults(text: Text): XmlFormatError[] {
  const { file, encoding } = text;
  if (!encoding?.strays) return [];
  const { strays } = encoding;
  const faults: XmlFormatError[] = [];
  if (strays.before.length > 0)
    faults.push(errorInText(text, 0, "the byte-order mark is repeated; remove all but one"));
  if (strays.after.length > 0) {
    const reason = `a stray ${nameOfStray(strays.after, unitsOf(encoding))} follows the document; remove it`;
    faults.push(new XmlFormatError(reason, { file, ...countLinesIn(readPieces(text)).position }));
  }
  return faults;
}
