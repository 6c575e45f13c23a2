// Writes characters as references, so that a parser reads them back as text and not as markup.

const PREDEFINED: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&apos;",
};

/** What XML 1.0 cannot hold even as a reference. This includes half of a surrogate pair. */
export const NOT_A_CHARACTER = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

/** Every character of `text` as a decimal character reference. */
export const characterReferences = (text: string): string =>
  Array.from(text, (character) => `&#${character.codePointAt(0)};`).join("");

/** Writes each character that `special` matches as its predefined entity, or else as a character reference. */
export const escapeMatches = (text: string, special: RegExp): string =>
  text.replace(special, (character) => PREDEFINED[character] ?? characterReferences(character));

/** Text for an element's content. A parser would turn a literal carriage return into a line feed. */
export const escapeText = (text: string): string => escapeMatches(text, /[&<>\r]/g);

/** Escapes only the quote that will surround an attribute's value. */
export const escapeQuote = (value: string, quote: string): string =>
  value.replaceAll(quote, PREDEFINED[quote]);

/** Text for an attribute's value. A parser would turn a literal tab or line end into a space. */
export const escapeAttribute = (value: string, quote = '"'): string =>
  escapeQuote(escapeMatches(value, /[&<\t\n\r]/g), quote);
