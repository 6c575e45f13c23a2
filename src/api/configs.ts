import type { Config } from "../core/config/config";
import { loadConfigFile, parseConfigText } from "../core/config/loader";
import { inferFromFiles } from "../infer/infer";
import { readFile } from "../files/read-file";
import { CompiledConfig } from "../core/select/compiled-config";
import { decodeSettings } from "../core/text/encoding";
import { checked, type Content } from "./content";

/** Compiling a config is what checks its XPath selectors. */
function compiled(config: Config): Config {
  new CompiledConfig(config, "xml", false);
  return config;
}

/**
 * Reads the text of an `xmlformat.conf`. `filePath` names it in errors, and is where a relative `extends`
 * starts from. Throws `XmlFormatError` at a bad line.
 */
export function parseConfig(text: Content, { filePath }: { readonly filePath?: string } = {}): Config {
  const content = checked(text);
  return compiled(
    parseConfigText(typeof content === "string" ? content : decodeSettings(content, filePath), filePath),
  );
}

/** Reads a config file, and any that it `extends`. */
export function loadConfig(file: string): Config {
  return compiled(loadConfigFile(file));
}

/** Learns a config from documents, as `--infer-config` does, and returns its text. */
export function inferConfig(
  documents: Content | readonly Content[],
  { parser }: { readonly parser?: "xml" | "html" } = {},
): string {
  const contents = ([] as Content[]).concat(documents).map((content) => ({ content: checked(content) }));
  return inferFromFiles(contents, { parser }, readFile);
}
