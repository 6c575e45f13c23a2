import type { ElementOptions } from "../select/element-options";
import type { OptionsByElement } from "../select/compiled-config";
import { DOCUMENT, Kind, type TokenTree } from "../syntax/tree";
import {
  Char,
  countLineEnds,
  isLineEnd,
  lineEndsBefore,
  skipWhitespace,
  startsWith,
  trimWhitespace,
} from "../text/characters";
import { Embedded, type CommandRunner } from "./embedded";
import { Frame } from "./frame";
import { Lines, type LineStyle } from "./lines";
import type { Output } from "./output";
import { Roles } from "./roles";
import { Run } from "./run";
import { TagWriter } from "./tags";

export interface LayoutSettings extends LineStyle {
  readonly compat: boolean;
  readonly runCommand: CommandRunner;
}

/** The sibling that was written last. */
enum Previous {
  /** None yet, in this block. */
  Nothing,
  Text,
  /** An inline tag, or a node copied as a word. */
  Word,
  Wall,
  /** Any other node that stands apart from runs. */
  Loose,
  /** An `xmlformat off` stretch that reaches the parent's end tag. */
  OffToTheEnd,
}

/** Walks the tokens once, copying each and deciding the whitespace between them. */
export class Formatter {
  private readonly tree: TokenTree;
  private readonly compat: boolean;
  private readonly roles: Roles;
  private readonly lines: Lines;
  private readonly run: Run;
  private readonly tags: TagWriter;
  private readonly embedded: Embedded;
  /** Nothing may come before this XML declaration, or the document would be ill-formed. */
  private readonly declaration?: number;
  private frame: Frame;
  private previous = Previous.Nothing;

  constructor(
    private readonly selection: OptionsByElement,
    private readonly out: Output,
    settings: LayoutSettings,
  ) {
    this.tree = selection.nodes.tree;
    this.compat = settings.compat;
    this.declaration = settings.compat ? undefined : this.tree.declaration;
    this.roles = new Roles(selection, settings.compat);
    this.lines = new Lines(out, this.tree.bytes, settings);
    this.run = new Run(this.tree.bytes, out, this.lines);
    this.embedded = new Embedded(selection.nodes, out, this.lines, settings.runCommand);
    this.tags = new TagWriter(selection.nodes, out, this.lines, this.embedded);
    const options = selection.of(DOCUMENT);
    this.frame = new Frame(options).enterBlock(options, this.roles.holdsProse(DOCUMENT));
  }

  writeDocument(): void {
    const { tree } = this;
    for (let token = this.declaration ?? DOCUMENT + 1; token < tree.count;) {
      const kind = tree.kind(token);
      if (kind === Kind.Blank && this.frame.dropsBlanks) token++;
      else if (kind <= Kind.Text) this.text(token++);
      else if (kind === Kind.EndTag) this.endTag(token++);
      else if (kind <= Kind.EmptyTag) token = this.element(token);
      else token = this.otherNode(token);
    }
    this.lines.settle();
  }

  endLastLine(): void {
    const { bytes, length } = this.out;
    if (length === 0 || this.tree.endsOpen) return;
    const ended = this.compat ? bytes[length - 1] === Char.LineFeed : isLineEnd(bytes[length - 1]);
    if (!ended) this.lines.break(1, 0);
  }

  private text(token: number): void {
    const { tree, frame } = this;
    let start = tree.start(token);
    let end = tree.end(token);
    if (frame.normalized) {
      if (tree.kind(token) === Kind.Text || !this.keepsBlankLine(token)) {
        if (!this.keepsSpaceAtStart(token)) start = skipWhitespace(tree.bytes, start, end);
        if (!this.keepsSpaceAtEnd(token)) end = trimWhitespace(tree.bytes, start, end);
        if (start === end) return;
      }
    } else if (tree.kind(token) === Kind.Blank && !frame.copied) {
      if (this.previous === Previous.Wall || this.roles.isWall(token + 1)) return;
    }
    if (frame.squeezed) {
      // The document's final newline must not be squeezed into a space before another.
      if (end === tree.bytes.length && !frame.normalized) end = trimWhitespace(tree.bytes, start, end);
      this.openRun(start);
      this.run.text(start, end);
    } else {
      this.out.copy(start, end);
    }
    this.previous = Previous.Text;
  }

  private keepsSpaceAtStart(text: number): boolean {
    return this.previous === Previous.Word || (this.keepsStraySpace() && this.followsNormalizedBlock(text));
  }

  private keepsSpaceAtEnd(text: number): boolean {
    const next = text + 1;
    if (this.tree.kind(next) === Kind.EndTag) return this.frame.inRun;
    return (
      this.roles.isInRun(next, this.frame) || (this.keepsStraySpace() && this.roles.isNormalizedBlock(next))
    );
  }

  /** 1.04 leaves a space beside a normalized block. It would upset the count that `blank-lines` keeps. */
  private keepsStraySpace(): boolean {
    return this.compat && this.frame.block.blankLines === 0;
  }

  /** 1.04 makes an extra blank line of the blank between two normalized blocks. One that is there stays. */
  private keepsBlankLine(blank: number): boolean {
    const { tree, roles, frame } = this;
    const { elementBreak, blankLines } = frame.block;
    if (elementBreak === 0 || blankLines > 0 || !this.followsNormalizedBlock(blank)) return false;
    if (!roles.isNormalizedBlock(blank + 1) || roles.isWord(blank + 1, frame)) return false;
    return countLineEnds(tree.bytes, tree.start(blank), tree.end(blank)) > elementBreak;
  }

  private followsNormalizedBlock(text: number): boolean {
    if (this.previous !== Previous.Wall && this.previous !== Previous.Loose) return false;
    return this.roles.isNormalizedBlock(text - 1, Kind.EndTag);
  }

  /** Returns the next token to write: the element's first child, or else what follows the element. */
  private element(token: number): number {
    const { roles, frame } = this;
    const options = this.selection.of(token);
    if (options.format === "inline") {
      this.placeInRun(token);
      return this.elementInRun(token, options, frame.copied);
    }
    if (roles.isWord(token, frame)) {
      this.placeWord(token, frame.indent);
      return this.elementInRun(token, options, true);
    }
    const isWall = options.wall && roles.isWall(token);
    const indent = options.format === "block" || options.indentVerbatim ? frame.indent : 0;
    this.placeApart(token, indent, isWall);
    if (this.writeStart(token, options, indent, true)) {
      this.previous = isWall ? Previous.Wall : Previous.Loose;
      return this.tree.next(token);
    }
    this.frame = frame.enterBlock(options, (frame.prose && !isWall) || roles.holdsProse(token));
    this.previous = Previous.Nothing;
    return token + 1;
  }

  private elementInRun(token: number, options: ElementOptions, isCopied: boolean): number {
    const { frame } = this;
    this.previous = Previous.Word;
    if (this.writeStart(token, options, frame.indent, false)) return this.tree.next(token);
    this.frame = frame.enterRun(isCopied, !this.compat);
    return token + 1;
  }

  /** Writes the start tag. If the content needs no layout, it writes the rest too, and returns true. */
  private writeStart(token: number, options: ElementOptions, indent: number, isApart: boolean): boolean {
    const { tree, out, roles } = this;
    const last = tree.last(token);
    const isWhole =
      last === token || (isApart && roles.isPlainValue(token, options)) || roles.keepsContent(token, options);
    if (options.rewritesTags || options.rewritesText) {
      if (this.rewriteStart(token, options, indent, isApart)) return true;
      if (isWhole) out.copy(tree.end(token), tree.end(last));
    } else {
      out.copy(tree.start(token), tree.end(isWhole ? last : token));
    }
    return isWhole;
  }

  /** As `writeStart`, for an element whose tags or text the options change. */
  private rewriteStart(token: number, options: ElementOptions, indent: number, isApart: boolean): boolean {
    const { frame, compat, out } = this;
    const keepsContent = this.roles.keepsContent(token, options);
    const dropsBlank = isApart
      ? compat || options.normalize === "yes"
      : compat && !frame.normalized && !frame.copied;
    const around = isApart ? undefined : frame.block;
    if (!options.rewritesTags) out.copyToken(token);
    else if (this.tags.write(token, options, indent, around, dropsBlank && !keepsContent)) return true;
    if (!options.rewritesText || !this.embedded.writeText(token, options, indent, isApart && !keepsContent))
      return false;
    out.copyToken(this.tree.last(token));
    return true;
  }

  private endTag(token: number): void {
    const { tree, frame, previous } = this;
    // Where HTML omits an end tag, there is nothing to make room for.
    const isOmitted = tree.start(token) === tree.end(token) && (token < tree.count - 1 || tree.endsOpen);
    if (frame.inRun) {
      if (!isOmitted) this.placeInRun(token);
      if (!isOmitted || previous === Previous.Text) this.previous = Previous.Word;
    } else {
      if (this.run.isOpen) this.run.close();
      const needsNoBreak = isOmitted || previous === Previous.Nothing || previous === Previous.OffToTheEnd;
      if (!needsNoBreak && this.mayBreak(false)) this.lines.break(frame.block.exitBreak, frame.outerIndent);
      this.previous = this.roles.isWall(token, Kind.EndTag) ? Previous.Wall : Previous.Loose;
    }
    this.out.copyToken(token);
    this.frame = frame.outer!;
  }

  private otherNode(token: number): number {
    const { tree, frame } = this;
    const kind = tree.kind(token);
    const isRemark = kind === Kind.Comment || kind === Kind.Instruction;
    const indent = isRemark && frame.block.indentComments ? frame.indent : 0;
    const isWord = this.roles.isWord(token, frame);
    if (isWord) this.placeWord(token, indent);
    else this.placeApart(token, indent, false);
    const last = tree.last(token);
    this.out.copy(tree.start(token), tree.end(last));
    if (kind === Kind.Comment && tree.isOffToTheEnd(token)) this.previous = Previous.OffToTheEnd;
    else this.previous = isWord ? Previous.Word : Previous.Loose;
    return last + 1;
  }

  private placeInRun(token: number): void {
    if (!this.frame.squeezed) return;
    this.openRun(this.tree.start(token));
    this.run.beforeWord();
  }

  /** After a wall, a word that is really a loose node starts its own line, as it does in 1.04. */
  private placeWord(token: number, indent: number): void {
    if (this.previous === Previous.Wall && !this.frame.normalized) this.placeApart(token, indent, false);
    this.placeInRun(token);
  }

  private placeApart(token: number, indent: number, isWall: boolean): void {
    if (this.run.isOpen) this.run.close();
    if (this.mayBreak(isWall)) this.lines.break(this.breaksBefore(this.tree.start(token)), indent);
  }

  private openRun(offset: number): void {
    if (this.run.isOpen) return;
    const { block, indent, normalized } = this.frame;
    this.run.open(block, indent, normalized ? this.breaksBefore(offset) : 0);
  }

  /** Outside a normalized block, no break follows text, and in prose there is one only beside a wall. */
  private mayBreak(beforeWall: boolean): boolean {
    const { frame, previous } = this;
    if (frame.normalized) return true;
    return previous !== Previous.Text && (!frame.prose || beforeWall || previous === Previous.Wall);
  }

  private breaksBefore(offset: number): number {
    const { entryBreak, elementBreak, blankLines } = this.frame.block;
    if (this.previous === Previous.Nothing)
      return this.out.length === 0 ? this.breaksAtTop(offset, entryBreak) : entryBreak;
    if (blankLines === 0) return elementBreak;
    const written = lineEndsBefore(this.tree.bytes, offset);
    return written < 2 ? elementBreak : Math.max(elementBreak, Math.min(written, blankLines + 1));
  }

  private breaksAtTop(offset: number, entryBreak: number): number {
    if (this.declaration) return 0;
    // Moved to the very start, the character U+FEFF would turn into a byte-order mark.
    const looksLikeMark = offset > 0 && !this.compat && startsWith(this.tree.bytes, offset, "\xef\xbb\xbf");
    return looksLikeMark ? Math.max(entryBreak, 1) : entryBreak;
  }
}
