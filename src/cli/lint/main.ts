import { version } from "../../../package.json";
import { OutOfMemory } from "../../libxml/lint/libxml";
import { XmlFormatError } from "../../core/text/error";
import { Report } from "../report";
import { ClosedPipe, writeOutput } from "../terminal";
import { HELP, parseArguments } from "./flags";
import { lintFile } from "./lint-file";
import { LintStatus } from "./status";
import { prepareValidations } from "./validation";
import { LintRun } from "./lint-run";

const report = new Report("xmlformat-lint");

function causeOf(error: unknown): string {
  const { message } = error as Error;
  return /call stack/.test(message) ? "the nesting is too deep to process" : message;
}

async function run(args: readonly string[]): Promise<LintStatus> {
  const invocation = parseArguments(args);
  const { flags, files } = invocation;
  if (flags.has("help") || flags.has("version")) {
    writeOutput(flags.has("help") ? HELP : `xmlformat-lint ${version}\n`);
    return LintStatus.Done;
  }
  if (files.length === 0) throw new XmlFormatError("name a file, or - for standard input; see --help");

  const lint = await LintRun.open(invocation, report);
  let file: string | undefined;
  try {
    const validations = prepareValidations(lint);
    for (file of files) {
      lintFile(lint, file, validations);
      lint.runtime.loader.forget();
    }
    return lint.status;
  } catch (error) {
    if (error instanceof ClosedPipe) return lint.status;
    // libxml2 was stopped halfway, so its memory cannot be trusted with another file.
    report.error(new XmlFormatError(causeOf(error), { file }));
    return error instanceof OutOfMemory ? LintStatus.OutOfMemory : LintStatus.Failed;
  }
}

export function main(args: string[]): Promise<void> {
  return report.exitWith(() => run(args));
}
