// A node moves whole or not at all. These functions say which nodes stay although their line is out of place.
import { Holds, type OptionsByElement } from "../../select/options-by-element";
import { indentBefore, indentOfEndTag, indentOfLastLine } from "../../syntax/extent";
import { Flag, Kind, LOOKAHEAD, type TokenTree } from "../../syntax/tree";
import { isLineEnd } from "../../text/characters";
import { contentCanMove } from "../markup/movable";
import { isNested, LineRule, lineRuleOf } from "./line-rule";

/** How far ahead the element below a comment is looked for. Every window shows that much, so the result does not depend on where one ends. */
const REACH = LOOKAHEAD / 3;

/** Whether an element's content cannot move with its tag. `indent` is that of the start tag's line. */
export type FixedTest = (options: OptionsByElement, element: number, indent: number) => boolean;

export const isPreformatted: FixedTest = (options, element) => {
  const { tree } = options;
  if (options.isVerbatim(element))
    return options.of(element).shiftLines === "no" || !contentCanMove(tree, element);
  // In HTML, the indent of the end tag may lie in a stretch that is copied.
  return tree.language === "html" && tree.kind(tree.endTag(element) - 1) === Kind.Unparsed;
};

export const isPreformattedOrValue: FixedTest = (options, element, indent) => {
  const { tree } = options;
  if (options.isVerbatim(element) || tree.language === "html")
    return isPreformatted(options, element, indent);
  const isLaidOut = options.of(element).resumesLayout && !tree.has(element, Flag.HoldsText);
  return (
    !isLaidOut && lineRuleOf(options, element, false) === LineRule.Copy && !isNested(options, element, indent)
  );
};

/**
 * Whether a node that begins a line stays where it is. It does if it has later lines that cannot move, and it
 * either starts in column 1 or lines up with its end:
 *
 *     <screen>boil           <script>
 *     pour</screen>        if hot: pour()
 *                            </script>
 */
export function staysPut(options: OptionsByElement, node: number, isFixed: FixedTest): boolean {
  const { tree } = options;
  const kind = tree.kind(node);
  if (kind !== Kind.StartTag && !hasFixedLines(tree, node)) return false;
  const indent = indentBefore(tree.bytes, tree.start(node));
  if (kind !== Kind.StartTag) return indent === 0 || indentOfLastLine(tree, node) === indent;
  const isAnchored = indent === 0 ? options.spansLines(node) : endTagIndent(options, node) === indent;
  return isAnchored && isFixed(options, node, indent);
}

/** Editors comment lines out from column 1, so among indented siblings such a comment is not out of place. */
export function keepsFlushComments(options: OptionsByElement, element: number, isIndented: boolean): boolean {
  const { tree } = options;
  if (!tree.has(element, Flag.HoldsComments)) return false;
  return tree.has(element, Flag.HoldsElements)
    ? options.holds(element, Holds.IndentedTag)
    : isIndented && options.givenBy(element, Holds.IndentedTag) !== 0;
}

export const isFlushComment = (tree: TokenTree, node: number): boolean =>
  tree.kind(node) === Kind.Comment && isLineEnd(tree.bytes[tree.start(node) - 1]);

/** The element below a comment, if that is in column 1 too. The two were then probably pasted together. */
export function flushElementBelow(tree: TokenTree, comment: number): number | undefined {
  let next = comment + 1;
  while (next < comment + REACH && (tree.kind(next) === Kind.Blank || tree.kind(next) === Kind.Comment))
    next++;
  return tree.isElement(next) && isLineEnd(tree.bytes[tree.start(next) - 1]) ? next : undefined;
}

export const endTagIndent = (options: OptionsByElement, element: number): number =>
  options.tree.has(element, Flag.Cut)
    ? options.extentOf(element).endTagIndent
    : indentOfEndTag(options.tree, options.tree.endTag(element));

/** The lines in a processing instruction, a CDATA section or template code never move. */
function hasFixedLines(tree: TokenTree, node: number): boolean {
  const kind = tree.kind(node);
  const isCopied =
    kind === Kind.Instruction ||
    kind === Kind.CData ||
    kind === Kind.Unparsed ||
    (kind === Kind.Comment && tree.has(node, Flag.Code));
  return isCopied && tree.holdsLineEnd(node);
}
