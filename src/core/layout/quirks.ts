// The ways of xmlformat 1.04 that differ from the general rules.
import { Kind } from "../syntax/tree";
import { countLineEnds } from "../text/characters";
import { Sibling, type Content } from "./content/content";

/** What `--compat` turns on. */
export interface Quirks {
  /** Nothing is prose: a line break may split a word at any tag, and a value of only whitespace is dropped. */
  readonly splitsWords: boolean;
  /** Any space or line break in text may become the other, in template code and in Chinese or Japanese too. */
  readonly wrapsAnywhere: boolean;
  /** A space is left beside a normalized block within another. */
  readonly keepsStraySpaces: boolean;
  /** A line break may come before the XML declaration, or be dropped before a U+FEFF. */
  readonly ignoresWhatComesFirst: boolean;
  /** A carriage return does not count as the end of the last line. */
  readonly endsWithLineFeed: boolean;
}

export const quirksOf = (compat: boolean): Quirks => ({
  splitsWords: compat,
  wrapsAnywhere: compat,
  keepsStraySpaces: compat,
  ignoresWhatComesFirst: compat,
  endsWithLineFeed: compat,
});

/** 1.04 leaves a space at the side of a text that faces a normalized block. */
export function keepsStraySpace(content: Content, text: number, side: "start" | "end"): boolean {
  // The space would upset the count that `blank-lines` keeps.
  if (!content.formatter.quirks.keepsStraySpaces || content.governing.blankLines > 0) return false;
  return side === "start"
    ? followsNormalizedBlock(content, text)
    : isNormalizedBlock(content, text + 1, Kind.StartTag);
}

/** 1.04 makes an extra blank line of the whitespace between two normalized blocks. One that is there always stays. */
export function keepsExtraLine(content: Content, blank: number): boolean {
  const { tree } = content.formatter;
  const { elementBreak, blankLines } = content.governing;
  if (elementBreak === 0 || blankLines > 0 || !followsNormalizedBlock(content, blank)) return false;
  if (!isNormalizedBlock(content, blank + 1, Kind.StartTag)) return false;
  return countLineEnds(tree.bytes, tree.start(blank), tree.end(blank)) > elementBreak;
}

function followsNormalizedBlock(content: Content, text: number): boolean {
  const standsApart = content.previous === Sibling.Block || content.previous === Sibling.Other;
  return standsApart && isNormalizedBlock(content, text - 1, Kind.EndTag);
}

/** `facing` is the kind of tag by which an element with content would be met. */
function isNormalizedBlock({ formatter: { tree, options } }: Content, tag: number, facing: Kind): boolean {
  if (tree.kind(tag) !== facing && tree.kind(tag) !== Kind.EmptyTag) return false;
  const { format, normalize } = options.of(tag);
  return format === "block" && normalize === "yes";
}
