import type { Action, FilePlan, Outcome, Problem } from "../../../project/run/file-processor";
import { XmlFormatError } from "../../../core/text/error";
import { printable } from "../../../core/text/printable";
import { Report } from "../../report";
import { isTerminal, STDOUT, usesColor, writeOutput } from "../../terminal";
import { annotation } from "./github";
import { jsonDiff } from "./json-diff";

export interface Totals {
  files: number;
  changed: number;
  errors: number;
}

export interface Reporter {
  /** `problems` are those of the outcome that have not been reported before. */
  file(outcome: Outcome, problems: readonly Problem[]): void;
  end?(totals: Totals): void;
}

const NOT_FORMATTED = "not formatted";
const DIFF_COLORS: [RegExp, number][] = [
  [/^(--- "?a|\+\+\+ "?b)\//, 1],
  [/^@/, 36],
  [/^-/, 31],
  [/^\+/, 32],
];

export const judges = (action: Action): boolean => action === "check" || action === "diff";

export const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? "" : "s"}`;

export const report = new Report("xmlformat", 2);

export function printProblem(problem: Problem): void {
  report[problem.severity](new XmlFormatError(problem.reason, problem));
}

/** In a pipe a diff is exact bytes for `patch`. On a terminal it is for reading, so it is escaped. */
function printDiff(diff: Uint8Array): void {
  if (!isTerminal(STDOUT)) return writeOutput(diff);
  const colors = usesColor(STDOUT) ? DIFF_COLORS : [];
  const lines = Buffer.from(diff)
    .toString()
    .split(/\r?\n/)
    .map((line) => {
      const text = line.split("\t").map(printable).join("\t");
      const color = colors.find(([pattern]) => pattern.test(line))?.[1];
      return color ? `\x1b[${color}m${text}\x1b[0m` : text;
    });
  writeOutput(lines.join("\n"));
}

export function textReporter(action: Action, listsNames: boolean): Reporter {
  return {
    file({ file, status, firstChange, output }, problems) {
      problems.forEach(printProblem);
      if (status === "changed" && listsNames) writeOutput(`${printable(file)}\n`);
      else if (status === "changed" && action === "check") {
        printProblem({ severity: "error", reason: NOT_FORMATTED, file, ...firstChange });
      }
      if (output) (action === "diff" ? printDiff : writeOutput)(output);
    },
  };
}

export function jsonReporter(plan: FilePlan): Reporter {
  const files: object[] = [];
  return {
    file({ file, status, config, firstChange, problems, output }) {
      const messages = problems.map(({ severity, file, line, column, reason }) => ({
        severity,
        file,
        line,
        column,
        message: reason,
      }));
      files.push({
        file,
        status,
        config,
        firstChange,
        messages,
        ...(output && jsonDiff(file, output, plan)),
      });
    },
    end(summary) {
      // JSON.stringify leaves these as they are, though a terminal may act on them.
      const escape = (character: string): string =>
        `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
      const json = JSON.stringify({ files, summary }, null, 2).replace(/[^ -~\n]/g, escape);
      writeOutput(`${json}\n`);
    },
  };
}

/** Workflow commands, which GitHub shows as notes on the lines of a pull request. */
export function githubReporter(action: Action): Reporter {
  const annotate = (problem: Problem): void => writeOutput(annotation(problem));
  return {
    file({ file, status, firstChange, output }, problems) {
      problems.forEach(annotate);
      if (status === "changed" && judges(action))
        annotate({ severity: "error", reason: NOT_FORMATTED, file, ...firstChange });
      if (!output) return;
      // A line of the document must not be taken for a command.
      const token = (require("node:crypto") as typeof import("node:crypto")).randomUUID();
      writeOutput(`::stop-commands::${token}\n`);
      writeOutput(output);
      writeOutput(`::${token}::\n`);
    },
  };
}

export function summaryLine({ files, changed, errors }: Totals, action: Action): string {
  const verb = judges(action) ? "would change" : "changed";
  return `${count(files, "file")}: ${changed} ${verb}${errors > 0 ? `, ${count(errors, "error")}` : ""}\n`;
}

export function exitStatus({ changed, errors }: Totals, action: Action): number {
  return errors > 0 ? 2 : changed > 0 && judges(action) ? 1 : 0;
}
