// The ways of xmlformat 1.04 that differ from the general rules.
import type { OptionsByElement } from "../select/options-by-element";
import { Kind } from "../syntax/tree";
import { countLineEnds } from "../text/characters";
import { Previous, type Frame } from "./content/content";

/** What `--compat` turns on. */
export interface Quirks {
  /** Nothing is prose: a break may part any words at a tag, and a blank value is dropped. */
  readonly partsWords: boolean;
  /** Any space or line break in text may become the other, in template code and in Chinese or Japanese too. */
  readonly wrapsAnywhere: boolean;
  /** A space is left beside a normalized block within another. */
  readonly keepsStraySpaces: boolean;
  /** A break may come before the XML declaration, or be dropped before a U+FEFF. */
  readonly ignoresWhatComesFirst: boolean;
  /** A carriage return does not count as the end of the last line. */
  readonly endsWithLineFeed: boolean;
}

export const quirksOf = (compat: boolean): Quirks => ({
  partsWords: compat,
  wrapsAnywhere: compat,
  keepsStraySpaces: compat,
  ignoresWhatComesFirst: compat,
  endsWithLineFeed: compat,
});

/** What 1.04 leaves of the whitespace beside a normalized block that stands in another. */
export class StraySpace {
  constructor(
    private readonly options: OptionsByElement,
    private readonly quirks: Quirks,
  ) {}

  staysAtStart(text: number, frame: Frame, previous: Previous): boolean {
    return this.stays(frame) && this.followsNormalizedBlock(text, previous);
  }

  staysAtEnd(text: number, frame: Frame): boolean {
    return this.stays(frame) && this.isNormalizedBlock(text + 1, Kind.StartTag);
  }

  /** 1.04 makes an extra blank line of the blank between two such blocks. One that is there stays, in any mode. */
  isExtraLine(blank: number, frame: Frame, previous: Previous): boolean {
    const { tree } = this.options;
    const { elementBreak, blankLines } = frame.block;
    if (elementBreak === 0 || blankLines > 0 || !this.followsNormalizedBlock(blank, previous)) return false;
    if (!this.isNormalizedBlock(blank + 1, Kind.StartTag)) return false;
    return countLineEnds(tree.bytes, tree.start(blank), tree.end(blank)) > elementBreak;
  }

  /** The space would upset the count that `blank-lines` keeps. */
  private stays(frame: Frame): boolean {
    return this.quirks.keepsStraySpaces && frame.block.blankLines === 0;
  }

  private followsNormalizedBlock(text: number, previous: Previous): boolean {
    return (
      (previous === Previous.Wall || previous === Previous.Loose) &&
      this.isNormalizedBlock(text - 1, Kind.EndTag)
    );
  }

  private isNormalizedBlock(token: number, edge: Kind): boolean {
    const kind = this.options.tree.kind(token);
    if (kind !== edge && kind !== Kind.EmptyTag) return false;
    const { format, normalize } = this.options.of(token);
    return format === "block" && normalize === "yes";
  }
}
