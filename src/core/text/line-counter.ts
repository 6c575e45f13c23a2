import { Char, countLineEnds } from "./characters";
import { XmlFormatError } from "./error";
import { codeFrame, positionAt, type Position } from "./position";

/** How many bytes are kept on each side of a fault, which is more than a code frame shows. */
export const FRAME_ROOM = 128;

/** Counts lines and columns in UTF-8 that is not kept in memory. The pieces may be cut anywhere. */
export class LineCounter {
  private line = 1;
  private column = 1;
  /** The last bytes that passed. */
  private tail: Buffer = Buffer.alloc(0);

  get position(): Position {
    return { line: this.line, column: this.column };
  }

  pass(piece: Buffer): this {
    const start = this.tail.at(-1) === Char.CarriageReturn && piece[0] === Char.LineFeed ? 1 : 0;
    const lastLine = Math.max(piece.lastIndexOf(Char.LineFeed), piece.lastIndexOf(Char.CarriageReturn)) + 1;
    const { column } = positionAt(piece.subarray(lastLine), piece.length - lastLine);
    this.line += countLineEnds(piece, start, lastLine);
    this.column = lastLine > 0 ? column : this.column + column - 1;
    this.tail = Buffer.concat([this.tail, piece.subarray(-FRAME_ROOM)]).subarray(-FRAME_ROOM);
    return this;
  }

  /** An error at the place reached. `ahead` is what comes next, for the code frame. */
  error(file: string | undefined, reason: string, ahead: Buffer): XmlFormatError {
    const around = Buffer.concat([this.tail, ahead.subarray(0, FRAME_ROOM)]);
    const frame = codeFrame(around, this.tail.length, this.line);
    return new XmlFormatError(reason, { file, ...this.position, frame });
  }
}

/** A counter that stands at the end of all the pieces. */
export function countLinesIn(pieces: Iterable<Buffer>): LineCounter {
  const counter = new LineCounter();
  for (const piece of pieces) counter.pass(piece);
  return counter;
}
