import { Usage } from "../../select/element-options";
import { Holds } from "../../select/options-by-element";
import { DOCUMENT, Flag } from "../../syntax/tree";
import { NO_SHIFT } from "../shift";
import { Blocks } from "./blocks";
import { Prose, Sibling, type Content, type Opening } from "./content";
import { Copied } from "./copied";
import { FilledText } from "./filled-text";
import { KeptLines } from "./kept-lines";
import { lineRuleOf, LineRule } from "./line-rule";
import { MixedContent } from "./mixed-content";

/** Decides which kind of content an element has. Call it just before the start tag is written. */
export function chooseContent(opening: Opening): Content {
  const { formatter, parent, token, own, standsAs } = opening;
  if (keepsLines(opening)) return withKeptLines(opening);

  const movesText = own.shiftLines === "text" || (parent?.shift !== undefined && standsAs !== Sibling.Block);
  const shift = parent && movesText ? formatter.markup.shiftOf(token, own) : undefined;
  const isWord = standsAs === Sibling.Word;
  if (isWord && (!own.isInline || parent instanceof Copied)) return new Copied(opening, shift);

  const block = isWord ? parent!.block : own;
  const prose = proseOf(opening);
  if (block.normalize === "yes") return new FilledText(opening, block, prose);
  // A line break beside the comment would give an empty value some whitespace.
  const isEmptyValue =
    parent && own.trailingComments === "keep" && formatter.tree.holdsOnlyCommentsOnItsLine(token);
  if (isEmptyValue && block.normalize === "no" && !formatter.quirks.splitsWords)
    return new Copied(opening, shift);
  if (prose === Prose.No && !isWord && !hasTextUnderCompat(opening)) return new Blocks(opening);
  return new MixedContent(opening, block, prose, shift);
}

function keepsLines({ formatter, parent, own, standsAs }: Opening): boolean {
  if (!(parent instanceof KeptLines)) return own.lineBreaks === "keep" && !(parent instanceof Copied);
  // `line-breaks = layout` ends an ancestor's `keep`, but only where new line breaks can split no word.
  const isInText = formatter.run.isOpen || (parent.prose !== Prose.No && standsAs !== Sibling.Block);
  return !own.resumesLayout || isInText;
}

function withKeptLines(opening: Opening): Content {
  const { formatter, parent, token, own } = opening;
  const { options, markup } = formatter;
  const isInMidLine = parent instanceof KeptLines && parent.isInMidLine(token);
  const rule = lineRuleOf(options, token, isInMidLine);
  if (rule === LineRule.Indent) return new KeptLines(opening, proseOf(opening));
  return new Copied(opening, rule === LineRule.Move && parent ? markup.shiftOf(token, own) : NO_SHIFT);
}

function proseOf({ formatter, parent, token, own, standsAs }: Opening): Prose {
  const { tree, options, quirks } = formatter;
  if (quirks.splitsWords) return Prose.No;
  const inherited = parent && standsAs !== Sibling.Block ? parent.prose : Prose.No;
  if (standsAs === Sibling.Word || inherited === Prose.ByText || tree.has(token, Flag.HoldsText))
    return Prose.ByText;
  if (tree.isBlankValue(token)) return token === DOCUMENT ? Prose.No : Prose.ByText;
  if (options.holds(token, Holds.Inline)) return Prose.ByText;
  const signs = own.usage & Usage.HoldsText ? Holds.Phrase | Holds.NameFromText : Holds.Phrase;
  return own.isProse || options.holds(token, signs) ? Prose.ByFacts : inherited;
}

/** To xmlformat 1.04 nothing is prose, so text has to be looked for. */
function hasTextUnderCompat({ formatter: { tree, options, quirks }, token }: Opening): boolean {
  return quirks.splitsWords && (tree.has(token, Flag.HoldsText) || options.holds(token, Holds.Inline));
}
