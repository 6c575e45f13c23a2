/** The ASCII codes that the byte-level code looks for. */
export enum Char {
  Tab = 0x09,
  LineFeed = 0x0a,
  CarriageReturn = 0x0d,
  Space = 0x20,
  Bang = 0x21,
  Quote = 0x22,
  Ampersand = 0x26,
  Apostrophe = 0x27,
  Slash = 0x2f,
  Colon = 0x3a,
  LessThan = 0x3c,
  Equals = 0x3d,
  GreaterThan = 0x3e,
  RightBracket = 0x5d,
  LeftBrace = 0x7b,
  Delete = 0x7f,
}

/** XML's four whitespace characters, and nothing else: U+00A0 and U+3000 are text. */
export function isWhitespace(byte: number): boolean {
  return (
    byte <= Char.Space &&
    (byte === Char.Space || byte === Char.LineFeed || byte === Char.Tab || byte === Char.CarriageReturn)
  );
}

export function isLineEnd(byte: number): boolean {
  return byte === Char.LineFeed || byte === Char.CarriageReturn;
}

/** The offset of the first byte from `start` that is not whitespace, or `end`. */
export function skipWhitespace(bytes: Buffer, start: number, end: number = bytes.length): number {
  while (start < end && isWhitespace(bytes[start])) start++;
  return start;
}

/** The offset just after the last byte before `end` that is not whitespace, or `start`. */
export function trimWhitespace(bytes: Buffer, start: number, end: number): number {
  while (end > start && isWhitespace(bytes[end - 1])) end--;
  return end;
}

/** The offset of the first CR or LF from `start`, or `end`. */
export function findLineEnd(bytes: Buffer, start: number, end: number): number {
  while (start < end && !isLineEnd(bytes[start])) start++;
  return start;
}

export function holdsLineEnd(bytes: Buffer, start: number, end: number): boolean {
  return findLineEnd(bytes, start, end) < end;
}

/** The offset after the last CR or LF between `start` and `end`, or else `start`. */
export function lineStartAfter(bytes: Buffer, start: number, end: number): number {
  // Most lines are short, and for those a loop is quicker than a call.
  const near = Math.max(start, end - 256);
  for (let at = end; at > near; at--) if (isLineEnd(bytes[at - 1])) return at;
  if (near === start) return start;
  const rest = bytes.subarray(start, near);
  return start + 1 + Math.max(rest.lastIndexOf(Char.LineFeed), rest.lastIndexOf(Char.CarriageReturn));
}

/** Counts LF, CRLF and lone CR alike. */
export function countLineEnds(bytes: Buffer, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte === Char.LineFeed || (byte === Char.CarriageReturn && bytes[at + 1] !== Char.LineFeed)) count++;
  }
  return count;
}

/** Counts the line ends in the whitespace that comes just before `offset`. */
export function lineEndsBefore(bytes: Buffer, offset: number): number {
  let count = 0;
  for (let at = offset - 1; at >= 0; at--) {
    const byte = bytes[at];
    if (byte === Char.Space || byte === Char.Tab) continue;
    if (byte === Char.LineFeed) count++;
    else if (byte !== Char.CarriageReturn) break;
    else if (bytes[at + 1] !== Char.LineFeed) count++;
  }
  return count;
}

export function firstLineEnding(bytes: Buffer): string | undefined {
  const feed = bytes.indexOf(Char.LineFeed);
  const carriage = (feed < 0 ? bytes : bytes.subarray(0, feed)).indexOf(Char.CarriageReturn);
  if (carriage < 0) return feed < 0 ? undefined : "\n";
  return carriage + 1 === feed ? "\r\n" : "\r";
}

export function startsWith(bytes: Buffer, at: number, ascii: string): boolean {
  for (let i = 0; i < ascii.length; i++) if (bytes[at + i] !== ascii.charCodeAt(i)) return false;
  return true;
}

/** Makes every line ending `ending`, which is LF or CRLF. Parsers read them all as LF, so no value changes. */
export function convertLineEndings(bytes: Buffer, ending: string): Buffer {
  const converted = Buffer.allocUnsafeSlow(bytes.length * ending.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === Char.CarriageReturn && bytes[at + 1] === Char.LineFeed) continue;
    const endsLine = isLineEnd(byte);
    if (endsLine && ending.length > 1) converted[length++] = Char.CarriageReturn;
    converted[length++] = endsLine ? Char.LineFeed : byte;
  }
  return converted.subarray(0, length);
}
