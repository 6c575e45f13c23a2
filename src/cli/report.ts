import { XmlFormatError } from "../core/text/error";
import { printable } from "../core/text/printable";
import { guardingTemporaryFiles } from "../files/interrupts";
import { ClosedPipe, writeMessage } from "./terminal";

/** What to print for an error: its message and code frame, and never a stack trace. */
function describeError(error: unknown, command: string): string {
  if (!(error instanceof XmlFormatError)) return `${command}: ${printable(String(error))}\n`;
  const prefix = error.file === undefined ? `${command}: ` : "";
  return `${prefix}${error.message}\n${error.frame ? `${error.frame}\n` : ""}`;
}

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
    writeMessage(describeError(error, this.command));
  }

  warning(problem: XmlFormatError): void {
    this.error(new XmlFormatError(`warning: ${problem.reason}`, problem));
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
