import { Char, skipWhitespace } from "../text/characters";
import { isAllWhitespace } from "../text/strings";
import { Kind, type Language, type TokenTree } from "./tree";

const PREDEFINED = new Map(Object.entries({ lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" }));
const REFERENCE = /&(?:#(\d+)|#x([\da-fA-F]+)|([^\s&;#]+));/g;

/** Replaces character references and predefined entities. XML's other entities stay as written. */
export function unescape(text: string, language: Language, place: "text" | "attribute"): string {
  if (!text.includes("&")) return text;
  if (language === "html") {
    const { decodeHTML, decodeHTMLAttribute } =
      require("entities/decode") as typeof import("entities/decode");
    return place === "text" ? decodeHTML(text) : decodeHTMLAttribute(text);
  }
  return replaceReferences(text, PREDEFINED);
}

/** Replaces character references only, as a parser does in the value of an entity. */
export const unescapeCharacters = (text: string): string => replaceReferences(text);

function replaceReferences(text: string, entities?: ReadonlyMap<string, string>): string {
  return text.replace(REFERENCE, (reference, decimal?: string, hex?: string, name?: string) => {
    if (name) return entities?.get(name) ?? reference;
    const codePoint = decimal ? Number(decimal) : parseInt(hex!, 16);
    return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : reference;
  });
}

/** The entities that XML text refers to, other than the predefined five. */
export function entitiesUsed(text: string): string[] {
  const names = Array.from(text.matchAll(REFERENCE), (match) => match[3]);
  return names.filter((name) => name !== undefined && !PREDEFINED.has(name));
}

/** Whether a text token holds only entity references, such as `&chapter1;`. These usually stand for elements. */
function isLoneReference(tree: TokenTree, text: number): boolean {
  const isCandidate = tree.bytes[skipWhitespace(tree.bytes, tree.start(text))] === Char.Ampersand;
  if (!isCandidate || tree.language === "html") return false;
  return isAllWhitespace(tree.source(text).replace(/&(?!(lt|gt|amp|quot|apos);)[^\s&;#]+;/g, ""));
}

/** Whether a token is text that a reader would see. */
export function isWords(tree: TokenTree, token: number): boolean {
  const kind = tree.kind(token);
  return kind === Kind.Text ? !isLoneReference(tree, token) : kind === Kind.CData || kind === Kind.Unparsed;
}

export const normalizeLineEnds = (text: string): string => text.replace(/\r\n?/g, "\n");

/** An attribute's value as a parser reports it. */
export function attributeValue(written: string, language: Language): string {
  const text = normalizeLineEnds(written);
  return unescape(language === "xml" ? text.replace(/[\t\n]/g, " ") : text, language, "attribute");
}
