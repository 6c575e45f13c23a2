import path = require("node:path");
import { Config, errorFrom, type Setting } from "../../core/config/config";
import { loadConfigFile } from "../../core/config/loader";
import { loadPreset } from "../../core/config/presets";
import { DEFAULT, DOCUMENT_SECTION } from "../../core/config/selector";
import { readSetting } from "../../core/config/setting";
import type { Behaviour } from "../../core/pipeline/input";
import { FormatSettings } from "../../core/pipeline/settings";
import type { Language } from "../../core/syntax/tree";
import { displayPath, isFile, NearestFile, statOf } from "../paths";
import { RcFiles, type Group } from "./rc-file";

export const CONFIG_NAME = "xmlformat.conf";
export const REINDENT = "reindent";
/** The label of a file that has no config. */
export const NO_CONFIG = "built-in defaults";
/** All that HTML takes from a config that was written for a project's XML. */
const SHARED_WITH_HTML: Setting["key"][] = [
  "subindent",
  "indentStyle",
  "indentFrom",
  "tabWidth",
  "lineEnding",
  "lineBreaks",
  "shiftLines",
];

export interface ConfigRequest extends Behaviour {
  readonly configFile?: string;
  readonly preset?: string;
}

interface Choice {
  /** What `-v` calls it. */
  readonly label: string;
  /** It was not asked for with this file in mind. */
  readonly isFound?: boolean;
  load(): Config;
}

function layered(preset: Config | undefined, file: string | undefined): Config {
  const base = preset ?? new Config();
  return file === undefined ? base : base.under(loadConfigFile(file));
}

const found = (file: string, note = ""): Choice => ({
  label: file + note,
  isFound: true,
  load: () => loadConfigFile(file),
});

function describe(file: string | undefined, preset: string | undefined): string {
  return [file, preset === undefined ? undefined : `preset ${preset}`].filter(Boolean).join(" over ");
}

function fromGroup({ label, config, preset, indentFrom, asksFor }: Group, file: string): Choice {
  return {
    isFound: !asksFor(file),
    label: `${describe(config?.text, preset?.text)}, from ${label}`,
    load() {
      if (config && !isFile(config.text))
        throw errorFrom(config.origin, `there is no config file ${config.text}`);
      const loaded = layered(preset && loadPreset(preset.text, preset.origin), config?.text);
      if (!indentFrom) return loaded;
      const { text, origin } = indentFrom;
      const selectors = [DOCUMENT_SECTION];
      const settings = [readSetting("indentFrom", text, selectors, origin)];
      return loaded.under(new Config([{ selectors, settings, origin }]));
    },
  };
}

function partForHtml(config: Config): Config {
  if (config.presets.includes("html")) return config;
  const sections = config.sections.map((section) => ({
    ...section,
    selectors: section.selectors.filter((selector) => selector === DEFAULT || selector === DOCUMENT_SECTION),
    settings: section.settings.filter(({ key }) => SHARED_WITH_HTML.includes(key)),
  }));
  return new Config(
    sections,
    config.presets.filter((name) => name === REINDENT),
  );
}

/** Decides which config each file gets, and loads and compiles each one once. */
export class ConfigFinder {
  private readonly rcFiles = new RcFiles();
  private readonly nearest = new NearestFile(CONFIG_NAME);
  private readonly settingsByKey = new Map<string, FormatSettings>();
  private readonly forAll?: Choice;
  private fallback?: Choice;

  /** `rules` go on top of whichever config applies. */
  constructor(
    private readonly request: ConfigRequest,
    private readonly rules: Config,
  ) {
    const { configFile, preset } = request;
    const variable = process.env.XMLFORMAT_CONF;
    if (configFile !== undefined || preset !== undefined) {
      const load = (): Config => layered(preset === undefined ? undefined : loadPreset(preset), configFile);
      this.forAll = { label: describe(configFile, preset), load };
    } else if (variable) {
      const file = statOf(variable)?.isDirectory() ? path.join(variable, CONFIG_NAME) : variable;
      this.forAll = found(file, ", from XMLFORMAT_CONF");
    }
  }

  /** Reports a fault in the rules, or in a config that every file would get, before any file is read. */
  checkCommonConfig(): void {
    if (this.forAll) this.settingsFor(undefined, "xml");
    else new FormatSettings(this.rules, this.request);
  }

  /** With no file, this is the config for a document in the working folder. */
  configFor(file: string | undefined, language: Language): Config {
    return this.load(this.choose(file), language);
  }

  settingsFor(file: string | undefined, language: Language): { settings: FormatSettings; label: string } {
    const choice = this.choose(file);
    const key = `${language} ${choice.isFound} ${choice.label}`;
    if (!this.settingsByKey.has(key))
      this.settingsByKey.set(key, new FormatSettings(this.load(choice, language), this.request));
    return { settings: this.settingsByKey.get(key)!, label: choice.label };
  }

  private load(choice: Choice, language: Language): Config {
    const config = choice.load();
    return (choice.isFound && language === "html" ? partForHtml(config) : config).under(this.rules);
  }

  private choose(file: string | undefined): Choice {
    if (this.forAll) return this.forAll;
    if (!this.request.compat) {
      const absolute = path.resolve(file ?? "-");
      const group = file === undefined ? undefined : this.rcFiles.for(absolute)?.groupOf(absolute);
      if (group?.config || group?.preset) return fromGroup(group, absolute);
      const nearest = this.nearest.from(path.dirname(absolute));
      if (nearest) return found(displayPath(nearest));
    }
    return (this.fallback ??= this.findFallback());
  }

  private findFallback(): Choice {
    const { XDG_CONFIG_HOME, HOME } = process.env;
    const personal = XDG_CONFIG_HOME || (HOME && path.join(HOME, ".config"));
    const folders = personal && !this.request.compat ? [".", personal] : ["."];
    const file = folders.map((folder) => path.join(folder, CONFIG_NAME)).find(isFile);
    return file ? found(file) : { label: NO_CONFIG, load: () => new Config() };
  }
}
