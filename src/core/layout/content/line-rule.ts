// What becomes of an element's lines under `line-breaks = keep`. The layout and the search for a file's own indent
// both ask here, so that they agree on which lines are placed.
import { Usage } from "../../select/element-options";
import { Holds, type OptionsByElement } from "../../select/options-by-element";
import { Flag, Kind } from "../../syntax/tree";

export enum LineRule {
  /** Each line is indented by its nesting. */
  Indent,
  /** Each line moves as far as the line of the start tag did. */
  Move,
  /** No line moves, since the content may be a value. */
  Copy,
}

/** `isInMidLine` says that other markup comes before the start tag on its line. */
export function lineRuleOf(options: OptionsByElement, element: number, isInMidLine: boolean): LineRule {
  const { tree } = options;
  const own = options.of(element);
  const holdsWords =
    tree.has(element, Flag.HoldsText) &&
    (!tree.has(element, Flag.HoldsElements) || options.holds(element, Holds.Words));
  const isText =
    holdsWords ||
    tree.isBlankValue(element) ||
    // Prose that holds only elements is indented by them, if they begin on a line of their own.
    (own.isProse && tree.kind(element + 1) !== Kind.Blank) ||
    // In a vocabulary of text, tags that run on in mid-line say nothing of how their content should stand.
    (isInMidLine && own.role !== undefined);
  if (!isText && (own.usage & Usage.HoldsMixedContent) === 0) return LineRule.Indent;
  const isKnown =
    own.isProse ||
    own.isFlow ||
    own.role !== undefined ||
    own.isInline ||
    own.normalize !== "no" ||
    options.holds(element, Holds.Inline | Holds.Phrase);
  if (isKnown) return isText ? LineRule.Move : LineRule.Indent;
  return own.shiftLines === "text" ? LineRule.Move : LineRule.Copy;
}
