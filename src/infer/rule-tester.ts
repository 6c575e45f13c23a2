import { parseConfigText } from "../core/config/loader";
import { openInput, parseInput } from "../core/pipeline/input";
import { formatDocument, openDocument } from "../core/pipeline/pipeline";
import { FormatSettings } from "../core/pipeline/settings";
import type { Language, TokenTree } from "../core/syntax/tree";
import { INLINE, LITERAL, writeConfig, type Finding } from "./rules";
import { SeamCheck, type Damage } from "./word-gaps";
import type { Specimen } from "./sample-tree";
import type { Survey } from "./habits";

/** A document as it was given, and as it was read. */
export interface Exhibit {
  readonly content: string | Buffer;
  readonly file?: string;
  readonly specimen: Specimen;
}

function formatted({ content, file, specimen }: Exhibit, settings: FormatSettings): TokenTree {
  const behaviour = { parser: specimen.tree.language };
  const request = { runCommand: (_: string, text: string) => text };
  const result = formatDocument(openDocument(openInput(content, file, behaviour), settings, request));
  return parseInput(openInput(typeof content === "string" ? result.toString() : result, file, behaviour));
}

/** Tries findings on the documents that they came from, and mends those that join or split words. */
export class Trial {
  private readonly findings: Map<string, Finding>;
  private settings?: FormatSettings[];

  constructor(findings: readonly Finding[]) {
    this.findings = new Map(findings.map((finding) => [finding.name, finding]));
  }

  /** It ends, because a name only goes from its finding to none, and from either to running text. */
  run(exhibits: readonly Exhibit[], survey: Survey): Finding[] {
    for (let next = 0, passed = 0; passed < exhibits.length;) {
      if (this.mendFor(exhibits[next], survey)) passed = 0;
      else [next, passed] = [(next + 1) % exhibits.length, passed + 1];
    }
    return [...this.findings.values()];
  }

  /** The config as it is printed, and as it is once the user has taken up its suggestions. */
  private compile(): FormatSettings[] {
    const findings = [...this.findings.values()];
    const taken = findings.map((finding) => ({ ...finding, isSuggestion: false }));
    const texts = new Set([writeConfig([], findings), writeConfig([], taken)]);
    return Array.from(texts, (text) => new FormatSettings(parseConfigText(text), {}));
  }

  /** Mends one fault at a time, since one rule is often the cause of many. */
  private mendFor(exhibit: Exhibit, survey: Survey): boolean {
    const check = new SeamCheck(exhibit.specimen, survey);
    for (const settings of (this.settings ??= this.compile())) {
      for (const damage of check.damageIn(formatted(exhibit, settings))) {
        if (!this.mend(damage, exhibit.specimen.tree.language)) continue;
        this.settings = undefined;
        return true;
      }
    }
    return false;
  }

  private mend({ between, siblings, around }: Damage, language: Language): boolean {
    const { findings } = this;
    const settingsOf = (name: string): Finding["settings"] | undefined => findings.get(name)?.settings;
    const isInText = (name: string): boolean => /inline|literal/.test(settingsOf(name)?.format ?? "");
    const copied = between.find((name) => settingsOf(name)?.format === "verbatim");
    if (copied !== undefined) {
      findings.set(copied, { name: copied, ...LITERAL });
      return true;
    }
    const laidOut =
      [...between, ...around.slice(0, 1)].find((name) => settingsOf(name) && !isInText(name)) ??
      around.find((name) => settingsOf(name)?.normalize);
    if (laidOut !== undefined) return findings.delete(laidOut);
    // No rule is at fault, but one can help. In HTML the rest is up to the preset, which knows every element.
    const phrases = language === "html" ? [] : siblings.filter((name) => !isInText(name));
    for (const name of phrases) findings.set(name, { name, ...INLINE });
    return phrases.length > 0;
  }
}
