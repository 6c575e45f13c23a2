import path = require("node:path");
import { ignoresCase, patternPath } from "../paths";

/** Takes an absolute path. */
export type Matcher = (file: string) => boolean;

/** Parentheses are common in names. They group only around a choice, or as `@(…)` and `!(…)`. */
const PARENTHESES = /\\.|[@!]\([^()]*\)|\([^()]*\|[^()]*\)|([()])/gs;
const WILDCARD = /(?<!\\)[*?[({]/;

/** On Windows every backslash separates folders. Elsewhere one does unless it has something to escape. */
function toGlob(written: string): string {
  const slashed =
    path.sep === "\\"
      ? written.replaceAll("\\", "/")
      : written.replace(/\\\\|\\(?=[\p{L}\p{N}_])/gu, (found) => (found.length === 1 ? "/" : found));
  return slashed.replace(PARENTHESES, (found, literal) => (literal ? `\\${literal}` : found));
}

/** A pattern for just this path. It escapes with brackets, since a backslash is a separator on Windows. */
export const escapeGlob = (name: string): string =>
  name
    .replace(/[*?[{}(]/g, "[$&]")
    .replace(/[|\\]/g, "?")
    .replace(/^!/, "./!");

function compile(globs: readonly string[]): (name: string) => boolean {
  if (globs.length === 0) return () => false;
  const picomatch = require("picomatch") as typeof import("picomatch");
  return picomatch([...globs], {
    dot: true,
    windows: false,
    nonegate: true,
    posix: true,
    nocase: ignoresCase(),
  });
}

function matcherOf(globs: readonly string[], folder: string): Matcher {
  const [takes, excepts] = [false, true].map((isNegative) => {
    const chosen = globs
      .filter((glob) => glob.startsWith("!") === isNegative)
      .map((glob) => glob.replace(/^!?(\.?\/)?/, "") || "**");
    const asWritten = compile(chosen);
    // No wildcard matches "..", yet "at any depth" should hold outside the folder too.
    const anywhere = compile(chosen.filter((glob) => glob.startsWith("**/")));
    return (name: string) => asWritten(name) || (name.startsWith("../") && anywhere(withoutParents(name)));
  });
  if (globs.length === 0) return () => false;
  return (file) => {
    const name = patternPath(folder, file) || ".";
    return takes(name) && !excepts(name);
  };
}

const withoutParents = (name: string): string => name.replace(/^(\.\.\/)+/, "");

/** Matches globs that are relative to `folder`. */
export const globMatcher = (patterns: readonly string[], folder: string): Matcher =>
  matcherOf(patterns.map(toGlob), folder);

/** As in `.gitignore`, a folder stands for all that is in it, and a pattern with no slash applies at any depth. */
export function ignoreMatcher(patterns: readonly string[], folder: string): Matcher {
  const widened = patterns.map(toGlob).flatMap((written) => {
    const [, not, pattern] = /^(!?)(.*?)\/*$/s.exec(written)!;
    const placed = not + (pattern.includes("/") ? pattern : `**/${pattern}`);
    return [placed, `${placed}/**`];
  });
  return matcherOf(widened, folder);
}

export interface GlobPart {
  /** The start of the glob that has no wildcard. */
  readonly base: string;
  /** For paths from `base`. A part without it names one file. */
  readonly matches?: (name: string) => boolean;
  /** How many folders deep a match can lie. */
  readonly depth: number;
}

/** A glob from the command line, as one part for each choice in its braces. */
export function splitGlob(written: string): GlobPart[] {
  const { generateTasks } = require("fast-glob") as typeof import("fast-glob");
  return generateTasks(toGlob(written))
    .flatMap(({ positive }) => positive)
    .map((glob) => {
      const steps = glob.split("/");
      const first = steps.findIndex((step) => WILDCARD.test(step));
      const rest = first < 0 ? [] : steps.splice(first);
      const base = steps.length === 0 ? "." : steps.join("/").replace(/\\(.)/gs, "$1") || "/";
      const depth = rest.includes("**") ? Infinity : rest.length - 1;
      return { base, depth, matches: first < 0 ? undefined : compile([rest.join("/")]) };
    });
}
