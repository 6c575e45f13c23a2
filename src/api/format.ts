import { Config } from "../config/config";
import { loadPreset } from "../config/presets";
import { formatDocument, openDocument } from "../pipeline/pipeline";
import { openInput, parseInput, type Input } from "../pipeline/input";
import { FormatSettings } from "../pipeline/settings";
import { runCommand } from "../project/command";
import { ConfigFinder } from "../project/find-config";
import { readFile } from "../project/read-file";
import { writeSafely } from "../project/safe-write";
import { XmlFormatError } from "../text/error";
import { excerpt } from "../text/printable";
import { suggestion } from "../text/suggestion";
import { checked, type Content } from "./content";
import { configFromRules, type Rule } from "./rules";

export interface FormatOptions {
  /** From `parseConfig` or `loadConfig`. It is laid over the preset. */
  readonly config?: Config;
  /** A preset's name, or `"auto"`. */
  readonly preset?: string;
  /** Laid over the config. */
  readonly rules?: readonly Rule[];
  /** Lay out exactly as xmlformat 1.04 does, even where that changes text. */
  readonly compat?: boolean;
  /** Check well-formedness and namespaces in full. */
  readonly strict?: boolean;
  /** By default XML, unless `filePath` ends in `.html` or `.htm`. */
  readonly parser?: "xml" | "html";
  /** The document's name, for errors and for choosing the parser. It is not read. */
  readonly filePath?: string;
  /** Run the `text-command` and `attribute-command` lines in `config`. Those in `rules` always run. */
  readonly allowCommands?: boolean;
}

export interface WriteOption {
  /** Replace the file, as safely as `xmlformat -i` does. */
  readonly write?: boolean;
}

/** Options compiled once, for use on many documents. */
export interface Formatter {
  /** Formats a document: string in, string out; bytes in, bytes out, in the same encoding. */
  format(content: string): string;
  format(content: Uint8Array): Uint8Array;
  format(content: Content): Content;
  /** Whether the document is formatted already. */
  check(content: Content): boolean;
  /** Reads a file and returns it formatted. With no `config` or `preset`, it finds one as the command does. */
  formatFile(file: string, options?: WriteOption): string;
  /** Derives another formatter. Its rules come after these; its other options replace these. */
  with(options: FormatOptions): Formatter;
}

const OPTION_NAMES = ["config", "preset", "rules", "compat", "strict", "parser", "filePath", "allowCommands"];

function validate(options: FormatOptions): void {
  const unknown = Object.keys(options).find((name) => !OPTION_NAMES.includes(name));
  if (unknown)
    throw new XmlFormatError(`unknown option "${excerpt(unknown)}"; ${suggestion(unknown, OPTION_NAMES)}`);
  const { config = new Config(), parser = "xml", rules = [] } = options;
  if (!(config instanceof Config))
    throw new XmlFormatError("config must come from parseConfig or loadConfig");
  if (parser !== "xml" && parser !== "html") throw new XmlFormatError('parser must be "xml" or "html"');
  if (!Array.isArray(rules)) throw new XmlFormatError("rules must be an array");
}

function run(input: Input, settings: FormatSettings, selfCheck?: boolean): Buffer {
  return formatDocument(openDocument(input, settings, { runCommand, selfCheck }));
}

/** Compiles the preset, config and rules once. Throws `XmlFormatError` if they are faulty. */
export function createFormatter(given: FormatOptions = {}): Formatter {
  const options = { ...given };
  validate(options);
  const { config, preset, filePath } = options;
  const rules = configFromRules(options.rules ?? []);
  const base = preset === undefined ? new Config() : loadPreset(preset);
  const settings = new FormatSettings(base.under(config ?? new Config()).under(rules), options);

  function format(content: Content): Content {
    const result = run(openInput(checked(content), filePath, options), settings);
    // The copy leaves behind the spare room of the output buffer.
    if (typeof content !== "string") return Buffer.from(result);
    return (content.startsWith("\ufeff") ? "\ufeff" : "") + result.toString();
  }

  return {
    format: format as Formatter["format"],
    check(content) {
      const result = format(content);
      return typeof content === "string"
        ? result === content
        : Buffer.compare(result as Buffer, content) === 0;
    },
    formatFile(file, { write } = {}) {
      const original = readFile(file);
      const input = openInput(original, file, options);
      const isGiven = config !== undefined || preset !== undefined;
      const chosen = isGiven
        ? settings
        : new ConfigFinder(options, rules).settingsFor(file, input.language).settings;
      const result = run(input, chosen, write);
      if (write) writeSafely(file, result, { original });
      const { bytes, charset } = parseInput(openInput(result, file, options));
      return bytes.toString(charset);
    },
    with(more) {
      validate(more);
      return createFormatter({
        ...options,
        ...more,
        rules: [...(options.rules ?? []), ...(more.rules ?? [])],
      });
    },
  };
}

/**
 * Formats a document: string in, string out; bytes in, bytes out, in the same encoding.
 * It reads no config of its own accord. Throws `XmlFormatError` if the document or an option is faulty.
 */
export function format(content: string, options?: FormatOptions): string;
export function format(content: Uint8Array, options?: FormatOptions): Uint8Array;
export function format(content: Content, options?: FormatOptions): Content;
export function format(content: Content, options?: FormatOptions): Content {
  return createFormatter(options).format(content);
}

/** Whether the document is formatted already, so that `format` would return it unchanged. */
export function check(content: Content, options?: FormatOptions): boolean {
  return createFormatter(options).check(content);
}

/**
 * Reads a file and returns it formatted; with `write`, also replaces it.
 * With no `config` or `preset`, it finds the file's config as the command does.
 */
export function formatFile(file: string, { write, ...options }: FormatOptions & WriteOption = {}): string {
  return createFormatter(options).formatFile(file, { write });
}
