// `--block`, `--verbatim` and `--normalize` make an element a block, and a block may be set apart from the text
// around it. That is seldom meant for <sub> in H<sub>2</sub>O, so the result is searched for such a split word.
import { Config, type Origin } from "../../core/config/config";
import type { RuleFlag } from "../../core/config/rule-flags";
import { Strength } from "../../core/config/selector";
import { identify, parseInput } from "../../core/pipeline/input";
import { formatDocument, type Document } from "../../core/pipeline/pipeline";
import { CompiledConfig } from "../../core/select/compiled-config";
import { DocumentOptions } from "../../core/select/document-options";
import { Usage, type ElementOptions } from "../../core/select/element-options";
import type { OptionsByElement } from "../../core/select/options-by-element";
import { Kind, type TokenTree } from "../../core/syntax/tree";
import { isWhitespace } from "../../core/text/characters";
import { errorAt, type XmlFormatError } from "../../core/text/error";
import { excerpt } from "../../core/text/printable";

const BLOCK_FLAGS = ["block", "verbatim", "normalize"];
const LONGEST_CHARACTER = 4;

const flagOf = (origin: Origin): string | undefined =>
  "given" in origin && BLOCK_FLAGS.includes(origin.given.slice(2)) ? origin.given : undefined;

/** The flag that makes an element a block, unless a config does so too. */
function blockFlagOf({ isDeclaredBlock, settings, entries }: ElementOptions): string | undefined {
  if (!isDeclaredBlock) return undefined;
  const format = settings.find(({ key }) => key === "format");
  const flags = entries
    .filter(({ places, strength }) => places && strength > Strength.Default)
    .map(({ origin }) => flagOf(origin));
  return (format && flagOf(format.origin)) ?? (flags.includes(undefined) ? undefined : flags[0]);
}

/** Whether a letter stands directly before an element (side -1) or after it (side 1), with no whitespace inside. */
function continuesWord(tree: TokenTree, element: number, side: -1 | 1): boolean {
  const { bytes, charset } = tree;
  const edge = side < 0 ? element : tree.last(element);
  const outer = edge + side;
  if (outer >= tree.count || tree.kind(outer) !== Kind.Text) return false;
  const [start, end] = [tree.start(outer), tree.end(outer)];
  const touchesLetter =
    side < 0
      ? /[\p{L}\p{M}\p{N}]$/u.test(bytes.toString(charset, Math.max(start, end - LONGEST_CHARACTER), end))
      : /^[\p{L}\p{M}\p{N}]/u.test(bytes.toString(charset, start, Math.min(end, start + LONGEST_CHARACTER)));
  if (!touchesLetter || tree.last(element) === element) return touchesLetter;
  return !isWhitespace(bytes[side < 0 ? tree.end(edge) : tree.start(edge) - 1]);
}

function elementsOf(tree: TokenTree): number[] {
  const elements = [];
  for (let token = 1; token < tree.count; token++) if (tree.isElement(token)) elements.push(token);
  return elements;
}

/** Rules out most runs without a pass over the document: the flags name no element that stands in text. */
export function maySplitWords({ markup }: Document, rules: readonly RuleFlag[]): boolean {
  const selectors = rules.flatMap(([name, value]) =>
    BLOCK_FLAGS.includes(name) ? value.split(/[\s,]+/) : [],
  );
  const usage = markup?.reading.survey.usage ?? [];
  const inText = [...usage].flatMap(([name, bits]) => (bits & Usage.StandsInText ? name.toLowerCase() : []));
  return (
    inText.length > 0 &&
    selectors.some((selector) => /[*/{]/.test(selector) || inText.includes(selector.toLowerCase()))
  );
}

/** A warning for the first element of each name at which a flag makes the layout split a word. */
export function splitWords(document: Document, options: OptionsByElement): XmlFormatError[] {
  const { input, markup } = document;
  const { tree } = options;
  const touching = elementsOf(tree).flatMap((element, index) => {
    const flag = blockFlagOf(options.of(element));
    // An empty element that --block names is a line break, such as <br/>.
    if (!flag || (flag === "--block" && tree.last(element) === element)) return [];
    const sides = ([-1, 1] as const).filter((side) => continuesWord(tree, element, side));
    return sides.length > 0 ? { element, index, flag, sides } : [];
  });
  if (touching.length === 0) return [];

  const { language } = input;
  const unconfigured = new DocumentOptions(
    new CompiledConfig(new Config(), language, false),
    markup!.options.facts,
  ).in(tree);
  // The config's commands are not run a second time.
  const request = { ...document.request, runCommand: (_: string, text: string) => text, selfCheck: false };
  const withoutCommands = { ...document, request };
  const result = parseInput(identify(formatDocument(withoutCommands), input.text.file, { parser: language }));
  const elements = elementsOf(result);
  const warnings = new Map<string, XmlFormatError>();
  for (const { element, index, flag, sides } of touching) {
    const name = excerpt(tree.name(element));
    if (warnings.has(name) || unconfigured.of(element).isKnownBlock) continue;
    if (sides.every((side) => continuesWord(result, elements[index], side))) continue;
    const remedy = `--${flag === "--verbatim" ? "literal" : "inline"} ${name}`;
    const reason = `${flag} makes <${name}> a block, which splits a word here; use ${remedy} instead`;
    warnings.set(name, errorAt(tree, tree.start(element), reason));
  }
  return [...warnings.values()];
}
