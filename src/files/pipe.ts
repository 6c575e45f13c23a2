import fs = require("node:fs");
import { stopHoldingInterrupts } from "./interrupts";

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | null)?.code;

/**
 * Pass every stat that may be of a pipe through this. Node's module loader looks at the latest stat, whoever made
 * it, and stops following symlinks if that saw a pipe. A package that pnpm installed then misses its dependencies.
 */
export function afterStat<Stats extends fs.Stats | undefined>(stats: Stats): Stats {
  if (stats?.isFIFO() || stats?.isSocket()) fs.statSync(process.execPath, { throwIfNoEntry: false });
  return stats;
}

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Retries a read or write for as long as a non-blocking pipe is not ready for it. */
function retrying(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      sleep(1);
    }
  }
}

/** Makes a read that waits for input, and gives 0 at the end. */
function readOrEnd(read: () => number): number {
  try {
    return retrying(read);
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if (codeOf(error) === "EOF") return 0;
    throw error;
  }
}

/** Makes a read at a prompt. The user may take any time, so an interrupt must work even after a file was saved. */
export function readAtPrompt(read: () => number): number {
  stopHoldingInterrupts();
  return readOrEnd(read);
}

/** The most that Node moves in one call is under 2 GiB. */
const MAX_TRANSFER = 1 << 30;

/** Fills `into`. Returns how many bytes that took, which is fewer only at the end. */
export function readAll(descriptor: number, into: Uint8Array, position?: number): number {
  let done = 0;
  for (let count = 1; count > 0 && done < into.length; done += count) {
    const size = Math.min(into.length - done, MAX_TRANSFER);
    const at = position === undefined ? null : position + done;
    count = readOrEnd(() => fs.readSync(descriptor, into, done, size, at));
  }
  return done;
}

/** Writes every byte before it returns, however slow the reader is. */
export function writeAll(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length;) {
    const size = Math.min(bytes.length - done, MAX_TRANSFER);
    const at = position === undefined ? null : position + done;
    done += retrying(() => fs.writeSync(descriptor, bytes, done, size, at));
  }
}

export function using<T>(descriptor: number, use: (descriptor: number) => T): T {
  try {
    return use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
