import type { Language } from "../../../src/core/syntax/tree";

/** A template, or a first tag that other vocabularies seldom start with. */
const HTML_START =
  /^(?:\s|<!--(?:(?!-->).)*-->)*(?:\{[{%#]|<%|<\?(?:php|=)|---\s|<!doctype html\s*>|<(?:html|div|p|ul|ol|form|nav|h[1-6]|span|button|img)[\s>])/is;

/** A file is read as the command reads it. Pasted text has no name, so it goes by how it starts. */
export function guessLanguage(text: string, name?: string): Language {
  const start = text.slice(0, 2000);
  if (/^\s*<\?xml\s/.test(start)) return "xml";
  return (name ? /\.html?$/i.test(name) : HTML_START.test(start)) ? "html" : "xml";
}
