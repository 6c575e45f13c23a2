import fs = require("node:fs");
import { whenReady } from "../files/pipe";
import { fileError } from "../core/text/error";
import { writeOutput } from "./terminal";

function readSome(): Buffer {
  const chunk = Buffer.allocUnsafe(1 << 16);
  try {
    const count = whenReady(() => fs.readSync(0, chunk));
    return chunk.subarray(0, count);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EOF") return chunk.subarray(0, 0);
    throw fileError("standard input", "read", error);
  }
}

/** The commands typed at a shell: each line's first word and the rest. Blank lines only prompt again. */
export function* commandsTyped(prompt: () => string): Generator<[name: string, rest: string]> {
  let pending = Buffer.alloc(0);
  let ended = false;
  for (;;) {
    writeOutput(prompt());
    while (!ended && !pending.includes("\n")) {
      const chunk = readSome();
      ended = chunk.length === 0;
      pending = Buffer.concat([pending, chunk]);
    }
    if (pending.length === 0) return;
    const end = pending.indexOf("\n") + 1 || pending.length;
    const words = /^(\S+)\s*([^]*)$/.exec(pending.toString("utf8", 0, end).trim());
    pending = pending.subarray(end);
    if (words) yield [words[1], words[2]];
  }
}
