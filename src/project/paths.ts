import fs = require("node:fs");
import path = require("node:path");

/** What is at a path, following symlinks; undefined if nothing can be reached there. */
export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const isFile = (file: string): boolean => statOf(file)?.isFile() ?? false;

/** On Windows, names that differ only in letter case are the same name. */
export const ignoresCase = (): boolean => process.platform === "win32";

/** The absolute path with no symlink in it, or as near to that as can be known. */
export function realPath(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    return path.resolve(file);
  }
}

/** The folder above an absolute one, unless that is the root of a repository or of the file system. */
export function parentInRepository(folder: string): string | undefined {
  const parent = path.dirname(folder);
  return parent === folder || fs.existsSync(path.join(folder, ".git")) ? undefined : parent;
}

/** A path as messages should show it: relative, if it lies under the working folder. */
export function displayPath(file: string): string {
  const relative = path.relative(".", file);
  return relative.startsWith("..") ? file : relative;
}

/** A path from `folder`, with forward slashes, as patterns are written. */
export const patternPath = (folder: string, file: string): string =>
  path.relative(folder, file).split(path.sep).join("/");

/** Finds the nearest file of one name, from a folder up to the repository's root. */
export class NearestFile {
  private readonly known = new Map<string, string | undefined>();

  constructor(private readonly name: string) {}

  from(folder: string): string | undefined {
    if (!this.known.has(folder)) this.known.set(folder, this.search(folder));
    return this.known.get(folder);
  }

  private search(folder: string): string | undefined {
    const here = path.join(folder, this.name);
    if (isFile(here)) return here;
    const parent = parentInRepository(folder);
    return parent && this.from(parent);
  }
}

const repositories = new Map<string, string | undefined>();

/** The root of the git repository that an absolute folder lies in. */
export function repositoryOf(folder: string): string | undefined {
  if (!repositories.has(folder)) {
    const parent = parentInRepository(folder);
    const here = parent === undefined && fs.existsSync(path.join(folder, ".git")) ? folder : undefined;
    repositories.set(folder, parent === undefined ? here : repositoryOf(parent));
  }
  return repositories.get(folder);
}
