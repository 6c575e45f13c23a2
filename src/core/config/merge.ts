import type { Config, Origin, Section, Setting } from "./config";
import { BLOCK_KEYS, type OptionKey, type Options } from "./options";
import { DEFAULT, DOCUMENT_SECTION, Strength, strengthOf } from "./selector";

/** All that a config says for one selector. */
export interface MergedSection {
  /** A number of its own, by where the selector first occurs in the config. */
  readonly index: number;
  readonly selector: string;
  readonly strength: Strength;
  readonly predicate?: Section["predicate"];
  readonly origin: Origin;
  /** The winning settings, by option (and by attribute, for `attribute-command`). */
  readonly settings: Map<string, Setting>;
  /** Whether it says how its elements are laid out. If so, whitespace may change beside a block or verbatim one. */
  places: boolean;
}

function settingId({ key, value }: Setting): string {
  return key === "attributeCommand" ? `${key} ${(value as Options[typeof key])[0][0]}` : key;
}

/**
 * A section that only restyles tags says nothing about where words may be split, and neither does
 * one for every element or a whole namespace, unless it gives a `format`.
 */
function saysLayout({ settings }: Section, strength: Strength): boolean {
  if (strength === Strength.Namespace) return settings.some(({ key }) => key === "format");
  return settings.length === 0 || settings.some(({ key }) => BLOCK_KEYS.includes(key as OptionKey));
}

const ALWAYS: Section = {
  selectors: [DEFAULT, DOCUMENT_SECTION],
  settings: [],
  origin: { given: "built-in" },
};

/**
 * Joins the sections that share a selector; the last value wins. `*DEFAULT` and `*DOCUMENT` are always
 * there, and first. XPath sections stay apart, in order.
 */
export function mergeSections(
  config: Config,
  ignoreCase = false,
  applies: (selector: string, origin: Origin) => boolean = () => true,
): MergedSection[] {
  const merged: MergedSection[] = [];
  const bySelector = new Map<string, MergedSection>();
  let index = -1;
  for (const section of [ALWAYS, ...config.sections]) {
    const { predicate, origin } = section;
    for (const written of predicate ? ["a predicate"] : section.selectors) {
      index++;
      if (!applies(written, origin)) continue;
      const strength = predicate ? Strength.Path : strengthOf(written);
      const folds = ignoreCase && strength > Strength.Default && strength < Strength.Path;
      const selector = folds ? written.replace(/[^}]+$/, (name) => name.toLowerCase()) : written;
      let target = bySelector.get(selector);
      if (!target) {
        target = { index, selector, strength, predicate, origin, settings: new Map(), places: false };
        merged.push(target);
        if (strength !== Strength.Path) bySelector.set(selector, target);
      }
      target.places ||= saysLayout(section, strength);
      for (const setting of section.settings) {
        target.settings.set(settingId(setting), setting);
        if (setting.everywhere) overrideEverywhere(merged, setting);
      }
    }
  }
  return merged;
}

function overrideEverywhere(sections: readonly MergedSection[], setting: Setting): void {
  for (const { strength, settings } of sections) {
    if (strength !== Strength.Document && settings.get(setting.key)?.value)
      settings.set(setting.key, setting);
  }
}
