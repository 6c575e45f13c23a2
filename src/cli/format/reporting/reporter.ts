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

/** A patch as whole lines, about 64 KB at a time, since a large one does not fit in one string. */
export function* linePieces(patch: Uint8Array): Generator<Buffer> {
  const bytes = Buffer.from(patch.buffer, patch.byteOffset, patch.length);
  for (let start = 0, end; start < bytes.length; start = end) {
    end = bytes.indexOf("\n", start + (1 << 16)) + 1 || bytes.length;
    yield bytes.subarray(start, end);
  }
}
