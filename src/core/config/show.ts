import type { Config, Setting } from "./config";
import { mergeSections, type MergedSection } from "./merge";
import { BLOCK_KEYS, BUILT_IN, BUILT_IN_DOCUMENT, CLASSIC_KEYS, OPTION_KEYS, optionName } from "./options";
import type { OptionKey } from "./options";
import { AUTO } from "./presets";
import { unquote } from "./reader";
import { Strength } from "./selector";

const isClassic = ({ key }: Setting): boolean => CLASSIC_KEYS.includes(key as OptionKey);

/** Byte order, as 1.04 sorts. */
export const compareNames = (a: string, b: string): number => Buffer.compare(Buffer.from(a), Buffer.from(b));

function optionLine(key: string, text: string): string {
  const quote = unquote(text) === text ? "" : text.startsWith('"') ? "'" : '"';
  return `  ${optionName(key)} = ${quote}${text}${quote}\n`;
}

/** The config as a file that means the same. For one that 1.04 can read, this is what 1.04 prints. */
export function showConfig(config: Config): string {
  const sections = mergeSections(config);
  const [defaults] = sections;
  // Filling a name's section from *DEFAULT would hide what a weaker selector gives the same element.
  const hasWildcards = sections.some(
    ({ strength }) => strength > Strength.Default && strength < Strength.Name,
  );
  const isPlain =
    !hasWildcards &&
    sections.every(
      ({ strength, settings }) => strength !== Strength.Path && [...settings.values()].every(isClassic),
    );

  function show({ selector, strength, settings, places }: MergedSection): string {
    const classicValue = (key: OptionKey): string =>
      settings.get(key)?.text ??
      (strength === Strength.Document
        ? `${BUILT_IN_DOCUMENT[key]}`
        : (defaults.settings.get(key)?.text ?? `${BUILT_IN[key]}`));
    const fills = strength <= Strength.Default || (strength === Strength.Name && places && !hasWildcards);
    const filled = !fills ? [] : classicValue("format") === "block" ? CLASSIC_KEYS : ["format"];
    const lines = OPTION_KEYS.flatMap((key) => {
      if (filled.includes(key)) return optionLine(key, classicValue(key));
      if (key === "extends" && strength === Strength.Document && config.presets.includes(AUTO)) {
        return optionLine(key, AUTO);
      }
      const own = isPlain ? [] : [...settings.values()].filter((setting) => setting.key === key);
      return own.map(({ text }) => optionLine(key, text));
    });
    // An empty section names its element as a block, which the other lines may not.
    const namesApart = places && !fills && lines.length > 0 && !BLOCK_KEYS.some((key) => settings.has(key));
    return `${namesApart ? `${selector}\n\n` : ""}${selector}\n${lines.join("")}\n`;
  }

  const paths = sections.filter(({ strength }) => strength === Strength.Path);
  const others = sections.filter(({ strength }) => strength !== Strength.Path);
  return [...others.sort((a, b) => compareNames(a.selector, b.selector)), ...paths].map(show).join("");
}
