import type { ElementOptions } from "../../select/element-options";
import { Kind } from "../../syntax/tree";
import { lineEndsBefore, skipWhitespace, trimWhitespace } from "../../text/characters";
import { keepsExtraLine, keepsStraySpace } from "../quirks";
import { beginsWithBreak, isSpread, writeKeepingBreaks } from "../text/html-breaks";
import { isInlineBlock, writeThenBreak } from "../text/markup-breaks";
import { isCodePhrase } from "../text/sentence";
import { breaksBeforeChild, breaksBeforeEndTag } from "./breaks";
import { Sibling, type Opening } from "./content";
import type { Prose } from "./prose";
import { TextContent } from "./text";

/** Text under `normalize = yes`. Each run is trimmed, squeezed and wrapped, and what stands apart gets a line. */
export class FilledText extends TextContent {
  /** In HTML some of the author's line breaks are kept. */
  private readonly keepsHtmlBreaks: boolean;
  /** In XML they are kept only on request, around markup that is laid out as a block. */
  private readonly keepsMarkupBreaks: boolean;
  /** The author's line breaks just inside the element's tags are kept. */
  private readonly keepsEdgeBreaks: boolean;
  /** It is a phrase of code, or stands in one. This is found out only where lines break after sentences. */
  private readonly isCode: boolean;

  constructor(opening: Opening, governing: ElementOptions, prose: Prose) {
    super(opening, governing, prose);
    const { formatter, parent, token, own } = opening;
    this.isCode =
      this.isInline &&
      (governing.wrapType === "sentence" || governing.wrapType === "sentence-length") &&
      ((parent instanceof FilledText && parent.isCode) || isCodePhrase(formatter.tree.name(token)));
    const isHtml = formatter.tree.language === "html";
    this.keepsHtmlBreaks = isHtml && governing.elementBreak > 0;
    this.keepsMarkupBreaks = !isHtml && governing.elementBreak > 0 && governing.markupBreaks === "keep";
    if (this.isInline) {
      this.keepsEdgeBreaks = this.keepsHtmlBreaks ? isSpread(this, token) : this.isInlineBlock(token);
      if (this.keepsEdgeBreaks) this.indent += own.subindent;
    } else {
      const mayKeep = parent !== undefined && (this.keepsHtmlBreaks || this.keepsMarkupBreaks);
      const hasBreak = mayKeep && beginsWithBreak(formatter.tree, token);
      this.keepsEdgeBreaks = hasBreak && (this.keepsHtmlBreaks || this.keepsBreakBefore(token + 2));
    }
  }

  override get dropsBlankValue(): boolean {
    return !this.isInline;
  }

  protected text(token: number): void {
    const { tree, run } = this.formatter;
    let start = tree.start(token);
    let end = tree.end(token);
    const isExtraLine =
      tree.kind(token) === Kind.Blank && keepsExtraLine(this, token) && !this.isWord(token + 1);
    if (!isExtraLine) {
      if (!this.keepsSpaceAtStart(token)) start = skipWhitespace(tree.bytes, start, end);
      if (start < end && !this.keepsSpaceAtEnd(token)) end = trimWhitespace(tree.bytes, start, end);
      if (start === end) return;
    }
    this.openRun(start, this.indent);
    if (this.keepsHtmlBreaks) writeKeepingBreaks(this, token, start, end);
    else if (this.keepsBreakAfter(token)) writeThenBreak(this.formatter, token, start, end);
    else run.text(token, start, end);
    this.previous = Sibling.Text;
  }

  protected mayBreak(): boolean {
    return true;
  }

  /** With `element-break = 0`, the spaces around a child that stood apart would be lost. */
  protected mustStayAttached(child: number): boolean {
    return this.governing.elementBreak === 0 || this.touchesNeighbour(child);
  }

  protected beforeWord(token: number, indent: number): void {
    this.openRun(this.formatter.tree.start(token), indent);
    this.formatter.run.beforeWord();
  }

  protected override breaksBefore(offset: number, isBlock: boolean): number {
    return breaksBeforeChild(this, offset, isBlock, Number(this.keepsEdgeBreaks));
  }

  protected override breaksAtEnd(endTag: number): number {
    const { tree } = this.formatter;
    const followsBlock = this.keepsMarkupBreaks && this.previous === Sibling.Block;
    const keepsBreak =
      (this.keepsEdgeBreaks || followsBlock) && lineEndsBefore(tree.bytes, tree.start(endTag)) > 0;
    return breaksBeforeEndTag(this, endTag, Number(keepsBreak));
  }

  private isInlineBlock(token: number): boolean {
    return this.keepsMarkupBreaks && isInlineBlock(this.formatter, token);
  }

  /** The line break before the first child is kept unless that child is filled with the text. */
  private keepsBreakBefore(firstChild: number): boolean {
    return this.keepsMarkupBreaks && (!this.isInRun(firstChild) || this.isInlineBlock(firstChild));
  }

  /** A line break is kept before an inline element that is laid out as a block, and among its children. */
  private keepsBreakAfter(text: number): boolean {
    const { tree } = this.formatter;
    const isKept = (this.isInline && this.keepsEdgeBreaks) || this.isInlineBlock(text + 1);
    return isKept && lineEndsBefore(tree.bytes, tree.end(text)) > 0;
  }

  private openRun(offset: number, indent: number): void {
    const { run } = this.formatter;
    run.indent = indent;
    run.isInCode = this.isCode;
    if (!run.isOpen) run.open(this.governing, this.breaksBefore(offset, false));
  }

  private keepsSpaceAtStart(text: number): boolean {
    return this.previous === Sibling.Word || keepsStraySpace(this, text, "start");
  }

  private keepsSpaceAtEnd(text: number): boolean {
    if (this.formatter.tree.kind(text + 1) === Kind.EndTag) return this.isInline;
    return this.isInRun(text + 1) || keepsStraySpace(this, text, "end");
  }
}
