import fs = require("node:fs");
import path = require("node:path");
import { decodeSettings } from "../text/encoding";
import { fileError } from "../text/error";
import { excerpt } from "../text/printable";
import { errorFrom, type Config, type Setting } from "./config";
import { AUTO, loadPreset, PRESET_NAMES } from "./presets";
import { readConfig } from "./reader";

export function readSettingsFile(file: string): string {
  try {
    return decodeSettings(fs.readFileSync(file), file);
  } catch (error) {
    throw fileError(file, "read the config", error);
  }
}

/** `children` are the real paths of the files that extend this one, to catch a circle. */
export function loadConfigFile(file: string, children: readonly string[] = []): Config {
  return parseConfigText(readSettingsFile(file), file, children);
}

export function parseConfigText(text: string, file?: string, children: readonly string[] = []): Config {
  return withBase(readConfig(text, file), path.dirname(file ?? "."), children);
}

/** Lays a config over whatever it `extends`. */
export function withBase(config: Config, folder = ".", children: readonly string[] = []): Config {
  return config.extended((setting) => loadBase(setting, folder, children));
}

function loadBase({ text, origin }: Setting, folder: string, children: readonly string[]): Config {
  const file = path.isAbsolute(text) ? text : path.join(folder, text);
  const exists = fs.existsSync(file) && fs.statSync(file).isFile();
  const isPreset = [AUTO, ...PRESET_NAMES].includes(text.toLowerCase());
  if (isPreset || (!exists && /^[\w-]+$/.test(text))) return loadPreset(text, origin);
  if (!exists) throw errorFrom(origin, `cannot extend ${excerpt(file)}: there is no such file`);
  const real = fs.realpathSync(file);
  if (children.includes(real))
    throw errorFrom(origin, `${file} extends itself, directly or through other files`);
  return loadConfigFile(file, [...children, real]);
}
