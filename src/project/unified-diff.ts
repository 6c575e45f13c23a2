import { Char } from "../core/text/characters";
import { printable } from "../core/text/printable";
import { patternPath, realPath } from "./paths";
import { diffLines, type Change } from "../core/changes/line-diff";

const CONTEXT = 3;

/** Lines keep their endings, and are read as Latin-1 so that the patch has the file's own bytes. */
function splitLines(bytes: Buffer): string[] {
  const lines: string[] = [];
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(Char.LineFeed, start) + 1 || bytes.length;
    lines.push(bytes.toString("latin1", start, end));
    start = end;
  }
  return lines;
}

/** Quotes a name as git does, which `patch` understands. */
function headerName(name: string): string {
  if (printable(name) === name && !/["\\]/.test(name)) return name.includes(" ") ? `${name}\t` : name;
  const octal = (character: string): string => `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`;
  return `"${Buffer.from(name)
    .toString("latin1")
    .replace(/[^ !#-[\]-~]/g, octal)}"`;
}

function groupIntoHunks(changes: readonly Change[]): Change[][] {
  const hunks: Change[][] = [];
  changes.forEach((change, i) => {
    if (i > 0 && change.oldStart - changes[i - 1].oldEnd <= 2 * CONTEXT) hunks[hunks.length - 1].push(change);
    else hunks.push([change]);
  });
  return hunks;
}

const range = (start: number, end: number): string => `${end > start ? start + 1 : start},${end - start}`;

/** A patch for `patch -p1` or `git apply`, from the working folder. */
export function unifiedDiff(file: string, original: Buffer, formatted: Buffer): Buffer {
  const before = splitLines(original);
  const after = splitLines(formatted);
  // Neither of them follows a symlink.
  const name = patternPath(realPath("."), realPath(file));
  const pieces = [Buffer.from(`--- ${headerName(`a/${name}`)}\n+++ ${headerName(`b/${name}`)}\n`)];
  let text = "";
  const flush = (): void => {
    pieces.push(Buffer.from(text, "latin1"));
    text = "";
  };
  const list = (sign: string, lines: readonly string[], start: number, end: number): void => {
    for (let i = start; i < end; i++) {
      text += sign + lines[i] + (lines[i].endsWith("\n") ? "" : "\n\\ No newline at end of file\n");
      if (text.length > 1 << 16) flush();
    }
  };

  for (const hunk of groupIntoHunks(diffLines(before, after))) {
    const [first, last] = [hunk[0], hunk[hunk.length - 1]];
    const lead = Math.min(CONTEXT, first.oldStart);
    const trail = Math.min(CONTEXT, before.length - last.oldEnd);
    text += `@@ -${range(first.oldStart - lead, last.oldEnd + trail)}`;
    text += ` +${range(first.newStart - lead, last.newEnd + trail)} @@\n`;
    let at = first.oldStart - lead;
    for (const { oldStart, oldEnd, newStart, newEnd } of hunk) {
      list(" ", before, at, oldStart);
      list("-", before, oldStart, oldEnd);
      list("+", after, newStart, newEnd);
      at = oldEnd;
    }
    list(" ", before, at, at + trail);
  }
  flush();
  return Buffer.concat(pieces);
}
