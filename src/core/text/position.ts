import { countLineEnds, findLineEnd, lineStartAfter } from "./characters";
import { printable } from "./printable";
import { stringWidth } from "./width";

/** A document or config as UTF-8 without a byte-order mark, and the name to report it under. */
export interface Source {
  readonly bytes: Buffer;
  readonly file?: string;
  /** "latin1" if the bytes are not valid UTF-8 and must pass through unchanged. Left out, it is found when needed. */
  readonly charset?: "utf8" | "latin1";
  /** If the bytes are only a part of the document, this finds where an offset lies in the whole. */
  readonly locate?: (offset: number) => Place;
}

/** Where a fault lies, as far as that is known. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** The line at fault with a caret under the place, ready to print. */
  readonly frame?: string;
}

/** Both count from 1; the column counts characters. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Bytes of a long line that a code frame shows on each side of the fault. */
const FRAME_REACH = 60;

/** Whether a byte of UTF-8 continues a character rather than starting one. */
export const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;

/** How many bytes of UTF-8 the character takes that starts with this one. */
export const characterSize = (lead: number): number =>
  lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;

export function positionAt(bytes: Buffer, offset: number): Position {
  const start = lineStartAfter(bytes, 0, offset);
  let column = 1;
  for (let at = start; at < offset; at++) if (!isContinuation(bytes[at])) column++;
  return { line: countLineEnds(bytes, 0, start) + 1, column };
}

/** The inverse of `positionAt`. A position past the end of its line or of the text is clamped. */
export function offsetAt(bytes: Buffer, { line, column }: Position): number {
  let at = 0;
  for (let passed = 1; passed < line && at < bytes.length; at++) passed += countLineEnds(bytes, at, at + 1);
  const end = findLineEnd(bytes, at, bytes.length);
  for (let passed = 1; passed < column && at < end; passed++) {
    do at++;
    while (at < end && isContinuation(bytes[at]));
  }
  return at;
}

/** The line that holds `offset`, cut short if it is long, with a caret under the place. */
export function codeFrame(bytes: Buffer, offset: number, line: number): string {
  const start = lineStartAfter(bytes, 0, offset);
  const end = findLineEnd(bytes, offset, bytes.length);
  let from = Math.max(start, offset - FRAME_REACH);
  let to = Math.min(end, offset + FRAME_REACH);
  while (from < offset && isContinuation(bytes[from])) from++;
  while (to < end && to > offset && isContinuation(bytes[to])) to--;
  const show = (a: number, b: number): string =>
    printable(bytes.toString("utf8", a, b).replaceAll("\t", " "));
  const before = (from > start ? "…" : "") + show(from, offset);
  const after = show(offset, to) + (to < end ? "…" : "");
  const gutter = " ".repeat(String(line).length);
  return `> ${line} | ${before}${after}\n  ${gutter} | ${" ".repeat(stringWidth(before))}^`;
}
