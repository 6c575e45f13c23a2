import { LineDiff, type LineChange } from "../../core/changes/line-diff";
import { LineIndex } from "../../core/changes/line-index";
import { asBuffer, piecesEndingIn } from "../../core/text/bytes";
import { Char } from "../../core/text/characters";
import { printable } from "../../core/text/printable";
import { checkWholeSize } from "../../core/text/text";
import { patternPath, realPath } from "../paths";

/** How many unchanged lines are shown on each side of a change. */
const CONTEXT = 3;
const NO_FINAL_NEWLINE = "\n\\ No newline at end of file\n";

/** A patch as it is written. It holds the file's own bytes, whatever their encoding. */
class Patch {
  private buffer = Buffer.allocUnsafe(1 << 10);
  private length = 0;

  get bytes(): Buffer {
    return this.buffer.subarray(0, this.length);
  }

  write(text: string): void {
    this.reserve(Buffer.byteLength(text));
    this.length += this.buffer.write(text, this.length);
  }

  /** Writes the lines from `first` up to but not including `end`, each after the sign. */
  writeLines(sign: " " | "-" | "+", lines: LineIndex, first: number, end: number): void {
    if (first === end) return;
    const { bytes } = lines;
    this.reserve(lines.start(end) - lines.start(first) + (end - first));
    const { buffer } = this;
    let { length } = this;
    for (let line = first; line < end; line++) {
      buffer[length++] = sign.charCodeAt(0);
      for (let at = lines.start(line), next = lines.start(line + 1); at < next;)
        buffer[length++] = bytes[at++];
    }
    this.length = length;
    if (buffer[length - 1] !== Char.LineFeed) this.write(NO_FINAL_NEWLINE);
  }

  private reserve(more: number): void {
    if (this.length + more <= this.buffer.length) return;
    const larger = Buffer.allocUnsafe(this.length + more + Math.min(this.length, 1 << 28));
    this.bytes.copy(larger);
    this.buffer = larger;
  }
}

/** Quotes a name as git does, which `patch` understands. */
function headerName(name: string): string {
  if (printable(name) === name && !/["\\]/.test(name)) return name.includes(" ") ? `${name}\t` : name;
  const octal = (character: string): string => `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`;
  return `"${Buffer.from(name)
    .toString("latin1")
    .replace(/[^ !#-[\]-~]/g, octal)}"`;
}

const headerRange = (start: number, end: number): string =>
  `${end > start ? start + 1 : start},${end - start}`;

/** Writes `first` and the changes whose context joins on to it. Returns the last of them. */
function writeHunk(patch: Patch, diff: LineDiff, first: LineChange): LineChange {
  const { before, after } = diff;
  let last = first;
  for (let next; (next = diff.next(last)) && next.oldStart - last.oldEnd <= 2 * CONTEXT;) last = next;
  const above = Math.min(CONTEXT, first.oldStart);
  const below = Math.min(CONTEXT, before.count - last.oldEnd);
  patch.write(`@@ -${headerRange(first.oldStart - above, last.oldEnd + below)}`);
  patch.write(` +${headerRange(first.newStart - above, last.newEnd + below)} @@\n`);

  let line = first.oldStart - above;
  for (let change = first; ; change = diff.next(change)!) {
    patch.writeLines(" ", before, line, change.oldStart);
    patch.writeLines("-", before, change.oldStart, change.oldEnd);
    patch.writeLines("+", after, change.newStart, change.newEnd);
    line = change.oldEnd;
    if (line === last.oldEnd) break;
  }
  patch.writeLines(" ", before, line, line + below);
  return last;
}

/** A patch for `patch -p1` or `git apply`, from the working folder. */
export function unifiedDiff(file: string, original: Buffer, formatted: Buffer): Buffer {
  checkWholeSize(formatted.length, file);
  // Neither `patch` nor `git apply` follows a symlink, so the header names the real file.
  const name = patternPath(realPath("."), realPath(file));
  const patch = new Patch();
  patch.write(`--- ${headerName(`a/${name}`)}\n+++ ${headerName(`b/${name}`)}\n`);
  const diff = new LineDiff(new LineIndex(original), new LineIndex(formatted));
  for (let change = diff.next(); change;) change = diff.next(writeHunk(patch, diff, change));
  return patch.bytes;
}

/** A patch as whole lines, about 64 KB at a time, since a large one does not fit in one string. */
export const linePieces = (patch: Uint8Array): Generator<Buffer> =>
  piecesEndingIn("\n", asBuffer(patch), 1 << 16);
