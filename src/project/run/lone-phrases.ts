// In normalized text, an element that nothing names gets a line of its own, as it does in xmlformat 1.04. Someone who
// passes `--normalize` seldom means that for the <em> in the middle of a sentence.
import type { RuleFlag } from "../../core/config/rule-flags";
import type { Document } from "../../core/pipeline/pipeline";
import type { OptionsByElement } from "../../core/select/options-by-element";
import { Flag, Kind } from "../../core/syntax/tree";
import { Char } from "../../core/text/characters";
import { errorAt, type XmlFormatError } from "../../core/text/error";
import { excerpt } from "../../core/text/printable";

/** Whether a child has a space on each side, between two pieces of its parent's text, and nothing says what it is. */
function isUnnamedInSentence(options: OptionsByElement, child: number): boolean {
  const { tree } = options;
  if (tree.kind(child) !== Kind.StartTag || !tree.has(child, Flag.HoldsText)) return false;
  const { isNamed, isInline, isKnownBlock } = options.of(child);
  const after = tree.next(child);
  if (isNamed || isInline || isKnownBlock || tree.beginsLine(child)) return false;
  if (tree.kind(child - 1) !== Kind.Text || tree.kind(after) !== Kind.Text) return false;
  return tree.bytes[tree.start(child) - 1] === Char.Space && tree.bytes[tree.start(after)] === Char.Space;
}

export function mayHaveLonePhrases({ markup }: Document, rules: readonly RuleFlag[]): boolean {
  return rules.some(([name]) => name === "normalize") && markup?.reading.survey.hasMixedContent === true;
}

/** One warning, at the first such element, that names them all. */
export function lonePhrases(options: OptionsByElement): XmlFormatError[] {
  const { tree } = options;
  const found: number[] = [];
  for (let token = 1; token < tree.count; token++) {
    if (tree.kind(token) !== Kind.StartTag || !tree.has(token, Flag.HoldsElements)) continue;
    const { normalize, lineBreaks, elementBreak, copiesContent, settings } = options.of(token);
    if (normalize !== "yes" || lineBreaks !== "layout" || elementBreak === 0 || copiesContent) continue;
    if (!settings.some(({ origin }) => "given" in origin && origin.given === "--normalize")) continue;
    for (const child of tree.children(token)) if (isUnnamedInSentence(options, child)) found.push(child);
  }
  if (found.length === 0) return [];
  const names = excerpt([...new Set(found.map((element) => tree.name(element)))].join());
  const reason = `--normalize gives <${excerpt(tree.name(found[0]))}> a line of its own; to keep it in the sentence, add --inline ${names}`;
  return [errorAt(tree, tree.start(found[0]), reason)];
}
