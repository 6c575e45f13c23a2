// Finds tags and the DOCTYPE in text that libxml2 has accepted or written, since its tree keeps no offsets.
// The formatter's tokenizer wants a whole document, and these texts may be entities or fragments.

const SKIPPED = String.raw`<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<\?[^]*?(?:\?>|$)`;
const DECLARATION = String.raw`<![^"'>[]*(?:(?:"[^"]*"|'[^']*')[^"'>[]*)*[>[]?`;
const START_TAG = String.raw`<([^ \t\r\n/>!?<]+)([^"'<>]*(?:(?:"[^"<]*"|'[^'<]*')[^"'<>]*)*)`;
const MARKUP = new RegExp(`${SKIPPED}|${DECLARATION}|${START_TAG}`, "g");

/** Replaces what lies between each start tag's name and its `>`. */
export function rewriteStartTags(
  text: string,
  rewrite: (attributes: string, offset: number) => string,
): string {
  return text.replace(MARKUP, (markup, name: string | undefined, attributes: string, offset: number) =>
    name === undefined ? markup : `<${name}${rewrite(attributes, offset)}`,
  );
}

/** The text between the brackets of the DOCTYPE. */
export function internalSubset(text: string): string {
  let start: number | undefined;
  for (const { 0: markup, index } of text.matchAll(new RegExp(`${MARKUP.source}|\\]`, "g"))) {
    if (markup === "]") return text.slice(start ?? index, index);
    if (markup.startsWith("<!DOCTYPE")) start = index + markup.length;
    else if (!/^<[!?]/.test(markup)) break;
  }
  return "";
}

/** A public or system identifier as a DOCTYPE writes it. */
export const quoted = (identifier: string): string =>
  identifier.includes('"') ? `'${identifier}'` : `"${identifier}"`;
