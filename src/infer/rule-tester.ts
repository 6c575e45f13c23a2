import { parseConfigText } from "../core/config/loader";
import { openInput, parseInput } from "../core/pipeline/input";
import { formatDocument, openDocument } from "../core/pipeline/pipeline";
import { FormatSettings } from "../core/pipeline/settings";
import type { Language, TokenTree } from "../core/syntax/tree";
import { INLINE, LITERAL, writeConfig, type InferredRule } from "./rules";
import { WordGapCheck, type ChangedGap } from "./word-gaps";
import type { SampleTree } from "./sample-tree";
import type { SampleStatistics } from "./statistics";

/** A document as it was given, and as it was read. */
export interface SampleDocument {
  readonly content: string | Buffer;
  readonly file?: string;
  readonly sample: SampleTree;
}

function formatted({ content, file, sample }: SampleDocument, settings: FormatSettings): TokenTree {
  const behaviour = { parser: sample.tree.language };
  const request = { runCommand: (_: string, text: string) => text };
  const result = formatDocument(openDocument(openInput(content, file, behaviour), settings, request));
  return parseInput(openInput(typeof content === "string" ? result.toString() : result, file, behaviour));
}

/** Tries rules on the documents that they came from, and corrects those that join or split words. */
export class RuleTester {
  private readonly rules: Map<string, InferredRule>;
  private settings?: FormatSettings[];

  constructor(rules: readonly InferredRule[]) {
    this.rules = new Map(rules.map((rule) => [rule.name, rule]));
  }

  /** Repeats until every document passes. That ends, because a rule is only ever removed or made inline. */
  run(documents: readonly SampleDocument[], statistics: SampleStatistics): InferredRule[] {
    for (let next = 0, passed = 0; passed < documents.length;) {
      if (this.correctFor(documents[next], statistics)) passed = 0;
      else [next, passed] = [(next + 1) % documents.length, passed + 1];
    }
    return [...this.rules.values()];
  }

  /** The config as it is printed, and as it is once the user has taken up its suggestions. */
  private compile(): FormatSettings[] {
    const rules = [...this.rules.values()];
    const taken = rules.map((rule) => ({ ...rule, isSuggestion: false }));
    const texts = new Set([writeConfig([], rules), writeConfig([], taken)]);
    return Array.from(texts, (text) => new FormatSettings(parseConfigText(text), {}));
  }

  /** Corrects one fault at a time, since one rule is often the cause of many. */
  private correctFor(document: SampleDocument, statistics: SampleStatistics): boolean {
    const check = new WordGapCheck(document.sample, statistics);
    for (const settings of (this.settings ??= this.compile())) {
      for (const change of check.changesIn(formatted(document, settings))) {
        if (!this.correct(change, document.sample.tree.language)) continue;
        this.settings = undefined;
        return true;
      }
    }
    return false;
  }

  private correct({ between, siblings, around }: ChangedGap, language: Language): boolean {
    const { rules } = this;
    const settingsOf = (name: string): InferredRule["settings"] | undefined => rules.get(name)?.settings;
    const isInText = (name: string): boolean => /inline|literal/.test(settingsOf(name)?.format ?? "");
    const copied = between.find((name) => settingsOf(name)?.format === "verbatim");
    if (copied !== undefined) {
      rules.set(copied, { name: copied, ...LITERAL });
      return true;
    }
    const laidOut =
      [...between, ...around.slice(0, 1)].find((name) => settingsOf(name) && !isInText(name)) ??
      around.find((name) => settingsOf(name)?.normalize);
    if (laidOut !== undefined) return rules.delete(laidOut);
    // No rule is at fault, so the elements are made inline. HTML needs none of that: its preset knows every element.
    const phrases = language === "html" ? [] : siblings.filter((name) => !isInText(name));
    for (const name of phrases) rules.set(name, { name, ...INLINE });
    return phrases.length > 0;
  }
}
