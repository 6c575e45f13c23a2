// Bytes that tools leave around a document. As text beside the root they would turn formatting off.
import { bytesAt, type ByteSource } from "./byte-source";
import { Char, isWhitespace } from "./characters";
import { XmlFormatError } from "./error";

/** What stands before and after a document and is no part of it, as it is in the file. */
export interface Strays {
  /** Byte-order marks after the first. */
  readonly before: Buffer;
  /** From the first control character or mark after the last tag, such as DOS's Ctrl-Z or padding with NULs. */
  readonly after: Buffer;
}

/** How a file's code units are laid out. Every encoding that is not UTF-16 keeps ASCII's controls. */
export interface Units {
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

/** Where the strays at the end begin. Only after a tag are they sure to be no part of the text. */
function endOfDocument(source: ByteSource, { size, isBigEndian, mark }: Units, file?: string): number {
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
export function straysIn(body: ByteSource, units: Units, file?: string): Strays | undefined {
  const { mark } = units;
  let start = 0;
  while (mark && bytesAt(body, start, mark.length).equals(mark)) start += mark.length;
  const end = endOfDocument(body, units, file);
  if (start === 0 && end === body.size) return undefined;
  return {
    before: Buffer.from(bytesAt(body, 0, start)),
    after: Buffer.from(bytesAt(body, end, body.size - end)),
  };
}

/** What to call the character that starts the strays after a document. */
export function nameOfStray(after: Buffer, { size, isBigEndian }: Units): string {
  const code = after[size === 2 && isBigEndian && after.length > 1 ? 1 : 0];
  if (code >= Char.Space) return "byte-order mark";
  return code === 0 ? "NUL byte" : `Ctrl-${String.fromCharCode(code + 0x40)}`;
}
