import { Char, convertLineEndings } from "../../core/text/characters";
import {
  declaredEncoding,
  decode,
  type Decoded,
  type Encoding,
  encodingNamed,
  isLegacy,
  UTF8,
} from "../../core/text/encoding";
import { errorAt, type XmlFormatError } from "../../core/text/error";
import type { Source } from "../../core/text/position";

/** Makes the XML declaration of bytes that were converted to UTF-8 say so, keeping its length if it can. */
export function relabel(bytes: Buffer): Buffer {
  const head = /^(<\?xml\s[^>]*?encoding\s*=\s*)((["'])[a-z][\w.-]*\3)/i.exec(
    bytes.toString("latin1", 0, 1024),
  );
  if (!head) return bytes;
  const label = head[1] + `"${UTF8}"`.padEnd(head[2].length);
  return Buffer.concat([Buffer.from(label, "latin1"), bytes.subarray(head[0].length)]);
}

/** XML turns every line end into a line feed before parsing. This libxml2 misses those in entity values. */
export function withLineFeeds(bytes: Buffer): Buffer {
  return bytes.includes(Char.CarriageReturn) ? convertLineEndings(bytes, "\n") : bytes;
}

/** The fault of a file that was saved as UTF-8 and still declares UTF-16. `source` need only be its start. */
export function findMislabel(source: Source, found: Encoding | undefined): XmlFormatError | undefined {
  const name = found?.name === UTF8 ? declaredEncoding(source.bytes) : undefined;
  const declared = name === undefined ? undefined : encodingNamed(name);
  if (!declared || isLegacy(declared) || declared.name === UTF8) return undefined;
  const reason = `the file declares the encoding ${name}, but it is saved as UTF-8; declare that instead`;
  return errorAt(source, source.bytes.indexOf(name!), reason);
}

function tryDecoding(raw: Buffer, file: string): Decoded | undefined {
  try {
    return decode(raw, file);
  } catch {
    // libxml2 knows some more encodings, and says what is wrong with the others.
    return undefined;
  }
}

/** A file that has been read for libxml2. It is decoded here, so that it reads as it does in the formatter. */
export class Resource {
  /** The text in UTF-8, for code frames. */
  readonly source: Source;
  /** What libxml2 parses. */
  readonly bytes: Buffer;
  /** The encoding that the file is in, unless it is left to libxml2. */
  readonly encoding?: Encoding;
  /** The declared encoding, if `bytes` no longer has it. */
  readonly convertedFrom?: string;
  readonly mislabel?: XmlFormatError;

  constructor(
    readonly file: string,
    readonly raw: Buffer,
    readonly gzipped = false,
  ) {
    const decoded = tryDecoding(raw, file);
    const bytes = decoded ? withLineFeeds(decoded.bytes) : raw;
    const encoding = (this.encoding = decoded?.encoding);
    this.source = { file, bytes };
    this.mislabel = findMislabel(this.source, encoding);
    const isConverted = encoding && (encoding.name !== UTF8 || encoding.byteOrderMark || this.mislabel);
    this.bytes = isConverted ? relabel(bytes) : bytes;
    this.convertedFrom = isConverted ? declaredEncoding(bytes) : undefined;
  }
}
