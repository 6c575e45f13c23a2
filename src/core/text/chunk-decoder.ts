import { inMemory } from "./byte-source";
import { GROWTH, type Convert } from "./codec";
import { codecOf, declaredEncoding, detectEncoding } from "./encoding";

/** A start that more bytes could still turn into a byte-order mark, UTF-16 or an XML declaration. */
const UNDECIDED = /^([^]|\xef\xbb|[ \t\r\n]*(<(\?(x(m(l[^>]*)?)?)?)?)?)$/;
/** No encoding has a longer character. */
const LONGEST_CHARACTER = 4;

/** Turns the chunks of a document, as strings or as bytes in any supported encoding, into UTF-8. */
export class ChunkDecoder {
  /** Why no more can be decoded, once that is so. */
  fault?: string;
  private isFirst = true;
  private name = "";
  private decode?: Convert;
  /** The part of a character, or of the document's start, that waits for the next chunk. */
  private heldBytes: Buffer = Buffer.alloc(0);
  private heldText = "";

  constructor(private readonly file?: string) {}

  write(chunk: string | Buffer, isLast = false): Buffer {
    return typeof chunk === "string" ? this.fromString(chunk, isLast) : this.fromBytes(chunk, isLast);
  }

  end(): Buffer {
    return this.write(this.heldText ? "" : Buffer.alloc(0), true);
  }

  private fromString(chunk: string, isLast: boolean): Buffer {
    const all = this.heldText + (this.isFirst ? chunk.replace(/^\ufeff/, "") : chunk);
    this.isFirst &&= chunk === "";
    const good = all.isWellFormed() ? all.length : all.search(/[\ud800-\udfff]/u);
    this.heldText = all.slice(good);
    if (this.heldText !== "" && (isLast || !/^[\ud800-\udbff]$/.test(this.heldText)))
      this.fault = "the string holds half of a surrogate pair";
    return Buffer.from(all.slice(0, good));
  }

  private fromBytes(chunk: Buffer, isLast: boolean): Buffer {
    let bytes = Buffer.concat([this.heldBytes, chunk]);
    this.heldBytes = bytes;
    if (this.isFirst) {
      if (!isLast && bytes.length < 1024 && UNDECIDED.test(bytes.toString("latin1"))) return Buffer.alloc(0);
      const { encoding, body } = detectEncoding(inMemory(bytes), this.file, declaredEncoding);
      bytes = bytes.subarray(bytes.length - body.size);
      this.isFirst = false;
      this.name = encoding.name;
      this.decode = encoding.codec?.decodeAndNote ?? codecOf(encoding)?.decode;
    }
    const decoded = this.decode ? Buffer.allocUnsafe(bytes.length * GROWTH) : bytes;
    const { read, written } = this.decode?.(bytes, decoded) ?? { read: bytes.length, written: bytes.length };
    this.heldBytes = bytes.subarray(read);
    if (this.heldBytes.length >= (isLast ? 1 : LONGEST_CHARACTER))
      this.fault = `these bytes would not survive a round trip through ${this.name}`;
    return decoded.subarray(0, written);
  }
}
