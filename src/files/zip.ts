import { bytesAt, type ByteSource } from "../core/text/byte-source";
import { XmlFormatError } from "../core/text/error";
import { excerpt, printable } from "../core/text/printable";
import { wholeOf } from "./read-file";
import { checksumOf, zipEntries, type ZipEntry } from "./zip-directory";

export interface ZipPart {
  /** As the archive gives it, so it is never to be used as a path. */
  readonly name: string;
  readonly content: Buffer;
}

/** The parts are held together, so their sum has a limit. */
const MAX_UNPACKED = 2 ** 29;
const XML_PART = /\.(xml|rels|vml|psmdcp|rdf|opf|ncx|smil|svg|mml|xhtml|html?|kml)$/i;
/**
 * An archive starts with its first entry, with its end if it is empty, or with a mark left by a program that splits
 * archives.
 */
const ZIP_START = /^504b(0304|0506|(0708|3030)504b0304)/;
/** macOS keeps the attributes of `a.xml` in an entry named `._a.xml`, which starts with these bytes. */
const APPLE_DOUBLE = "00051607";
const STORED = 0;
const DEFLATED = 8;

export const isZip = (source: ByteSource): boolean => ZIP_START.test(bytesAt(source, 0, 8).toString("hex"));

const cannotUnpack = (reason: string, file: string): XmlFormatError =>
  new XmlFormatError(`cannot unpack: ${reason}`, { file });

const damaged = (what: string, file: string): XmlFormatError =>
  cannotUnpack(`${what} is damaged or cut short`, file);

function xmlEntries(archive: Buffer, file: string): ZipEntry[] {
  const entries = new Map<string, ZipEntry>();
  try {
    for (const entry of zipEntries(archive)) {
      const { name, isSymlink } = entry;
      if (!XML_PART.test(name) || isSymlink) continue;
      if (entries.has(name))
        throw new XmlFormatError(`the archive has two parts named ${excerpt(name)}`, { file });
      entries.set(name, entry);
    }
  } catch (error) {
    throw error instanceof XmlFormatError ? error : damaged("the archive", file);
  }
  return [...entries.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}

function unpack({ name, isEncrypted, method, checksum, size, packed }: ZipEntry, file: string): ZipPart {
  const { inflateRawSync } = require("node:zlib") as typeof import("node:zlib");
  if (isEncrypted) throw cannotUnpack(`${excerpt(name)} is encrypted`, file);
  if (method !== STORED && method !== DEFLATED)
    throw cannotUnpack(`${excerpt(name)} is compressed by a method other than deflate`, file);
  let content = packed;
  try {
    if (method === DEFLATED && packed.length > 0)
      content = inflateRawSync(packed, { maxOutputLength: size + 1 });
  } catch {
    throw damaged(excerpt(name), file);
  }
  if (content.length !== size || checksumOf(content) !== checksum) throw damaged(excerpt(name), file);
  return { name, content };
}

/** The XML parts of a zipped document. They are sorted by name, since programs differ in their order. */
export function xmlParts(source: ByteSource, file: string): ZipPart[] {
  const entries = xmlEntries(wholeOf(source, file), file);
  if (entries.reduce((sum, { size }) => sum + size, 0) > MAX_UNPACKED)
    throw new XmlFormatError("its XML parts unpack to more than the limit of 512 MiB", { file });
  // Parts that overlap would let a small archive take a long time.
  if (entries.reduce((sum, { packed }) => sum + packed.length, 0) > source.size)
    throw damaged("the archive", file);
  const parts = entries
    .map((entry) => unpack(entry, file))
    .filter(({ content }) => content.toString("hex", 0, 4) !== APPLE_DOUBLE);
  if (parts.length === 0) throw new XmlFormatError("this ZIP archive holds no XML", { file });
  return parts;
}

/** The line that is printed above a part, as `head` prints one above each file. */
export const partHeading = (name: string, index: number): string =>
  `${index > 0 ? "\n" : ""}==> ${printable(name)} <==\n`;
