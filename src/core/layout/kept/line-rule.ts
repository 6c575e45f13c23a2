// What becomes of an element's lines where the author's line breaks are kept. The layout and the search for a
// file's habits both ask here, so that they agree on which lines are placed.
import { Usage } from "../../select/element-options";
import { Holds, type OptionsByElement } from "../../select/options-by-element";
import { DOCUMENT, Flag, Kind } from "../../syntax/tree";
import { soundsLikeCode } from "../../vocabulary/code-names";

export enum LineRule {
  /** Each line is indented by its nesting. */
  Indent,
  /** Each line moves as far as the line of the start tag did. */
  Move,
  /** The lines directly in it move as under `Move`, and each child element has a rule of its own. */
  Template,
  /** The content may be a value, so no line moves unless `isNested` allows it. */
  Copy,
}

/** `isInMidLine` says that other markup comes before the start tag on its line. */
export function lineRuleOf(options: OptionsByElement, element: number, isInMidLine: boolean): LineRule {
  const own = options.of(element);
  const isText = holdsText(options, element, isInMidLine);
  if (!isText && (own.usage & Usage.HoldsMixedContent) === 0) return LineRule.Indent;
  const isKnown =
    own.isProse ||
    own.isFlow ||
    own.role !== undefined ||
    own.isInline ||
    own.normalize !== "no" ||
    options.holds(element, Holds.Inline | Holds.Phrase);
  if (isKnown && !isText) return LineRule.Indent;
  if (own.shiftLines === "indented") {
    if (!isText && !beginsLikeText(options, element)) return LineRule.Indent;
    if (isTemplate(options, element, isKnown)) return LineRule.Template;
  }
  return isKnown || own.shiftLines === "text" ? LineRule.Move : LineRule.Copy;
}

/**
 * Whether `shift-lines = indented` lets content move that might be a value. `indent` is that of the start tag's
 * line. No line may be left of that, and the content must have one of three shapes:
 *
 *     <note>                   <select>                       <p>Mixed content that <b>begins</b>
 *       One line, or none.       Any text, every line deeper  on the line of its tag.</p>
 *     </note>                    <if>with a child</if>
 *                              </select>
 *
 * Plain text of several lines is left out, since it is often a script whose indent matters. So is any text
 * under a name such as `pre` or `source`, which is probably a listing that is shown with its indent.
 */
export function isNested(options: OptionsByElement, element: number, indent: number): boolean {
  const { tree } = options;
  const { shiftLines, textIndent } = options.of(element);
  if (shiftLines !== "indented" || (textIndent === "matters" && options.holds(element, Holds.Words)))
    return false;
  const extent = options.extentOf(element);
  if (extent.leastIndent < indent || (extent.endTagIndent >= 0 && extent.endTagIndent < indent)) return false;
  if (textIndent === "ignored") return !extent.breaksInCData;
  if (textIndent === "sql") return !extent.breaksInCData && !extent.breaksInQuotes;
  if (extent.hasCData) return false;
  const isListing = soundsLikeCode(tree.name(element));
  if (!tree.has(element, Flag.HoldsElements)) return extent.textLines <= (isListing ? 0 : 1);
  if (isListing) return false;
  return !extent.startsOnNewLine || extent.leastIndent > indent;
}

function holdsText(options: OptionsByElement, element: number, isInMidLine: boolean): boolean {
  const { tree } = options;
  const own = options.of(element);
  return (
    (tree.has(element, Flag.HoldsText) &&
      (!tree.has(element, Flag.HoldsElements) || options.holds(element, Holds.Words))) ||
    tree.isBlankValue(element) ||
    // Prose that holds only elements is indented by them, if they begin on a line of their own.
    (own.isProse && tree.kind(element + 1) !== Kind.Blank) ||
    // In a vocabulary of text, tags that run on in mid-line say nothing of how their content should stand.
    (isInMidLine && own.role !== undefined)
  );
}

/** For an element without text whose name has mixed content elsewhere, as in `<p><b>Note:</b> <i>hot</i></p>`. */
const beginsLikeText = (options: OptionsByElement, element: number): boolean =>
  options.tree.kind(element + 1) !== Kind.Blank && options.holds(element, Holds.NameFromText);

function isTemplate(options: OptionsByElement, element: number, isKnown: boolean): boolean {
  const { tree } = options;
  if (!tree.has(element, Flag.HoldsElements)) return false;
  // Text outside any element, such as front matter, has no tag to move with.
  if (element === DOCUMENT) return true;
  if (!options.holds(element, Holds.Code) || options.of(element).textIndent === "matters") return false;
  return isKnown || !options.holds(element, Holds.WordsBesideCode);
}
