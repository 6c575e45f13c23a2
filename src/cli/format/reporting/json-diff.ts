import { isUtf8 } from "node:buffer";
import { openInput, type Behaviour } from "../../../core/pipeline/input";
import { isFile } from "../../../project/paths";
import { readFile } from "../../../files/read-file";
import { unifiedDiff } from "../../../project/unified-diff";
import { XmlFormatError } from "../../../core/text/error";
import { readWhole } from "../../../core/text/text";

/** Bytes in no known encoding are shown as Latin-1, which loses none of them. */
const show = (bytes: Buffer): string => bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");

/** A patch does not say what its encoding is, so both sides of it are decoded as the documents they are. */
function decodedDiff(file: string, patch: Buffer, behaviour: Behaviour): Buffer | undefined {
  const { applyPatch } = require("diff") as typeof import("diff");
  const decoded = (bytes: Buffer): Buffer => readWhole(openInput(bytes, file, behaviour).text);
  try {
    const before = readFile(file);
    const after = applyPatch(before.toString("latin1"), patch.toString("latin1"), {
      autoConvertLineEndings: false,
    });
    return after === false
      ? undefined
      : unifiedDiff(file, decoded(before), decoded(Buffer.from(after, "latin1")));
  } catch (error) {
    if (error instanceof XmlFormatError) return undefined;
    throw error;
  }
}

/** JSON holds only Unicode. A patch in another encoding is given twice: as text to read, and as bytes to apply. */
export function jsonDiff(
  file: string,
  output: Uint8Array,
  behaviour: Behaviour,
): { diff: string; diffBase64?: string } {
  const patch = Buffer.from(output);
  // The NULs of UTF-16 are valid UTF-8.
  if (isUtf8(patch) && !patch.includes(0)) return { diff: patch.toString() };
  const readable = (isFile(file) && decodedDiff(file, patch, behaviour)) || patch;
  // The names in the header are UTF-8 whatever the document is.
  const hunks = readable.indexOf("\n@@");
  const diff = readable.toString("utf8", 0, hunks) + show(readable.subarray(hunks));
  return { diff, diffBase64: patch.toString("base64") };
}
