import { Config } from "../config/config";
import { CompiledConfig } from "../select/compiled-config";
import type { DocumentFacts } from "../select/document-facts";
import { DocumentOptions } from "../select/document-options";
import { Usage } from "../select/element-options";
import { Flag, HOLDS_MARKUP, Kind, type TokenTree } from "../syntax/tree";
import { Char, isLineEnd, lineStartAfter, skipWhitespace } from "../text/characters";
import type { IndentUnit } from "./request";

/** How the author of a document indents it. */
export interface OwnIndent {
  /** The commonest step from a parent's line to a child's, if there is any. */
  readonly unit?: IndentUnit;
  readonly isRootFlush: boolean;
  /** The spaces or tabs before the root of a template, which may be indented to suit the page that includes it. */
  readonly base: number;
}

/** A margin is one number, in which a tab outweighs any likely count of spaces. */
const TAB = 1 << 16;
const MAX_UNIT = 16;
/** The tools that write these leave the root's children flush even where nothing else is there to indent. */
const FLUSH_ROOTS = ["plist", "TS", "html"];

/** The margin of the line that a token begins, or -1 if it begins none. */
function marginBefore({ bytes }: TokenTree, start: number): number {
  let margin = 0;
  for (let at = start - 1; at >= 0; at--) {
    if (bytes[at] === Char.Space) margin++;
    else if (bytes[at] === Char.Tab) margin += TAB;
    else return isLineEnd(bytes[at]) ? margin : -1;
  }
  return margin;
}

/** The margin of the last line that begins in a text token, if any does. */
function lastMarginIn(tree: TokenTree, text: number): number | undefined {
  const line = lineStartAfter(tree.bytes, tree.start(text), tree.end(text));
  return line > tree.start(text)
    ? marginBefore(tree, skipWhitespace(tree.bytes, line, tree.end(text)))
    : undefined;
}

/**
 * A pass over a document whose first pass is done. Only lines that reindenting would place have a say, or a
 * second run could find another unit.
 */
export function findOwnIndent(
  trees: Iterable<TokenTree>,
  config: CompiledConfig,
  facts: DocumentFacts,
): OwnIndent {
  const { usage, isKnown } = facts;
  const options = new DocumentOptions(
    config.needsWholeTree ? new CompiledConfig(new Config(), "xml", false) : config,
    facts,
  );
  /** By the number of spaces, with tabs at 0. */
  const steps = new Array<number>(MAX_UNIT + 1).fill(0);
  /** The margins of the lines on which the open elements start; -1 in a value or in text. */
  const open: number[] = [];
  let line = 0;
  let root: string | undefined;
  let base = 0;
  let flushLead = 0;
  let isIndented = false;
  for (const tree of trees) {
    const window = options.in(tree);
    const isMixed = tree.names.map((name) => ((usage.get(name) ?? 0) & Usage.HoldsMixedContent) !== 0);
    for (let token = tree.first; token < tree.limit; token++) {
      const kind = tree.kind(token);
      if (kind === Kind.Text && open.at(-1) !== -1) line = lastMarginIn(tree, token) ?? line;
      if (kind <= Kind.Text) continue;
      const parent = kind === Kind.EndTag ? open.pop() : open.at(-1);
      const margin = parent === -1 ? -1 : marginBefore(tree, tree.start(token));
      if (margin >= 0) line = margin;
      if (margin >= 0 && parent !== undefined && kind !== Kind.EndTag) {
        const step = margin - parent;
        if (step > 0 && (step <= MAX_UNIT || step % TAB === 0)) steps[step % TAB]++;
        isIndented ||= step > 0 && tree.isElement(token);
        if (open.length === 1 && tree.isElement(token)) flushLead += step === 0 ? 1 : -1;
      }
      if (kind !== Kind.StartTag) continue;
      if (root === undefined && tree.isTemplate) base = line % TAB === 0 ? line / TAB : line < TAB ? line : 0;
      root ??= tree.name(token);
      const holdsText = tree.has(token, Flag.HoldsText);
      const isValue =
        !tree.has(token, holdsText ? Flag.HoldsElements : HOLDS_MARKUP) ||
        tree.has(token, Flag.Preserve) ||
        window.of(token).copiesContent;
      const isText = isMixed[tree.nameId(token)] && (holdsText || !isKnown);
      open.push(parent === -1 || isValue || isText ? -1 : line);
    }
  }
  const most = Math.max(...steps);
  const unit = most === 0 ? undefined : steps.indexOf(most) || "tab";
  return { unit, base, isRootFlush: flushLead > 0 && (isIndented || FLUSH_ROOTS.includes(root!)) };
}
