import { Config, errorFrom, isFromPreset, sourceOf, type Section } from "../config/config";
import { COMMAND_KEYS, optionName, type OptionKey } from "../config/options";
import { AUTO, loadPreset } from "../config/presets";
import { DEFAULT } from "../config/selector";
import { givenSection, indentSections } from "../config/setting";
import { CompiledConfig } from "../select/compiled-config";
import type { Language } from "../syntax/tree";
import { detectPreset } from "../vocabulary/presets";
import type { Signs } from "../vocabulary/signs";
import type { Behaviour } from "./input";
import type { IndentUnit } from "./request";

const REINDENT = "reindent";
/** Configs for XML often spell out `format = block` in `*DEFAULT`, which in HTML would split words. */
const UNKNOWN_IS_INLINE = new Config([givenSection("the HTML parser", DEFAULT, "format", "inline")]);

/** What a config has to be fitted to. */
export interface DocumentKind {
  readonly language: Language;
  /** The preset that is laid under the config. */
  readonly preset?: string;
  readonly isTemplate?: boolean;
  /** The indent that `indent-from` found. */
  readonly unit?: IndentUnit;
}

/** A config with the flags that go with it. It is compiled once for each kind of document that it meets. */
export class FormatSettings {
  private readonly compiled = new Map<string, CompiledConfig>();

  constructor(
    readonly config: Config,
    readonly behaviour: Behaviour,
  ) {
    if (!behaviour.allowCommands) refuseCommands(config);
    // Compiling now reports a bad XPath once, before any document is read.
    this.compiledFor({ language: "xml" });
  }

  presetFor(signs: Signs): string | undefined {
    const { presets } = this.config;
    if (signs.isHtml) return presets.includes("html") ? undefined : "html";
    return presets.includes(AUTO) ? detectPreset(signs) : undefined;
  }

  /** The indent for a document that is to keep its lines, and has none of its own. */
  presetUnitFor(signs: Signs): IndentUnit | undefined {
    const winner = this.compiledFor({ language: "xml" }).unnamed.settings.find(
      ({ key }) => key === "subindent",
    );
    if (signs.isHtml || !winner || sourceOf(winner.origin) !== `preset ${REINDENT}`) return undefined;
    return new CompiledConfig(loadPreset(detectPreset(signs)), "xml", false).unnamed.subindent;
  }

  compiledFor({ language, preset, isTemplate = false, unit }: DocumentKind): CompiledConfig {
    const key = `${language} ${preset} ${isTemplate} ${unit}`;
    if (!this.compiled.has(key)) {
      const layers = [...(isTemplate ? [REINDENT] : []), ...(preset ? [preset] : [])].map((name) =>
        loadPreset(name),
      );
      layers.push(this.config, ...(language === "html" ? [UNKNOWN_IS_INLINE] : []));
      const config = layers.reduce((base, top) => base.under(top));
      const fitted = unit === undefined ? config : withUnit(config, unit);
      this.compiled.set(key, new CompiledConfig(fitted, language, this.behaviour.compat ?? false));
    }
    return this.compiled.get(key)!;
  }
}

/** A unit that `indent-from` found counts as set where that option was, so an indent that the user sets later wins. */
function withUnit(config: Config, unit: IndentUnit): Config {
  const { sections } = config;
  const asking = sections.findLastIndex(({ settings }) => settings.some(({ key }) => key === "indentFrom"));
  const source = sourceOf(sections[asking].origin);
  const isUsers = ({ origin }: Section): boolean => sourceOf(origin) !== source && !isFromPreset(origin);
  const setsIndent = ({ selectors, settings }: Section): boolean =>
    settings.some(({ key }) => key === "indentStyle" || (key === "subindent" && selectors.includes(DEFAULT)));
  const later = sections.findIndex((section, i) => i > asking && isUsers(section));
  const at = later < 0 ? sections.length : later;
  const last = sections.findLastIndex(setsIndent);
  if (
    last >= 0 &&
    (last >= at ||
      (last > asking && source === "--indent") ||
      (source !== "--indent" && sourceOf(sections[last].origin) === "--indent"))
  )
    return config;
  return new Config(
    sections.toSpliced(at, 0, ...indentSections("indent-from", String(unit))),
    config.presets,
  );
}

/** A config file may have come with a cloned repository, so its commands need the user's word. */
function refuseCommands(config: Config): void {
  for (const { key, origin } of config.sections.flatMap(({ settings }) => settings)) {
    if (!COMMAND_KEYS.includes(key as OptionKey) || "given" in origin) continue;
    throw errorFrom(
      origin,
      `${optionName(key)} runs a program; if you trust this config, pass --allow-commands`,
    );
  }
}
