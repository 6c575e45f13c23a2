import fs = require("node:fs");
import path = require("node:path");
import type { Cache, ECFile } from "editorconfig";
import type { IndentUnit } from "../../core/pipeline/request";
import { decodeSettings } from "../../core/text/encoding";
import { fileError } from "../../core/text/error";
import { displayPath, statOf } from "../paths";

const MOST_SPACES = 1000;
const VALUES: Record<string, RegExp> = {
  indent_style: /^(tab|space)$/,
  indent_size: /^(tab|[1-9]\d*)$/,
  tab_width: /^[1-9]\d*$/,
};

interface Settings extends ECFile {
  readonly isRoot: boolean;
  /** Tells whether the file has changed, as it may under a language server. */
  readonly stamp: string;
}

const known = new Map<string, Settings>();
const compiled: Cache & Map<string, unknown> = new Map();

/**
 * Keeps only the well-formed lines about indents. The package would lose a whole file to one odd line or
 * a byte-order mark, and takes `root = FALSE` for true.
 */
function reduce(text: string): Pick<Settings, "isRoot" | "contents"> {
  let [isRoot, section, kept] = [false, "", ""];
  for (const line of text.split(/[\r\n]+/).map((line) => line.trim())) {
    const [, key, value] = /^(\w+)\s*=\s*(.*)$/.exec(line.toLowerCase()) ?? [];
    if (/^\[.*\]$/.test(line)) section = line;
    else if (!section) isRoot = key === "root" ? value === "true" : isRoot;
    else if (Object.hasOwn(VALUES, key) && section !== "[]")
      kept += `${section}\n${key}=${VALUES[key].test(value) ? value : "unset"}\n`;
  }
  return { isRoot, contents: Buffer.from(kept) };
}

function settingsIn(folder: string): Settings | undefined {
  const name = path.join(folder, ".editorconfig");
  const stats = statOf(name);
  if (!stats?.isFile()) return undefined;
  const stamp = `${stats.ino} ${stats.size} ${stats.ctimeMs}`;
  if (known.get(name)?.stamp === stamp) return known.get(name);
  try {
    known.set(name, { name, stamp, ...reduce(decodeSettings(fs.readFileSync(name), displayPath(name))) });
  } catch (error) {
    throw fileError(displayPath(name), "read", error);
  }
  compiled.delete(name);
  return known.get(name);
}

/** From the nearest outwards. */
function settingsAbove(file: string): Settings[] {
  const folder = path.dirname(file);
  if (folder === file) return [];
  const own = settingsIn(folder);
  return [...(own ? [own] : []), ...(own?.isRoot ? [] : settingsAbove(folder))];
}

/** The indent that `.editorconfig` files give a file, if they say. A size alone does not ask for spaces in place of its `own` tabs. */
export function editorConfigIndent(file: string, own?: IndentUnit): IndentUnit | undefined {
  const absolute = path.resolve(file);
  const files = settingsAbove(absolute).filter(({ contents }) => contents!.length > 0);
  if (files.length === 0) return undefined;
  const { parseFromFilesSync } = require("editorconfig") as typeof import("editorconfig");
  const options = { cache: compiled, unset: true };
  const { indent_style: style, indent_size: size } = parseFromFilesSync(absolute, files, options);
  if (style === "tab" || (style === undefined && size !== undefined && own === "tab")) return "tab";
  return typeof size === "number" && size <= MOST_SPACES ? size : undefined;
}
