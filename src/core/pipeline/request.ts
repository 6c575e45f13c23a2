/** The first and the last line of a range, counted from 1. */
export type LineRange = readonly [first: number, last: number];

/** One level of indent: so many spaces, or a tab. */
export type IndentUnit = number | "tab";

/** What the caller wants of one document, and what it lends for the purpose. */
export interface FormatRequest {
  /** Pipes `input` through a command, within a time limit. */
  readonly runCommand: (command: string, input: string, seconds: number) => string;
  /** Compare each piece of the result with the input before it is handed over. */
  readonly selfCheck?: boolean;
  /** The result is to take the document's place, so a signed document is given back as it is. */
  readonly replaces?: boolean;
  /** Change only these lines. */
  readonly lines?: readonly LineRange[];
  /** The indent that `.editorconfig` gives the file. It is asked for only where `indent-from` says so. */
  readonly editorConfigIndent?: (own?: IndentUnit) => IndentUnit | undefined;
  /** Hears how far each pass over a large document has come, from 0 to 1. */
  readonly progress?: (pass: "reading" | "formatting", done: number) => void;
  /** How many bytes to hold at a time. The result does not depend on it. */
  readonly windowSize?: number;
}
