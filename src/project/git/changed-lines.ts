import path = require("node:path");
import { addedLines } from "../../core/changes/line-diff";
import { openInput } from "../../core/pipeline/input";
import type { LineRange } from "../../core/pipeline/request";
import { convertLineEndings } from "../../core/text/characters";
import { XmlFormatError } from "../../core/text/error";
import { readWhole } from "../../core/text/text";
import { readFile } from "../../files/read-file";
import { isFile, patternPath, realPath, statOf } from "../paths";
import { Baseline } from "./baseline";
import { objectId } from "./git";

const LFS_POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\noid sha256:(\w+)\r?\n/;

const sha256 = (content: Buffer): string =>
  (require("node:crypto") as typeof import("node:crypto")).createHash("sha256").update(content).digest("hex");

/** Other line endings, or another encoding, are no change. Undefined if the two have no line in common. */
function compare(old: Buffer, content: Buffer, file: string): LineRange[] | undefined {
  const storedInLfs = LFS_POINTER.exec(old.toString("latin1", 0, 200))?.[1];
  if (storedInLfs) return storedInLfs === sha256(content) ? [] : undefined;
  if (old.equals(content)) return [];
  const decoded = (bytes: Buffer): Buffer => readWhole(openInput(bytes, file, {}).text);
  try {
    return addedLines(decoded(old), decoded(content));
  } catch (error) {
    // One of the two is not text.
    if (error instanceof XmlFormatError) return undefined;
    throw error;
  }
}

/** The lines of a file that the commit `ref` lacks, or undefined if the whole file is new. */
export function changedLines(file: string, ref: string): LineRange[] | undefined {
  const content = readFile(file);
  const real = realPath(file);
  const baseline = Baseline.of(path.dirname(real), ref, file);
  const name = patternPath(baseline.root, real);
  const blob = baseline.blobOf(name);
  if (blob === undefined) return undefined;
  // Most files are as they were, and their ids tell that without starting git.
  const isBlob = (bytes: Buffer): boolean => objectId("blob", bytes, blob) === blob;
  if (isBlob(content) || isBlob(convertLineEndings(content, "\n"))) return [];
  return compare(baseline.contentOf(blob, name), content, real);
}

/** A file that cannot be compared counts as changed, so that its fault is reported in its turn. */
export function hasChanged(file: string, ref: string): boolean {
  try {
    return changedLines(file, ref)?.length !== 0;
  } catch (error) {
    if (error instanceof XmlFormatError) return true;
    throw error;
  }
}

/** Throws if a file or folder exists, but not in a repository that has the commit. */
export function checkCommit(file: string, ref: string): void {
  if (statOf(file)) Baseline.of(isFile(file) ? path.dirname(realPath(file)) : realPath(file), ref, file);
}
