// Stray bytes are those that tools leave around a document, such as a second byte-order mark or a final Ctrl-Z.
// They are set aside and put back unchanged, because text beside the root element would turn formatting off.
import { bytesAt, type ByteSource } from "./byte-source";
import { Char, isWhitespace } from "./characters";
import { XmlFormatError } from "./error";

/** The stray bytes of a file, not decoded. */
export interface Strays {
  /** Byte-order marks after the first. */
  readonly before: Buffer;
  /** From the first control character or mark after the last tag, such as DOS's Ctrl-Z or padding with NULs. */
  readonly after: Buffer;
}

/** How to read a file's control characters: as two bytes in UTF-16, and as ASCII in every other encoding. */
export interface CodeUnits {
  readonly size: 1 | 2;
  readonly isBigEndian: boolean;
  /** The byte-order mark, in an encoding that has one. */
  readonly mark?: Buffer;
}

const CTRL_Z = 0x1a;
const BLOCK = 1 << 12;
const MAX_STRAYS = 1 << 20;

function endsWith(bytes: Buffer, end: number, mark?: Buffer): boolean {
  return (
    mark !== undefined && end >= mark.length && mark.every((byte, i) => bytes[end - mark.length + i] === byte)
  );
}

/** The offset of the stray bytes at the end. They count as stray only after a tag; elsewhere they could be text. */
function endOfDocument(source: ByteSource, { size, isBigEndian, mark }: CodeUnits, file?: string): number {
  let end = source.size;
  let at = source.size;
  // `copy` on DOS ends even UTF-16 with a single byte.
  if (at % size !== 0) {
    if (bytesAt(source, --at, 1)[0] !== CTRL_Z) return source.size;
    end = at;
  }
  for (let start = at, block: Buffer = Buffer.alloc(0); at > 0;) {
    if (start > 0 && at - start < 4) {
      start = Math.max(0, at - BLOCK);
      block = bytesAt(source, start, at - start);
    }
    if (source.size - end > MAX_STRAYS)
      throw new XmlFormatError(
        "this seems to be a binary or damaged file: it ends in over 1 MiB of control bytes",
        { file },
      );
    const last = at - start - size;
    const unit = size === 1 ? block[last] : isBigEndian ? block.readUInt16BE(last) : block.readUInt16LE(last);
    if (unit === Char.GreaterThan) return end;
    if (isWhitespace(unit)) at -= size;
    else if (unit < Char.Space) end = at -= size;
    else if (endsWith(block, at - start, mark)) end = at -= mark!.length;
    else break;
  }
  return source.size;
}

/** `body` is what follows the file's first byte-order mark, if it has one. */
export function straysIn(body: ByteSource, units: CodeUnits, file?: string): Strays | undefined {
  const { mark } = units;
  let start = 0;
  while (mark && endsWith(bytesAt(body, start, BLOCK), mark.length, mark)) start += mark.length;
  const end = endOfDocument(body, units, file);
  if (start === 0 && end === body.size) return undefined;
  return {
    before: Buffer.from(bytesAt(body, 0, start)),
    after: Buffer.from(bytesAt(body, end, body.size - end)),
  };
}

/** What to call the character that starts the strays after a document. */
export function nameOfStray(after: Buffer, { size, isBigEndian }: CodeUnits): string {
  const code = after[size === 2 && isBigEndian && after.length > 1 ? 1 : 0];
  if (code >= Char.Space) return "byte-order mark";
  return code === 0 ? "NUL byte" : `Ctrl-${String.fromCharCode(code + 0x40)}`;
}
