import { Config, errorFrom } from "../config/config";
import { AUTO, loadPreset } from "../config/presets";
import { COMMAND_KEYS, optionName, type OptionKey } from "../config/options";
import { DEFAULT } from "../config/selector";
import { givenSection } from "../config/setting";
import { CompiledConfig } from "../select/compiled-config";
import { detectPreset } from "../vocabulary/presets";
import type { Language, TokenTree } from "../syntax/tree";
import { signsOf } from "../vocabulary/signs";
import type { Behaviour } from "./input";

/** Configs for XML often spell out `format = block` in `*DEFAULT`, which in HTML would split words. */
const UNKNOWN_IS_INLINE = new Config([givenSection("the HTML parser", DEFAULT, "format", "inline")]);

/** A config with the flags that go with it. It compiles a style for each kind of document that it meets. */
export class FormatSettings {
  private readonly styles = new Map<string, CompiledConfig>();

  constructor(
    readonly config: Config,
    readonly behaviour: Behaviour,
  ) {
    if (!behaviour.allowCommands) refuseCommands(config);
    // Compiling now reports a bad XPath once, before any document is read.
    this.compile("xml");
  }

  /** The preset that is laid under the config for this document, if any. */
  presetFor(tree: TokenTree): string | undefined {
    const { presets } = this.config;
    if (tree.language === "html") return presets.includes("html") ? undefined : "html";
    return presets.includes(AUTO) ? detectPreset(signsOf(tree)) : undefined;
  }

  compiledFor(tree: TokenTree): CompiledConfig {
    return this.compile(tree.language, this.presetFor(tree));
  }

  private compile(language: Language, preset?: string): CompiledConfig {
    const key = `${language} ${preset}`;
    if (!this.styles.has(key)) {
      const config = preset ? loadPreset(preset).under(this.config) : this.config;
      const safe = language === "html" ? config.under(UNKNOWN_IS_INLINE) : config;
      this.styles.set(key, new CompiledConfig(safe, language, this.behaviour.compat ?? false));
    }
    return this.styles.get(key)!;
  }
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
