/** A stretch of old lines that a stretch of new lines replaces. The ends are exclusive. */
export interface Change {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

/** Takes an old and a new position that hold the same line. Both grow from call to call. */
type Keep = (oldAt: number, newAt: number) => void;

const ABSENT = -1;
const REPEATED = -2;
/** Steps of the exact search that each line may cost, on top of a share that all gaps draw on. */
const EFFORT_PER_LINE = 4;
const SHARED_EFFORT = 4e6;

/** Numbers the distinct old lines. A new line that is not among them is `ABSENT`. */
function numberLines(before: readonly string[], after: readonly string[]): [Int32Array, Int32Array] {
  const ids = new Map<string, number>();
  const oldIds = new Int32Array(before.length).map((_, i) => {
    const id = ids.get(before[i]);
    if (id === undefined) ids.set(before[i], i);
    return id ?? i;
  });
  return [oldIds, new Int32Array(after.length).map((_, j) => ids.get(after[j]) ?? ABSENT)];
}

/** For each numbered line: its only position in `ids`, or `ABSENT`, or `REPEATED`. */
function placesIn(ids: Int32Array, count: number): Int32Array {
  const places = new Int32Array(count).fill(ABSENT);
  ids.forEach((id, at) => {
    if (id !== ABSENT) places[id] = places[id] === ABSENT ? at : REPEATED;
  });
  return places;
}

/** The longest sequence of `values` that rises. */
function longestRising(values: readonly number[]): number[] {
  const tails: number[] = [];
  const previous = values.map((value, index) => {
    let low = 0;
    for (let high = tails.length; low < high;) {
      const middle = (low + high) >> 1;
      if (values[tails[middle]] < value) low = middle + 1;
      else high = middle;
    }
    tails[low] = index;
    return low > 0 ? tails[low - 1] : ABSENT;
  });
  const sequence: number[] = [];
  for (let index = tails.at(-1) ?? ABSENT; index !== ABSENT; index = previous[index])
    sequence.push(values[index]);
  return sequence.reverse();
}

/** Finds the lines that stay. The shortest diff takes quadratic time, so it is sought only within gaps. */
class Matcher {
  private readonly effortPerLine: number;

  constructor(
    private readonly oldIds: Int32Array,
    private readonly newIds: Int32Array,
    private readonly keep: Keep,
  ) {
    this.effortPerLine = EFFORT_PER_LINE + SHARED_EFFORT / (oldIds.length + newIds.length);
  }

  /** Lines that occur once on each side, and in the same order, split the work. */
  matchAll(): void {
    const { oldIds, newIds } = this;
    const oldPlaces = placesIn(oldIds, oldIds.length);
    const newPlaces = placesIn(newIds, oldIds.length);
    const unique = Array.from(newPlaces.filter((place, id) => place >= 0 && oldPlaces[id] >= 0));
    let oldStart = 0;
    let newStart = 0;
    for (const newEnd of longestRising(unique)) {
      const oldEnd = oldPlaces[newIds[newEnd]];
      this.matchGap({ oldStart, oldEnd, newStart, newEnd });
      this.keep(oldEnd, newEnd);
      oldStart = oldEnd + 1;
      newStart = newEnd + 1;
    }
    this.matchGap({ oldStart, oldEnd: oldIds.length, newStart, newEnd: newIds.length });
  }

  private matchGap({ oldStart, oldEnd, newStart, newEnd }: Change): void {
    const { oldIds, newIds } = this;
    const isOpen = (): boolean => oldStart < oldEnd && newStart < newEnd;
    while (isOpen() && oldIds[oldStart] === newIds[newStart]) this.keep(oldStart++, newStart++);
    let tail = 0;
    for (; isOpen() && oldIds[oldEnd - 1] === newIds[newEnd - 1]; oldEnd--, newEnd--) tail++;
    if (isOpen()) this.search({ oldStart, oldEnd, newStart, newEnd });
    for (let i = 0; i < tail; i++) this.keep(oldEnd + i, newEnd + i);
  }

  /** Keeps nothing of a gap that is too hard, so that it is given as replaced whole. */
  private search({ oldStart, oldEnd, newStart, newEnd }: Change): void {
    const before = this.oldIds.subarray(oldStart, oldEnd);
    const after = this.newIds.subarray(newStart, newEnd);
    // Formatting makes many lines that only one side has. Without them, there is far less to search.
    const oldShared = positionsShared(before, after);
    if (oldShared.length === 0) return;
    const newShared = positionsShared(after, before);

    const { diffArrays } = require("diff") as typeof import("diff");
    const parts = diffArrays(
      oldShared.map((at) => before[at]),
      newShared.map((at) => after[at]),
      { maxEditLength: Math.ceil(Math.sqrt(this.effortPerLine * (before.length + after.length))) },
    );
    let i = 0;
    let j = 0;
    for (const { added, removed, count } of parts ?? []) {
      if (added) j += count;
      else if (removed) i += count;
      else for (let n = 0; n < count; n++) this.keep(oldStart + oldShared[i++], newStart + newShared[j++]);
    }
  }
}

function positionsShared(ids: Int32Array, others: Int32Array): number[] {
  const present = new Set(others);
  const positions: number[] = [];
  ids.forEach((id, at) => present.has(id) && positions.push(at));
  return positions;
}

/** The changes, in order. It takes time near to linear, even when formatting changes every line. */
export function diffLines(before: readonly string[], after: readonly string[]): Change[] {
  const changes: Change[] = [];
  let oldStart = 0;
  let newStart = 0;
  const keep: Keep = (oldEnd, newEnd) => {
    if (oldEnd > oldStart || newEnd > newStart) changes.push({ oldStart, oldEnd, newStart, newEnd });
    oldStart = oldEnd + 1;
    newStart = newEnd + 1;
  };
  new Matcher(...numberLines(before, after), keep).matchAll();
  keep(before.length, after.length);
  return changes;
}
