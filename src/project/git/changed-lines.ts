import fs = require("node:fs");
import path = require("node:path");
import { openInput } from "../../core/pipeline/input";
import type { LineRange } from "../../core/pipeline/request";
import { fileError, XmlFormatError } from "../../core/text/error";
import { excerpt } from "../../core/text/printable";
import { readWhole } from "../../core/text/text";
import { displayPath, patternPath, repositoryOf } from "../paths";
import { askGit, git } from "./git";
import { diffLines } from "../../core/changes/line-diff";

const LFS_POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\/v1\noid sha256:(\w+)\n/;

function digest(algorithm: string, ...pieces: (string | Buffer)[]): string {
  const hash = (require("node:crypto") as typeof import("node:crypto")).createHash(algorithm);
  for (const piece of pieces) hash.update(piece);
  return hash.digest("hex");
}

const isBlob = (id: string, content: Buffer): boolean =>
  id === digest(id.length === 40 ? "sha1" : "sha256", `blob ${content.length}\0`, content);

/** Git may change line ends and the encoding on checkout, so neither counts as a change. */
function linesOf(content: Buffer, file: string): string[] {
  return readWhole(openInput(content, file, {}).text)
    .toString("latin1")
    .split(/\r\n?|\n/);
}

/** The files of one commit. They are compared here, since `git diff` would run the repository's filters. */
class Baseline {
  /** By the path that each file has now. */
  private readonly blobs = new Map<string, string>();

  constructor(
    private readonly root: string,
    ref: string,
  ) {
    const commit = this.resolve(ref);
    for (const entry of this.ask("ls-tree", "-r", "-z", commit).toString().split("\0")) {
      const [, id, name] = /^100\d+ blob (\w+)\t(.*)$/s.exec(entry) ?? [];
      if (id) this.blobs.set(name, id);
    }
    const renames = this.ask("diff-index", "--cached", "-z", "-M", "--diff-filter=R", commit, "--");
    for (const [, id, name] of renames.toString().matchAll(/:\d+ \d+ (\w+) \w+ R\d+\0[^\0]+\0([^\0]+)\0/g))
      this.blobs.set(name, id);
  }

  changedLines(real: string, content: Buffer): LineRange[] | undefined {
    const id = this.blobs.get(patternPath(this.root, real));
    if (id === undefined) return undefined;
    if (isBlob(id, content)) return [];
    if (isBlob(id, Buffer.from(content.toString("latin1").replaceAll("\r\n", "\n"), "latin1"))) return [];
    const old = this.ask("cat-file", "blob", id);
    const stored = LFS_POINTER.exec(old.toString("latin1", 0, 200))?.[1];
    if (stored) return stored === digest("sha256", content) ? [] : undefined;
    try {
      return diffLines(linesOf(old, real), linesOf(content, real))
        .filter(({ newStart, newEnd }) => newEnd > newStart)
        .map(({ newStart, newEnd }) => [newStart + 1, newEnd]);
    } catch (error) {
      // One of the two is not text, so they have no line in common.
      if (error instanceof XmlFormatError) return undefined;
      throw error;
    }
  }

  private resolve(ref: string): string {
    const verify = (name: string): string | undefined => {
      const { output, complaints } = askGit(this.root, ["rev-parse", "--verify", "--quiet", name]);
      if (!output && complaints.length > 0)
        throw new XmlFormatError(`--since ${excerpt(ref)}: ${complaints[0]}`);
      return /^\w+$/.exec(output?.toString().trim() ?? "")?.[0];
    };
    // No ref begins with a hyphen, and git would take one for an option.
    const object = ref.startsWith("-") ? undefined : verify(ref);
    const commit = object && verify(`${object}^{commit}`);
    if (commit) return commit;
    const isShallow = this.ask("rev-parse", "--is-shallow-repository").toString().startsWith("true");
    const hint = isShallow ? "; this clone is shallow, so fetch that commit first" : "";
    throw new XmlFormatError(`--since: there is no commit "${excerpt(ref)}" in ${this.root}${hint}`);
  }

  private ask(...args: string[]): Buffer {
    return git(this.root, args, displayPath(this.root) || ".");
  }
}

const baselines = new Map<string, Baseline>();

function baselineOf(folder: string, commit: string, file: string): Baseline {
  const root = repositoryOf(folder);
  if (!root) throw new XmlFormatError("--since needs a git repository, and this is not in one", { file });
  const key = `${root}\0${commit}`;
  if (!baselines.has(key)) baselines.set(key, new Baseline(root, commit));
  return baselines.get(key)!;
}

/** Throws unless an absolute, real folder lies in a repository that has the commit. `file` is for the message. */
export const checkCommit = (folder: string, commit: string, file: string): void =>
  void baselineOf(folder, commit, file);

/**
 * The lines of a file that a commit lacks, or undefined if the whole file is new.
 * `commit` is any name for one, as the user gave it.
 */
export function changedLines(file: string, commit: string): LineRange[] | undefined {
  try {
    const real = fs.realpathSync.native(file);
    return baselineOf(path.dirname(real), commit, file).changedLines(real, fs.readFileSync(real));
  } catch (error) {
    throw fileError(file, "read", error);
  }
}
