import fs = require("node:fs");
import { writeAll } from "../project/pipe";
import { printable } from "../text/printable";

export { ClosedPipe, STDOUT, writeOutput } from "../project/standard-output";

export const STDIN = 0;
export const STDERR = 2;

export function writeMessage(text: string): void {
  try {
    writeAll(STDERR, Buffer.from(text));
  } catch {
    // There is nowhere left to report this; the exit status still tells.
  }
}

/** Prints a line that may hold text from the user. */
export const say = (message: string): void => writeMessage(`${printable(message)}\n`);

export function isTerminal(descriptor: number): boolean {
  if (!fs.fstatSync(descriptor).isCharacterDevice()) return false;
  return (require("node:tty") as typeof import("node:tty")).isatty(descriptor) && process.env.TERM !== "dumb";
}

export function usesColor(descriptor: number): boolean {
  return !process.env.NO_COLOR && isTerminal(descriptor);
}
