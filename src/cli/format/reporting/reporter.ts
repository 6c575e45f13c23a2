import type { FileProblem, FileResult } from "../../../project/run/file-result";

export interface Totals {
  files: number;
  changed: number;
  errors: number;
}

/** One of the forms that `--reporter` names. */
export interface Reporter {
  /** `problems` are those of the result that have not been reported before. */
  file(result: FileResult, problems: readonly FileProblem[]): void;
  end?(totals: Totals): void;
}

export const notFormatted = ({ file, firstChange }: FileResult): FileProblem => ({
  severity: "error",
  reason: "not formatted",
  file,
  ...firstChange,
});
