import { XmlFormatError } from "../core/text/error";
import {
  characterReferences,
  escapeAttribute,
  escapeText as escape,
  NOT_A_CHARACTER,
} from "../core/text/escape";
import type { Original } from "./original";

const BEYOND_ASCII = /[^\0-\x7e]/gu;
/** XML 1.1 reads these as line ends, or takes them only as references. */
const FRAGILE = /[\x7f-\x9f\u2028]/;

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
    return !isFragile && original.canWrite(character) ? character : characterReferences(character);
  });

/** For names, comments and the like, in which a reference means nothing. */
export function checkWritable(text: string, original: Original, what: string): void {
  const character = text.match(BEYOND_ASCII)?.find((each) => !original.canWrite(each));
  if (character)
    throw new XmlFormatError(`${what} holds ${describe(character)}, which the document's encoding lacks`);
}

export const escapeText = (text: string, original: Original): string =>
  withReferences(escape(text), original).replaceAll("\n", original.ending);

/** A parser would turn a tab or a line end in a value into a space. */
export const escapeValue = (value: string, quote: string, original: Original): string =>
  withReferences(escapeAttribute(value, quote), original);
