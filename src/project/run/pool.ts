import path = require("node:path");
import type { Worker } from "node:worker_threads";
import { piecesOf } from "../../core/text/byte-source";
import { STANDARD_INPUT, type FoundFile } from "../find/find-files";
import type { Outcome, FilePlan } from "./file-processor";
import { Spool } from "../../files/spool";
import { writeOutput } from "../../files/standard-output";

/** What a thread sends back. What it printed is in `outcome`, or if that was much, in a temporary file. */
export interface Reply {
  readonly index: number;
  readonly outcome: Outcome;
  readonly spooled?: { readonly descriptor: number; readonly size: number };
}

/** A thread has to start and then warm up, so it pays only if it gets at least this much to do. */
const MS_PER_THREAD = 1500;
/** Until then the main thread is still warming up, and its pace says little. */
const TRIAL_MS = 500;
/** Opening, reading and closing a file costs about as much as formatting this many bytes. */
const BYTES_PER_FILE = 8 << 10;
/** Files sent to a thread ahead of need, so that it never waits for the next. */
const QUEUE = 4;
/** How far the threads may run ahead of the file that is due next, which bounds the results held. */
const WINDOW = 128;
/** Nor do they run further ahead than this much input, once each has a file to print. */
const WINDOW_BYTES = 1 << 24;

const weigh = (files: readonly FoundFile[]): number =>
  files.reduce((sum, { size }) => sum + size + BYTES_PER_FILE, 0);

/** Decides when to hand the rest of the files to threads. The cost of a byte varies widely, so it is timed. */
export class Pace {
  private readonly start = Date.now();
  private readonly total: number;
  private readonly readsStandardInput: boolean;
  private done = 0;
  private left: number;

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
    const { availableParallelism } = require("node:os") as typeof import("node:os");
    const expected = (elapsed * (this.total - this.done)) / this.done;
    return Math.min(availableParallelism(), this.left, Math.floor(expected / MS_PER_THREAD));
  }
}

/** Runs a plan on worker threads, and reports in the order of `files`. After `isStopped`, no file is begun. */
export async function runInThreads(
  plan: FilePlan,
  files: readonly FoundFile[],
  threads: number,
  report: (outcome: Outcome) => void,
  isStopped: () => boolean,
): Promise<void> {
  const workerThreads = require("node:worker_threads") as typeof import("node:worker_threads");
  const script = path.join(__dirname, "worker.js");
  const loads = new Map<Worker, number>();
  // This thread closes the temporary files that the others hand it.
  const options = { workerData: plan, trackUnmanagedFds: false };
  for (let i = 0; i < threads; i++) loads.set(new workerThreads.Worker(script, options), 0);
  const waiting = new Map<number, Reply>();
  let sent = 0;
  let reported = 0;

  function isFarAhead(): boolean {
    if (sent - reported >= WINDOW) return true;
    return (
      plan.action === "print" &&
      sent - reported > threads &&
      weigh(files.slice(reported, sent)) > WINDOW_BYTES
    );
  }

  function deliver({ outcome, spooled }: Reply): void {
    if (spooled) {
      const spool = Spool.adopt(spooled.descriptor, spooled.size);
      try {
        for (const piece of piecesOf(spool)) writeOutput(piece);
      } finally {
        spool.close();
      }
    }
    report(outcome);
  }

  function dispatch(): void {
    for (let load = 0; load < QUEUE; load++) {
      for (const [worker, current] of loads) {
        if (current > load || sent === files.length || isFarAhead() || isStopped()) continue;
        worker.postMessage({ index: sent, file: files[sent++].file });
        loads.set(worker, current + 1);
      }
    }
  }

  try {
    await new Promise<void>((resolve, reject) => {
      for (const worker of loads.keys()) {
        worker.on("error", reject).on("message", (reply: Reply) => {
          waiting.set(reply.index, reply);
          loads.set(worker, loads.get(worker)! - 1);
          try {
            for (; waiting.has(reported); waiting.delete(reported++)) deliver(waiting.get(reported)!);
          } catch (error) {
            return reject(error);
          }
          dispatch();
          if (reported === sent) resolve();
        });
      }
      dispatch();
      if (sent === 0) resolve();
    });
  } finally {
    await Promise.all([...loads.keys()].map((worker) => worker.removeAllListeners("message").terminate()));
  }
}
