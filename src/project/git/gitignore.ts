import fs = require("node:fs");
import path = require("node:path");
import type { Ignore } from "ignore";
import { fileError } from "../../core/text/error";
import {
  displayPath,
  ignoresCase,
  isFile,
  parentInRepository,
  patternPath,
  personalFolder,
  repositoryOf,
} from "../paths";

/** The rules of one ignore file. */
interface IgnoreLayer {
  readonly rules: Ignore;
  /** The path from the folder that the rules are for to the one at hand: empty, or ending in a slash. */
  readonly prefix: string;
}

/** Git matches bytes, so names and rules are held as Latin-1, one character for each byte. */
const asBytes = (name: string): string => Buffer.from(name).toString("latin1");

function newRules(): Ignore {
  const ignore = require("ignore") as typeof import("ignore");
  return ignore({ ignorecase: ignoresCase(), allowRelativePaths: true });
}

function layerFrom(file: string | Buffer): IgnoreLayer {
  try {
    const text = fs.readFileSync(file, "latin1").replace(/^\xef\xbb\xbf/, "");
    return { rules: newRules().add(text), prefix: "" };
  } catch (error) {
    throw fileError(displayPath(file.toString()), "read", error);
  }
}

/** In a worktree or a submodule, `.git` is a file that leads to the folder with the excludes. */
function excludeFiles(root: string): string[] {
  const follow = (file: string, from: string, label = ""): string | undefined =>
    isFile(file) ? path.resolve(from, fs.readFileSync(file, "utf8").replace(label, "").trim()) : undefined;
  const own = follow(path.join(root, ".git"), root, "gitdir:") ?? path.join(root, ".git");
  const shared = follow(path.join(own, "commondir"), own) ?? own;
  const personal = personalFolder();
  return [path.join(shared, "info/exclude"), personal ? path.join(personal, "git/ignore") : ""].filter(
    isFile,
  );
}

/** Git's ignore rules in one folder, for where git cannot be asked. Names are as `asBytes` gives them. */
export class GitIgnore {
  /** The innermost layer comes first. */
  private constructor(private readonly layers: readonly IgnoreLayer[]) {}

  /** The rules from above an absolute folder. The user named the folder, so any ignore file that excludes it is skipped. */
  static above(folder: string): GitIgnore {
    const parent = parentInRepository(folder);
    if (!parent) return new GitIgnore(repositoryOf(folder) ? excludeFiles(folder).map(layerFrom) : []);
    const name = asBytes(patternPath(parent, folder));
    const outer = GitIgnore.above(parent).with(path.join(parent, ".gitignore"));
    if (!outer.ignores(name, true)) return outer.into(name);
    const others = outer.layers.filter(({ rules, prefix }) => !rules.ignores(`${prefix}${name}/`));
    return new GitIgnore(others).into(name);
  }

  /** Adds the folder's own `.gitignore`, if there is one. Git follows no symlink to it. */
  with(file: string | Buffer): GitIgnore {
    const exists = fs.existsSync(file) && fs.lstatSync(file).isFile();
    return exists ? new GitIgnore([layerFrom(file), ...this.layers]) : this;
  }

  /** The rules that reach a subfolder which is not ignored. */
  into(name: string): GitIgnore {
    return new GitIgnore(
      this.layers.map(({ rules, prefix: outer }) => {
        const prefix = `${outer}${name}/`;
        if (!rules.ignores(prefix)) return { rules, prefix };
        // This file ignores the folder, but an inner one took it back with "!". Without the same exception
        // here, everything in the folder would count as ignored.
        const takenBack = `!/${prefix.replace(/[\\*?[]/g, "\\$&")}`;
        return { rules: newRules().add(rules).add([takenBack]), prefix };
      }),
    );
  }

  ignores(name: string, isFolder: boolean): boolean {
    for (const { rules, prefix } of this.layers) {
      const { ignored, unignored } = rules.test(prefix + name + (isFolder ? "/" : ""));
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}
