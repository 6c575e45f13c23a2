import { isUtf8 } from "node:buffer";
import { openInput, type Behaviour } from "../../../core/pipeline/input";
import { piecesOf, inMemory } from "../../../core/text/byte-source";
import { asBuffer } from "../../../core/text/bytes";
import { unlessFaulty } from "../../../core/text/error";
import { readWhole } from "../../../core/text/text";
import { readFile } from "../../../files/read-file";
import { statOf } from "../../../project/paths";
import { linePieces, unifiedDiff } from "../../../project/run/unified-diff";
import { writeOutput } from "../../terminal";
import type { Reporter } from "./reporter";

/** Decoding a patch holds each line of its file as a string. Above this size it is shown as Latin-1 instead. */
const MOST_DECODED = 1 << 22;

/** A patch does not say what its encoding is, so both sides of it are decoded as the documents they are. */
function decodedDiff(file: string, patch: Buffer, behaviour: Behaviour): Buffer | undefined {
  const { applyPatch } = require("diff") as typeof import("diff");
  const decoded = (bytes: Buffer): Buffer => readWhole(openInput(bytes, file, behaviour).text);
  return unlessFaulty(() => {
    const before = readFile(file);
    const after = applyPatch(before.toString("latin1"), patch.toString("latin1"), {
      autoConvertLineEndings: false,
    });
    return after === false
      ? undefined
      : unifiedDiff(file, decoded(before), decoded(Buffer.from(after, "latin1")));
  });
}

/** JSON in ASCII, since a terminal may act on other characters. Its later lines are indented by `margin`. */
const toJson = (value: unknown, margin = ""): string =>
  JSON.stringify(value, null, 2)
    .replace(/[^ -~\n]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`)
    .replaceAll("\n", `\n${margin}`);

/** Adds a string to a file's entry, piece by piece. */
function writeField(key: string, pieces: Iterable<Buffer>, show: (piece: Buffer) => string): void {
  writeOutput(`,\n      "${key}": "`);
  for (const piece of pieces) writeOutput(toJson(show(piece)).slice(1, -1));
  writeOutput('"');
}

/** JSON holds only Unicode. A patch in another encoding is given twice: as text to read, and as bytes to apply. */
function writeDiff(file: string, patch: Buffer, behaviour: Behaviour): void {
  // The NULs of UTF-16 are valid UTF-8.
  if (isUtf8(patch) && !patch.includes(0)) return writeField("diff", linePieces(patch), String);
  const stats = statOf(file);
  const readable =
    (stats?.isFile() && stats.size <= MOST_DECODED && decodedDiff(file, patch, behaviour)) || patch;
  // The names in the header are UTF-8 whatever the document is. Latin-1 shows any other bytes without loss.
  const hunks = readable.indexOf("\n@@");
  const pieces = [readable.subarray(0, hunks), ...linePieces(readable.subarray(hunks))];
  writeField("diff", pieces, (piece) => piece.toString(isUtf8(piece) ? "utf8" : "latin1"));
  // Base64 takes three bytes at a time.
  writeField("diffBase64", piecesOf(inMemory(patch), 3 << 14), (piece) => piece.toString("base64"));
}

/** Prints `{ files, summary }`. Each file's entry is written as it comes, so that a large report is never held. */
export function jsonReporter(behaviour: Behaviour): Reporter {
  const opening = '{\n  "files": [';
  let isEmpty = true;
  return {
    file({ file, status, config, firstChange, problems, output }) {
      const messages = problems.map(({ severity, file, line, column, reason: message }) => {
        return { severity, file, line, column, message };
      });
      const entry = toJson({ file, status, config, firstChange, messages }, "    ");
      writeOutput(`${isEmpty ? opening : ","}\n    ${entry.replace(/\s*\}$/, "")}`);
      if (output) writeDiff(file, asBuffer(output), behaviour);
      writeOutput("\n    }");
      isEmpty = false;
    },
    end(totals) {
      writeOutput(`${isEmpty ? opening : "\n  "}],\n  "summary": ${toJson(totals, "  ")}\n}\n`);
    },
  };
}
