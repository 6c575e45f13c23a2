import type { ByteSource } from "./byte-source";

/** How far a conversion got. It stops at a character that is cut short, or that it cannot convert. */
export interface Converted {
  readonly read: number;
  readonly written: number;
}

/** `to` has room for `GROWTH` bytes for each byte of `from`. */
export type Convert = (from: Buffer, to: Buffer) => Converted;

/** Converts between one encoding and UTF-8. */
export interface Codec {
  readonly decode: Convert;
  /** An encoder is good for one document, from its start. */
  encoder(): Convert;
}

export const GROWTH = 4;
/** Small enough that the garbage collector frees the strings made from a piece quickly. */
export const CODEC_PIECE = 1 << 15;

export function utf16(isBigEndian: boolean): Codec {
  return {
    decode(from, to) {
      const units = to.subarray(0, from.copy(to) & ~1);
      const all = (isBigEndian ? units.swap16() : units).toString("utf16le");
      const whole = all.isWellFormed() ? all : all.slice(0, all.search(/[\ud800-\udfff]/u));
      return { read: whole.length * 2, written: to.write(whole) };
    },
    encoder: () => (from, to) => {
      const written = to.write(from.toString(), "utf16le");
      if (isBigEndian) to.subarray(0, written).swap16();
      return { read: from.length, written };
    },
  };
}

/**
 * The source as UTF-8, up to the first bytes that are not of the encoding. It returns how much it read.
 * A piece is good only until the next.
 */
export function* decodePieces(source: ByteSource, decode: Convert): Generator<Buffer, number> {
  const from = Buffer.allocUnsafe(Math.min(source.size, CODEC_PIECE));
  const to = Buffer.allocUnsafe(from.length * GROWTH);
  for (let position = 0; ;) {
    const { read, written } = decode(from.subarray(0, source.read(from, position)), to);
    if (read === 0) return position;
    position += read;
    yield to.subarray(0, written);
  }
}
