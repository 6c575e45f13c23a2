/** The bytes of a file, which can be read more than once without being held. */
export interface ByteSource {
  readonly size: number;
  /** All the bytes, if they are held anyway. */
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

/** Up to `length` bytes, which are not to be changed. They are read into `room` if it is given. */
export function bytesAt(source: ByteSource, position: number, length: number, room?: Buffer): Buffer {
  if (source.held) return source.held.subarray(position, position + length);
  const size = Math.max(0, Math.min(length, source.size - position));
  const into = room?.subarray(0, size) ?? Buffer.allocUnsafe(size);
  return into.subarray(0, source.read(into, position));
}

/** A piece is good only until the next. */
export function* piecesOf(source: ByteSource, size: number = PIECE): Generator<Buffer> {
  const room = source.held ?? Buffer.allocUnsafeSlow(Math.min(size, source.size));
  for (let position = 0; position < source.size; position += size)
    yield bytesAt(source, position, size, room);
}

/** Keeps pieces that are each good only until the next. */
export const joined = (pieces: Iterable<Buffer>): Buffer =>
  Buffer.concat(Array.from(pieces, (piece) => Buffer.from(piece)));
