export const viewOf = (bytes: Buffer): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Compares four bytes at a time, which for short ranges beats a call into `Buffer.compare`. */
export function sameBytes(a: DataView, aStart: number, b: DataView, bStart: number, length: number): boolean {
  if (length < 4) {
    for (let i = 0; i < length; i++) if (a.getUint8(aStart + i) !== b.getUint8(bStart + i)) return false;
    return true;
  }
  const last = length - 4;
  for (let i = 0; i < last; i += 4)
    if (a.getInt32(aStart + i, true) !== b.getInt32(bStart + i, true)) return false;
  return a.getInt32(aStart + last, true) === b.getInt32(bStart + last, true);
}

export function firstDifference(a: Buffer, b: Buffer): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at;
}

/** A `Buffer` over the same memory. */
export const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** Cuts bytes into pieces of a little over `size`, each of which ends after a `delimiter` or at the end. */
export function* piecesEndingIn(delimiter: string, bytes: Buffer, size: number): Generator<Buffer> {
  for (let start = 0, end; start < bytes.length; start = end) {
    end = bytes.indexOf(delimiter, start + size) + 1 || bytes.length;
    yield bytes.subarray(start, end);
  }
}
