import { DEFAULT, DOCUMENT_SECTION } from "../core/config/selector";
import { INLINE, LITERAL, saysSomething, type Finding } from "./rules";
import type { Habits, Survey } from "./habits";
import { Tally } from "./tally";

/** Words in wrapped text often land at the ends of lines by chance, so a minority in the text is enough. */
const INLINE_SHARE = 0.3;
/** Normalizing is the one choice that can change text, so it needs nearly all the evidence. */
const PROSE_SHARE = 0.85;
/** One line that does not fit the width is enough to rewrap the rest of its paragraph. */
const WIDTH_SHARE = 0.85;
/** A habit, as against a few cases that happen to agree. */
const HABIT = { least: 3, share: 0.7 };
const USUAL_WIDTHS = [80, 79, 100, 120, 72, 78];
const MAX_BREAK = 3;

const isKnownBlock = ({ roles }: Habits): boolean => roles.share("block") > 0.5;
const isEverPreformatted = ({ contents }: Habits): boolean => contents.count("preformatted") > 0;

function isVerbatim({ count, contents, holdsWords, preserved, inText, shapes }: Habits): boolean {
  if (contents.count("prose") > 0) return preserved * 2 > count;
  if (inText >= INLINE_SHARE * count || holdsWords * 2 < count) return false;
  const laidOut = shapes.count("laid out");
  return preserved * 2 > count || (laidOut > shapes.count("wrapped") && laidOut * 10 >= holdsWords);
}

/** Authors also use a phrase such as `code` for a listing, on lines of its own. */
function isKnownPhrase(habits: Habits): boolean {
  if (isEverPreformatted(habits)) return habits.roles.share("phrase") === 1;
  const standsAlone = habits.inText + habits.crowdedIn.total === 0;
  return habits.roles.share("phrase") > 0.5 && !(standsAlone && isVerbatim(habits));
}

function isProse(habits: Habits): boolean {
  const { count, holdsWords, preserved, touchesText, shapes } = habits;
  if (isEverPreformatted(habits)) return false;
  const wrapped = shapes.count("wrapped");
  const isSafe =
    preserved === 0 && touchesText === 0 && wrapped >= PROSE_SHARE * (wrapped + shapes.count("laid out"));
  return isSafe && holdsWords * 2 >= count && wrapped > 0 && wrapped * 10 >= holdsWords;
}

/** The children of an inline element are in the text too, so this goes on until it finds no more. */
function findInlines({ elements }: Survey): Set<string> {
  const inlines = new Set([...elements.keys()].filter((name) => isKnownPhrase(elements.get(name)!)));
  const holdsText = (name: string): boolean =>
    inlines.has(name) || elements.get(name)!.holdsWords * 2 >= elements.get(name)!.count;
  for (let known = -1; known < inlines.size;) {
    known = inlines.size;
    for (const [name, habits] of elements) {
      if (isKnownBlock(habits) || isEverPreformatted(habits)) continue;
      const evidence = habits.inText + habits.crowdedIn.countWhere(holdsText);
      const inPhrases = habits.inText + habits.crowdedIn.countWhere((parent) => inlines.has(parent));
      const isBlock = inPhrases < INLINE_SHARE * habits.count && (isVerbatim(habits) || isProse(habits));
      if (evidence >= INLINE_SHARE * habits.count && !isBlock) inlines.add(name);
    }
  }
  return inlines;
}

/** The break that the authors keep to, if that is not the default. */
function usualBreak(breaks: Tally<number>, needed = HABIT): number | undefined {
  const usual = breaks.commonest ?? 1;
  const isHabit = breaks.total >= needed.least && breaks.share(usual) >= needed.share;
  return isHabit && usual !== 1 && usual <= MAX_BREAK ? usual : undefined;
}

function findDefaults({ elements, indents, commentsIndented }: Survey): Finding[] {
  const indent = indents.commonest ?? "  ";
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
function findWidth(prose: readonly Habits[]): { wrapLength: number; fit: number } {
  const votes = new Tally<number>();
  for (const { widths } of prose) votes.addAll(widths);
  const { leaders } = votes;
  const wrapLength = USUAL_WIDTHS.find((width) => leaders.includes(width)) ?? leaders[0] ?? USUAL_WIDTHS[0];
  const lines = prose.reduce((sum, { wrappedLines }) => sum + wrappedLines, 0);
  return { wrapLength, fit: votes.count(wrapLength) / (lines || 1) };
}

function findPhrase(name: string, habits: Habits): Finding {
  const isCopied = isEverPreformatted(habits) || (!isKnownPhrase(habits) && isVerbatim(habits));
  return { name, ...(isCopied ? LITERAL : INLINE) };
}

function findVerbatim(name: string, { isIndented }: Habits): Finding {
  const reason = "Text whose own lines and spaces seem to matter.";
  const indentVerbatim = isIndented.total === 0 || isIndented.share(true) > 0.5;
  return { name, reason, settings: { format: "verbatim", indentVerbatim } };
}

/** A section takes the place of the facts, so an element gets none where they know better. */
function findBlock(name: string, habits: Habits, isLaidOut: boolean): Finding[] {
  if (isEverPreformatted(habits)) {
    const isListing =
      habits.contents.share("preformatted") === 1 && (isKnownBlock(habits) || isVerbatim(habits));
    return isListing ? [findVerbatim(name, habits)] : [];
  }
  if (isVerbatim(habits)) return [findVerbatim(name, habits)];
  const isOfText =
    habits.holdsWords + habits.inText + habits.contents.count("prose") + habits.roles.count("phrase") > 0;
  if (isOfText || !isLaidOut) return [];
  const settings = {
    entryBreak: usualBreak(habits.entryBreaks),
    elementBreak: usualBreak(habits.elementBreaks),
    exitBreak: usualBreak(habits.exitBreaks),
  };
  return [{ name, reason: "Spaced differently from the rest.", settings }];
}

export function findingsFromDocuments(survey: Survey): Finding[] {
  const inlines = findInlines(survey);
  const blocks = [...survey.elements].filter(([name]) => !inlines.has(name));
  const prose = blocks.filter(([, habits]) => isProse(habits));
  const { wrapLength, fit } = findWidth(prose.map(([, habits]) => habits));
  // The document's layout is no habit to learn if it is all on one line.
  const isLaidOut = survey.indents.total > 0;

  const proseFindings = prose.map(([name, { entryBreaks, exitBreaks }]): Finding => {
    const majority = { least: 1, share: 0.5 };
    const [entryBreak, exitBreak] = [usualBreak(entryBreaks, majority), usualBreak(exitBreaks, majority)];
    const wrapMeasure = entryBreak === 0 || exitBreak === 0 ? "line" : undefined;
    const settings = { normalize: "yes", wrapLength, wrapMeasure, entryBreak, exitBreak } as const;
    if (fit >= WIDTH_SHARE) return { name, reason: "Prose that the authors wrap.", settings };
    const reason = `Prose, but only ${Math.round(fit * 100)}% of its lines keep to one width. Uncomment this to rewrap it all.`;
    return { name, reason, settings, isSuggestion: true };
  });
  const others = blocks
    .filter(([, habits]) => !isProse(habits))
    .flatMap(([name, habits]) => findBlock(name, habits, isLaidOut));
  const inlineFindings = [...inlines].map((name) => findPhrase(name, survey.elements.get(name)!));
  return [...findDefaults(survey), ...inlineFindings, ...proseFindings, ...others].filter(saysSomething);
}
