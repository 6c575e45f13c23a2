import path = require("node:path");
import { isFile, realPath, statOf } from "../paths";
import { STANDARD_INPUT, type FoundFile } from "../find/find-files";
import { changedLines, checkCommit } from "./changed-lines";
import { XmlFormatError } from "../../core/text/error";

function hasChanged(file: string, commit: string): boolean {
  try {
    return changedLines(file, commit)?.length !== 0;
  } catch (error) {
    // The fault comes up again in the file's turn, and is reported there.
    if (error instanceof XmlFormatError) return true;
    throw error;
  }
}

/** Throws, before anything is written, unless each file or folder that was named has the commit to compare with. */
export function checkSince(names: readonly string[], commit: string): void {
  for (const name of names) {
    if (name === STANDARD_INPUT) throw new XmlFormatError("--since cannot read standard input; use --lines");
    const real = realPath(name);
    if (statOf(name)) checkCommit(isFile(name) ? path.dirname(real) : real, commit, name);
  }
}

export const changedSince = (files: readonly FoundFile[], commit: string): FoundFile[] =>
  files.filter(({ file }) => hasChanged(file, commit));
