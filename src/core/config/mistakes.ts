// What a user probably meant by a line of settings that is wrong, or that is legal but does something else.
import { excerpt } from "../text/printable";
import type { XmlFormatError } from "../text/error";
import { errorFrom, type Section } from "./config";
import { OPTION_KEYS, optionName } from "./options";
import { DEFAULT } from "./selector";

export const OPTION_NAMES = OPTION_KEYS.map(optionName);

/** For some options, what other formatters call them. */
const OTHER_NAMES: Record<string, string> = {
  subindent: "indent indentation indentsize indentwidth indentspaces spaces",
  "indent-style": "tabs usetabs",
  "wrap-length": "wrap width printwidth linewidth linelength maxlinelength",
  "line-ending": "endofline eol",
  "attribute-order": "sortattributes",
};

const squeezed = (name: string): string => name.toLowerCase().replace(/[-_]/g, "");

/** The option that a name stands for, however it is spelled: `subindent` for `indent_size`. */
export function optionMeantBy(name: string): string | undefined {
  const word = squeezed(name);
  return OPTION_NAMES.find(
    (option) => squeezed(option) === word || OTHER_NAMES[option]?.split(" ").includes(word),
  );
}

const SORTS = /^(alphabetic(al(ly)?)?|sorted|asc(ending)?|a-z|abc|lexi(cographic(al)?|cal)|yes|true)$/i;
const KEEPS = /^(none|no|false|off|preserve|original|unsorted)$/i;

/** `attribute-order` takes any word but its keywords for the name of an attribute. */
export function doubtsAboutValues(sections: readonly Section[]): XmlFormatError[] {
  return sections
    .flatMap(({ settings }) => settings)
    .flatMap(({ key, text, origin }) => {
      const meant = key === "attributeOrder" && (SORTS.test(text) ? "sort" : KEEPS.test(text) && "keep");
      const reason = `"${excerpt(text)}" is read as an attribute's name; did you mean attribute-order = ${meant}?`;
      return meant ? errorFrom(origin, reason) : [];
    });
}

/** `{`, `{}` or `{ "key"`. A selector may start with a brace too, but then a namespace follows. */
export const startsJson = (line: string): boolean => /^\s*\{\s*("|\}?\s*$)/.test(line);

/** `[group]`, `files[] = …` or `ignore[] = …`. */
export const isRcLine = (line: string): boolean =>
  /^\s*(\[[\w ]+\]\s*$|(files|ignore|exclude)(\[\])?\s*=)/i.test(line);

export const JSON_LINE = `this is JSON; a config has an element's name or ${DEFAULT} on one line, and indented options under it`;
export const RC_LINE = "this line belongs in .xmlformatrc, which is found without -f";
