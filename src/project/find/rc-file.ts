import path = require("node:path");
import { errorFrom, type Origin } from "../../core/config/config";
import { readSettingsFile } from "../../core/config/loader";
import { meaningfulLines } from "../../core/config/reader";
import { optionMeantBy, startsJson } from "../../core/config/mistakes";
import type { Language } from "../../core/syntax/tree";
import { excerpt } from "../../core/text/printable";
import { suggestion } from "../../core/text/suggestion";
import { displayPath, isFile } from "../paths";
import { globMatcher, ignoreMatcher, type Matcher } from "./patterns";
import { decodeSetting, type RcSetting } from "./rc-setting";

/** A setting, and where it is written. */
interface RcLine extends RcSetting {
  readonly origin: Origin;
}

/** A `[group]` of files, and the rules for them. */
export interface Group {
  /** The file and the group's name, for messages. */
  readonly label: string;
  readonly name: string;
  readonly origin: Origin;
  /** The globs of its `files[]` lines. */
  readonly patterns: readonly string[];
  /** Its `path` leads from the working folder. */
  readonly config?: RcLine;
  readonly preset?: RcLine;
  readonly indentFrom?: RcLine;
  readonly parser?: Language;
  readonly matches: Matcher;
  /** Whether a pattern spells out the file's extension, so that a search takes the file even if XML seldom has it. */
  readonly asksFor: Matcher;
}

interface RcSection {
  readonly name: string;
  readonly origin: Origin;
  readonly lines: RcLine[];
}

const TOP_KEYS = ["ignore"];
const GROUP_KEYS = ["files", "config", "preset", "indent-from", "parser"];

/** What to do about a key that has no meaning where it stands. */
function remedyFor(key: string, keys: string[]): string {
  const [name] = key.split(/\s*:/);
  if (name !== key && [...TOP_KEYS, ...GROUP_KEYS].includes(name)) return 'write "=" in place of ":"';
  if (TOP_KEYS.includes(key)) return "it belongs before the first [group]";
  if (GROUP_KEYS.includes(key)) return "it belongs in a [group]";
  if (/^(exclude|ignore|skip)/.test(name))
    return "to leave files out, write ignore[] = GLOB before the first [group]";
  if (/^(include|glob|pattern)/.test(name)) return "to choose files, write files[] = GLOB in a [group]";
  if (name === "extends") return "a [group] takes preset = NAME or config = FILE";
  const option = optionMeantBy(name);
  if (option || /^\*(default|document)/.test(name))
    return `${option ?? "it"} belongs in an xmlformat.conf, which a [group] names with config = FILE`;
  return suggestion(key, keys);
}

function checked(setting: RcSetting, origin: Origin, keys: string[]): RcLine {
  const key = setting.key.toLowerCase();
  if (!keys.includes(key))
    throw errorFrom(origin, `unexpected setting "${excerpt(setting.key)}"; ${remedyFor(key, keys)}`);
  if (setting.path === "") throw errorFrom(origin, `${key} needs a value, after "="`);
  return { ...setting, key, origin };
}

/** Goes line by line. Given the whole file, ini would lose the line numbers, and merge or reorder the groups. */
function readSections(file: string): { top: RcLine[]; sections: RcSection[] } {
  const top: RcLine[] = [];
  const sections: RcSection[] = [];
  for (const { text, at } of meaningfulLines(readSettingsFile(file), file)) {
    const origin = at(text.search(/\S/));
    if (startsJson(text))
      throw errorFrom(
        origin,
        "this is JSON, but .xmlformatrc is an INI file; delete it, and run xmlformat --init",
      );
    const name = /^\s*\[([^\]]*)\]\s*([;#].*)?$/.exec(text)?.[1];
    const setting = name === undefined ? decodeSetting(text) : undefined;
    const section = sections.at(-1);
    if (name !== undefined) sections.push({ name, origin, lines: [] });
    else if (setting && section) section.lines.push(checked(setting, origin, GROUP_KEYS));
    else if (setting) top.push(checked(setting, origin, TOP_KEYS));
  }
  return { top, sections };
}

function parserOf({ value, origin }: RcLine): Language {
  const name = value.toLowerCase();
  if (name === "xml" || name === "html") return name;
  throw errorFrom(origin, `parser must be xml or html, not "${excerpt(value)}"`);
}

/** `a.conf#note` names that file if there is one, and is otherwise `a.conf` and a comment. */
function configPath(config: RcLine, folder: string): string {
  const paths = [config.path, config.value].map((name) => path.resolve(folder, name));
  return displayPath(paths.find(isFile) ?? paths[0]);
}

function toGroup({ name, origin, lines }: RcSection, file: string): Group {
  const folder = path.dirname(file);
  const last = (wanted: string): RcLine | undefined => lines.findLast(({ key }) => key === wanted);
  const [config, preset, indentFrom, parser] = ["config", "preset", "indent-from", "parser"].map(last);
  const patterns = lines.filter(({ key }) => key === "files").map((line) => line.path);
  if (patterns.length === 0) throw errorFrom(origin, `the group [${excerpt(name)}] needs a files[] line`);
  if (indentFrom && !config && !preset)
    throw errorFrom(indentFrom.origin, "indent-from needs a preset or a config in its group");
  const withExtension = patterns.filter((pattern) => !pattern.endsWith("*"));
  return {
    label: `${displayPath(file)} [${name}]`,
    name,
    origin,
    patterns,
    config: config && { ...config, path: configPath(config, folder) },
    preset,
    indentFrom,
    parser: parser && parserOf(parser),
    matches: globMatcher(patterns, folder),
    asksFor: globMatcher(withExtension, folder),
  };
}

/** A `.xmlformatrc`: which files get which rules, and which are left alone. Its methods take absolute paths. */
export class RcFile {
  readonly folder: string;
  readonly groups: readonly Group[];
  readonly ignores: Matcher;

  constructor(file: string) {
    const { top, sections } = readSections(displayPath(file));
    const ignored = top.map((line) => line.path);
    this.folder = path.dirname(file);
    this.ignores = ignoreMatcher(ignored, this.folder);
    this.groups = sections.map((section) => toGroup(section, file));
  }

  groupOf(file: string): Group | undefined {
    return this.groups.find((group) => group.matches(file));
  }
}
