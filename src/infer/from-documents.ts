import { DEFAULT, DOCUMENT_SECTION } from "../core/config/selector";
import { INLINE, LITERAL, setsAnOption, type InferredRule } from "./rules";
import type { ElementStatistics, SampleStatistics } from "./statistics";
import { Tally } from "./tally";

/** An element is inline if this share of its uses is in text. In wrapped text, many stand alone on a line by chance. */
const INLINE_SHARE = 0.3;
/** Normalizing is the one choice that can change text, so it needs nearly all the evidence. */
const PROSE_SHARE = 0.85;
/** One line that does not fit the width is enough to rewrap the rest of its paragraph. */
const WIDTH_SHARE = 0.85;
/** How many cases, and what share of all, must agree before they count as a habit. */
const HABIT = { least: 3, share: 0.7 };
const USUAL_WIDTHS = [80, 79, 100, 120, 72, 78];
const MAX_BREAK = 3;

const isKnownBlock = ({ roles }: ElementStatistics): boolean => roles.share("block") > 0.5;
const isEverPreformatted = ({ contents }: ElementStatistics): boolean => contents.count("preformatted") > 0;

function isVerbatim({ count, contents, holdsWords, preserved, inText, shapes }: ElementStatistics): boolean {
  if (contents.count("prose") > 0) return preserved * 2 > count;
  if (inText >= INLINE_SHARE * count || holdsWords * 2 < count) return false;
  const laidOut = shapes.count("laid out");
  return preserved * 2 > count || (laidOut > shapes.count("wrapped") && laidOut * 10 >= holdsWords);
}

/** Authors also use a phrase such as `code` for a listing, on lines of its own. */
function isKnownPhrase(stats: ElementStatistics): boolean {
  if (isEverPreformatted(stats)) return stats.roles.share("phrase") === 1;
  const standsAlone = stats.inText + stats.sharesLineIn.total === 0;
  return stats.roles.share("phrase") > 0.5 && !(standsAlone && isVerbatim(stats));
}

function isProse(stats: ElementStatistics): boolean {
  const { count, holdsWords, preserved, touchesText, shapes } = stats;
  if (isEverPreformatted(stats)) return false;
  const wrapped = shapes.count("wrapped");
  const isSafe =
    preserved === 0 && touchesText === 0 && wrapped >= PROSE_SHARE * (wrapped + shapes.count("laid out"));
  return isSafe && holdsWords * 2 >= count && wrapped > 0 && wrapped * 10 >= holdsWords;
}

/** The children of an inline element are in the text too, so this goes on until it finds no more. */
function findInlines({ elements }: SampleStatistics): Set<string> {
  const inlines = new Set([...elements.keys()].filter((name) => isKnownPhrase(elements.get(name)!)));
  const holdsText = (name: string): boolean =>
    inlines.has(name) || elements.get(name)!.holdsWords * 2 >= elements.get(name)!.count;
  for (let known = -1; known < inlines.size;) {
    known = inlines.size;
    for (const [name, stats] of elements) {
      if (isKnownBlock(stats) || isEverPreformatted(stats)) continue;
      const evidence = stats.inText + stats.sharesLineIn.countWhere(holdsText);
      const inPhrases = stats.inText + stats.sharesLineIn.countWhere((parent) => inlines.has(parent));
      const isBlock = inPhrases < INLINE_SHARE * stats.count && (isVerbatim(stats) || isProse(stats));
      if (evidence >= INLINE_SHARE * stats.count && !isBlock) inlines.add(name);
    }
  }
  return inlines;
}

/** The number of line breaks that the authors usually write, unless it is the default of 1. */
function usualBreak(breaks: Tally<number>, needed = HABIT): number | undefined {
  const usual = breaks.commonest ?? 1;
  const isHabit = breaks.total >= needed.least && breaks.share(usual) >= needed.share;
  return isHabit && usual !== 1 && usual <= MAX_BREAK ? usual : undefined;
}

function defaultRules({ elements, indentSteps, commentsIndented }: SampleStatistics): InferredRule[] {
  const indent = indentSteps.commonest ?? "  ";
  const usesTabs = /^\t+$/.test(indent);
  const keepsBlankLines = [...elements.values()].some(({ elementBreaks }) =>
    elementBreaks.countWhere((n) => n > 1),
  );
  const settings = {
    subindent: Math.min(indent.length, 16),
    blankLines: keepsBlankLines ? 1 : undefined,
    indentComments: commentsIndented.share(true) > 0.5,
  };
  return [
    {
      name: DOCUMENT_SECTION,
      reason: "Lines are indented with tabs.",
      settings: usesTabs ? { indentStyle: "tab" } : {},
    },
    { name: DEFAULT, reason: "Elements that are not named below. Their text is left as it is.", settings },
  ];
}

/** The width that explains the most line breaks, and the part of them that it explains. */
function findWidth(prose: readonly ElementStatistics[]): { wrapLength: number; fit: number } {
  const votes = new Tally<number>();
  for (const { widths } of prose) votes.addAll(widths);
  const { mostFrequent } = votes;
  const wrapLength =
    USUAL_WIDTHS.find((width) => mostFrequent.includes(width)) ?? mostFrequent[0] ?? USUAL_WIDTHS[0];
  const lines = prose.reduce((sum, { wrappedLines }) => sum + wrappedLines, 0);
  return { wrapLength, fit: votes.count(wrapLength) / (lines || 1) };
}

function phraseRule(name: string, stats: ElementStatistics): InferredRule {
  const isCopied = isEverPreformatted(stats) || (!isKnownPhrase(stats) && isVerbatim(stats));
  return { name, ...(isCopied ? LITERAL : INLINE) };
}

function verbatimRule(name: string, { isIndented }: ElementStatistics): InferredRule {
  const reason = "Text whose own lines and spaces seem to matter.";
  const indentVerbatim = isIndented.total === 0 || isIndented.share(true) > 0.5;
  return { name, reason, settings: { format: "verbatim", indentVerbatim } };
}

/** A rule overrides what is known of the vocabulary, so none is made where that knowledge is more exact. */
function blockRules(name: string, stats: ElementStatistics, isLaidOut: boolean): InferredRule[] {
  if (isEverPreformatted(stats)) {
    const isListing =
      stats.contents.share("preformatted") === 1 && (isKnownBlock(stats) || isVerbatim(stats));
    return isListing ? [verbatimRule(name, stats)] : [];
  }
  if (isVerbatim(stats)) return [verbatimRule(name, stats)];
  const isOfText =
    stats.holdsWords + stats.inText + stats.contents.count("prose") + stats.roles.count("phrase") > 0;
  if (isOfText || !isLaidOut) return [];
  const settings = {
    entryBreak: usualBreak(stats.entryBreaks),
    elementBreak: usualBreak(stats.elementBreaks),
    exitBreak: usualBreak(stats.exitBreaks),
  };
  return [{ name, reason: "Spaced differently from the rest.", settings }];
}

export function rulesFromDocuments(statistics: SampleStatistics): InferredRule[] {
  const inlines = findInlines(statistics);
  const blocks = [...statistics.elements].filter(([name]) => !inlines.has(name));
  const prose = blocks.filter(([, stats]) => isProse(stats));
  const { wrapLength, fit } = findWidth(prose.map(([, stats]) => stats));
  // Documents that are all on one line say nothing about line breaks.
  const isLaidOut = statistics.indentSteps.total > 0;

  const proseRules = prose.map(([name, { entryBreaks, exitBreaks }]): InferredRule => {
    const majority = { least: 1, share: 0.5 };
    const [entryBreak, exitBreak] = [usualBreak(entryBreaks, majority), usualBreak(exitBreaks, majority)];
    const wrapMeasure = entryBreak === 0 || exitBreak === 0 ? "line" : undefined;
    const settings = { normalize: "yes", wrapLength, wrapMeasure, entryBreak, exitBreak } as const;
    if (fit >= WIDTH_SHARE) return { name, reason: "Prose that the authors wrap.", settings };
    const reason = `Prose, but only ${Math.round(fit * 100)}% of its lines keep to one width. Uncomment this to rewrap it all.`;
    return { name, reason, settings, isSuggestion: true };
  });
  const others = blocks
    .filter(([, stats]) => !isProse(stats))
    .flatMap(([name, stats]) => blockRules(name, stats, isLaidOut));
  const inlineRules = [...inlines].map((name) => phraseRule(name, statistics.elements.get(name)!));
  return [...defaultRules(statistics), ...inlineRules, ...proseRules, ...others].filter(setsAnOption);
}
