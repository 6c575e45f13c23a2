import type fs = require("node:fs");
import { ignoresCase, isFolder } from "../paths";
import type { ListedFile } from "./listing";
import { compileGlobs, toGlob } from "./patterns";

/** Whether an argument that names nothing on disk is meant as a glob. */
export const looksLikeGlob = (argument: string): boolean => /[*?[{]|[@!]\(|\(.*\|/.test(argument);

const WILDCARD = /(?<!\\)[*?[({]/;
/** fast-glob misses files for a `?` in a folder's name, a class such as `[[:upper:]]`, or a name that starts with `!`. */
const BEYOND_FAST_GLOB = /\?.*\/|\[:|^!/s;

const fastGlob = (): typeof import("fast-glob") => require("fast-glob");
const unescaped = (glob: string): string => glob.replace(/\\(.)/gs, "$1");

/** fast-glob is shown the names in place of the disk, where it would enter the folders that git ignores. */
function matching(glob: string, names: string[]): string[] {
  if (BEYOND_FAST_GLOB.test(glob)) return names.filter(compileGlobs([glob]));
  const entries = names.map((name) => ({ name, isDirectory: () => false, isSymbolicLink: () => false }));
  const readdirSync = (() => entries) as unknown as typeof fs.readdirSync;
  const options = { dot: true, onlyFiles: false, caseSensitiveMatch: !ignoresCase() };
  return fastGlob().sync(glob, { ...options, fs: { readdirSync } });
}

/** The files that a glob from the command line names. `list` gives at least those up to `depth` folders below a folder. */
export function expandGlob(
  written: string,
  list: (folder: string, depth: number) => ListedFile[],
): ListedFile[] {
  // There is one glob for each choice in braces.
  const tasks = fastGlob().generateTasks(toGlob(written));
  return tasks
    .flatMap(({ positive }) => positive)
    .flatMap((glob) => {
      const steps = glob.split("/");
      const first = steps.findIndex((step) => WILDCARD.test(step));
      if (first < 0) return { file: unescaped(glob) };
      const rest = steps.splice(first);
      const folder = first === 0 ? "./" : `${unescaped(steps.join("/"))}/`;
      if (!isFolder(folder)) return [];
      const depth = rest.includes("**") ? Infinity : rest.length - 1;
      const listed = list(folder, depth).filter(({ file }) => file.split("/").length <= depth + 1);
      const names = listed.map(({ file }) => file);
      const matches = new Set(matching(rest.join("/"), names));
      return listed
        .filter(({ file }) => matches.has(file))
        .map(({ file, bytes }) => ({ file: folder === "./" ? file : folder + file, bytes }));
    });
}
