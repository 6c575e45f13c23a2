import { fileError } from "../core/text/error";
import { codeOf, writeAll } from "./pipe";

export const STDOUT = 1;

/** Thrown when the reader of standard output has gone, as after `| head`. It ends a command quietly. */
export class ClosedPipe extends Error {}

/** Writes to the descriptor, because process.stdout is slow to load and buffers without limit. */
export function writeOutput(content: string | Uint8Array): void {
  try {
    writeAll(STDOUT, typeof content === "string" ? Buffer.from(content) : content);
  } catch (error) {
    // On Windows a closed pipe is EOF.
    if (codeOf(error) === "EPIPE" || codeOf(error) === "EOF") throw new ClosedPipe();
    throw fileError("standard output", "write", error);
  }
}
