import { Holds } from "../../select/options-by-element";
import { columnsOf } from "../../syntax/extent";
import { Flag } from "../../syntax/tree";
import { isNested, LineRule, lineRuleOf } from "../kept/line-rule";
import { NO_SHIFT, type Shift } from "../shift";
import { Blocks } from "./blocks";
import { Sibling, type Content, type Opening } from "./content";
import { Copied, isPreformattedOrLoneValue } from "./copied";
import { FilledText } from "./filled-text";
import { KeptLines } from "./kept-lines";
import { MixedContent } from "./mixed-content";
import { OpenedLines } from "./opened-lines";
import { Prose, proseIn } from "./prose";
import { TemplateLines } from "./template-lines";

/** Decides which kind of content an element has. Call it just before the start tag is written. */
export function chooseContent(opening: Opening): Content {
  const { formatter, parent, token, own, standsAs } = opening;
  if (keepsLines(opening)) return withKeptLines(opening);

  const shift = parent && shiftOfText(opening, parent);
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
  if (!(parent instanceof KeptLines)) return own.lineBreaks !== "layout" && !(parent instanceof Copied);
  // `line-breaks = layout` ends an ancestor's `keep`, but only where new line breaks can split no word.
  const isInText = formatter.run.isOpen || (parent.prose !== Prose.No && standsAs !== Sibling.Block);
  return !own.resumesLayout || isInText;
}

function withKeptLines(opening: Opening): Content {
  const { formatter, parent, token, own } = opening;
  const { tree, options, markup, settings } = formatter;
  const rule = lineRuleOf(options, token, parent instanceof KeptLines && parent.isInMidLine(token));
  if (rule === LineRule.Indent) {
    const prose = proseOf(opening);
    const opens = own.lineBreaks === "open" && settings.habits.isMinified && prose === Prose.No;
    const isValue = opens && tree.holdsOnlyCommentsOnItsLine(token);
    return opens && !isValue ? new OpenedLines(opening, prose) : new KeptLines(opening, prose);
  }
  const mayMove = parent && (rule !== LineRule.Copy || own.shiftLines === "indented");
  const shift = mayMove ? markup.shiftOf(token, own) : NO_SHIFT;
  if (rule === LineRule.Template) return new TemplateLines(opening, shift);
  if (rule === LineRule.Move || shift === NO_SHIFT) return new Copied(opening, shift);
  const moves = isNested(options, token, columnsOf(shift.from.tabs, shift.from.spaces));
  return new Copied(opening, moves ? shift : NO_SHIFT, isPreformattedOrLoneValue);
}

/** How far the lines of an element's text move, if they move at all. */
function shiftOfText({ formatter, token, own, standsAs }: Opening, parent: Content): Shift | undefined {
  const { options, markup } = formatter;
  const followsParent = parent.shift !== undefined && standsAs !== Sibling.Block;
  if (!followsParent && own.shiftLines !== "text" && own.shiftLines !== "indented") return undefined;
  if (!followsParent && own.shiftLines === "indented" && !options.holds(token, Holds.Words)) return undefined;
  const shift = markup.shiftOf(token, own);
  if (shift === NO_SHIFT) return shift;
  const indent = columnsOf(shift.from.tabs, shift.from.spaces);
  if (followsParent)
    return parent instanceof Copied && parent.isFixed(options, token, indent) ? NO_SHIFT : shift;
  return own.shiftLines === "text" || isNested(options, token, indent) ? shift : NO_SHIFT;
}

function proseOf({ formatter, parent, token, standsAs }: Opening): Prose {
  if (formatter.quirks.splitsWords) return Prose.No;
  if (standsAs === Sibling.Word) return Prose.ByText;
  return proseIn(formatter.options, token, parent && standsAs !== Sibling.Block ? parent.prose : Prose.No);
}

/** To xmlformat 1.04 nothing is prose, so text has to be looked for. */
function hasTextUnderCompat({ formatter: { tree, options, quirks }, token }: Opening): boolean {
  return quirks.splitsWords && (tree.has(token, Flag.HoldsText) || options.holds(token, Holds.Inline));
}
