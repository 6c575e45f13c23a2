import { manualPath } from "../text/manual";
import { excerpt } from "../text/printable";
import { suggestion } from "../text/suggestion";
import { errorFrom, type Origin, type Section, type Setting } from "./config";
import { DOCUMENT_KEYS, OPTION_KEYS, optionName, valueType, type OptionKey } from "./options";
import { DEFAULT, DOCUMENT_SECTION, splitSelectors } from "./selector";
import { OPTION_NAMES, optionMeantBy } from "./mistakes";
import { BadValue } from "./values";

const KEYS_BY_NAME = new Map(OPTION_KEYS.map((key) => [optionName(key), key]));

/** Runs `read`, and gives a `BadValue` that it throws the place and the start of its sentence. */
function readAt<T>(origin: Origin, prefix: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof BadValue ? errorFrom(origin, prefix + error.message) : error;
  }
}

export const isOptionName = (name: string): boolean => KEYS_BY_NAME.has(name.toLowerCase());

export function optionKey(name: string, origin: Origin): OptionKey {
  const key = KEYS_BY_NAME.get(name.toLowerCase());
  if (key) return key;
  const hint = suggestion(optionMeantBy(name) ?? name, OPTION_NAMES, `see ${manualPath("options")}`);
  throw errorFrom(origin, `unknown option "${excerpt(name)}"; ${hint}`);
}

export function readSelectors(line: string, origin: Origin): string[] {
  const selectors = readAt(origin, "", () => splitSelectors(line));
  if (selectors.length === 0) throw errorFrom(origin, "expected an element's name or another selector");
  return selectors;
}

export function readSetting(
  key: OptionKey,
  text: string,
  selectors: readonly string[],
  origin: Origin,
): Setting {
  const name = optionName(key);
  if (text === "" || /[\r\n]/.test(text)) throw errorFrom(origin, `${name} needs a value on one line`);
  if (
    DOCUMENT_KEYS.includes(key) &&
    (selectors.length === 0 || selectors.some((s) => s !== DOCUMENT_SECTION))
  ) {
    throw errorFrom(origin, `${name} is allowed only in the ${DOCUMENT_SECTION} section`);
  }
  const value = readAt(origin, `${name} `, () => valueType(key).parse(text));
  const shown =
    typeof value === "boolean" ? (value ? "yes" : "no") : typeof value === "string" ? value : text;
  return { key, value, text: shown, origin };
}

/** A section that a flag stands for. */
export function givenSection(
  origin: Origin,
  line: string,
  name: string,
  text: string,
  everywhere = false,
): Section {
  const selectors = readSelectors(line, origin);
  const setting = readSetting(optionKey(name, origin), text, selectors, origin);
  return { selectors, settings: [{ ...setting, everywhere }], origin };
}

/** The sections that give every element one unit of indent: a number, or "tab". */
export function indentSections(origin: Origin, unit: string): Section[] {
  const isTab = unit.toLowerCase() === "tab";
  return [
    givenSection(origin, DEFAULT, "subindent", isTab ? "1" : unit, true),
    givenSection(origin, DOCUMENT_SECTION, "indent-style", isTab ? "tab" : "space"),
  ];
}
