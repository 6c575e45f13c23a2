// Gzip, by RFC 1952. A file is a series of members, each with a header, deflated data and a trailer.
import { bytesAt, partOf, piecesOf, type ByteSource } from "../core/text/byte-source";
import { XmlFormatError } from "../core/text/error";
import { spooled, type OpenSource } from "./spool";

/** A file may unpack to this size, or to `MAX_RATIO` times its own if that is more. */
const ALWAYS_ALLOWED = 1e9;
const MAX_RATIO = 100;
/** The most by which deflated data can grow. It is why the pieces that are unpacked are small. */
const DEFLATE_RATIO = 1032;
const PACKED_PIECE = 1 << 13;
/** How far back deflate may refer. */
const HISTORY = 1 << 15;
const TRAILER = 8;
/** The magic number and deflate, then no flags, no time, and an unknown system. */
const PLAIN_HEADER = Buffer.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);
const FLAGS_BYTE = 3;
/** Room for the longest extra field, and for a name and a comment after it. */
const LONGEST_HEADER = 1 << 17;

enum HeaderFlag {
  Text = 0x01,
  Extra = 0x04,
  Name = 0x08,
  Comment = 0x10,
  Reserved = 0xe0,
}

const zlib = (): typeof import("node:zlib") => require("node:zlib");

export const isGzip = (source: ByteSource): boolean => bytesAt(source, 0, 2).toString("hex") === "1f8b";

function trailerOf(checksum: number, size: number): Buffer {
  const trailer = Buffer.alloc(TRAILER);
  trailer.writeUInt32LE(checksum, 0);
  trailer.writeUInt32LE(size % 2 ** 32, 4);
  return trailer;
}

/** The offset after the last byte that is not zero. */
function endBeforeZeros(source: ByteSource): number {
  for (let end = source.size; end > 0; end -= PACKED_PIECE) {
    const start = Math.max(0, end - PACKED_PIECE);
    const last = bytesAt(source, start, end - start).findLastIndex((byte) => byte !== 0);
    if (last >= 0) return start + last + 1;
  }
  return 0;
}

/** Node's own zlib can unpack a stream only between turns of the event loop, so this is fflate's work. */
export function gunzip(packed: ByteSource, file: string): OpenSource {
  const { Gunzip } = require("fflate") as typeof import("fflate");
  const limit = Math.max(ALWAYS_ALLOWED, packed.size * MAX_RATIO);
  const tooLarge = (): XmlFormatError =>
    new XmlFormatError(`it unpacks to more than the limit of 1 GB or ${MAX_RATIO} times its size`, { file });
  const damaged = (): XmlFormatError =>
    new XmlFormatError("cannot unpack: the gzip data is damaged or cut short", { file });
  if (packed.size < PLAIN_HEADER.length + TRAILER) throw damaged();
  // The trailer states the unpacked size. If deflate could not reach that size, the file is damaged instead.
  const stated = bytesAt(packed, packed.size - 4, 4).readUInt32LE();
  if (stated > limit && stated <= packed.size * DEFLATE_RATIO) throw tooLarge();

  return spooled((spool) => {
    let member = { start: 0, unpackedStart: 0, checksum: 0 };
    const trailerEndsAt = (end: number): boolean =>
      end >= TRAILER &&
      bytesAt(packed, end - TRAILER, TRAILER).equals(
        trailerOf(member.checksum, spool.size - member.unpackedStart),
      );
    const endMember = (end: number): void => {
      // A reserved flag could announce a field that we would take for data.
      const flags = bytesAt(packed, member.start + FLAGS_BYTE, 1)[0];
      if (flags & HeaderFlag.Reserved || !trailerEndsAt(end)) throw damaged();
      member = { start: end, unpackedStart: spool.size, checksum: 0 };
    };
    const unpacker = new Gunzip((bytes) => {
      if (spool.size + bytes.length > limit) throw tooLarge();
      if (bytes.length > 0) member.checksum = zlib().crc32(bytes, member.checksum);
      spool.write(bytes);
    });
    unpacker.onmember = endMember;

    // Tapes and block devices pad a file with zeros, and a trailer may end in zeros too. So the zeros at the
    // end are taken one at a time, until the trailer is whole.
    let end = endBeforeZeros(packed);
    const latestEnd = Math.min(packed.size, end + 2 * TRAILER);
    try {
      // The unpacker may keep a piece, so it gets a copy.
      for (const piece of piecesOf(partOf(packed, 0, end), PACKED_PIECE))
        unpacker.push(new Uint8Array(piece));
      for (; end < latestEnd && !trailerEndsAt(end); end++) unpacker.push(new Uint8Array(1));
      unpacker.push(new Uint8Array(0), true);
    } catch (error) {
      throw error instanceof XmlFormatError ? error : damaged();
    }
    endMember(end);
  });
}

/** A header with the time, name and comment of `model`. Its extra field describes the old bytes, so that is left out. */
function headerLike(model: ByteSource): Buffer {
  const head = bytesAt(model, 0, LONGEST_HEADER);
  const flags = head[FLAGS_BYTE];
  const fixed = PLAIN_HEADER.length;
  const start = flags & HeaderFlag.Extra ? fixed + 2 + head.readUInt16LE(fixed) : fixed;
  let end = start;
  for (const field of [HeaderFlag.Name, HeaderFlag.Comment]) {
    if (flags & field) end = head.indexOf(0, end) + 1;
    if (end === 0) return PLAIN_HEADER;
  }
  const header = Buffer.concat([head.subarray(0, fixed), head.subarray(start, end)]);
  header[FLAGS_BYTE] &= HeaderFlag.Text | HeaderFlag.Name | HeaderFlag.Comment;
  return header;
}

/**
 * Packs pieces as one member. Each is deflated up to a whole byte, and may refer back to the one before.
 * If `model`, the file that they came from, is gzipped too, its header is kept.
 */
export function* gzipPieces(pieces: Iterable<Buffer>, model?: ByteSource): Generator<Buffer> {
  const { constants, crc32, deflateRawSync } = zlib();
  yield model && isGzip(model) ? headerLike(model) : PLAIN_HEADER;
  let dictionary: Buffer | undefined;
  let checksum = 0;
  let size = 0;
  for (const piece of pieces) {
    if (piece.length === 0) continue;
    yield deflateRawSync(piece, { dictionary, finishFlush: constants.Z_SYNC_FLUSH });
    dictionary = Buffer.from(piece.subarray(-HISTORY));
    checksum = crc32(piece, checksum);
    size += piece.length;
  }
  yield Buffer.concat([deflateRawSync(Buffer.alloc(0)), trailerOf(checksum, size)]);
}
