import { version } from "../../../package.json";
import { OutOfMemory } from "../../libxml/lint/libxml";
import { XmlFormatError } from "../../core/text/error";
import { Report } from "../report";
import { ClosedPipe, writeOutput } from "../terminal";
import { HELP, parseArguments } from "./flags";
import { lintFile } from "./lint-file";
import { Status } from "./status";
import { prepareValidations } from "./validation";
import { Workbench } from "./lint-run";

const report = new Report("xmlformat-lint");

function causeOf(error: unknown): string {
  const { message } = error as Error;
  return /call stack/.test(message) ? "the nesting is too deep to process" : message;
}

async function run(args: readonly string[]): Promise<Status> {
  const invocation = parseArguments(args);
  const { flags, files } = invocation;
  if (flags.has("help") || flags.has("version")) {
    writeOutput(flags.has("help") ? HELP : `xmlformat-lint ${version}\n`);
    return Status.Done;
  }
  if (files.length === 0) throw new XmlFormatError("name a file, or - for standard input; see --help");

  const bench = await Workbench.open(invocation, report);
  let file: string | undefined;
  try {
    const validations = prepareValidations(bench);
    for (file of files) {
      lintFile(bench, file, validations);
      bench.runtime.loader.forget();
    }
    return bench.status;
  } catch (error) {
    if (error instanceof ClosedPipe) return bench.status;
    // libxml2 was stopped halfway, so its memory cannot be trusted with another file.
    report.error(new XmlFormatError(causeOf(error), { file }));
    return error instanceof OutOfMemory ? Status.OutOfMemory : Status.Failed;
  }
}

export function main(args: string[]): Promise<void> {
  return report.exitWith(() => run(args));
}
