import { Kind, type TokenTree } from "../../syntax/tree";
import {
  countLineEnds,
  lineEndsBefore,
  skipWhitespace,
  startsWith,
  trimWhitespace,
} from "../../text/characters";
import { Previous, Prose } from "./content";
import type { LayoutState } from "../state";

/** Says how many line breaks go before a child or an end tag of the block that is being laid out. */
export class Breaks {
  /** Nothing may come before this XML declaration, or the document would be ill-formed. */
  readonly declaration?: number;

  constructor(
    private readonly tree: TokenTree,
    private readonly state: LayoutState,
  ) {
    this.declaration = state.quirks.ignoresWhatComesFirst ? undefined : tree.declaration;
  }

  /** Outside a normalized block, no break follows text, and in prose there is one only beside a wall. */
  areAllowed(beforeWall: boolean): boolean {
    const { frame, previous } = this.state;
    if (frame.normalized) return true;
    return (
      previous !== Previous.Text && (frame.prose === Prose.No || beforeWall || previous === Previous.Wall)
    );
  }

  beforeChild(offset: number, isWall: boolean): number {
    const { frame, previous, out } = this.state;
    const { entryBreak, elementBreak } = frame.block;
    if (previous !== Previous.Nothing) return this.withBlankLines(elementBreak, offset);
    return out.lastByte < 0
      ? this.atTop(offset)
      : this.atEdge(Math.max(entryBreak, Number(frame.isSpread)), offset, isWall);
  }

  beforeEndTag(token: number): number {
    const { frame, previous } = this.state;
    if (!frame.outer!.outer) return frame.block.exitBreak;
    const offset = this.tree.start(token);
    const keepsBreak = frame.isSpread && lineEndsBefore(this.tree.bytes, offset) > 0;
    return this.atEdge(
      Math.max(frame.block.exitBreak, Number(keepsBreak)),
      offset,
      previous === Previous.Wall,
    );
  }

  /**
   * Where the whitespace begins that a comment keeps before it, if it stays on the line of the markup that it
   * follows. One that also touches what follows it, as in a minified file, belongs to neither side.
   */
  trailingGap(comment: number): number | undefined {
    const { tree } = this;
    const { frame, previous, out } = this.state;
    const { trailingComments, elementBreak, exitBreak } = frame.block;
    if (trailingComments === "move" || previous === Previous.Text || out.lastByte < 0) return undefined;
    const { bytes } = tree;
    const start = tree.start(comment);
    const end = tree.end(comment);
    const gap = trimWhitespace(bytes, 0, start);
    if (tree.kind(comment - 1) === Kind.Text || countLineEnds(bytes, gap, start) > 0) return undefined;
    const endsLine =
      elementBreak > 0 && exitBreak > 0 && countLineEnds(bytes, end, skipWhitespace(bytes, end)) > 0;
    return gap < start || (endsLine && tree.last(comment) === comment) ? gap : undefined;
  }

  private atEdge(count: number, offset: number, besideWall: boolean): number {
    const { blockBreak, edgeBlankLines } = this.state.frame.block;
    const least = besideWall && blockBreak > count ? blockBreak : count;
    return edgeBlankLines && least > 0 ? this.withBlankLines(least, offset) : least;
  }

  private withBlankLines(count: number, offset: number): number {
    const { blankLines } = this.state.frame.block;
    if (blankLines === 0) return count;
    const written = lineEndsBefore(this.tree.bytes, offset);
    return written < 2 ? count : Math.max(count, Math.min(written, blankLines + 1));
  }

  private atTop(offset: number): number {
    const { frame, quirks } = this.state;
    if (this.declaration) return 0;
    // Moved to the very start, the character U+FEFF would turn into a byte-order mark.
    const looksLikeMark =
      offset > 0 && !quirks.ignoresWhatComesFirst && startsWith(this.tree.bytes, offset, "\xef\xbb\xbf");
    return Math.max(frame.block.entryBreak, Number(looksLikeMark));
  }
}
