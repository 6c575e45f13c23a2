import fs = require("node:fs");
import { statOf } from "../../project/paths";
import { FileFinder, STANDARD_INPUT, type FoundFile } from "../../project/find/find-files";
import { Pace, runInThreads } from "../../project/run/pool";
import { readStandardInput } from "../../files/read-file";
import { FileProcessor, toProblem, type Outcome, type FilePlan } from "../../project/run/file-processor";
import { XmlFormatError } from "../../core/text/error";
import type { Arguments } from "./arguments";
import { checkBackups } from "../../project/run/backups";
import { Hints, passedOverLine, refuseFlood } from "./reporting/hints";
import { jobsOf } from "./plan";
import { Progress } from "./reporting/progress";
import {
  exitStatus,
  githubReporter,
  jsonReporter,
  judges,
  report,
  summaryLine,
  textReporter,
} from "./reporting/reporters";
import type { Reporter, Totals } from "./reporting/reporters";
import { changedSince, checkSince } from "../../project/git/since";
import { ClosedPipe, isTerminal, say, STDERR, STDIN, STDOUT, writeMessage, writeOutput } from "../terminal";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const namesOf = (args: Arguments): string[] =>
  args.files.length > 0
    ? args.files
    : [args.has("since") && !args.has("stdin-filepath") ? "." : STANDARD_INPUT];

export function findFiles(args: Arguments, plan: FilePlan): FileFinder {
  const inPlace = plan.action === "in-place";
  const ignoresNamed = inPlace || judges(plan.action);
  const finder = new FileFinder({ ...plan, ignore: args.values("ignore"), ignoresNamed, inPlace });
  for (const argument of namesOf(args)) finder.add(argument);
  return finder;
}

function reporterFor(args: Arguments, plan: FilePlan): Reporter {
  const { action } = plan;
  const name = args.value("reporter");
  if (name === "json") return jsonReporter(plan);
  return name === "github" ? githubReporter(action) : textReporter(action, args.has("list-different"));
}

/** One run of the command over its files. */
export class CommandRun {
  private readonly runner: FileProcessor;
  private readonly finder: FileFinder;
  private readonly files: readonly FoundFile[];
  private readonly hints: Hints;
  private readonly reporter: Reporter;
  private readonly progress: Progress;
  private readonly totals: Totals = { files: 0, changed: 0, errors: 0 };
  /** A fault in a config would otherwise be reported for every file that gets it. */
  private readonly reported = new Set<string>();
  private signal?: NodeJS.Signals;
  private printsToFile?: boolean;

  constructor(
    private readonly args: Arguments,
    private readonly plan: FilePlan,
  ) {
    this.runner = new FileProcessor(plan);
    this.runner.configs.checkCommonConfig();
    const { since } = plan;
    if (since !== undefined) checkSince(namesOf(args), since);
    refuseFlood(args, plan, namesOf(args));
    this.finder = findFiles(args, plan);
    const { files, searched } = this.finder;
    // A named file that is to be printed or copied must come out, even with no line to change.
    const mayLeaveOut = searched || plan.action === "in-place" || judges(plan.action);
    this.files = since !== undefined && mayLeaveOut ? changedSince(files, since) : files;
    this.hints = new Hints(args, plan, this.runner.configs);
    this.reporter = reporterFor(args, plan);
    this.progress = new Progress(this.files.length);
    if (plan.action === "output" && this.files.length > 1) {
      throw new XmlFormatError(`--output takes one document, and there are ${this.files.length}`);
    }
    if (plan.action === "in-place" && plan.backupSuffix) checkBackups(files, plan.backupSuffix);
  }

  /** Returns the exit status. */
  async run(): Promise<number> {
    const { finder, plan, totals } = this;
    try {
      for (const file of finder.ignored) say(`${file}: ignored`);
      for (const warning of finder.warnings) report.warning(warning);
      for (const error of finder.errors)
        this.report({ file: error.file!, status: "error", problems: [toProblem(error)] });
      await this.holdingSignals(() => this.runFiles());
      this.progress.clear();
      this.reporter.end?.(totals);
      for (const hint of this.hints.lines()) say(`xmlformat: ${hint}`);
      if (this.wantsSummary()) this.summarize();
    } catch (error) {
      if (!(error instanceof ClosedPipe)) throw error;
    }
    return exitStatus(totals, plan.action);
  }

  private async runFiles(): Promise<void> {
    const { files, plan } = this;
    const pace = new Pace(files, jobsOf(this.args));
    const finish = (outcome: Outcome): void => {
      this.totals.files++;
      this.report(outcome);
    };
    for (const [index, found] of files.entries()) {
      const threads = pace.threads();
      if (threads > 1)
        return runInThreads(plan, files.slice(index), threads, finish, () => Boolean(this.signal));
      finish(found.file === STANDARD_INPUT ? this.runStandardInput() : this.runFile(found.file));
      pace.finished(found);
      // Signals are delivered only between turns of the event loop.
      if (this.writesFiles()) await new Promise(setImmediate);
      if (this.signal) return;
    }
  }

  private runFile(file: string): Outcome {
    // The line would be drawn over a document that is printed to the same screen, perhaps through a pager.
    const prints =
      this.plan.action === "print" || (this.plan.action === "in-place" && file === STANDARD_INPUT);
    const isOnScreen = prints && !(this.printsToFile ??= fs.fstatSync(STDOUT).isFile());
    return this.runner.run(file, writeOutput, isOnScreen ? undefined : this.progress.within);
  }

  private runStandardInput(): Outcome {
    const { action, stdinPath, compat } = this.plan;
    if (isTerminal(STDIN)) writeMessage("xmlformat: reading standard input; name a file, or see --help\n");
    if (action === "in-place")
      writeMessage("xmlformat: warning: --in-place does not apply to standard input\n");
    const heedsIgnores = action === "print" || judges(action);
    if (!heedsIgnores || stdinPath === undefined || !this.finder.isIgnored(stdinPath, !compat)) {
      return this.runFile(STANDARD_INPUT);
    }
    // An editor replaces its buffer with what is printed.
    const content = readStandardInput(stdinPath);
    return {
      file: stdinPath,
      status: "unchanged",
      problems: [],
      output: action === "print" ? content : undefined,
    };
  }

  /** Writing to a pipe or terminal may wait for ever, so there an interrupt must work at once. */
  private writesFiles(): boolean {
    const { action, outputFile } = this.plan;
    return action === "in-place" || (action === "output" && statOf(outputFile!)?.isFile() !== false);
  }

  /** Lets the files that are being replaced finish, so that an interrupt leaves no temporary file. */
  private async holdingSignals(work: () => Promise<void>): Promise<void> {
    const holds = this.writesFiles() && this.files.every(({ file }) => file !== STANDARD_INPUT);
    if (!holds) return work();
    const hold = (signal: NodeJS.Signals): void => void (this.signal = signal);
    for (const signal of SIGNALS) process.on(signal, hold);
    try {
      await work();
    } finally {
      for (const signal of SIGNALS) process.off(signal, hold);
    }
    if (!this.signal) return;
    this.progress.clear();
    process.kill(process.pid, this.signal);
  }

  private report(outcome: Outcome): void {
    const { file, status, config, output } = outcome;
    if (status === "changed") this.totals.changed++;
    if (status === "error") this.totals.errors++;
    this.hints.see(outcome);
    const problems = outcome.problems.filter((problem) => {
      const key = JSON.stringify(problem);
      return !this.reported.has(key) && this.reported.add(key);
    });
    const isVerbose = config !== undefined && this.args.has("verbose");
    const isQuiet = status !== "changed" || this.plan.action === "in-place";
    if (!isQuiet || isVerbose || output || problems.length > 0) this.progress.clear();
    if (isVerbose) say(`${file}: using ${config}`);
    this.reporter.file(outcome, problems);
    this.progress.update(this.totals.files);
  }

  private summarize(): void {
    const others = this.args.has("since") || this.files.length === 0 ? [] : this.finder.passedOver();
    if (others.length > 0) say(passedOverLine(others));
    writeMessage(summaryLine(this.totals, this.plan.action));
  }

  /** Scripts written for 1.04 expect `-i` on named files to be silent. */
  private wantsSummary(): boolean {
    const { args, plan, finder } = this;
    if (args.value("reporter") === "json" || !["in-place", "check", "diff"].includes(plan.action))
      return false;
    if (args.has("verbose") || isTerminal(STDERR)) return true;
    return finder.searched && !args.has("list-different");
  }
}
