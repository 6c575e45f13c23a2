import { STANDARD_INPUT, type FoundFile } from "../find/find-files";

/** A thread has to start and then warm up, so it pays only if it gets at least this much to do. */
const MS_PER_THREAD = 1500;
/** Until then the main thread is still warming up, and its pace says little. */
const TRIAL_MS = 500;
/** Opening, reading and closing a file costs about as much as formatting this many bytes. */
const BYTES_PER_FILE = 8 << 10;

/** The work that files stand for, in bytes. */
export const weigh = (files: readonly FoundFile[]): number =>
  files.reduce((sum, { size = 0 }) => sum + size + BYTES_PER_FILE, 0);

/** Decides when to hand the rest of the files to threads. The cost of a byte varies widely, so it is timed. */
export class Pace {
  private readonly start = Date.now();
  private readonly total: number;
  private readonly readsStandardInput: boolean;
  private done = 0;
  private left: number;
  private cores?: number;

  constructor(
    files: readonly FoundFile[],
    private readonly jobs?: number,
  ) {
    this.total = weigh(files);
    this.left = files.length;
    this.readsStandardInput = files.some(({ file }) => file === STANDARD_INPUT);
  }

  finished(file: FoundFile): void {
    this.done += weigh([file]);
    this.left--;
  }

  /** How many threads the rest deserves: below 2, the main thread carries on alone. */
  threads(): number {
    if (this.left < 2 || this.readsStandardInput) return 1;
    if (this.jobs !== undefined) return Math.min(this.jobs, this.left);
    const elapsed = Date.now() - this.start;
    if (elapsed < TRIAL_MS || this.done === 0) return 1;
    const expected = (elapsed * (this.total - this.done)) / this.done;
    const worthwhile = Math.min(this.left, Math.floor(expected / MS_PER_THREAD));
    if (worthwhile < 2) return 1;
    this.cores ??= (require("node:os") as typeof import("node:os")).availableParallelism();
    return Math.min(this.cores, worthwhile);
  }
}
