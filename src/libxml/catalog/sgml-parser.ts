import { errorInString } from "../../core/text/error";
import { excerpt } from "../../core/text/printable";
import type { CatalogText } from "./catalog-text";
import { type CatalogEntry, type EntryType, normalizeKey, type CatalogSpan } from "./entry";
import { normalizeUri, pathToReference, resolveReference } from "./uri";

/** The keywords of OASIS TR 9401. Those with no type map names, which a look-up never supplies. */
const KEYWORDS = new Map<string, { readonly arity: number; readonly type?: EntryType }>([
  ["PUBLIC", { arity: 2, type: "public" }],
  ["SYSTEM", { arity: 2, type: "system" }],
  ["DELEGATE", { arity: 2, type: "delegatePublic" }],
  ["CATALOG", { arity: 1, type: "nextCatalog" }],
  ["BASE", { arity: 1 }],
  ["OVERRIDE", { arity: 1 }],
  ["DOCTYPE", { arity: 2 }],
  ["DOCUMENT", { arity: 1 }],
  ["DTDDECL", { arity: 2 }],
  ["ENTITY", { arity: 2 }],
  ["LINKTYPE", { arity: 2 }],
  ["NOTATION", { arity: 2 }],
  ["SGMLDECL", { arity: 1 }],
]);

interface Word extends CatalogSpan {
  readonly value: string;
  readonly quoted: boolean;
}

function splitWords(source: CatalogText): Word[] {
  const { text } = source;
  const words: Word[] = [];
  const opening = /--|["']|[^ \t\r\n\f"']+/g;
  for (let match; (match = opening.exec(text));) {
    const { 0: token, index: start } = match;
    if (token !== "--" && token !== '"' && token !== "'") {
      words.push({ value: token, quoted: false, start, end: opening.lastIndex });
      continue;
    }
    const close = text.indexOf(token, opening.lastIndex);
    if (close < 0)
      throw errorInString(source, start, `this ${token === "--" ? "comment" : "quote"} is not closed`);
    opening.lastIndex = close + token.length;
    if (token !== "--")
      words.push({ value: text.slice(start + 1, close), quoted: true, start, end: close + 1 });
  }
  return words;
}

export function parseSgmlCatalog(source: CatalogText): CatalogEntry[] {
  const words = splitWords(source);
  const entries: CatalogEntry[] = [];
  let base = source.reference ?? pathToReference(source.file);
  let preferPublic = true;
  for (let at = 0; at < words.length;) {
    const { value, quoted, start } = words[at++];
    const name = value.toUpperCase();
    const keyword = quoted ? undefined : KEYWORDS.get(name);
    if (!keyword) {
      // An unknown keyword with quoted values is an extension. A file that starts otherwise is no catalog.
      if (at > 1 || (!quoted && words[1]?.quoted)) continue;
      throw errorInString(
        source,
        start,
        `not a catalog: "${excerpt(value)}" is neither XML nor an SGML keyword`,
      );
    }
    if (name === "ENTITY" && words[at]?.value === "%") at++;
    const values = words.slice(at, (at += keyword.arity));
    if (values.length < keyword.arity) {
      throw errorInString(source, start, `${name} needs ${keyword.arity === 1 ? "a value" : "two values"}`);
    }
    const { value: written, end } = values.at(-1)!;
    const target = resolveReference(normalizeUri(written), base);
    if (name === "BASE") base = target;
    if (name === "OVERRIDE") preferPublic = written.toUpperCase() !== "NO";
    if (keyword.type) {
      const key = keyword.arity === 2 ? normalizeKey(keyword.type, values[0].value) : "";
      entries.push({ type: keyword.type, key, written, target, preferPublic, start, end });
    }
  }
  return entries;
}
