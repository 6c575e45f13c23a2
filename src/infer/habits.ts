import { DOCUMENT, Flag, Kind, type TokenTree } from "../core/syntax/tree";
import { Char, isLineEnd, lineEndsBefore, skipWhitespace, trimWhitespace } from "../core/text/characters";
import type { Facts } from "../core/vocabulary/facts";
import { SAMPLE, type Specimen } from "./sample-tree";
import { Tally } from "./tally";
import { shapeOf, voteOnWidth, type Shape } from "./text-shape";

/** What was seen of the elements with one name. */
export class Habits {
  count = 0;
  /** What its vocabulary says of it, which may depend on where it stands. */
  readonly roles = new Tally<Facts["role"]>();
  readonly contents = new Tally<Facts["content"]>();
  holdsWords = 0;
  preserved = 0;
  /** It shares a line with its parent's text. */
  inText = 0;
  /** It has no whitespace between it and its parent's text. */
  touchesText = 0;
  /** Otherwise, the names of the parents in which it shares a line with other tags, or stands among words. */
  readonly crowdedIn = new Tally<string>();
  wrappedLines = 0;
  readonly shapes = new Tally<Shape>();
  readonly widths = new Tally<number>();
  readonly isIndented = new Tally<boolean>();
  readonly entryBreaks = new Tally<number>();
  readonly elementBreaks = new Tally<number>();
  readonly exitBreaks = new Tally<number>();
}

/** Gathers the habits of the documents' authors. */
export class Survey {
  readonly elements = new Map<string, Habits>();
  /** What a child's indent adds to its parent's. */
  readonly indents = new Tally<string>();
  readonly commentsIndented = new Tally<boolean>();

  add(specimen: Specimen): void {
    const { tree } = specimen;
    for (let token = DOCUMENT + 1; token < tree.count; token++) {
      if (tree.kind(token) === Kind.StartTag) this.addContent(specimen, token);
      if (!tree.isElement(token)) continue;
      const habits = this.habitsOf(tree.name(token));
      habits.count++;
      habits.roles.add(specimen.facts(token).role);
      habits.contents.add(specimen.facts(token).content);
    }
  }

  private habitsOf(name: string): Habits {
    if (!this.elements.has(name)) this.elements.set(name, new Habits());
    return this.elements.get(name)!;
  }

  private addContent(specimen: Specimen, element: number): void {
    const { tree } = specimen;
    const habits = this.habitsOf(tree.name(element));
    const children = [...tree.children(element)].filter((child) => tree.kind(child) !== Kind.Blank);
    if (children.length === 0) return;
    const indent = indentBefore(tree, element);
    const holdsWords = children.some((child) => specimen.isWords(child));
    if (tree.has(element, Flag.Preserve)) habits.preserved++;
    if (indent !== undefined) habits.isIndented.add(indent !== "");
    habits.entryBreaks.add(lineEndsBefore(tree.bytes, skipWhitespace(tree.bytes, tree.end(element))));
    habits.exitBreaks.add(lineEndsBefore(tree.bytes, tree.start(tree.endTag(element))));
    if (holdsWords) this.addText(tree, element, habits);

    for (const child of children) {
      const childIndent = tree.isText(child) ? undefined : indentBefore(tree, child);
      if (tree.isElement(child)) this.addPlace(specimen, child, element);
      if (holdsWords || tree.isText(child)) continue;
      if (child !== children[0]) habits.elementBreaks.add(lineEndsBefore(tree.bytes, tree.start(child)));
      if (childIndent === undefined) continue;
      if (tree.kind(child) === Kind.Comment) this.commentsIndented.add(childIndent !== "");
      else if (indent !== undefined && childIndent.startsWith(indent))
        this.indents.add(childIndent.slice(indent.length));
    }
  }

  private addText(tree: TokenTree, element: number, habits: Habits): void {
    habits.holdsWords++;
    const start = tree.end(element);
    const lines = tree
      .slice(start, Math.min(tree.start(tree.endTag(element)), start + SAMPLE))
      .split(/\r\n?|\n/);
    const before = lineBefore(tree, start);
    const isCData = tree.kind(element + 1) === Kind.CData && lines.length > 1;
    const shape = isCData ? "laid out" : shapeOf(lines, Math.max(0, before.search(/\S/)));
    habits.shapes.add(shape);
    if (shape === "wrapped") habits.wrappedLines += voteOnWidth(lines, before.length, habits.widths);
  }

  private addPlace(specimen: Specimen, element: number, parent: number): void {
    const { tree } = specimen;
    const { bytes } = tree;
    const habits = this.habitsOf(tree.name(element));
    const after = tree.next(element);
    const [start, end] = [tree.start(element), tree.start(after)];
    const sharesStart = lineEndsBefore(tree.bytes, start) === 0;
    const sharesEnd = lineEndsBefore(tree.bytes, skipWhitespace(bytes, end)) === 0;
    const isBesideWords = specimen.isWords(element - 1) || specimen.isWords(after);
    const hasContent = tree.kind(element) === Kind.StartTag;
    const opensBlock = hasContent && lineEndsBefore(tree.bytes, skipWhitespace(bytes, tree.end(element))) > 0;
    const textBefore = tree.kind(element - 1) === Kind.Text;
    const textAfter = tree.kind(after) === Kind.Text;
    if ((textBefore && sharesStart) || (textAfter && sharesEnd)) habits.inText++;
    else if (sharesStart || sharesEnd || (isBesideWords && !opensBlock))
      habits.crowdedIn.add(tree.name(parent));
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
