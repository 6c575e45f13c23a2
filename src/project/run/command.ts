import { isUtf8 } from "node:buffer";
import { XmlFormatError } from "../../core/text/error";
import { excerpt } from "../../core/text/printable";
import { codeOf } from "../../files/pipe";

const MAX_RESULT = 1 << 28;

/** Runs a config's command in the shell. The document's text reaches it only on standard input. */
export function runCommand(command: string, input: string, seconds: number): string {
  const { spawnSync } = require("node:child_process") as typeof import("node:child_process");
  // In a process group of its own, a whole pipeline can be stopped when its time is up.
  const detached = process.platform !== "win32";
  const options = { shell: true, detached, input, timeout: seconds * 1000, maxBuffer: MAX_RESULT };
  const { error, pid, status, signal, stdout, stderr } = spawnSync(command, {
    ...options,
    killSignal: "SIGKILL",
  });
  const fail = (fault: string): XmlFormatError =>
    new XmlFormatError(`the command "${excerpt(command)}" ${fault}`);

  const code = codeOf(error);
  if (code === "ETIMEDOUT" || code === "ENOBUFS") {
    if (detached) stopGroup(pid);
    throw fail(code === "ENOBUFS" ? "wrote more than 256 MiB" : `passed its time limit of ${seconds} s`);
  }
  // A command need not read all its input.
  if (error && code !== "EPIPE") throw fail(`could not be run: ${error.message}`);
  if (status !== 0) {
    const complaint = stderr.toString().trim().split(/\r?\n/).slice(0, 3).map(excerpt).join(" ");
    throw fail(
      `${signal ? `was stopped by ${signal}` : `failed with status ${status}`}${complaint && `: ${complaint}`}`,
    );
  }
  if (!isUtf8(stdout)) throw fail("wrote bytes that are not UTF-8");
  return stdout.toString();
}

function stopGroup(pid: number): void {
  try {
    process.kill(-pid, "SIGKILL");
  } catch {
    // Every process in it has ended already.
  }
}
