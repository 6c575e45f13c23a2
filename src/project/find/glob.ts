import type fs = require("node:fs");
import { ignoresCase, isFolder } from "../paths";
import type { ListedFile } from "./listing";
import { toGlob } from "./patterns";

/** Whether an argument that names nothing on disk is meant as a glob. */
export const looksLikeGlob = (argument: string): boolean => /[*?[{]|[@!]\(|\(.*\|/.test(argument);

const WILDCARD = /(?<!\\)[*?[({]/;
const no = (): boolean => false;

/**
 * The files that a glob from the command line names. fast-glob expands it, but reads folders through `list`:
 * on its own it would enter those that git ignores, and lose the names that are not UTF-8.
 */
export function expandGlob(
  written: string,
  list: (folder: string, depth: number) => ListedFile[],
): ListedFile[] {
  const fastGlob = require("fast-glob") as typeof import("fast-glob");
  // There is one glob for each choice in braces.
  const globs = fastGlob.generateTasks(toGlob(written)).flatMap(({ positive }) => positive);
  return globs.flatMap((glob) => {
    const steps = glob.split("/");
    const first = steps.findIndex((step) => WILDCARD.test(step));
    if (first < 0) return { file: unescaped(glob) };
    const prefix = first === 0 ? "" : `${unescaped(steps.slice(0, first).join("/"))}/`;
    const rest = steps.slice(first);
    const folder = prefix || ".";
    if (!isFolder(folder)) return [];

    const listed = list(folder, rest.includes("**") ? Infinity : rest.length - 1);
    // The whole listing passes for one folder, whose entries have slashes in their names.
    const entries = listed.map(({ file }) => ({ name: file, isDirectory: no, isSymbolicLink: no }));
    const matches = new Set(
      fastGlob.sync(rest.join("/").replace(/^!(?!\()/, "\\!"), {
        fs: { readdirSync: (() => entries) as unknown as typeof fs.readdirSync },
        dot: true,
        onlyFiles: false,
        caseSensitiveMatch: !ignoresCase(),
      }),
    );
    return listed
      .filter(({ file }) => matches.has(file))
      .map(({ file, bytes }) => ({ file: (prefix === "./" ? "" : prefix) + file, bytes }));
  });
}

const unescaped = (glob: string): string => glob.replace(/\\(.)/gs, "$1");
