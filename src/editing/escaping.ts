import { escapeQuote } from "../core/syntax/references";
import { XmlFormatError } from "../core/text/error";
import type { Original } from "./original";

/** What XML 1.0 cannot hold even as a reference. Half of a surrogate pair is among it. */
const NOT_A_CHARACTER = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const BEYOND_ASCII = /[^\0-\x7e]/gu;
/** XML 1.1 reads these as line ends, or takes them only as references. */
const FRAGILE = /[\x7f-\x9f\u2028]/;
const NAMED: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

export const reference = (character: string): string => NAMED[character] ?? `&#${character.codePointAt(0)};`;
const describe = (character: string): string =>
  `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;

/** Callers in plain JavaScript can pass anything. */
export function checkString(value: unknown, what: string): asserts value is string {
  if (typeof value !== "string") throw new XmlFormatError(`${what} must be a string`);
  const character = NOT_A_CHARACTER.exec(value)?.[0];
  if (character) throw new XmlFormatError(`${what} holds ${describe(character)}, which XML does not allow`);
}

/** Turns the characters that the document cannot hold as themselves into references. */
export const withReferences = (text: string, original: Original): string =>
  text.replace(BEYOND_ASCII, (character) => {
    const isFragile = original.language === "xml" && FRAGILE.test(character);
    return !isFragile && original.canWrite(character) ? character : reference(character);
  });

/** For names, comments and the like, in which a reference means nothing. */
export function checkWritable(text: string, original: Original, what: string): void {
  const character = text.match(BEYOND_ASCII)?.find((each) => !original.canWrite(each));
  if (character)
    throw new XmlFormatError(`${what} holds ${describe(character)}, which the document's encoding lacks`);
}

export const escapeText = (text: string, original: Original): string =>
  withReferences(text.replace(/[&<>\r]/g, reference), original).replaceAll("\n", original.ending);

/** A parser would turn a tab or a line end in a value into a space. */
export const escapeValue = (value: string, quote: string, original: Original): string =>
  withReferences(escapeQuote(value.replace(/[&<\t\n\r]/g, reference), quote), original);
