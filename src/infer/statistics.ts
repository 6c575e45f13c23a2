// Counts how the sample documents are written. These counts span all the samples, and are taken before there is any
// config. `core/layout/kept/habits.ts` finds the indent of one file, from only the lines that its config would move.
import { IN_MID_LINE, indentBefore } from "../core/syntax/extent";
import { DOCUMENT, Flag, Kind, type TokenTree } from "../core/syntax/tree";
import { Char, isLineEnd, lineEndsBefore, lineStartAfter, skipWhitespace } from "../core/text/characters";
import { addedIndent } from "../core/text/strings";
import type { Facts } from "../core/vocabulary/facts";
import { TEXT_LIMIT, type SampleTree } from "./sample-tree";
import { Tally } from "./tally";
import { textShapeOf, voteOnWidth, type TextShape } from "./text-shape";

/** How the elements with one name are written in the sample documents. The numbers count elements. */
export class ElementStatistics {
  count = 0;
  /** What a known vocabulary says of each one. That may depend on its ancestors. */
  readonly roles = new Tally<Facts["role"]>();
  readonly contents = new Tally<Facts["content"]>();
  holdsWords = 0;
  preserved = 0;
  /** How many share a line with their parent's text. */
  inText = 0;
  /** How many have no whitespace between them and their parent's text. */
  touchesText = 0;
  /** For those not counted in `inText`, the parents in which they share a line with other tags or stand beside text. */
  readonly sharesLineIn = new Tally<string>();
  wrappedLines = 0;
  readonly shapes = new Tally<TextShape>();
  readonly widths = new Tally<number>();
  readonly isIndented = new Tally<boolean>();
  readonly entryBreaks = new Tally<number>();
  readonly elementBreaks = new Tally<number>();
  readonly exitBreaks = new Tally<number>();
}

/** How the sample documents are laid out, as a whole and for each element name. */
export class SampleStatistics {
  readonly elements = new Map<string, ElementStatistics>();
  /** What a child's indent adds to its parent's. */
  readonly indentSteps = new Tally<string>();
  readonly commentsIndented = new Tally<boolean>();

  add(sample: SampleTree): void {
    const { tree } = sample;
    for (let token = DOCUMENT + 1; token < tree.count; token++) {
      if (tree.kind(token) === Kind.StartTag) this.addContent(sample, token);
      if (!tree.isElement(token)) continue;
      const stats = this.statisticsOf(tree.name(token));
      stats.count++;
      stats.roles.add(sample.facts(token).role);
      stats.contents.add(sample.facts(token).content);
    }
  }

  private statisticsOf(name: string): ElementStatistics {
    if (!this.elements.has(name)) this.elements.set(name, new ElementStatistics());
    return this.elements.get(name)!;
  }

  private addContent(sample: SampleTree, element: number): void {
    const { tree } = sample;
    const stats = this.statisticsOf(tree.name(element));
    const children = [...tree.children(element)].filter((child) => tree.kind(child) !== Kind.Blank);
    if (children.length === 0) return;
    const indent = writtenIndentOf(tree, element);
    const holdsWords = children.some((child) => sample.isWords(child));
    if (tree.has(element, Flag.Preserve)) stats.preserved++;
    if (indent !== undefined) stats.isIndented.add(indent !== "");
    stats.entryBreaks.add(lineEndsBefore(tree.bytes, skipWhitespace(tree.bytes, tree.end(element))));
    stats.exitBreaks.add(lineEndsBefore(tree.bytes, tree.start(tree.endTag(element))));
    if (holdsWords) this.addText(tree, element, stats);

    for (const child of children) {
      const childIndent = tree.isText(child) ? undefined : writtenIndentOf(tree, child);
      if (tree.isElement(child)) this.addPosition(sample, child, element);
      if (holdsWords || tree.isText(child)) continue;
      if (child !== children[0]) stats.elementBreaks.add(lineEndsBefore(tree.bytes, tree.start(child)));
      if (childIndent === undefined) continue;
      const step = indent === undefined ? undefined : addedIndent(indent, childIndent);
      if (tree.kind(child) === Kind.Comment) this.commentsIndented.add(childIndent !== "");
      else if (step !== undefined) this.indentSteps.add(step);
    }
  }

  private addText(tree: TokenTree, element: number, stats: ElementStatistics): void {
    stats.holdsWords++;
    const start = tree.end(element);
    const lines = tree
      .slice(start, Math.min(tree.start(tree.endTag(element)), start + TEXT_LIMIT))
      .split(/\r\n?|\n/);
    const before = lineBefore(tree, start);
    const isCData = tree.kind(element + 1) === Kind.CData && lines.length > 1;
    const shape = isCData ? "laid out" : textShapeOf(lines, Math.max(0, before.search(/\S/)));
    stats.shapes.add(shape);
    if (shape === "wrapped") stats.wrappedLines += voteOnWidth(lines, before.length, stats.widths);
  }

  private addPosition(sample: SampleTree, element: number, parent: number): void {
    const { tree } = sample;
    const { bytes } = tree;
    const stats = this.statisticsOf(tree.name(element));
    const after = tree.next(element);
    const [start, end] = [tree.start(element), tree.start(after)];
    const sharesStart = lineEndsBefore(tree.bytes, start) === 0;
    const sharesEnd = lineEndsBefore(tree.bytes, skipWhitespace(bytes, end)) === 0;
    const isBesideWords = sample.isWords(element - 1) || sample.isWords(after);
    const hasContent = tree.kind(element) === Kind.StartTag;
    const opensBlock = hasContent && lineEndsBefore(tree.bytes, skipWhitespace(bytes, tree.end(element))) > 0;
    const textBefore = tree.kind(element - 1) === Kind.Text;
    const textAfter = tree.kind(after) === Kind.Text;
    if ((textBefore && sharesStart) || (textAfter && sharesEnd)) stats.inText++;
    else if (sharesStart || sharesEnd || (isBesideWords && !opensBlock))
      stats.sharesLineIn.add(tree.name(parent));
    if ((textBefore && bytes[start - 1] > Char.Space) || (textAfter && bytes[end] > Char.Space))
      stats.touchesText++;
  }
}

function lineBefore(tree: TokenTree, offset: number): string {
  let start = offset;
  while (start > 0 && offset - start < 256 && !isLineEnd(tree.bytes[start - 1])) start--;
  return tree.slice(start, offset);
}

/** Undefined unless the token is the first on its line. */
function writtenIndentOf(tree: TokenTree, token: number): string | undefined {
  const start = tree.start(token);
  return indentBefore(tree.bytes, start) === IN_MID_LINE
    ? undefined
    : tree.slice(lineStartAfter(tree.bytes, 0, start), start);
}
