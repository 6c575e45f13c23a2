import { isLegacy, PLAIN_UTF8 } from "../../core/text/encoding";
import { XmlFormatError } from "../../core/text/error";
import { escapeMatches, NOT_A_CHARACTER } from "../../core/text/escape";
import { indentUpTo } from "../../core/text/strings";
import { lineEndingOf, type CatalogText } from "./catalog-text";
import { ENTRY_TYPES, type EntryType, normalizeKey } from "./entry";
import { CATALOG_NAMESPACE, parseXmlCatalog, type XmlCatalog, type XmlEntry } from "./xml-parser";

export function emptyXmlCatalog(file: string): CatalogText {
  const text = [
    '<?xml version="1.0"?>',
    '<!DOCTYPE catalog PUBLIC "-//OASIS//DTD Entity Resolution XML Catalog V1.0//EN"' +
      ' "http://www.oasis-open.org/committees/entity/release/1.0/catalog.dtd">',
    `<catalog xmlns="${CATALOG_NAMESPACE}"/>\n`,
  ].join("\n");
  return { file, text, encoding: PLAIN_UTF8 };
}

function quote(value: string, { file, text, encoding }: CatalogText): string {
  if (NOT_A_CHARACTER.test(value)) {
    throw new XmlFormatError(`"${value}" holds a character that XML does not allow`, { file });
  }
  const asciiOnly = isLegacy(encoding) || /^<\?xml[^>]*ascii/i.test(text);
  const special = asciiOnly ? /[&<>"]|[^ -~]/gu : /[&<>"\t\n\r]/g;
  return `"${escapeMatches(value, special)}"`;
}

const splice = (text: string, start: number, end: number, inserted: string): string =>
  text.slice(0, start) + inserted + text.slice(end);

function retarget(text: string, { type, start }: XmlEntry, quoted: string): string {
  const attribute = /[ \t\r\n]([^ \t\r\n=]+)\s*=\s*("[^"]*"|'[^']*')/g;
  attribute.lastIndex = start;
  for (;;) {
    const [, name, value] = attribute.exec(text)!;
    const end = attribute.lastIndex;
    if (name === ENTRY_TYPES[type].target) return splice(text, end - value.length, end, quoted);
  }
}

function append(text: string, root: XmlCatalog["root"], element: string): string {
  const newline = lineEndingOf(text);
  const indent = (root.lastChild === undefined ? undefined : indentUpTo(text, root.lastChild)) ?? "  ";
  const line = indent + element + newline;
  if (text[root.end - 2] === "/")
    return splice(text, root.end - 2, root.end, `>${newline}${line}</${root.name}>`);
  const endTag = text.lastIndexOf("<", root.end - 1);
  const before = indentUpTo(text, endTag);
  const at = endTag - (before?.length ?? 0);
  return splice(text, at, at, before === undefined ? newline + line : line);
}

/** The catalog's text with `key` mapped to `target`. Nothing else in it changes. */
export function addXmlEntry(source: CatalogText, type: EntryType, key: string, target: string): string {
  const { text } = source;
  const { entries, root } = parseXmlCatalog(source);
  const names = ENTRY_TYPES[type];
  const normalized = normalizeKey(type, key);
  const old = entries.find(
    (entry) =>
      entry.type === type &&
      (names.key ? entry.key === normalized : entry.sharesRootBase && entry.written === target),
  );
  if (old?.sharesRootBase) return old.written === target ? text : retarget(text, old, quote(target, source));

  const keyAttribute = names.key ? ` ${names.key}=${quote(key, source)}` : "";
  const name = root.prefix ? `${root.prefix}:${type}` : type;
  const element = `<${name}${keyAttribute} ${names.target}=${quote(target, source)}/>`;
  if (!old) return append(text, root, element);
  // Under the old entry's xml:base the target would mean another file, so the new one goes ahead of it.
  const indent = indentUpTo(text, old.outerStart);
  const gap = indent === undefined ? "" : lineEndingOf(text) + indent;
  return splice(text, old.outerStart, old.outerStart, element + gap);
}

/** The catalog's text with the root's own entries sorted by type and key. Groups, comments and `nextCatalog` stay put. */
export function sortXmlEntries(source: CatalogText): string {
  const { text } = source;
  const slots = parseXmlCatalog(source).entries.filter(
    ({ type, start, outerStart }) => type !== "nextCatalog" && start === outerStart,
  );
  const label = ({ type, key }: XmlEntry): string => `${type} ${key}`;
  const sorted = slots.toSorted((a, b) => Number(label(a) > label(b)) - Number(label(a) < label(b)));
  const pieces = sorted.map(
    ({ start, end }, at) => text.slice(slots[at - 1]?.end ?? 0, slots[at].start) + text.slice(start, end),
  );
  return pieces.join("") + text.slice(slots.at(-1)?.end ?? 0);
}
