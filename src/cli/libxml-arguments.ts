// The command line as libxml2's tools read it, which yargs cannot: a long flag may have one dash, a value may
// start with a dash, and the order of flags counts.
import { XmlFormatError } from "../core/text/error";
import { excerpt } from "../core/text/printable";
import { suggestion } from "../core/text/suggestion";

export interface FlagDefinition {
  readonly help: string;
  /** The names of the values that follow it. */
  readonly values?: readonly string[];
  readonly short?: string;
}

type FlagTable<Name extends string> = Readonly<Record<Name, FlagDefinition>>;

export interface ParsedFlag<Name extends string> {
  readonly name: Name;
  readonly values: readonly string[];
}

export const isFlag = (word: string): boolean => word.startsWith("-") && word !== "-";

export const withoutDashes = (word: string): string => word.replace(/^--?/, "");

/** Takes the flag at the front of `words` off it, with its values. */
export function takeFlag<Name extends string>(words: string[], table: FlagTable<Name>): ParsedFlag<Name> {
  const word = words.shift()!;
  const typed = withoutDashes(word);
  const names = Object.keys(table) as Name[];
  const name = names.find((candidate) => candidate === typed || table[candidate].short === typed);
  if (!name) {
    const hint = suggestion(
      word,
      names.map((known) => `--${known}`),
    );
    throw new XmlFormatError(`unknown flag ${excerpt(word)}; ${hint}`);
  }
  const { values = [] } = table[name];
  if (words.length < values.length) throw new XmlFormatError(`--${name} needs ${values.join(" ")}`);
  return { name, values: words.splice(0, values.length) };
}

/** Two aligned columns, for the help of a command or a shell. */
export function helpTable(rows: readonly (readonly [usage: string, help: string])[]): string {
  const width = Math.max(...rows.map(([usage]) => usage.length));
  return rows.map(([usage, help]) => `  ${usage.padEnd(width)}  ${help}\n`).join("");
}

export function describeFlags(table: FlagTable<string>): string {
  return helpTable(
    Object.entries(table).map(([name, { short, values = [], help }]) => [
      [...(short ? [`-${short},`] : []), `--${name}`, ...values].join(" "),
      help,
    ]),
  );
}
