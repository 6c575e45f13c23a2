import { isUtf8 } from "node:buffer";
import { bytesAt, inMemory, joined, partOf, type ByteSource } from "./byte-source";
import { Char, skipWhitespace, startsWith } from "./characters";
import { decodePieces, utf16, type Codec } from "./codec";
import { errorAt, XmlFormatError } from "./error";
import { iconv, LegacyCodec } from "./legacy-codec";
import { countLinesIn, FRAME_ROOM } from "./line-counter";
import { characterSize, type Source } from "./position";
import { excerpt } from "./printable";
import type { Strays, CodeUnits } from "./strays";

/** An encoding. One that was found in a file also has all that is needed to write that file's bytes again. */
export interface Encoding {
  /** "UTF-8", "UTF-16LE", "UTF-16BE", or a legacy encoding's name as it was declared. */
  readonly name: string;
  readonly byteOrderMark: boolean;
  /** The encoding to use, if it is not the one named. In HTML, "ISO-8859-1" means windows-1252. */
  readonly meaning?: string;
  /** It is read as UTF-8, but declared as ASCII, so nothing beyond that may be added. */
  readonly claimsAscii?: boolean;
  readonly codec?: LegacyCodec;
  readonly strays?: Strays;
}

/** Reads the name of the encoding, or the encoding itself, from the first bytes of a file. */
export type FindDeclared = (head: Buffer) => string | Encoding | undefined;

export interface Decoded extends Source {
  readonly encoding: Encoding;
  /** Set when bytes that are not UTF-8 pass through as they are. */
  readonly warning?: XmlFormatError;
}

export const UTF8 = "UTF-8";
export const PLAIN_UTF8: Encoding = { name: UTF8, byteOrderMark: false };
/** How far into a file its encoding is looked for. */
const HEAD_SIZE = 1 << 16;
const UNITS = new Map<string, CodeUnits>([
  [UTF8, { size: 1, isBigEndian: false, mark: Buffer.of(0xef, 0xbb, 0xbf) }],
  ["UTF-16LE", { size: 2, isBigEndian: false, mark: Buffer.of(0xff, 0xfe) }],
  ["UTF-16BE", { size: 2, isBigEndian: true, mark: Buffer.of(0xfe, 0xff) }],
]);
/** Encodings whose bytes depend on a shift state, or that are not text encodings at all. */
const REFUSED =
  /^(utf-?7|(cs)?unicode-?1-?1-?utf-?7|(cs)?iso-?2022|hz|base64|hex|binary|cesu|utf-?32|ucs-?4)/i;

/** A legacy encoding is any but UTF-8 and UTF-16. */
export const isLegacy = ({ name }: Encoding): boolean => !UNITS.has(name);
export const unitsOf = ({ name }: Encoding): CodeUnits => UNITS.get(name) ?? { size: 1, isBigEndian: false };
export const markOf = (encoding: Encoding): Buffer | undefined =>
  encoding.byteOrderMark ? unitsOf(encoding).mark : undefined;

/** An encoding that came from a name, and not from a file, gets its codec when it is first used. */
const madeCodecs = new WeakMap<Encoding, LegacyCodec>();

function legacyCodecOf(encoding: Encoding): LegacyCodec {
  if (encoding.codec) return encoding.codec;
  if (!madeCodecs.has(encoding)) madeCodecs.set(encoding, new LegacyCodec(encoding.name));
  return madeCodecs.get(encoding)!;
}

/** Undefined for UTF-8, which needs no conversion. */
export function codecOf(encoding: Encoding): Codec | undefined {
  if (encoding.name === UTF8) return undefined;
  return isLegacy(encoding) ? legacyCodecOf(encoding) : utf16(unitsOf(encoding).isBigEndian);
}

/** How many bytes a range of UTF-8 takes in a legacy encoding. */
export const encodedLength = (bytes: Buffer, start: number, end: number, encoding: Encoding): number =>
  legacyCodecOf(encoding).lengthOf(bytes, start, end);

export const canEncode = (character: string, encoding: Encoding): boolean =>
  isLegacy(encoding) ? legacyCodecOf(encoding).has(character) : !encoding.claimsAscii || character < "\x80";

export const isAsciiName = (name: string): boolean => /^(us-?)?ascii$/i.test(name);

/** The encoding that a name stands for, if it is supported. */
export function encodingNamed(name: string): Encoding | undefined {
  if (name === UTF8) return PLAIN_UTF8;
  const plain = name.toLowerCase().replace(/[^a-z0-9]/g, "");
  if (plain === "utf8") return PLAIN_UTF8;
  if (/^(utf16|ucs2|iso10646ucs2|unicode)$/.test(plain)) return { name: "UTF-16LE", byteOrderMark: true };
  if (/^utf16[lb]e$/.test(plain))
    return { name: `UTF-16${plain.slice(-2).toUpperCase()}`, byteOrderMark: false };
  const supported = /^[a-z][\w.:-]*$/i.test(name) && !REFUSED.test(name) && iconv().encodingExists(name);
  return supported ? { name, byteOrderMark: false } : undefined;
}

/** The encoding that the first bytes give away, by a byte-order mark or by the zeros of UTF-16. */
function sniff(raw: Buffer, file?: string): Encoding | undefined {
  if (raw[0] === Char.LessThan && raw[1] > 0) return undefined;
  const head = raw.toString("hex", 0, 4);
  if (/^(fffe0000|0000feff|3c000000|0000003c|4c6fa794)/.test(head)) {
    const name = head.startsWith("4c") ? "EBCDIC" : "UTF-32";
    throw new XmlFormatError(`the encoding ${name} is not supported; convert the file to UTF-8`, { file });
  }
  if (head.startsWith("efbbbf")) return { name: UTF8, byteOrderMark: true };
  if (head.startsWith("fffe")) return { name: "UTF-16LE", byteOrderMark: true };
  if (head.startsWith("feff")) return { name: "UTF-16BE", byteOrderMark: true };
  if (/^(0[9ad]|[2-7].)00(?!0000)/.test(head)) return { name: "UTF-16LE", byteOrderMark: false };
  if (/^00(0[9ad]|[2-7].)(?!0000)/.test(head)) return { name: "UTF-16BE", byteOrderMark: false };
  return undefined;
}

/** The encoding name in the XML declaration. */
export function declaredEncoding(raw: Buffer): string | undefined {
  const start = skipWhitespace(raw, 0);
  if (!startsWith(raw, start, "<?xml")) return undefined;
  const head = raw.toString(
    "latin1",
    start,
    Math.min(start + 1024, raw.indexOf(Char.GreaterThan, start) >>> 0),
  );
  return /^<\?xml\s(?:[^>]*?\s)?encoding\s*=\s*["']\s*([^"'>]*?)\s*["']/.exec(head)?.[1] || undefined;
}

function encodingDeclared(head: Buffer, findDeclared: FindDeclared, file?: string): Encoding {
  const declared = findDeclared(head) ?? UTF8;
  // Files that claim to be ASCII often hold UTF-8, and either way their bytes need no conversion.
  if (typeof declared === "string" && isAsciiName(declared)) return { ...PLAIN_UTF8, claimsAscii: true };
  const encoding = typeof declared === "string" ? encodingNamed(declared) : declared;
  if (!encoding) {
    const name = declared as string;
    const reason = `the encoding ${excerpt(name)} is not supported; convert the file to UTF-8`;
    throw errorAt({ bytes: head, file }, Math.max(0, head.indexOf(name, 0, "latin1")), reason);
  }
  // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
  if (!isLegacy(encoding)) return PLAIN_UTF8;
  return { ...encoding, codec: new LegacyCodec(encoding.meaning ?? encoding.name) };
}

/** A file's encoding, and the bytes that follow its byte-order mark. */
export function detectEncoding(
  source: ByteSource,
  file: string | undefined,
  findDeclared: FindDeclared,
): { encoding: Encoding; body: ByteSource } {
  const head = bytesAt(source, 0, HEAD_SIZE);
  const encoding = sniff(head, file) ?? encodingDeclared(head, findDeclared, file);
  return { encoding, body: partOf(source, markOf(encoding)?.length ?? 0) };
}

/** Decodes a file that is not UTF-8, and throws at any bytes that could not be written again exactly as they are. */
export function* decodeFirstTime(body: ByteSource, encoding: Encoding, file?: string): Generator<Buffer> {
  const { decode } = codecOf(encoding)!;
  const end = yield* decodePieces(body, encoding.codec?.decodeAndNote ?? decode);
  if (end === body.size) return;
  const ahead = iconv().decode(bytesAt(body, end, 2 * FRAME_ROOM), encoding.meaning ?? encoding.name);
  const reason = `these bytes would not survive a round trip through ${encoding.name}`;
  throw countLinesIn(decodePieces(partOf(body, 0, end), decode)).error(file, reason, Buffer.from(ahead));
}

export function firstInvalidUtf8(bytes: Buffer): number {
  let at = 0;
  while (at < bytes.length) {
    const size = characterSize(bytes[at]);
    if (bytes[at] >= 0x80 && !isUtf8(bytes.subarray(at, at + size))) break;
    at += size;
  }
  return at;
}

/** Converts a file's bytes to UTF-8, refusing any that `encode` could not give back exactly. */
export function decode(raw: Buffer, file?: string, findDeclared: FindDeclared = declaredEncoding): Decoded {
  const { encoding, body } = detectEncoding(inMemory(raw), file, findDeclared);
  if (encoding.name !== UTF8)
    return { bytes: joined(decodeFirstTime(body, encoding, file)), file, encoding, charset: "utf8" };
  const source = { bytes: body.held!, file, encoding };
  if (isUtf8(source.bytes)) return { ...source, charset: "utf8" };
  const reason = "these bytes are not UTF-8, and no other encoding is declared; they pass through unchanged";
  return { ...source, charset: "latin1", warning: errorAt(source, firstInvalidUtf8(source.bytes), reason) };
}

/** The text of a settings file. One that is not Unicode is read as Latin-1, as its comments may be. */
export function decodeSettings(raw: Buffer, file?: string): string {
  const { bytes, charset } = decode(raw, file, () => undefined);
  const whole = bytes.toString(charset);
  let end = whole.length;
  while (end > 0 && "\0\x1a\r\n".includes(whole[end - 1])) end--;
  // Further byte-order marks, DOS's Ctrl-Z and padding with NULs are not settings.
  const text = whole.slice(0, end).replace(/^\ufeff+/, "") + /^[\r\n]*/.exec(whole.slice(end))![0];
  if (text.includes("\0") || (end === 0 && whole.includes("\0")))
    throw new XmlFormatError("this seems to be a binary file, not settings", { file });
  return text;
}
