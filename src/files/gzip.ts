import { bytesAt, piecesOf, type ByteSource } from "../core/text/byte-source";
import { XmlFormatError } from "../core/text/error";
import { spooled, type OpenSource } from "./spool";

/** A file may unpack to this size, or to `MAX_RATIO` times its own if that is more. */
const ALWAYS_ALLOWED = 1e9;
const MAX_RATIO = 100;
/** Deflate can grow a piece about a thousand times. */
const PACKED_PIECE = 1 << 13;
/** How far back deflate may refer. */
const HISTORY = 1 << 15;
const TRAILER = 8;
/** RFC 1952: the magic number and deflate, then no flags, no time, and an unknown system. */
const PLAIN_HEADER = Buffer.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);
const HAS_NAME = 0x08;

const zlib = (): typeof import("node:zlib") => require("node:zlib");

export const isGzip = (source: ByteSource): boolean => bytesAt(source, 0, 2).toString("hex") === "1f8b";

function trailerOf(checksum: number, size: number): Buffer {
  const trailer = Buffer.alloc(TRAILER);
  trailer.writeUInt32LE(checksum, 0);
  trailer.writeUInt32LE(size % 2 ** 32, 4);
  return trailer;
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
  // A size that deflate cannot reach is not a size, but the end of a damaged file.
  const stated = bytesAt(packed, packed.size - 4, 4).readUInt32LE();
  if (stated > limit && stated <= packed.size * 1032) throw tooLarge();

  return spooled((spool) => {
    let checksum = 0;
    let start = 0;
    const endMember = (end: number): void => {
      const trailer = trailerOf(checksum, spool.size - start);
      if (!bytesAt(packed, end - TRAILER, TRAILER).equals(trailer)) throw damaged();
      [checksum, start] = [0, spool.size];
    };
    const unpacker = new Gunzip((bytes) => {
      if (spool.size + bytes.length > limit) throw tooLarge();
      if (bytes.length > 0) checksum = zlib().crc32(bytes, checksum);
      spool.write(bytes);
    });
    unpacker.onmember = endMember;
    try {
      // The unpacker may keep a piece.
      for (const piece of piecesOf(packed, PACKED_PIECE)) unpacker.push(new Uint8Array(piece));
      unpacker.push(new Uint8Array(0), true);
    } catch (error) {
      throw error instanceof XmlFormatError ? error : damaged();
    }
    endMember(packed.size);
  });
}

/** The header of `model`, if all that it adds is a name and a time. Other fields describe its own bytes. */
function headerLike(model: ByteSource): Buffer {
  const head = bytesAt(model, 0, 1 << 12);
  const length = head[3] === HAS_NAME ? head.indexOf(0, PLAIN_HEADER.length) + 1 : 0;
  return head[3] === 0 || length > 0 ? head.subarray(0, length || PLAIN_HEADER.length) : PLAIN_HEADER;
}

/** Packs pieces as one gzip member: each is flushed to a byte's edge, and may refer back to the one before. */
export function* gzipPieces(pieces: Iterable<Buffer>, model: ByteSource): Generator<Buffer> {
  const { constants, crc32, deflateRawSync } = zlib();
  yield headerLike(model);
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
