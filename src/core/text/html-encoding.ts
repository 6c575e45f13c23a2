// The encoding of a page, by the WHATWG's HTML and Encoding standards.
import { declaredEncoding, decode, UTF8, type Decoded, type Encoding } from "./encoding";

/** Browsers scan this far before they parse. After it, a `meta` counts only if the parser would see it. */
const PRESCAN = 1024;
const RAW_TEXT = /^(script|style|title|textarea|xmp|iframe|noembed|noframes)$/i;
/** Labels of encodings with a shift state, which are refused by name. */
const SHIFTING = /^((cs)?iso-?2022|hz-gb-2312$)/;
/** Labels that not every supported Node's `TextDecoder` knows. */
const OTHER_LABELS = new Map([
  ["iso-8859-16", "iso-8859-16"],
  ["x-user-defined", "windows-1252"],
]);
/** What iconv-lite calls the standard's encodings, where that differs. The standard decodes GBK as GB18030. */
const ICONV_NAMES = new Map([
  ["x-mac-cyrillic", "macukraine"],
  ["gbk", "gb18030"],
]);
const WINDOWS_1252: Encoding = { name: "windows-1252", byteOrderMark: false };

function standardName(label: string): string | undefined {
  try {
    return OTHER_LABELS.get(label) ?? new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** A label is a name for an encoding. One that the standard does not list is ignored. */
function encodingOfLabel(written: string): string | Encoding | undefined {
  const name = /^[\t\n\f\r ]*([!-~]+)[\t\n\f\r ]*$/.exec(written)?.[1];
  if (name === undefined) return undefined;
  const label = name.toLowerCase();
  if (label === "utf-8") return UTF8;
  if (SHIFTING.test(label)) return name;
  const standard = standardName(label);
  if (standard === undefined) return undefined;
  if (standard.startsWith("utf-")) return UTF8;
  return { name, byteOrderMark: false, meaning: ICONV_NAMES.get(standard) ?? standard };
}

/** The attributes from `start`, the first of each name, and the offset of the ">". Undefined if there is none. */
function readAttributes(head: string, start: number): [Map<string, string>, number] | undefined {
  const attribute =
    /[\t\n\f\r /]*(?:>|([^\t\n\f\r />][^\t\n\f\r />=]*)(?:[\t\n\f\r ]*=[\t\n\f\r ]*(?:"([^"]*)"?|'([^']*)'?|([^\t\n\f\r >]*)))?)/y;
  const attributes = new Map<string, string>();
  attribute.lastIndex = start;
  for (let found; (found = attribute.exec(head));) {
    if (found[1] === undefined) return [attributes, attribute.lastIndex - 1];
    const name = found[1].toLowerCase();
    if (!attributes.has(name)) attributes.set(name, found[2] ?? found[3] ?? found[4] ?? "");
  }
  return undefined;
}

function labelOfMeta(attributes: Map<string, string>): string | undefined {
  if (attributes.has("charset")) return attributes.get("charset");
  if (attributes.get("http-equiv")?.toLowerCase() !== "content-type") return undefined;
  const found = /charset[\t\n\f\r ]*=[\t\n\f\r ]*(?:"([^"]*)"|'([^']*)'|([^\t\n\f\r ;]*))/i.exec(
    attributes.get("content") ?? "",
  );
  return found?.[1] ?? found?.[2] ?? found?.[3];
}

/** The encoding of the first `meta` element that names one and starts before `limit`. */
function encodingInMeta(head: string, limit: number, skipsRawText: boolean): string | Encoding | undefined {
  const opening = /<(?:!(?=--)|(meta)(?=[\t\n\f\r /])|(\/?[a-z][^\t\n\f\r >]*)|([!/?]))/gi;
  for (let found; (found = opening.exec(head)) && found.index < limit;) {
    const [, meta, tag, other] = found;
    let end: number;
    if (meta || tag) {
      const read = readAttributes(head, opening.lastIndex);
      if (!read) return undefined;
      const encoding = meta && encodingOfLabel(labelOfMeta(read[0]) ?? "");
      if (encoding) return encoding;
      end = read[1];
      if (tag && skipsRawText && RAW_TEXT.test(tag)) {
        const endTag = new RegExp(`</${tag}`, "gi");
        endTag.lastIndex = end;
        end = endTag.exec(head)?.index ?? -1;
      }
    } else {
      end = head.indexOf(other ? ">" : "-->", opening.lastIndex);
    }
    if (end < 0) return undefined;
    opening.lastIndex = end;
  }
  return undefined;
}

/** The encoding that a `meta` element gives, or else an XML declaration. A byte-order mark comes before both. */
export function htmlEncoding(head: Buffer): string | Encoding | undefined {
  const text = head.toString("latin1");
  const fromMeta = /charset/i.test(text)
    ? (encodingInMeta(text, PRESCAN, false) ?? encodingInMeta(text, Infinity, true))
    : undefined;
  return fromMeta ?? encodingOfLabel(declaredEncoding(head) ?? "");
}

/** A page as UTF-8. One that declares nothing is UTF-8 if it can be, and windows-1252 if not. */
export function decodeHtml(raw: Buffer, file?: string): Decoded {
  const decoded = decode(raw, file, htmlEncoding);
  const isUndeclared = decoded.warning && !decoded.encoding.byteOrderMark;
  return isUndeclared ? decode(raw, file, () => WINDOWS_1252) : decoded;
}
