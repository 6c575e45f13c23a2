import fs = require("node:fs");
import { statOf } from "../project/paths";
import { afterStat, writeAll } from "../files/pipe";
import { printable } from "../core/text/printable";

export { ClosedPipe, STDOUT, writeOutput } from "../files/standard-output";

export const STDIN = 0;
export const STDERR = 2;

/**
 * GitHub's runner obeys a line of either stream that starts with `::` or holds `##[`. Only a file's name can
 * start a message so, and with `./` before it that is still its name.
 */
export const withoutCommands = (text: string): string =>
  text.replace(/^(?=[^\S\n]*::)/gm, "./").replaceAll("##[", "##\\x5b");

export function writeMessage(text: string): void {
  try {
    writeAll(STDERR, Buffer.from(withoutCommands(text)));
  } catch {
    // There is nowhere left to report this; the exit status still tells.
  }
}

/** Prints a line that may hold text from the user. */
export const say = (message: string): void => writeMessage(`${printable(message)}\n`);

/** Loading `node:tty` takes a tenth of a short run, so files, pipes and the null device are told without it. */
export function isTerminal(descriptor: number): boolean {
  const stats = afterStat(fs.fstatSync(descriptor));
  if (!stats.isCharacterDevice() || stats.rdev === statOf("/dev/null")?.rdev) return false;
  return (require("node:tty") as typeof import("node:tty")).isatty(descriptor) && process.env.TERM !== "dumb";
}
