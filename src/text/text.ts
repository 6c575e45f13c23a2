import { inMemory, type ByteSource } from "./byte-source";
import { declaredEncoding, decode, encode, UTF8, type Encoding } from "./encoding";

/** Fills `into` with the next bytes. Returns how many that took, which is fewer only at the end. */
export type Reader = (into: Buffer) => number;

/**
 * A document as UTF-8 without a byte-order mark, which can be read from its start any number of times.
 * Undeclared bytes that are not UTF-8 pass through.
 */
export interface Text {
  readonly file?: string;
  /** A document that came as a string has none. */
  readonly encoding?: Encoding;
  /** The size before decoding, so only a guide to the length. */
  readonly size: number;
  open(): Reader;
}

export function textOf(bytes: Buffer, file?: string, encoding?: Encoding): Text {
  const source = inMemory(bytes);
  return {
    file,
    encoding,
    size: bytes.length,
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

export function openText(source: ByteSource, file?: string, findDeclared = declaredEncoding): Text {
  const raw = Buffer.allocUnsafeSlow(source.size);
  const { bytes, encoding } = decode(raw.subarray(0, source.read(raw, 0)), file, findDeclared);
  return textOf(bytes, file, encoding);
}

export function readWhole(text: Text): Buffer {
  const read = text.open();
  const pieces: Buffer[] = [];
  for (let isFull = true; isFull;) {
    const piece = Buffer.allocUnsafeSlow(text.size + 1);
    const count = read(piece);
    pieces.push(piece.subarray(0, count));
    isFull = count === piece.length;
  }
  return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
}

/** Converts pieces of UTF-8, none of which ends inside a character. A piece is good only until the next. */
export function* encodePieces(pieces: Iterable<Buffer>, encoding: Encoding, text: Text): Generator<Buffer> {
  if (encoding.name === UTF8 && !encoding.byteOrderMark) return yield* pieces;
  const bytes = Buffer.concat(Array.from(pieces, (piece) => Buffer.from(piece)));
  yield encode({ bytes, file: text.file }, encoding);
}
