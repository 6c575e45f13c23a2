import { messageOf, XmlFormatError, type Place } from "../core/text/error";
import { guardingTemporaryFiles } from "../files/interrupts";
import { ClosedPipe, isTerminal, say, STDIN, writeMessage } from "./terminal";

/**
 * The early releases of Node 22 now and then never exit: V8's Maglev compiler, on another thread, waits for a garbage
 * collection that the ending process will not run. The later ones are built without that compiler.
 */
function avoidHangAtExit(): void {
  const variables = process.versions.node.startsWith("22.") ? process.config.variables : {};
  if ("v8_enable_maglev" in variables && variables.v8_enable_maglev)
    (require("node:v8") as typeof import("node:v8")).setFlagsFromString("--no-maglev");
}

/** Prints errors and warnings under a command's name. */
export class Report {
  constructor(
    private readonly command: string,
    private readonly failureStatus = 1,
  ) {}

  error(error: unknown): void {
    if (error instanceof ClosedPipe) throw error;
    // A stack trace would be of no use to the user.
    if (error instanceof XmlFormatError) this.problem(error.reason, error);
    else this.problem(String(error), {});
  }

  warning(problem: Place & { readonly reason: string }): void {
    this.problem(`warning: ${problem.reason}`, problem);
  }

  /** Call before reading standard input, since a user at a terminal may not expect the wait. */
  readingStandardInput(isInPlace = false): void {
    if (isTerminal(STDIN)) say(`${this.command}: reading standard input; name a file, or see --help`);
    if (isInPlace) say(`${this.command}: warning: --in-place does not apply to standard input`);
  }

  /** Prints the message, and the code frame if there is one. */
  problem(reason: string, place: Place): void {
    const prefix = place.file === undefined ? `${this.command}: ` : "";
    writeMessage(`${prefix}${messageOf(reason, place)}\n${place.frame ? `${place.frame}\n` : ""}`);
  }

  /** Runs the whole command, so that nothing ends it with a stack trace or leaves a temporary file. */
  async exitWith(run: () => number | Promise<number>): Promise<void> {
    avoidHangAtExit();
    try {
      process.exitCode = await guardingTemporaryFiles(run);
    } catch (error) {
      if (error instanceof ClosedPipe) return;
      this.error(error);
      process.exitCode = this.failureStatus;
    }
  }
}
