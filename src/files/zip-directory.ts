// The records of a ZIP archive. The section numbers are those of PKWARE's APPNOTE.TXT.
// Anything that is not where the archive says it is throws a RangeError, as reading past the end does.
import { isUtf8 } from "node:buffer";
import { iconv } from "../core/text/legacy-codec";

export interface ZipEntry {
  /** As the archive gives it, so it is never to be used as a path. */
  readonly name: string;
  readonly isEncrypted: boolean;
  readonly isSymlink: boolean;
  readonly method: number;
  readonly checksum: number;
  /** The size when unpacked. */
  readonly size: number;
  readonly packed: Buffer;
}

const LOCAL_HEADER = "PK\x03\x04";
const DIRECTORY_HEADER = "PK\x01\x02";
const DIRECTORY_END = "PK\x05\x06";
const ZIP64_END = "PK\x06\x06";
const ZIP64_LOCATOR = "PK\x06\x07";
const ZIP64_FIELD = 0x0001;
const UNICODE_PATH_FIELD = 0x7075;
/** A size or offset with this value is given in the Zip64 field instead. */
const SEE_ZIP64 = 0xffffffff;

export const checksumOf = (bytes: Buffer): number =>
  bytes.length > 0 ? (require("node:zlib") as typeof import("node:zlib")).crc32(bytes) : 0;

const read64 = (bytes: Buffer, at: number): number => Number(bytes.readBigUInt64LE(at));

function recordAt(archive: Buffer, at: number, signature: string): Buffer {
  if (at < 0 || archive.toString("latin1", at, at + 4) !== signature)
    throw new RangeError("a record is missing");
  return archive.subarray(at);
}

/** Where the central directory starts, and how many entries it has (4.3.14 to 4.3.16). */
function findDirectory(archive: Buffer): { start: number; count: number } {
  let at = archive.lastIndexOf(DIRECTORY_END, -22, "latin1");
  // The archive's comment follows the record, and may hold the signature too.
  while (at > 0 && at + 22 + archive.readUInt16LE(at + 20) > archive.length)
    at = archive.lastIndexOf(DIRECTORY_END, at - 1, "latin1");
  const end = recordAt(archive, at, DIRECTORY_END);
  if (archive.toString("latin1", at - 20, at - 16) !== ZIP64_LOCATOR)
    return { start: end.readUInt32LE(16), count: end.readUInt16LE(10) };
  const zip64 = recordAt(archive, read64(archive, at - 12), ZIP64_END);
  return { start: read64(zip64, 48), count: read64(zip64, 32) };
}

/** An entry's extra fields each have an id, a length and that many bytes (4.5). */
function extraField(fields: Buffer, id: number): Buffer | undefined {
  for (let at = 0, end; at + 4 <= fields.length; at = end) {
    end = at + 4 + fields.readUInt16LE(at + 2);
    if (fields.readUInt16LE(at) === id) return fields.subarray(at + 4, end);
  }
  return undefined;
}

function decodeName(name: Buffer, fields: Buffer): string {
  // This field holds a version, the checksum of the name that it stands for, and that name in UTF-8 (4.6.9).
  const unicode = extraField(fields, UNICODE_PATH_FIELD);
  if (unicode && unicode.length > 5 && unicode[0] === 1 && unicode.readUInt32LE(1) === checksumOf(name))
    return unicode.toString("utf8", 5);
  // A name is in code page 437 unless a flag says UTF-8, but many programs write UTF-8 without the flag.
  return isUtf8(name) ? name.toString() : iconv().decode(name, "cp437");
}

/** The entries of the central directory (4.3.12), each with the data that follows its local header (4.3.7). */
export function* zipEntries(archive: Buffer): Generator<ZipEntry> {
  const { start, count } = findDirectory(archive);
  for (let at = start, index = 0; index < count; index++) {
    const header = recordAt(archive, at, DIRECTORY_HEADER);
    const nameEnd = 46 + header.readUInt16LE(28);
    const fieldsEnd = nameEnd + header.readUInt16LE(30);
    const fields = header.subarray(nameEnd, fieldsEnd);
    at += fieldsEnd + header.readUInt16LE(32);

    const zip64 = extraField(fields, ZIP64_FIELD);
    let zip64Values = 0;
    const [size, packedSize, offset] = [24, 20, 42]
      .map((field) => header.readUInt32LE(field))
      .map((value) => (value === SEE_ZIP64 && zip64 ? read64(zip64, 8 * zip64Values++) : value));
    const local = recordAt(archive, offset, LOCAL_HEADER);
    const data = 30 + local.readUInt16LE(26) + local.readUInt16LE(28);
    yield {
      name: decodeName(header.subarray(46, nameEnd), fields),
      isEncrypted: (header.readUInt16LE(8) & 1) !== 0,
      // An entry that was made on Unix (system 3) has the file's mode in the top half of its attributes.
      isSymlink: header[5] === 3 && (header.readUInt16LE(40) & 0o170000) === 0o120000,
      method: header.readUInt16LE(10),
      checksum: header.readUInt32LE(16),
      size,
      packed: local.subarray(data, data + packedSize),
    };
  }
}
