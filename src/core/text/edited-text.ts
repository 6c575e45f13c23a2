import { Char, convertLineEndings } from "./characters";
import { joined } from "./byte-source";
import { readerOf, readPieces, type Text } from "./text";

/** The bytes from `start` to `end` are replaced by `text`. */
export interface PrologEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/**
 * The text with some edits made near its start, and with every line ending converted to `ending` if that is given.
 * The edits must be in order. Undefined if there is nothing to change.
 */
export function editText(
  text: Text,
  edits: readonly PrologEdit[],
  charset: BufferEncoding,
  ending?: string,
): Text | undefined {
  if (edits.length === 0 && ending === undefined) return undefined;
  const headEnd = Math.max(0, ...edits.map(({ end }) => end));
  let head = joined(readPieces(text, headEnd));
  for (const edit of edits.toReversed())
    head = Buffer.concat([
      head.subarray(0, edit.start),
      Buffer.from(edit.text, charset),
      head.subarray(edit.end),
    ]);

  function* edited(): Generator<Buffer> {
    const read = text.open();
    read(Buffer.allocUnsafe(headEnd));
    yield head;
    yield* readPieces(text, text.size - headEnd, read);
  }
  function* converted(): Generator<Buffer> {
    let followsReturn = false;
    for (const piece of edited()) {
      // A CRLF that two pieces share has been converted with the first.
      yield convertLineEndings(piece.subarray(Number(followsReturn && piece[0] === Char.LineFeed)), ending!);
      if (piece.length > 0) followsReturn = piece[piece.length - 1] === Char.CarriageReturn;
    }
  }
  const pieces = ending === undefined ? edited : converted;
  let size = 0;
  for (const piece of pieces()) size += piece.length;
  return { file: text.file, encoding: text.encoding, size, open: () => readerOf(pieces()) };
}
