import { optionName, type Options } from "../core/config/options";
import { compareNames } from "../core/config/show";
import { printable } from "../core/text/printable";

export type Settings = Partial<Options>;

/** What to say about one element, or about `*DEFAULT` or `*DOCUMENT`, and why. */
export interface Finding {
  readonly name: string;
  readonly reason: string;
  readonly settings: Settings;
  /** It is written as a comment, for the user to decide. */
  readonly isSuggestion?: boolean;
}

export const INLINE: Omit<Finding, "name"> = {
  reason: "Part of the running text.",
  settings: { format: "inline" },
};

export const LITERAL: Omit<Finding, "name"> = {
  reason: "Part of the running text, with its own lines and spaces kept.",
  settings: { format: "literal" },
};

const LINE_LENGTH = 96;
/** HTML allows names that a config could not spell. */
const SPELLABLE = /^(\*DEFAULT|\*DOCUMENT|[^\s,#{}*/\\<>=@[\]"']+)$/;

function nameLines(names: string[]): string {
  const lines: string[] = [];
  for (const name of names.sort(compareNames)) {
    if (lines.length === 0) lines.push(name);
    else if (lines[lines.length - 1].length + name.length < LINE_LENGTH)
      lines[lines.length - 1] += ` ${name}`;
    else lines.push(`  ${name}`);
  }
  return lines.join(" \\\n");
}

function optionLines({ settings }: Finding): string {
  return Object.entries(settings)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([key, value]) => `\n  ${optionName(key)} = ${value === true ? "yes" : value}`)
    .join("");
}

export const saysSomething = (finding: Finding): boolean => optionLines(finding) !== "";

/** Writes findings as a config, with one section for those that agree. */
export function writeConfig(heading: readonly string[], findings: readonly Finding[]): string {
  const groups = new Map<string, Finding & { options: string; names: string[] }>();
  for (const finding of findings) {
    const options = optionLines(finding);
    if (!options || !SPELLABLE.test(finding.name)) continue;
    const key = finding.reason + options;
    if (!groups.has(key)) groups.set(key, { ...finding, options, names: [] });
    groups.get(key)!.names.push(finding.name);
  }
  const sections = [...groups.values()].map(({ reason, options, names, isSuggestion }) => {
    const section = nameLines(names) + options;
    return `\n# ${reason}\n${isSuggestion ? section.replace(/^/gm, "#") : section}\n`;
  });
  return heading.map((line) => `# ${printable(line)}\n`).join("") + sections.join("");
}
