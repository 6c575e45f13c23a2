import { HabitFinder, type LineCounts } from "../layout/kept/habits";
import type { Habits } from "../layout/settings";
import type { OptionsByElement } from "../select/options-by-element";
import { DOCUMENT, Flag, Kind } from "../syntax/tree";
import { isLineEnd, isWhitespace, lineStartAfter } from "../text/characters";
import { isContinuation } from "../text/position";
import { readPieces, type Text } from "../text/text";
import type { Reading } from "./reading";

/** In characters, without the indent. */
const LONGEST_WRITTEN_LINE = 120;

/** A pass over a document whose first pass is done. */
export function findHabits(reading: Reading, windows: Iterable<OptionsByElement>): Habits {
  const finder = new HabitFinder();
  for (const window of windows) {
    finder.add(window);
    if (finder.isDone) break;
  }
  return finder.result(isMinified(reading, finder.counts));
}

function isMinified(reading: Reading, { ownLine, sharedLine }: LineCounts): boolean {
  if (sharedLine <= ownLine || reading.head().isTemplate) return false;
  if (!hasLongLine(reading.text) && !(ownLine === 0 && isRootOnOneLine(reading))) return false;
  return sharedLeadOutsideText(reading) >= 0;
}

/** A count that needs no vocabulary must agree, since `isAlreadyIndented` has no other to go by. */
function sharedLeadOutsideText(reading: Reading): number {
  let lead = 0;
  let depthInText = 0;
  for (const tree of reading.windows()) {
    for (let token = tree.first; token < tree.limit; token++) {
      const kind = tree.kind(token);
      if (depthInText === 0 && tree.isElement(token))
        lead += tree.beginsLine(token) || tree.offsetOf(token) === 0 ? -1 : 1;
      if (kind === Kind.StartTag && (depthInText > 0 || tree.has(token, Flag.HoldsText))) depthInText++;
      else if (kind === Kind.EndTag && depthInText > 0) depthInText--;
    }
  }
  return lead;
}

function hasLongLine(text: Text): boolean {
  let length = 0;
  for (const piece of readPieces(text)) {
    for (const byte of piece) {
      if (isLineEnd(byte)) length = 0;
      else if (isWhitespace(byte)) length += Number(length > 0);
      else if (!isContinuation(byte) && ++length > LONGEST_WRITTEN_LINE) return true;
    }
  }
  return false;
}

/** In a fragment, this goes from the first element to the last. */
function isRootOnOneLine(reading: Reading): boolean {
  let state: "before" | "first line" | "later line" = "before";
  for (const tree of reading.windows()) {
    for (let token = tree.first; token < tree.limit; token++) {
      const isTag =
        tree.isElement(token) || (tree.kind(token) === Kind.EndTag && tree.startTag(token) > DOCUMENT);
      if (isTag && state === "before") state = "first line";
      const start = tree.start(token);
      if (state === "first line" && lineStartAfter(tree.bytes, start, tree.end(token)) > start)
        state = "later line";
      if (isTag && state === "later line" && start < tree.end(token)) return false;
    }
  }
  return true;
}
