import { openInput, parseInput } from "../pipeline/input";
import { formatDocument, openDocument } from "../pipeline/pipeline";
import { ConfigFinder } from "../project/find-config";
import { readFile } from "../project/read-file";
import { writeSafely } from "../project/safe-write";
import { checked, type Content } from "./content";
import { overridesOf, requestOf, settingsOf, validate, type FormatOptions } from "./options";

export type { FormatOptions };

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

/** Compiles the preset, config and rules once. Throws `XmlFormatError` if they are faulty. */
export function createFormatter(given: FormatOptions = {}): Formatter {
  const options = { ...given };
  const settings = settingsOf(options);
  const { config, preset, filePath } = options;

  function format(content: Content, replaces: boolean): Content {
    const input = openInput(checked(content), filePath, options);
    const result = formatDocument(openDocument(input, settings, { ...requestOf(options), replaces }));
    // The copy leaves behind the spare room of the output buffer.
    if (typeof content !== "string") return Buffer.from(result);
    return (content.startsWith("\ufeff") ? "\ufeff" : "") + result.toString();
  }

  return {
    format: ((content: Content) => format(content, false)) as Formatter["format"],
    check(content) {
      const result = format(content, true);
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
        : new ConfigFinder(options, overridesOf(options)).settingsFor(file, input.language).settings;
      const request = { ...requestOf({ ...options, filePath: file }), selfCheck: write, replaces: write };
      const result = formatDocument(openDocument(input, chosen, request));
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
