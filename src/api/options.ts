import { Config } from "../core/config/config";
import { loadPreset } from "../core/config/presets";
import { configFromFlags, type RuleFlag } from "../core/config/rule-flags";
import type { FormatRequest, IndentUnit, LineRange } from "../core/pipeline/request";
import { FormatSettings } from "../core/pipeline/settings";
import { runCommand } from "../project/run/command";
import { editorStyleOf } from "../project/find/editorconfig";
import { leavesParserOpen } from "../project/find/html-or-xml";
import type { ByteSource } from "../core/text/byte-source";
import { XmlFormatError } from "../core/text/error";
import { excerpt } from "../core/text/printable";
import { suggestion } from "../core/text/suggestion";
import { configFromRules, type Rule } from "./rules";

export interface FormatOptions {
  /** From `parseConfig` or `loadConfig`. It is laid over the preset. */
  readonly config?: Config;
  /** A preset's name, or `"auto"`. */
  readonly preset?: string;
  /** Laid over the config. */
  readonly rules?: readonly Rule[];
  /** As `--indent`: so many spaces, a tab, or with `"auto"` what `.editorconfig` or the document has. */
  readonly indent?: IndentUnit | "auto";
  /** As `--wrap`: the width at which normalized text is wrapped. */
  readonly wrap?: number;
  /** Change only these lines: the first and the last of each range, counted from 1. */
  readonly lines?: readonly LineRange[];
  /** Lay out exactly as xmlformat 1.04 does, even where that changes text. */
  readonly compat?: boolean;
  /** Check well-formedness and namespaces in full. */
  readonly strict?: boolean;
  /** By default XML, unless `filePath` ends in `.html` or `.htm`, or is a template that gets the html preset. */
  readonly parser?: "xml" | "html";
  /** The document's name, for errors, the parser and `.editorconfig`. The file itself is not read. */
  readonly filePath?: string;
  /** Run the `text-command` and `attribute-command` lines in `config`. Those in `rules` always run. */
  readonly allowCommands?: boolean;
}

const OPTION_NAMES =
  "config preset rules indent wrap lines compat strict parser filePath allowCommands".split(" ");

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;
const isRange = (range: LineRange): boolean =>
  Array.isArray(range) && range.length === 2 && range.every(isCount) && range[0] >= 1 && range[0] <= range[1];

/** Callers in plain JavaScript can pass anything. */
export function validate(options: FormatOptions): void {
  const unknown = Object.keys(options).find((name) => !OPTION_NAMES.includes(name));
  if (unknown)
    throw new XmlFormatError(`unknown option "${excerpt(unknown)}"; ${suggestion(unknown, OPTION_NAMES)}`);
  const { config = new Config(), parser = "xml", rules = [], indent = 0, wrap = 0, lines = [] } = options;
  if (!(config instanceof Config))
    throw new XmlFormatError("config must come from parseConfig or loadConfig");
  if (parser !== "xml" && parser !== "html") throw new XmlFormatError('parser must be "xml" or "html"');
  if (!Array.isArray(rules)) throw new XmlFormatError("rules must be an array");
  if (indent !== "tab" && indent !== "auto" && !isCount(indent))
    throw new XmlFormatError('indent must be a whole number, "tab" or "auto"');
  if (!isCount(wrap)) throw new XmlFormatError("wrap must be a whole number");
  if (!Array.isArray(lines) || !lines.every(isRange))
    throw new XmlFormatError("lines must be an array of [first, last] pairs, counted from 1");
}

/** What goes on top of whichever config applies. */
export function overridesOf(options: FormatOptions): Config {
  const flags = (["indent", "wrap"] as const)
    .filter((name) => options[name] !== undefined)
    .map((name): RuleFlag => [name, String(options[name])]);
  const rules = configFromRules(options.rules ?? []);
  return flags.length > 0 ? configFromFlags(flags).under(rules) : rules;
}

/** Checks the options, and compiles their preset, config and rules. */
export function settingsOf(options: FormatOptions): FormatSettings {
  validate(options);
  const { config = new Config(), preset } = options;
  const overrides = overridesOf(options);
  const base = preset === undefined ? new Config() : loadPreset(preset);
  return new FormatSettings(base.under(config).under(overrides), options);
}

/** The options, with the HTML parser if the html preset is given for a template such as `page.twig`. */
export function withParser(
  options: FormatOptions,
  { config }: FormatSettings,
  content: string | Buffer | ByteSource,
): FormatOptions {
  const { parser, compat, filePath } = options;
  if (parser || compat || filePath === undefined || !config.presets.includes("html")) return options;
  return leavesParserOpen(filePath, content) ? { ...options, parser: "html" } : options;
}

/** What the pipeline needs from the options for one document. */
export function requestOf({ filePath, lines }: FormatOptions): FormatRequest {
  return {
    runCommand,
    lines,
    editorConfig: (own) => (filePath === undefined ? undefined : editorStyleOf(filePath, own)),
  };
}
