import path = require("node:path");
import { errorFrom, type Origin } from "../../core/config/config";
import { readSettingsFile } from "../../core/config/loader";
import { meaningfulLines } from "../../core/config/reader";
import { excerpt, printable } from "../../core/text/printable";
import { suggestion } from "../../core/text/suggestion";
import { displayPath, NearestFile } from "../paths";
import { globMatcher, ignoreMatcher, type Matcher } from "./patterns";

export interface RcValue {
  readonly text: string;
  readonly origin: Origin;
}

export interface Group {
  /** The file and the group's name, for messages. */
  readonly label: string;
  readonly config?: RcValue;
  readonly preset?: RcValue;
  readonly indentFrom?: RcValue;
  readonly matches: Matcher;
  /** Whether a pattern spells out the file's ending, so that a walk takes it even if that is not a usual one. */
  readonly asksFor: Matcher;
}

type Values = Map<string, RcValue[]>;
const TOP_KEYS = ["ignore"];
const GROUP_KEYS = ["files", "config", "preset", "indent-from"];
export const RC_NAME = ".xmlformatrc";

/** A `#` or `;` starts a comment only after whitespace, and never between quotes. */
function readValue(written: string): string {
  const quoted = /^\s*("(?:[^"\\]|\\.)*"|'[^']*')\s*(?:[#;].*)?$/.exec(written)?.[1];
  if (quoted === undefined)
    return written
      .replace(/\s[#;].*/, "")
      .replace(/\\([\\#;])/g, "$1")
      .trim();
  try {
    return JSON.parse(quoted) as string;
  } catch {
    return quoted.slice(1, -1);
  }
}

/** A value as `readValue` gives it back. */
export const writeValue = (text: string): string =>
  /^["'\s#;]|\s[#;]|\s$|\\/.test(text) || printable(text) !== text ? JSON.stringify(text) : text;

function readSections(file: string): { name: string; origin?: Origin; values: Values }[] {
  const sections: ReturnType<typeof readSections> = [{ name: "", values: new Map() }];
  for (const line of meaningfulLines(readSettingsFile(file), file)) {
    const origin = line.at(line.text.search(/\S/));
    const name = /^\s*\[([^\]]*)\]\s*([;#].*)?$/.exec(line.text)?.[1];
    if (name !== undefined) {
      sections.push({ name, origin, values: new Map() });
    } else if (!/^\s*;/.test(line.text)) {
      const [, before, after = ""] = /^([^=]*)(?:=(.*))?$/s.exec(line.text)!;
      const written = readValue(before).replace(/\[\]$/, "");
      const key = written.toLowerCase();
      const keys = sections.length > 1 ? GROUP_KEYS : TOP_KEYS;
      if (!keys.includes(key)) {
        const place = key === "ignore" ? "before the first [group]" : "in a [group]";
        const hint = [...TOP_KEYS, ...GROUP_KEYS].includes(key)
          ? `it belongs ${place}`
          : suggestion(key, keys);
        throw errorFrom(origin, `unexpected setting "${excerpt(written)}"; ${hint}`);
      }
      const text = readValue(after);
      if (text === "") throw errorFrom(origin, `${key} needs a value, after "="`);
      const { values } = sections[sections.length - 1];
      values.set(key, [...(values.get(key) ?? []), { text, origin }]);
    }
  }
  return sections;
}

/** A `.xmlformatrc`: which files get which rules, and which are left alone. */
class RcFile {
  private readonly groups: Group[];
  readonly ignores: Matcher;

  constructor(file: string) {
    const folder = path.dirname(file);
    const [top, ...sections] = readSections(displayPath(file));
    const list = (values: Values, key: string): string[] => values.get(key)?.map(({ text }) => text) ?? [];
    this.ignores = ignoreMatcher(list(top.values, "ignore"), folder);
    this.groups = sections.map(({ name, origin, values }) => {
      const files = list(values, "files");
      if (files.length === 0) throw errorFrom(origin!, `the group [${excerpt(name)}] needs a files[] line`);
      const config = values.get("config")?.at(-1);
      const preset = values.get("preset")?.at(-1);
      const indentFrom = values.get("indent-from")?.at(-1);
      if (indentFrom && !config && !preset)
        throw errorFrom(indentFrom.origin, "indent-from needs a preset or a config in its group");
      return {
        label: `${displayPath(file)} [${name}]`,
        config: config && { ...config, text: displayPath(path.resolve(folder, config.text)) },
        preset,
        indentFrom,
        matches: globMatcher(files, folder),
        asksFor: globMatcher(
          files.filter((pattern) => !pattern.endsWith("*")),
          folder,
        ),
      };
    });
  }

  groupOf(file: string): Group | undefined {
    return this.groups.find((group) => group.matches(file));
  }
}

/** Reads each `.xmlformatrc` once. */
export class RcFiles {
  private readonly nearest = new NearestFile(RC_NAME);
  private readonly read = new Map<string, RcFile>();

  /** The nearest one to an absolute path. */
  for(file: string): RcFile | undefined {
    const found = this.nearest.from(path.dirname(file));
    if (found && !this.read.has(found)) this.read.set(found, new RcFile(found));
    return found ? this.read.get(found) : undefined;
  }
}
