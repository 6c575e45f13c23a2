// Chinese and Japanese are written without spaces, so a line break between two of their characters shows as nothing.

/** Kana, Han, and the punctuation and wide forms that go with them. Korean has spaces, so Hangul is left out. */
function isIdeograph(codePoint: number): boolean {
  if (codePoint < 0xa000) return codePoint >= 0x3000 && (codePoint < 0x3130 || codePoint >= 0x3190);
  return (
    (codePoint >= 0xf900 && codePoint < 0xfb00) ||
    (codePoint >= 0xfe30 && codePoint < 0xfe50) ||
    (codePoint >= 0xff00 && codePoint < 0xffa0) ||
    (codePoint >= 0x20000 && codePoint < 0x40000) ||
    // The selectors that choose a variant of the Han character before them.
    (codePoint >= 0xe0100 && codePoint < 0xe01f0)
  );
}

export function startsWithIdeograph(bytes: Buffer, at: number): boolean {
  const lead = bytes[at];
  if (!(lead >= 0xe3)) return false;
  const three = ((lead & 0x0f) << 12) | ((bytes[at + 1] & 0x3f) << 6) | (bytes[at + 2] & 0x3f);
  return isIdeograph(lead < 0xf0 ? three : (three << 6) | (bytes[at + 3] & 0x3f));
}

export function endsInIdeograph(bytes: Buffer, start: number, end: number): boolean {
  if (end - start < 3 || bytes[end - 1] < 0x80) return false;
  const last = bytes[end - 3] >= 0xc0 ? end - 3 : end - 4;
  return (
    last >= start &&
    bytes[end - 2] < 0xc0 &&
    bytes[last] >= (last === end - 3 ? 0xe0 : 0xf0) &&
    startsWithIdeograph(bytes, last)
  );
}
