import { codeOf } from "../../files/pipe";

/**
 * A repository's config may name programs, and may have come with a download. These settings outrank it, and
 * the commands used here are chosen so that no filter, hook or diff driver runs.
 */
const NO_PROGRAMS = ["--no-pager", "-c", "core.fsmonitor=", "-c", "protocol.allow=never"];

const DROPPED_VARIABLES = [
  // A hook sets these for its own repository and working folder; ours may be another.
  ...["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_PREFIX", "GIT_COMMON_DIR"],
  // This would make `git config` read a different file from the one that the other commands use.
  "GIT_CONFIG",
  // `git check-ignore` refuses to work with these.
  ...["LITERAL", "GLOB", "NOGLOB", "ICASE"].map((kind) => `GIT_${kind}_PATHSPECS`),
];

const MOST_OUTPUT = 2 ** 31;
const CAUSES: Record<string, string> = {
  ENOENT: "git is not installed",
  ENOBUFS: "its answer is over the limit of 2 GiB",
};

interface GitAnswer {
  /** Undefined if git failed, or is not installed. */
  readonly output?: Buffer;
  /** What it wrote to standard error, line by line. */
  readonly complaints: readonly string[];
}

/** Runs git in a folder, without a shell and without the network. */
export function askGit(folder: string, args: readonly string[]): GitAnswer {
  const { spawnSync } = require("node:child_process") as typeof import("node:child_process");
  const env: NodeJS.ProcessEnv = {
    ...process.env,
    // A partial clone would fetch a missing object, through a program of its config's choice.
    GIT_ALLOW_PROTOCOL: "",
    GIT_NO_LAZY_FETCH: "1",
    GIT_OPTIONAL_LOCKS: "0",
    LC_ALL: "C",
    // Windows would otherwise take a git.exe from the working folder.
    NoDefaultCurrentDirectoryInExePath: "1",
  };
  for (const name of DROPPED_VARIABLES) delete env[name];
  const { error, status, stdout, stderr } = spawnSync("git", [...NO_PROGRAMS, "-C", folder, ...args], {
    env,
    maxBuffer: MOST_OUTPUT,
    stdio: ["ignore", "pipe", "pipe"],
  });
  if (error) return { complaints: [CAUSES[codeOf(error)!] ?? error.message] };
  const lines = stderr.toString().match(/.+/g) ?? [];
  const complaints = lines.map((line) => line.replace(/^(fatal|error|warning): /, ""));
  return { output: status === 0 ? stdout : undefined, complaints };
}

/** The names of the settings that match a regular expression. Each byte of a name is one character. */
export const settingNames = (root: string, pattern: string): string[] =>
  askGit(root, ["config", "-z", "--name-only", "--get-regexp", pattern])
    .output?.toString("latin1")
    .match(/[^\0]+/g) ?? [];

/** The id that git gives an object, by the same hash as the id `like`. */
export function objectId(type: "blob" | "tree", content: Buffer, like: string): string {
  const { createHash } = require("node:crypto") as typeof import("node:crypto");
  const hash = createHash(like.length === 40 ? "sha1" : "sha256");
  return hash.update(`${type} ${content.length}\0`).update(content).digest("hex");
}
