import { codeFrame, positionAt, type Place, type Source } from "./position";
import { printable } from "./printable";

export type { Place };

export function messageOf(reason: string, { file, line, column }: Place): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(":");
  return printable(place ? `${place}: ${reason}` : reason);
}

/** A fault in a document, a config, a file or an option. Its message reads `file:line:column: reason`. */
export class XmlFormatError extends Error {
  override readonly name = "XmlFormatError";
  /** The cause, without the place. */
  readonly reason: string;
  /** The file, if the input had a name. */
  readonly file?: string;
  /** The line, from 1, if the fault has a place in the text. */
  readonly line?: number;
  /** The column in characters, from 1. */
  readonly column?: number;
  /** The line at fault with a caret under the place, ready to print. */
  readonly frame?: string;

  constructor(reason: string, place: Place = {}) {
    super(messageOf(reason, place));
    const { file, line, column, frame } = place;
    this.reason = reason;
    this.file = file;
    this.line = line;
    this.column = column;
    this.frame = frame;
  }
}

export function placeOf({ bytes, file, locate }: Source, offset: number): Place {
  if (locate) return locate(offset);
  const position = positionAt(bytes, offset);
  return { file, ...position, frame: codeFrame(bytes, offset, position.line) };
}

export function errorAt(source: Source, offset: number, reason: string): XmlFormatError {
  return new XmlFormatError(reason, placeOf(source, offset));
}

/** Turns a failed system call into "file: cannot read: no such file or directory". */
export function fileError(file: string, action: string, error: unknown): XmlFormatError {
  if (error instanceof XmlFormatError) return error;
  const { message } = error as Error;
  const cause = /^E[A-Z0-9]+: ([^,]+)/.exec(message)?.[1] ?? message;
  return new XmlFormatError(`cannot ${action}: ${cause}`, { file });
}

/** As `errorAt`, for a text that is held as a string. */
export function errorInString(
  { file, text }: { file?: string; text: string },
  index: number,
  reason: string,
): XmlFormatError {
  return errorAt({ file, bytes: Buffer.from(text) }, Buffer.byteLength(text.slice(0, index)), reason);
}

/** The result of `work`, or undefined if it throws an `XmlFormatError`. Any other error passes through. */
export function unlessFaulty<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof XmlFormatError) return undefined;
    throw error;
  }
}
