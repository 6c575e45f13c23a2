import type { Encoding } from "../text/encoding";
import type { Measure } from "../text/width";

/** Pipes `input` through a command. A failure is an `XmlFormatError` with no place. */
export type CommandRunner = (command: string, input: string) => string;

/** Ways of indenting that are the author's own, and that kept lines follow. */
export interface IndentHabits {
  /** The root's children are not indented. */
  readonly isRootFlush: boolean;
  /** The indent of a template's root, which may suit the page that includes it. */
  readonly base: number;
}

/** What the layout needs to know besides the options of each element. */
export interface LayoutSettings {
  readonly compat: boolean;
  /** The `Need` bits of the whole config. */
  readonly needs: number;
  readonly measure: Measure;
  /** The line ending, if it is not to be taken from the document. */
  readonly ending?: string;
  /** The first line ending in the document. */
  readonly ownEnding: string;
  readonly usesTabs: boolean;
  readonly tabWidth: number;
  /** The usual indent of a child. */
  readonly unit: number;
  readonly runCommand: CommandRunner;
  /** The encoding to write. A string has none. */
  readonly encoding?: Encoding;
  /** This is called only where lines are kept, since finding out takes a pass. */
  readonly habits: () => IndentHabits;
}
