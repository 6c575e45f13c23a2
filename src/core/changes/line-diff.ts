// Compares two texts line by line. The shortest diff takes quadratic time, so the texts are first cut at the
// lines that occur once in each, and the shortest diff is sought only in the gaps between those.
// Whatever grows with the texts is a typed array, because running out of heap would end the process.
import type { LineRange } from "../pipeline/request";
import { convertLineEndings } from "../text/characters";
import { ABSENT, lineIds, LineIndex } from "./line-index";

/** Old lines that new lines replace. Lines count from 0, and the ends are exclusive. */
export interface LineChange {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

const REPEATED = -2;
/** The search in a gap may take this many steps for each line, and the gap's share of `SHARED_STEPS`. */
const STEPS_PER_LINE = 4;
const SHARED_STEPS = 4e6;
/** The search keeps objects for the paths that it tries, so its depth has a limit whatever the gap's size. */
const DEEPEST_SEARCH = 3000;

/** The indexes of the values that pass a test. A typed array's own `filter` would collect them on the heap. */
function indexesWhere(values: Int32Array, test: (value: number) => boolean): Int32Array {
  const indexes = new Int32Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (test(values[i])) indexes[count++] = i;
  return indexes.subarray(0, count);
}

/** For each id: the only line that has it, or `ABSENT`, or `REPEATED`. */
function onlyLines(ids: Int32Array, idCount: number): Int32Array {
  const lines = new Int32Array(idCount).fill(ABSENT);
  ids.forEach((id, line) => {
    if (id !== ABSENT) lines[id] = lines[id] === ABSENT ? line : REPEATED;
  });
  return lines;
}

/** The longest rising subsequence, found by patience sorting. */
function longestRising(values: Int32Array): Int32Array {
  // For each length, the index of the smallest value that ends a rising subsequence of that length.
  const ends = new Int32Array(values.length);
  let length = 0;
  const previous = values.map((value, index) => {
    let low = 0;
    for (let high = length; low < high;) {
      const middle = (low + high) >>> 1;
      if (values[ends[middle]] < value) low = middle + 1;
      else high = middle;
    }
    ends[low] = index;
    length = Math.max(length, low + 1);
    return low > 0 ? ends[low - 1] : ABSENT;
  });
  const sequence = new Int32Array(length);
  for (let index = ends[length - 1]; length > 0; index = previous[index]) sequence[--length] = values[index];
  return sequence;
}

/** Finds the lines that stay. */
class LineMatcher {
  /** For each old line, the new line that it stays as, or `ABSENT`. */
  private readonly partners: Int32Array;
  /** For each id, whether `sharedLines` has met it. All are 0 between calls. */
  private readonly isMet: Uint8Array;

  constructor(
    private readonly oldIds: Int32Array,
    private readonly newIds: Int32Array,
  ) {
    this.partners = new Int32Array(oldIds.length).fill(ABSENT);
    this.isMet = new Uint8Array(oldIds.length);
  }

  match(): Int32Array {
    const { oldIds, newIds, partners } = this;
    const onlyOld = onlyLines(oldIds, oldIds.length);
    const onlyNew = onlyLines(newIds, oldIds.length);
    const uniqueIds = indexesWhere(oldIds, (id) => onlyOld[id] >= 0 && onlyNew[id] >= 0);
    let [oldStart, newStart] = [0, 0];
    for (const newEnd of longestRising(uniqueIds.map((id) => onlyNew[id]))) {
      const oldEnd = onlyOld[newIds[newEnd]];
      this.matchGap({ oldStart, oldEnd, newStart, newEnd });
      partners[oldEnd] = newEnd;
      [oldStart, newStart] = [oldEnd + 1, newEnd + 1];
    }
    this.matchGap({ oldStart, oldEnd: oldIds.length, newStart, newEnd: newIds.length });
    return partners;
  }

  private matchGap({ oldStart, oldEnd, newStart, newEnd }: LineChange): void {
    const { oldIds, newIds, partners } = this;
    const bothHaveLines = (): boolean => oldStart < oldEnd && newStart < newEnd;
    while (bothHaveLines() && oldIds[oldStart] === newIds[newStart]) partners[oldStart++] = newStart++;
    while (bothHaveLines() && oldIds[oldEnd - 1] === newIds[newEnd - 1]) partners[--oldEnd] = --newEnd;
    if (bothHaveLines()) this.search({ oldStart, oldEnd, newStart, newEnd });
  }

  /** If the search runs out of steps, no line of the gap stays: the diff is longer, but still right. */
  private search({ oldStart, oldEnd, newStart, newEnd }: LineChange): void {
    const { oldIds, newIds, partners } = this;
    const before = oldIds.subarray(oldStart, oldEnd);
    const after = newIds.subarray(newStart, newEnd);
    // Formatting makes many lines that only one side has. Without them, there is far less to search.
    if (after.every((id) => id === ABSENT)) return;
    const oldShared = this.sharedLines(before, after);
    const newShared = this.sharedLines(after, before);

    const { diffArrays } = require("diff") as typeof import("diff");
    const stepsPerLine = STEPS_PER_LINE + SHARED_STEPS / (oldIds.length + newIds.length);
    const depth = Math.ceil(Math.sqrt(stepsPerLine * (before.length + after.length)));
    // It only indexes and slices its arrays, so typed ones serve.
    const parts = diffArrays(
      oldShared.map((line) => before[line]) as unknown as number[],
      newShared.map((line) => after[line]) as unknown as number[],
      { maxEditLength: Math.min(depth, DEEPEST_SEARCH) },
    );
    let [i, j] = [0, 0];
    for (const { added, removed, count } of parts ?? []) {
      if (added) j += count;
      else if (removed) i += count;
      else for (let n = 0; n < count; n++) partners[oldStart + oldShared[i++]] = newStart + newShared[j++];
    }
  }

  /** The indexes of those `ids` that `others` has too. */
  private sharedLines(ids: Int32Array, others: Int32Array): Int32Array {
    const { isMet } = this;
    for (const id of others) if (id !== ABSENT) isMet[id] = 1;
    const shared = indexesWhere(ids, (id) => id !== ABSENT && isMet[id] === 1);
    for (const id of others) if (id !== ABSENT) isMet[id] = 0;
    return shared;
  }
}

/** The changes between two texts. Each is made when it is asked for, so that no list of them is held. */
export class LineDiff {
  /** For each old line, the new line that it stays as, or `ABSENT`. */
  readonly partners: Int32Array;

  constructor(
    readonly before: LineIndex,
    readonly after: LineIndex,
  ) {
    this.partners = new LineMatcher(...lineIds(before, after)).match();
  }

  /** The change that follows `previous`, or else the first change. */
  next(previous?: LineChange): LineChange | undefined {
    const { partners } = this;
    let oldStart = previous?.oldEnd ?? 0;
    let newStart = previous?.newEnd ?? 0;
    for (; partners[oldStart] === newStart; oldStart++) newStart++;
    let oldEnd = oldStart;
    while (partners[oldEnd] === ABSENT) oldEnd++;
    const newEnd = oldEnd < partners.length ? partners[oldEnd] : this.after.count;
    return oldEnd > oldStart || newEnd > newStart ? { oldStart, oldEnd, newStart, newEnd } : undefined;
  }
}

/** With one more LF, a last line is the same whether or not it has an ending. */
const linesWithoutEndings = (bytes: Buffer): LineIndex =>
  new LineIndex(Buffer.concat([convertLineEndings(bytes, "\n"), Buffer.from("\n")]));

/** Compares two versions of a text. Line endings make no difference. */
export const compareLines = (before: Buffer, after: Buffer): LineDiff =>
  new LineDiff(linesWithoutEndings(before), linesWithoutEndings(after));

/** The lines that only the new text has, counted from 1. */
export function addedLines(diff: LineDiff): LineRange[] {
  const ranges: LineRange[] = [];
  for (let change = diff.next(); change; change = diff.next(change))
    if (change.newEnd > change.newStart) ranges.push([change.newStart + 1, change.newEnd]);
  return ranges;
}
