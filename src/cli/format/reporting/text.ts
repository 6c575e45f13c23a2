import { XmlFormatError } from "../../../core/text/error";
import { printable } from "../../../core/text/printable";
import type { FileProblem } from "../../../project/run/file-result";
import type { Action } from "../../../project/run/plan";
import { Report } from "../../report";
import { isTerminal, STDOUT, usesColor, writeOutput } from "../../terminal";
import { linePieces, notFormatted, type Reporter } from "./reporter";

const DIFF_COLORS: [RegExp, number][] = [
  [/^(--- "?a|\+\+\+ "?b)\//, 1],
  [/^@/, 36],
  [/^-/, 31],
  [/^\+/, 32],
];

export const report = new Report("xmlformat", 2);

export function printProblem(problem: FileProblem): void {
  report[problem.severity](new XmlFormatError(problem.reason, problem));
}

/** In a pipe a diff is exact bytes for `patch`. On a terminal it is for reading, so it is escaped. */
function printDiff(diff: Uint8Array): void {
  if (!isTerminal(STDOUT)) return writeOutput(diff);
  const colors = usesColor(STDOUT) ? DIFF_COLORS : [];
  const show = (line: string): string => {
    const text = line.split("\t").map(printable).join("\t");
    const color = colors.find(([pattern]) => pattern.test(line))?.[1];
    return color ? `\x1b[${color}m${text}\x1b[0m` : text;
  };
  for (const piece of linePieces(diff)) writeOutput(piece.toString().split(/\r?\n/).map(show).join("\n"));
}

export function textReporter(action: Action, listsNames: boolean): Reporter {
  return {
    file(result, problems) {
      const { file, status, output } = result;
      problems.forEach(printProblem);
      if (status === "changed" && listsNames) writeOutput(`${printable(file)}\n`);
      else if (status === "changed" && action === "check") printProblem(notFormatted(result));
      if (output) (action === "diff" ? printDiff : writeOutput)(output);
    },
  };
}
