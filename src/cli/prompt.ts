import fs = require("node:fs");
import { fileError, XmlFormatError } from "../core/text/error";
import { excerpt } from "../core/text/printable";
import { readAtPrompt } from "../files/pipe";
import { writeOutput } from "./terminal";

function readSome(): Buffer {
  const chunk = Buffer.allocUnsafe(1 << 16);
  try {
    const count = readAtPrompt(() => fs.readSync(0, chunk));
    return chunk.subarray(0, count);
  } catch (error) {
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

export function commandNamed<Command>(commands: Readonly<Record<string, Command>>, name: string): Command {
  if (Object.hasOwn(commands, name)) return commands[name];
  throw new XmlFormatError(`unknown command "${excerpt(name)}"; try "help"`);
}
