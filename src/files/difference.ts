import { bytesAt, partOf, piecesOf, type ByteSource } from "../core/text/byte-source";
import { firstDifference } from "../core/text/bytes";

/** Where new content first differs from the old. */
export interface Difference {
  readonly offset: number;
  /** All the new content, from its start. Call it only once. Each piece is overwritten by the next. */
  pieces(): Generator<Buffer>;
}

const STEP = 1 << 18;
let room: Buffer | undefined;

/** How many bytes of `piece` the source has at `position`. */
function sameLength(piece: Buffer, source: ByteSource, position: number): number {
  for (let at = 0; at < piece.length; at += STEP) {
    const part = piece.subarray(at, at + STEP);
    const old = bytesAt(
      source,
      position + at,
      part.length,
      source.held ?? (room ??= Buffer.allocUnsafeSlow(STEP)),
    );
    if (!part.equals(old)) return at + firstDifference(part, old);
  }
  return piece.length;
}

/** Undefined if the two are the same. It reads only up to the first difference, and keeps none of those pieces. */
export function findDifference(fresh: Iterable<Buffer>, old: ByteSource): Difference | undefined {
  const iterator = fresh[Symbol.iterator]();
  let offset = 0;
  let rest: Buffer | undefined;
  for (let next; !rest && !(next = iterator.next()).done;) {
    const same = sameLength(next.value, old, offset);
    if (same < next.value.length) rest = next.value;
    else offset += same;
  }
  if (!rest && offset === old.size) return undefined;
  const [start, differing] = [offset, rest ?? Buffer.alloc(0)];
  return {
    offset: start + sameLength(differing, old, start),
    *pieces() {
      yield* piecesOf(partOf(old, 0, start));
      yield differing;
      for (let next; !(next = iterator.next()).done;) yield next.value;
    },
  };
}
