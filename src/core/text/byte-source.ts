/** The bytes of a file, which can be read any number of times without keeping them all in memory. */
export interface ByteSource {
  readonly size: number;
  /** All the bytes, if they are in memory anyway. */
  readonly held?: Buffer;
  /** Fills `into` from `position`. Returns how many bytes that took, which is fewer only at the end. */
  read(into: Buffer, position: number): number;
}

const PIECE = 1 << 18;

export function inMemory(bytes: Buffer): ByteSource {
  return {
    size: bytes.length,
    held: bytes,
    read: (into, position) => (position < bytes.length ? bytes.copy(into, 0, position) : 0),
  };
}

export function partOf(source: ByteSource, start: number, end: number = source.size): ByteSource {
  if (start === 0 && end === source.size) return source;
  if (source.held) return inMemory(source.held.subarray(start, end));
  const size = end - start;
  return {
    size,
    read: (into, position) => source.read(into.subarray(0, Math.max(0, size - position)), start + position),
  };
}

/** Up to `length` bytes, which the caller must not change. If they have to be read, `room` saves allocating for them. */
export function bytesAt(source: ByteSource, position: number, length: number, room?: Buffer): Buffer {
  const { held } = source;
  if (held)
    return position === 0 && length >= held.length ? held : held.subarray(position, position + length);
  const size = Math.max(0, Math.min(length, source.size - position));
  const into = room?.subarray(0, size) ?? Buffer.allocUnsafe(size);
  return into.subarray(0, source.read(into, position));
}

/** The whole source, piece by piece. Each piece is overwritten by the next. */
export function* piecesOf(source: ByteSource, size: number = PIECE): Generator<Buffer> {
  const room = source.held ?? Buffer.allocUnsafeSlow(Math.min(size, source.size));
  for (let position = 0; position < source.size; position += size)
    yield bytesAt(source, position, size, room);
}

/** Joins pieces into one buffer. Each is copied as it comes, because the next may overwrite it. */
export const joined = (pieces: Iterable<Buffer>): Buffer =>
  Buffer.concat(Array.from(pieces, (piece) => Buffer.from(piece)));
