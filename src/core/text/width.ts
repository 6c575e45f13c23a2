import { eastAsianWidth } from "get-east-asian-width";
import { Char } from "./characters";

/** How much of a line a range of UTF-8 bytes takes. */
export type Measure = (bytes: Buffer, start: number, end: number) => number;

let zeroWidth: RegExp | undefined;
/** The width plus one of each character below U+10000, or 0 if it has not been looked up yet. */
const known = new Uint8Array(0x10000);

function codePointWidth(codePoint: number): number {
  if (codePoint < known.length && known[codePoint] > 0) return known[codePoint] - 1;
  zeroWidth ??= new RegExp("[\\p{Mn}\\p{Me}\\p{Cf}\\u1160-\\u11ff]", "u");
  const width = zeroWidth.test(String.fromCodePoint(codePoint)) ? 0 : eastAsianWidth(codePoint);
  if (codePoint < known.length) known[codePoint] = width + 1;
  return width;
}

/**
 * Display columns: combining marks are 0 and East Asian wide characters 2. A byte that is not UTF-8
 * counts 1, and CRLF counts the same as LF.
 */
export function displayWidth(bytes: Buffer, start: number, end: number): number {
  let at = start;
  while (at < end && bytes[at] > Char.CarriageReturn && bytes[at] <= Char.Delete) at++;
  return at - start + (at < end ? mixedWidth(bytes, at, end) : 0);
}

function mixedWidth(bytes: Buffer, start: number, end: number): number {
  let width = 0;
  for (let at = start; at < end;) {
    const lead = bytes[at++];
    if (lead < 0xc2) {
      if (lead !== Char.CarriageReturn || at === end || bytes[at] !== Char.LineFeed) width++;
      continue;
    }
    const trailing = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    let codePoint = lead & (0x3f >> trailing);
    let seen = 0;
    for (; seen < trailing && at + seen < end && (bytes[at + seen] & 0xc0) === 0x80; seen++) {
      codePoint = (codePoint << 6) | (bytes[at + seen] & 0x3f);
    }
    if (seen === trailing && codePoint <= 0x10ffff) {
      width += codePointWidth(codePoint);
      at += trailing;
    } else {
      width++;
    }
  }
  return width;
}

export function stringWidth(text: string): number {
  const bytes = Buffer.from(text);
  return displayWidth(bytes, 0, bytes.length);
}
