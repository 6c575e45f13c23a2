// The same few element names recur in every window and every file. Decoding each only once saves making a new
// string every time, and hashing it again for each map that it is looked up in.

/** A power of two. Names that share a slot take turns in it. */
const SLOTS = 1 << 12;
const LONGEST = 64;
const strings = new Array<string>(SLOTS).fill("");

export function nameAt(bytes: Buffer, start: number, length: number, charset: "utf8" | "latin1"): string {
  const end = start + length;
  let hash = 0;
  let topBits = 0;
  for (let at = start; at < end; at++) {
    hash = (Math.imul(hash, 31) + bytes[at]) | 0;
    topBits |= bytes[at];
  }
  if (topBits >= 0x80 || length > LONGEST) return bytes.toString(charset, start, end);
  const slot = (hash ^ (hash >>> 12)) & (SLOTS - 1);
  const known = strings[slot];
  let same = known.length === length ? 0 : -1;
  while (same >= 0 && same < length && known.charCodeAt(same) === bytes[start + same]) same++;
  return same === length ? known : (strings[slot] = bytes.toString("latin1", start, end));
}
