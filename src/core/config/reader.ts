import type { XmlFormatError } from "../text/error";
import { excerpt } from "../text/printable";
import { suggestion } from "../text/suggestion";
import { Config, errorFrom, Rank, type Layer, type Origin, type Section, type Setting } from "./config";
import { COMMAND_KEYS } from "./options";
import { DEFAULT, DOCUMENT_SECTION, Strength, strengthOf } from "./selector";
import { isOptionName, optionKey, readSelectors, readSetting } from "./setting";
import { doubtsAboutValues, isRcLine, JSON_LINE, optionMeantBy, RC_LINE, startsJson } from "./mistakes";

interface ConfigLine {
  readonly text: string;
  /** The place of the character at `index`. */
  at(index: number): Origin;
}

/** The lines that are neither blank nor comments. */
export function* meaningfulLines(text: string, file?: string, layer?: Layer): Generator<ConfigLine> {
  const source = { bytes: Buffer.from(text), file };
  let offset = 0;
  for (const [whole, line] of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    const start = offset;
    offset += Buffer.byteLength(whole);
    if (/^\s*(#|$)/.test(line)) continue;
    yield {
      text: line,
      at: (index) => ({ source, offset: start + Buffer.byteLength(line.slice(0, index)), layer }),
    };
  }
}

/** The text before the first `#` that `pieces` finds on its own, and not inside quotes or braces. */
function withoutComment(text: string, pieces: RegExp): string {
  for (const { 0: piece, index } of text.matchAll(pieces))
    if (piece === "#") return text.slice(0, index).trimEnd();
  return text.trimEnd();
}
const IN_NAMES = /\{[^{}]*\}|#/g;
const IN_VALUE = /"[^"]*"|'[^']*'|\{[^{}]*\}|#/g;
/** As in a shell, a `#` in the middle of a word is no comment. */
const IN_COMMAND = /"[^"]*"|'[^']*'|(?<=^|\s)#/g;

export const unquote = (text: string): string =>
  /^("[^"]*"|'[^']*')$/.test(text) ? text.slice(1, -1) : text;

function readOption({ text, at }: ConfigLine, selectors: readonly string[]): Setting {
  const [head, indent, name] = /^(\s+)([^\s=#]*)\s*=?\s*/.exec(text)!;
  if (isRcLine(text)) throw errorFrom(at(indent.length), RC_LINE);
  const key = optionKey(name, at(indent.length));
  const value = withoutComment(text.slice(head.length), COMMAND_KEYS.includes(key) ? IN_COMMAND : IN_VALUE);
  return readSetting(key, unquote(value), selectors, at(head.length));
}

/** Why a section's first line, which 1.04 accepts, is probably a mistake. */
function doubtAbout(selectors: readonly string[], line: string): string | undefined {
  if (isRcLine(line)) return RC_LINE;
  const names = selectors.filter((selector) => strengthOf(selector) === Strength.Name);
  const [first, second] = names.join(" ").split(/[\s=]+/);
  const option = optionMeantBy(first.replace(/:$/, ""));
  if (option && (names.some((name) => name.includes("=")) || /^\d+$/.test(second))) {
    const remedy = isOptionName(first)
      ? "to set an option, indent it"
      : `to set ${option}, write that name, indented`;
    return `this line is read as element names; ${remedy} under ${DEFAULT} or an element's name`;
  }
  const odd = names.find((name) => /[*/<>=@[\]"']/.test(name));
  if (odd === undefined) return undefined;
  const hint = odd.startsWith("*")
    ? suggestion(odd, [DEFAULT, DOCUMENT_SECTION])
    : "an XPath starts with a slash";
  return `no element can be named "${excerpt(odd)}"; ${hint}`;
}

/** Reads the syntax of a config file. `extends` is left for the loader to follow. */
export function readConfig(text: string, file?: string, layer: Layer = { rank: Rank.User }): Config {
  const sections: Section[] = [];
  const warnings: XmlFormatError[] = [];
  let selectors: string[] = [];
  let settings: Setting[] | undefined;
  let header: { text: string; origin: Origin } | undefined;

  for (const line of meaningfulLines(text.replace(/^\ufeff/, ""), file, layer)) {
    if (!header && /^\s/.test(line.text)) {
      if (!settings) throw errorFrom(line.at(0), "this option comes before any element is named in column 1");
      settings.push(readOption(line, selectors));
      continue;
    }
    header ??= { text: "", origin: line.at(0) };
    const part = withoutComment(line.text, (header.text || line.text).startsWith("/") ? IN_VALUE : IN_NAMES);
    header.text += `${part.replace(/\\$/, "")} `;
    if (part.endsWith("\\")) continue;

    const { origin } = header;
    if (sections.length === 0 && startsJson(header.text)) throw errorFrom(origin, JSON_LINE);
    selectors = readSelectors(header.text, origin);
    settings = [];
    sections.push({ selectors, settings, origin });
    const doubt = warnings.length < 10 && doubtAbout(selectors, header.text);
    if (doubt) warnings.push(errorFrom(origin, doubt));
    header = undefined;
  }
  return new Config(sections, [], [...warnings, ...doubtsAboutValues(sections)]);
}
