import type { UnzipFileInfo } from "fflate";
import { bytesAt, type ByteSource } from "../core/text/byte-source";
import { XmlFormatError } from "../core/text/error";
import { excerpt } from "../core/text/printable";
import { wholeOf } from "./read-file";

export interface Part {
  /** As the archive gives it, so it is never to be used as a path. */
  readonly name: string;
  readonly content: Buffer;
}

/** The parts are held together, so their sum has a limit. */
const MAX_UNPACKED = 2 ** 29;
const XML_PART = /\.(xml|rels|vml|psmdcp|rdf|opf|ncx|smil|svg|mml|xhtml|html?|kml)$/i;
const DIRECTORY_ENTRY = "PK\x01\x02";
const CHECKSUM_FIELD = 16;

export const isZip = (source: ByteSource): boolean => bytesAt(source, 0, 4).toString("hex") === "504b0304";

/** fflate neither checks the directory's checksums nor shows them. */
function checksumsIn(archive: Buffer): Set<number> {
  const checksums = new Set<number>();
  for (let at = -1; (at = archive.indexOf(DIRECTORY_ENTRY, at + 1, "latin1")) >= 0;) {
    if (at + CHECKSUM_FIELD + 4 <= archive.length) checksums.add(archive.readUInt32LE(at + CHECKSUM_FIELD));
  }
  return checksums;
}

/** The XML parts of a zipped document. They are sorted by name, since programs differ in their order. */
export function xmlParts(source: ByteSource, file: string): Part[] {
  const { unzipSync } = require("fflate") as typeof import("fflate");
  const { crc32 } = require("node:zlib") as typeof import("node:zlib");
  const archive = wholeOf(source, file);
  const fault = (reason: string): XmlFormatError => new XmlFormatError(reason, { file });
  const damaged = (what = "the archive"): XmlFormatError =>
    fault(`cannot unpack: ${what} is damaged, cut short or encrypted`);
  const unzip = (filter: (entry: UnzipFileInfo) => boolean): Record<string, Uint8Array> => {
    try {
      return unzipSync(archive, { filter });
    } catch (error) {
      throw error instanceof XmlFormatError ? error : damaged();
    }
  };

  // The directory is read alone first, so that nothing is unpacked from an archive that is over the limit.
  const names = new Set<string>();
  let packed = 0;
  let unpacked = 0;
  unzip(({ name, size, originalSize, compression }) => {
    if (!XML_PART.test(name)) return false;
    if (names.has(name)) throw fault(`the archive has two parts named ${excerpt(name)}`);
    if (compression !== 0 && compression !== 8)
      throw fault(
        `cannot unpack: ${excerpt(name)} is encrypted, or compressed by a method other than deflate`,
      );
    names.add(name);
    packed += size;
    unpacked += Math.max(size, originalSize);
    return false;
  });
  if (unpacked > MAX_UNPACKED) throw fault("its XML parts unpack to more than the limit of 512 MiB");
  // Parts that overlap would let a small archive take a long time.
  if (packed > archive.length) throw damaged();
  if (names.size === 0) throw fault("this ZIP archive holds no XML");

  const contents = unzip(({ name }) => names.has(name));
  const checksums = checksumsIn(archive);
  return [...names].sort().map((name) => {
    const { buffer, byteOffset, length } = contents[name];
    const content = Buffer.from(buffer, byteOffset, length);
    if (!checksums.has(length > 0 ? crc32(content) : 0)) throw damaged(excerpt(name));
    return { name, content };
  });
}
