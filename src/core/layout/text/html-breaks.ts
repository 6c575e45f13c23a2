// In HTML most elements are inline, forms and custom elements among them, so the author's lines carry the structure.
// Filled text therefore keeps a line break between two elements, after `br`, and just inside an inline element.
import { Holds } from "../../select/options-by-element";
import { Kind, type TokenTree } from "../../syntax/tree";
import { countLineEnds, skipWhitespace, trimWhitespace } from "../../text/characters";
import type { TextContent } from "../content/text";
import { Gap } from "./run";

const CONTROLS = ["button", "label", "option"];
const LONGEST_LABEL = 32;

/** Whether an inline element's content gets lines of its own, and so is indented. */
export function isSpread(content: TextContent, element: number): boolean {
  const { tree, options } = content.formatter;
  const first = element + 1;
  if (options.holds(element, Holds.DeclaredBlock)) return true;
  if (!tree.isText(first)) return false;
  if (tree.endsLine(element)) return true;
  return (
    tree.kind(first) === Kind.Blank && tree.kind(first + 1) !== Kind.EndTag && !content.isInRun(first + 1)
  );
}

/** Whether an element's first child is markup that the author put on a line of its own. */
export function beginsWithBreak(tree: TokenTree, element: number): boolean {
  const first = element + 1;
  if (tree.kind(first) !== Kind.Blank || tree.kind(first + 1) === Kind.EndTag) return false;
  return tree.holdsLineEnd(first);
}

/** Writes the part of a text token from `start` to `end` into the open run. */
export function writeKeepingBreaks(content: TextContent, token: number, start: number, end: number): void {
  const { tree, run } = content.formatter;
  const { bytes } = tree;
  const first = skipWhitespace(bytes, start, end);
  const before = tree.kind(token - 1);
  const followsBr = before === Kind.EmptyTag && tree.name(token - 1) === "br";
  const lines = countLineEnds(bytes, start, first);
  if (lines > 0 && (first === end || before === Kind.StartTag || followsBr)) {
    run.owe(Gap.Break, Math.min(lines, content.governing.blankLines + 1));
    start = first;
  } else if (first > start && before === Kind.StartTag) {
    // If a line broke here, formatting the result again would take that break for the author's.
    run.owe(Gap.Fixed);
    start = first;
  }
  const last = trimWhitespace(bytes, start, end);
  const closesSpread = tree.kind(token + 1) === Kind.EndTag && content.indent > content.tagIndent;
  const endsLine = closesSpread && countLineEnds(bytes, last, end) > 0;
  run.text(token, start, endsLine ? last : end, isLabel(tree, token));
  if (endsLine) run.owe(Gap.Break);
}

/** A few words that are all of a control, or of a link that is all of its parent, read badly on two lines. */
function isLabel(tree: TokenTree, text: number): boolean {
  const element = text - 1;
  if (tree.kind(element) !== Kind.StartTag || tree.endTag(element) !== text + 1) return false;
  const kindFrom = (token: number, step: number): Kind =>
    tree.kind(tree.kind(token) === Kind.Blank ? token + step : token);
  const isOnlyChild = kindFrom(element - 1, -1) === Kind.StartTag && kindFrom(text + 2, 1) === Kind.EndTag;
  if (!CONTROLS.includes(tree.name(element)) && !(isOnlyChild && tree.name(element) === "a")) return false;
  return tree.source(text).replace(/[ \t\r\n]+/g, "").length <= LONGEST_LABEL;
}
