import { XmlFormatError } from "../../core/text/error";

/**
 * A repository's config may name programs, and may have come with a download. These settings outrank it, and
 * the commands used here read only the index and objects, so that no filter, hook or diff driver runs.
 */
const NO_PROGRAMS = ["--no-pager", "-c", "core.fsmonitor=", "-c", "protocol.allow=never"];

/** A hook sets these for its own repository and working folder; ours may be another. */
const PLACE_VARIABLES = ["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_PREFIX", "GIT_COMMON_DIR"];

export interface GitAnswer {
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
  for (const name of PLACE_VARIABLES) delete env[name];
  const { error, status, stdout, stderr } = spawnSync("git", [...NO_PROGRAMS, "-C", folder, ...args], {
    env,
    maxBuffer: Infinity,
    stdio: ["ignore", "pipe", "pipe"],
  });
  if (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === "ENOENT";
    return { complaints: [isMissing ? "git is not installed" : error.message] };
  }
  const lines = stderr.toString().match(/.+/g) ?? [];
  const complaints = lines.map((line) => line.replace(/^(fatal|error|warning): /, ""));
  return { output: status === 0 ? stdout : undefined, complaints };
}

/** As `askGit`, for a question that must be answered. */
export function git(folder: string, args: readonly string[], file: string): Buffer {
  const { output, complaints } = askGit(folder, args);
  if (output) return output;
  throw new XmlFormatError(`cannot ask git: ${complaints[0] ?? `${args[0]} failed`}`, { file });
}
