import { DOCUMENT, Flag, Kind, type TokenTree } from "../core/syntax/tree";
import { Char, isLineEnd, lineEndsBefore, skipWhitespace, trimWhitespace } from "../core/text/characters";
import type { Facts } from "../core/vocabulary/facts";
import { TEXT_LIMIT, type SampleTree } from "./sample-tree";
import { Tally } from "./tally";
import { shapeOf, voteOnWidth, type TextShape } from "./text-shape";

/** How the elements with one name are written in the sample documents. The numbers count elements. */
export class ElementHabits {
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
export class AuthorHabits {
  readonly elements = new Map<string, ElementHabits>();
  /** What a child's indent adds to its parent's. */
  readonly indents = new Tally<string>();
  readonly commentsIndented = new Tally<boolean>();

  add(sample: SampleTree): void {
    const { tree } = sample;
    for (let token = DOCUMENT + 1; token < tree.count; token++) {
      if (tree.kind(token) === Kind.StartTag) this.addContent(sample, token);
      if (!tree.isElement(token)) continue;
      const habits = this.habitsOf(tree.name(token));
      habits.count++;
      habits.roles.add(sample.facts(token).role);
      habits.contents.add(sample.facts(token).content);
    }
  }

  private habitsOf(name: string): ElementHabits {
    if (!this.elements.has(name)) this.elements.set(name, new ElementHabits());
    return this.elements.get(name)!;
  }

  private addContent(sample: SampleTree, element: number): void {
    const { tree } = sample;
    const habits = this.habitsOf(tree.name(element));
    const children = [...tree.children(element)].filter((child) => tree.kind(child) !== Kind.Blank);
    if (children.length === 0) return;
    const indent = indentBefore(tree, element);
    const holdsWords = children.some((child) => sample.isWords(child));
    if (tree.has(element, Flag.Preserve)) habits.preserved++;
    if (indent !== undefined) habits.isIndented.add(indent !== "");
    habits.entryBreaks.add(lineEndsBefore(tree.bytes, skipWhitespace(tree.bytes, tree.end(element))));
    habits.exitBreaks.add(lineEndsBefore(tree.bytes, tree.start(tree.endTag(element))));
    if (holdsWords) this.addText(tree, element, habits);

    for (const child of children) {
      const childIndent = tree.isText(child) ? undefined : indentBefore(tree, child);
      if (tree.isElement(child)) this.addPosition(sample, child, element);
      if (holdsWords || tree.isText(child)) continue;
      if (child !== children[0]) habits.elementBreaks.add(lineEndsBefore(tree.bytes, tree.start(child)));
      if (childIndent === undefined) continue;
      if (tree.kind(child) === Kind.Comment) this.commentsIndented.add(childIndent !== "");
      else if (indent !== undefined && childIndent.startsWith(indent))
        this.indents.add(childIndent.slice(indent.length));
    }
  }

  private addText(tree: TokenTree, element: number, habits: ElementHabits): void {
    habits.holdsWords++;
    const start = tree.end(element);
    const lines = tree
      .slice(start, Math.min(tree.start(tree.endTag(element)), start + TEXT_LIMIT))
      .split(/\r\n?|\n/);
    const before = lineBefore(tree, start);
    const isCData = tree.kind(element + 1) === Kind.CData && lines.length > 1;
    const shape = isCData ? "laid out" : shapeOf(lines, Math.max(0, before.search(/\S/)));
    habits.shapes.add(shape);
    if (shape === "wrapped") habits.wrappedLines += voteOnWidth(lines, before.length, habits.widths);
  }

  private addPosition(sample: SampleTree, element: number, parent: number): void {
    const { tree } = sample;
    const { bytes } = tree;
    const habits = this.habitsOf(tree.name(element));
    const after = tree.next(element);
    const [start, end] = [tree.start(element), tree.start(after)];
    const sharesStart = lineEndsBefore(tree.bytes, start) === 0;
    const sharesEnd = lineEndsBefore(tree.bytes, skipWhitespace(bytes, end)) === 0;
    const isBesideWords = sample.isWords(element - 1) || sample.isWords(after);
    const hasContent = tree.kind(element) === Kind.StartTag;
    const opensBlock = hasContent && lineEndsBefore(tree.bytes, skipWhitespace(bytes, tree.end(element))) > 0;
    const textBefore = tree.kind(element - 1) === Kind.Text;
    const textAfter = tree.kind(after) === Kind.Text;
    if ((textBefore && sharesStart) || (textAfter && sharesEnd)) habits.inText++;
    else if (sharesStart || sharesEnd || (isBesideWords && !opensBlock))
      habits.sharesLineIn.add(tree.name(parent));
    if ((textBefore && bytes[start - 1] > Char.Space) || (textAfter && bytes[end] > Char.Space))
      habits.touchesText++;
  }
}

function lineBefore(tree: TokenTree, offset: number): string {
  let start = offset;
  while (start > 0 && offset - start < 256 && !isLineEnd(tree.bytes[start - 1])) start--;
  return tree.slice(start, offset);
}

/** Undefined unless the token is the first on its line. */
function indentBefore(tree: TokenTree, token: number): string | undefined {
  const start = tree.start(token);
  const whitespace = tree.slice(trimWhitespace(tree.bytes, 0, start), start);
  const lineStart = Math.max(whitespace.lastIndexOf("\n"), whitespace.lastIndexOf("\r")) + 1;
  return lineStart > 0 || whitespace.length === start ? whitespace.slice(lineStart) : undefined;
}
