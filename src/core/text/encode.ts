// Turns UTF-8 back into the bytes of a file.
import { joined } from "./byte-source";
import { CODEC_PIECE, GROWTH } from "./codec";
import { codecOf, isLegacy, markOf, UTF8, type Encoding } from "./encoding";
import { FRAME_ROOM, LineCounter } from "./line-counter";
import { isContinuation, type Source } from "./position";

/** Cuts pieces down to the size that a codec takes, but never inside a character or before a combining mark. */
function* slices(pieces: Iterable<Buffer>): Generator<Buffer> {
  for (const piece of pieces) {
    for (let start = 0, end; start < piece.length; start = end) {
      end = Math.min(start + CODEC_PIECE, piece.length);
      while (end - start > CODEC_PIECE - 8 && (isContinuation(piece[end]) || piece[end] === 0xcc)) end--;
      yield piece.subarray(start, end);
    }
  }
}

function* convertPieces(pieces: Iterable<Buffer>, encoding: Encoding, file?: string): Generator<Buffer> {
  const convert = codecOf(encoding)!.encoder();
  const room = Buffer.allocUnsafe(CODEC_PIECE * GROWTH);
  const counter = new LineCounter();
  let unwritten: Buffer | undefined;
  for (const slice of slices(pieces)) {
    if (unwritten) {
      // The message shows what follows the character, and that may lie in the next piece.
      unwritten = Buffer.concat([unwritten, slice]);
    } else {
      const { read, written } = convert(slice, room);
      if (isLegacy(encoding)) counter.pass(slice.subarray(0, read));
      if (read === slice.length) yield room.subarray(0, written);
      else unwritten = Buffer.from(slice.subarray(read));
    }
    if (unwritten && unwritten.length >= FRAME_ROOM) break;
  }
  if (unwritten)
    throw counter.error(
      file,
      `this character of the result cannot be written in ${encoding.name}`,
      unwritten,
    );
}

/**
 * The bytes of a file for pieces of UTF-8, none of which ends inside a character. Each piece is overwritten by the
 * next. It throws at a character that the encoding lacks.
 */
export function* encodePieces(
  pieces: Iterable<Buffer>,
  encoding: Encoding,
  file?: string,
): Generator<Buffer> {
  const { name, strays } = encoding;
  const mark = markOf(encoding);
  let opening = mark && Buffer.concat(strays ? [mark, strays.before] : [mark]);
  for (const piece of name === UTF8 ? pieces : convertPieces(pieces, encoding, file)) {
    // The byte-order mark waits for the first piece, so that nothing is written if a fault is found before then.
    if (opening) yield opening;
    opening = undefined;
    yield piece;
  }
  if (opening) yield opening;
  if (strays) yield strays.after;
}

/** Converts UTF-8 to `encoding`, refusing a character that it lacks. */
export function encode({ bytes, file }: Source, encoding: Encoding): Buffer {
  const isAsItIs = encoding.name === UTF8 && !encoding.byteOrderMark && !encoding.strays;
  return isAsItIs ? bytes : joined(encodePieces([bytes], encoding, file));
}
