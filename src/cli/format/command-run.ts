import { FileFinder, STANDARD_INPUT } from "../../project/find-files";
import { Pace, runInThreads } from "../../project/pool";
import { readStandardInput } from "../../project/read-file";
import { FileProcessor, toProblem, type Outcome, type FilePlan } from "../../project/file-processor";
import { XmlFormatError } from "../../text/error";
import type { Arguments } from "./arguments";
import { jobsOf } from "./plan";
import { Progress } from "./progress";
import { exitStatus, githubReporter, jsonReporter, judges, summaryLine, textReporter } from "./reporters";
import type { Reporter, Totals } from "./reporters";
import { ClosedPipe, isTerminal, say, STDERR, STDIN, writeMessage, writeOutput } from "../terminal";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export function findFiles(args: Arguments, plan: FilePlan): FileFinder {
  const inPlace = plan.action === "in-place";
  const ignoresNamed = inPlace || judges(plan.action);
  const finder = new FileFinder({ ...plan, ignore: args.values("ignore"), ignoresNamed, inPlace });
  for (const argument of args.files.length > 0 ? args.files : [STANDARD_INPUT]) finder.add(argument);
  return finder;
}

function reporterFor(args: Arguments, { action }: FilePlan): Reporter {
  const name = args.value("reporter");
  if (name === "json") return jsonReporter();
  return name === "github" ? githubReporter(action) : textReporter(action, args.has("list-different"));
}

/** One run of the command over its files. */
export class CommandRun {
  private readonly runner: FileProcessor;
  private readonly finder: FileFinder;
  private readonly reporter: Reporter;
  private readonly progress: Progress;
  private readonly totals: Totals = { files: 0, changed: 0, errors: 0 };
  /** A fault in a config would otherwise be reported for every file that gets it. */
  private readonly reported = new Set<string>();
  private signal?: NodeJS.Signals;

  constructor(
    private readonly args: Arguments,
    private readonly plan: FilePlan,
  ) {
    this.runner = new FileProcessor(plan);
    this.runner.configs.checkCommonConfig();
    this.finder = findFiles(args, plan);
    this.reporter = reporterFor(args, plan);
    this.progress = new Progress(this.finder.files.length);
    if (plan.action === "output" && this.finder.files.length > 1) {
      throw new XmlFormatError(`--output takes one document, and there are ${this.finder.files.length}`);
    }
  }

  /** Returns the exit status. */
  async run(): Promise<number> {
    const { finder, plan, totals } = this;
    try {
      for (const file of finder.ignored) say(`${file}: ignored`);
      for (const error of finder.errors)
        this.report({ file: error.file!, status: "error", problems: [toProblem(error)] });
      await this.holdingSignals(() => this.runFiles());
      this.progress.clear();
      this.reporter.end?.(totals);
      if (this.wantsSummary()) writeMessage(summaryLine(totals, plan.action));
    } catch (error) {
      if (!(error instanceof ClosedPipe)) throw error;
    }
    return exitStatus(totals, plan.action);
  }

  private async runFiles(): Promise<void> {
    const { finder, plan } = this;
    const pace = new Pace(finder.files, jobsOf(this.args));
    const report = (outcome: Outcome): void => {
      this.totals.files++;
      this.report(outcome);
    };
    for (const [index, found] of finder.files.entries()) {
      const threads = pace.threads();
      if (threads > 1)
        return runInThreads(plan, finder.files.slice(index), threads, report, () => Boolean(this.signal));
      report(
        found.file === STANDARD_INPUT ? this.runStandardInput() : this.runner.run(found.file, writeOutput),
      );
      pace.finished(found);
      // Signals are delivered only between turns of the event loop.
      if (plan.action === "in-place") await new Promise(setImmediate);
      if (this.signal) return;
    }
  }

  private runStandardInput(): Outcome {
    const { action, stdinPath, compat } = this.plan;
    if (isTerminal(STDIN)) writeMessage("xmlformat: reading standard input; name a file, or see --help\n");
    if (action === "in-place")
      writeMessage("xmlformat: warning: --in-place does not apply to standard input\n");
    const heedsIgnores = action === "print" || judges(action);
    if (!heedsIgnores || stdinPath === undefined || !this.finder.isIgnored(stdinPath, !compat)) {
      return this.runner.run(STANDARD_INPUT, writeOutput);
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

  /** Lets the files that are being replaced finish, so that an interrupt leaves no temporary file. */
  private async holdingSignals(work: () => Promise<void>): Promise<void> {
    const holds =
      this.plan.action === "in-place" && this.finder.files.every(({ file }) => file !== STANDARD_INPUT);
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

  /** Scripts written for 1.04 expect `-i` on named files to be silent. */
  private wantsSummary(): boolean {
    const { args, plan, finder } = this;
    if (args.value("reporter") === "json" || !["in-place", "check", "diff"].includes(plan.action))
      return false;
    if (args.has("verbose") || isTerminal(STDERR)) return true;
    return finder.searched && !args.has("list-different");
  }
}
