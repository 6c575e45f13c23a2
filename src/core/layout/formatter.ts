import type { ElementOptions } from "../select/element-options";
import type { OptionsByElement } from "../select/options-by-element";
import { DOCUMENT, Kind, type TokenTree } from "../syntax/tree";
import { Char, countLineEnds, isLineEnd, skipWhitespace, trimWhitespace } from "../text/characters";
import { AuthorBreaks } from "./text/html-breaks";
import { Breaks } from "./content/breaks";
import { Previous, Prose, type Frame } from "./content/content";
import { Kept, KeptLines } from "./content/kept-lines";
import { ENTERED, NodeWriter } from "./markup/markup";
import { PIECE_SIZE } from "./output";
import { StraySpace } from "./quirks";
import { Roles } from "./roles";
import type { LayoutState } from "./state";

/** Walks the tokens of a window once, copying each and deciding the whitespace between them. */
export class Formatter {
  private readonly tree: TokenTree;
  private readonly roles: Roles;
  private readonly breaks: Breaks;
  private readonly nodes: NodeWriter;
  private readonly keptLines: KeptLines;
  private readonly straySpace: StraySpace;
  private readonly authorBreaks?: AuthorBreaks;

  constructor(
    private readonly options: OptionsByElement,
    private readonly state: LayoutState,
  ) {
    this.tree = options.tree;
    this.roles = new Roles(options, state.quirks);
    this.breaks = new Breaks(this.tree, state);
    this.nodes = new NodeWriter(options, this.roles, state);
    this.keptLines = new KeptLines(options, this.roles, state);
    this.straySpace = new StraySpace(options, state.quirks);
    this.authorBreaks =
      this.tree.language === "html" ? new AuthorBreaks(options, this.roles, state.run) : undefined;
  }

  /** Returns the first token to write. */
  openDocument(): number {
    const { state, keptLines } = this;
    const own = this.options.of(DOCUMENT);
    if (own.lineBreaks === "keep") {
      state.frame = keptLines.enter(
        DOCUMENT,
        own,
        keptLines.contentOf(DOCUMENT, own),
        state.settings.habits().base,
        Previous.Loose,
      );
      return DOCUMENT + 1;
    }
    state.frame = state.frame.enterBlock(
      own,
      0,
      this.roles.proseIn(DOCUMENT, own, state.frame, Previous.Loose),
      Previous.Loose,
    );
    return this.breaks.declaration ?? DOCUMENT + 1;
  }

  /** Writes from `token` until the window ends or the output is worth handing over. Returns the next token. */
  write(token: number): number {
    const { tree, state } = this;
    const { out, unfinished } = state;
    if (unfinished !== undefined)
      token = this.nodes.copyRest(
        tree.cut.find((node) => tree.offsetOf(node) === unfinished)!,
        token,
      );
    while (token < tree.limit && out.length - out.fresh < PIECE_SIZE) {
      const kind = tree.kind(token);
      if (kind === Kind.Blank && state.frame.dropsBlanks) token++;
      else if (kind <= Kind.Text) this.text(token++);
      else if (kind === Kind.EndTag) this.endTag(token++);
      else if (kind <= Kind.EmptyTag) token = this.element(token);
      else token = this.otherNode(token);
    }
    return token;
  }

  closeDocument(endsLastLine: boolean): void {
    const { out, lines, quirks } = this.state;
    lines.settle();
    if (
      !endsLastLine ||
      out.lastByte < 0 ||
      this.tree.endsOpen ||
      this.options.of(DOCUMENT).lineBreaks === "keep"
    )
      return;
    if (quirks.endsWithLineFeed ? out.lastByte !== Char.LineFeed : !isLineEnd(out.lastByte))
      lines.break(1, 0);
  }

  private text(token: number): void {
    const { tree, state } = this;
    const { frame } = state;
    if (frame.keepsLines) return this.keptLines.text(token);
    let start = tree.start(token);
    let end = tree.end(token);
    if (frame.normalized) {
      if (tree.kind(token) === Kind.Text || !this.keepsExtraLine(token)) {
        if (!this.keepsSpaceAtStart(token)) start = skipWhitespace(tree.bytes, start, end);
        if (start < end && !this.keepsSpaceAtEnd(token)) end = trimWhitespace(tree.bytes, start, end);
        if (start === end) return;
      }
    } else if (tree.kind(token) === Kind.Blank && !frame.copied) {
      if (state.previous === Previous.Wall || this.roles.isWall(token + 1, frame)) return;
      if (frame.prose === Prose.ByFacts && this.replacesBreak(token)) return;
    }
    if (frame.squeezed) {
      // The document's final newline must not be squeezed into a space before another.
      if (end === tree.bytes.length && !frame.normalized) end = trimWhitespace(tree.bytes, start, end);
      this.openRun(start, frame.indent);
      if (this.authorBreaks?.applyIn(frame)) this.authorBreaks.text(token, start, end, frame);
      else state.run.text(token, start, end);
    } else if (frame.shift) {
      state.shifter.copy(start, end, frame.shift);
    } else {
      state.out.copy(start, end);
    }
    state.previous = Previous.Text;
  }

  /** Facts ask only that a gap stays a gap, so a line break that is there is laid out like any other. */
  private replacesBreak(blank: number): boolean {
    const { tree, state, breaks } = this;
    const next = blank + 1;
    if (state.frame.shift || countLineEnds(tree.bytes, tree.start(blank), tree.end(blank)) === 0)
      return false;
    const isLast = tree.kind(next) === Kind.EndTag;
    const count = isLast ? breaks.beforeEndTag(next) : breaks.beforeChild(tree.start(next), false);
    if (count === 0) return false;
    state.lines.break(count, isLast ? state.frame.outerIndent : this.indentOf(next));
    state.previous = Previous.Text;
    return true;
  }

  /** The indent of a node that begins a line. */
  private indentOf(node: number): number {
    const { frame } = this.state;
    const kind = this.tree.kind(node);
    if (kind > Kind.EndTag)
      return (kind === Kind.Comment || kind === Kind.Instruction) && frame.block.indentComments
        ? frame.indent
        : 0;
    return this.options.of(node).isIndented ? frame.indent : 0;
  }

  private keepsExtraLine(blank: number): boolean {
    const { frame, previous } = this.state;
    return this.straySpace.isExtraLine(blank, frame, previous) && !this.roles.isWord(blank + 1, frame);
  }

  private keepsSpaceAtStart(text: number): boolean {
    const { frame, previous } = this.state;
    return previous === Previous.Word || this.straySpace.staysAtStart(text, frame, previous);
  }

  private keepsSpaceAtEnd(text: number): boolean {
    const { frame } = this.state;
    if (this.tree.kind(text + 1) === Kind.EndTag) return frame.inRun;
    return this.roles.isInRun(text + 1, frame) || this.straySpace.staysAtEnd(text, frame);
  }

  /** Returns the next token to write: the element's first child, or else what follows the element. */
  private element(token: number): number {
    const { roles } = this;
    const { frame } = this.state;
    const own = this.options.of(token);
    if (frame.keepsLines)
      return this.open(
        token,
        own,
        this.keptLines.indentAt(token, frame.indent),
        own.wall ? Previous.Wall : Previous.Loose,
      );
    if (own.isInline || roles.isWord(token, frame)) {
      if (own.isInline) this.placeInRun(token, frame.indent);
      else this.placeWord(token, frame.indent);
      return this.open(token, own, frame.indent, Previous.Word);
    }
    const isWall = (own.wall || own.isKnownBlock) && roles.isWall(token, frame);
    const indent = own.isIndented ? frame.indent : 0;
    this.placeApart(token, indent, isWall);
    return this.open(token, own, indent, isWall ? Previous.Wall : Previous.Loose);
  }

  /** Writes an element where the output stands. `leaves` is what it is to its siblings. */
  private open(token: number, own: ElementOptions, indent: number, leaves: Previous): number {
    const { state, nodes } = this;
    state.previous = leaves;
    if (state.frame.keepsLines || !nodes.isOrdinary(token, own))
      return this.openWithCare(token, own, indent, leaves);
    const next = nodes.ordinary(token, own, leaves !== Previous.Word);
    if (next !== ENTERED) return next;
    state.frame = this.enter(token, own, indent, leaves);
    return token + 1;
  }

  /** As `open`, where tags are restyled or lines are kept or moved. */
  private openWithCare(token: number, own: ElementOptions, indent: number, leaves: Previous): number {
    const { tree, state, nodes, keptLines } = this;
    const { frame } = state;
    const hasContent = tree.kind(token) === Kind.StartTag && !this.roles.keepsContent(token, own);
    const kept = hasContent && keptLines.applyTo(own, leaves) ? keptLines.contentOf(token, own) : undefined;
    const movesText =
      kept === undefined
        ? hasContent && (own.shiftLines === "text" || (frame.shift !== undefined && leaves !== Previous.Wall))
        : kept === Kept.Moved;
    const shift = movesText ? nodes.shiftOf(token, own) : undefined;
    const lineIndent =
      kept === Kept.Indented && !frame.keepsLines ? keptLines.indentAt(token, indent) : indent;
    const next = nodes.element(token, own, indent, leaves !== Previous.Word, kept !== undefined, shift);
    if (next !== ENTERED) return next;
    if (kept !== undefined) {
      state.frame = keptLines.enter(token, own, kept, lineIndent, leaves, shift);
      state.previous = Previous.Word;
    } else {
      const inner = (state.frame = this.enter(token, own, indent, leaves));
      if (!inner.squeezed && !inner.dropsBlanks) inner.shift = shift;
    }
    return token + 1;
  }

  private enter(token: number, own: ElementOptions, indent: number, leaves: Previous): Frame {
    const { state, authorBreaks } = this;
    const { frame } = state;
    const prose = this.roles.proseIn(token, own, frame, leaves);
    if (leaves === Previous.Word) {
      const inner = frame.enterRun(indent, frame.copied || !own.isInline, prose, leaves);
      if (authorBreaks?.applyIn(inner) && authorBreaks.isSpread(token, inner)) inner.indent += own.subindent;
      return inner;
    }
    state.previous = Previous.Nothing;
    const inner = frame.enterBlock(own, indent, prose, leaves);
    if (frame.prose === Prose.ByFacts && leaves !== Previous.Wall)
      inner.isAttached = this.roles.touchesNeighbour(token, frame);
    if (authorBreaks?.applyIn(inner)) inner.isSpread = authorBreaks.opensUp(token);
    return inner;
  }

  private endTag(token: number): void {
    const { tree, state } = this;
    const { frame, previous, run } = state;
    // Where HTML omits an end tag, there is nothing to make room for.
    const isOmitted = tree.start(token) === tree.end(token) && (token < tree.count - 1 || tree.endsOpen);
    if (frame.inRun) {
      if (!isOmitted) this.placeInRun(token, frame.outerIndent);
    } else if (!frame.keepsLines) {
      if (run.isOpen) run.close();
      const needsNoBreak = isOmitted || previous === Previous.Nothing || previous === Previous.OffToTheEnd;
      if (!needsNoBreak && this.breaks.areAllowed(false))
        state.lines.break(this.breaks.beforeEndTag(token), frame.outerIndent);
    }
    const leavesNoWord = isOmitted && frame.inRun && !frame.copied && previous !== Previous.Text;
    if (!leavesNoWord) state.previous = frame.leaves;
    this.nodes.endTag(token);
    state.frame = frame.outer!;
  }

  private otherNode(token: number): number {
    const { tree, state, nodes } = this;
    const { frame } = state;
    if (frame.keepsLines) return nodes.other(token, Previous.Loose);
    const indent = this.indentOf(token);
    if (this.roles.isWord(token, frame)) {
      this.placeWord(token, indent);
      return nodes.other(token, Previous.Word);
    }
    if (tree.kind(token) !== Kind.Comment || !this.placeTrailing(token))
      this.placeApart(token, indent, false);
    return nodes.other(token, Previous.Loose);
  }

  private placeTrailing(comment: number): boolean {
    const { run, out } = this.state;
    const gap = this.breaks.trailingGap(comment);
    if (gap === undefined) return false;
    if (run.isOpen) run.close();
    out.copy(gap, this.tree.start(comment));
    return true;
  }

  private placeInRun(token: number, indent: number): void {
    if (!this.state.frame.squeezed) return;
    this.openRun(this.tree.start(token), indent);
    this.state.run.beforeWord();
  }

  /** After a wall, a word that is really a loose node starts its own line, as it does in 1.04. */
  private placeWord(token: number, indent: number): void {
    const { frame, previous } = this.state;
    if (previous === Previous.Wall && !frame.normalized) this.placeApart(token, indent, false);
    this.placeInRun(token, frame.indent);
  }

  private placeApart(token: number, indent: number, isWall: boolean): void {
    const { run, lines } = this.state;
    if (run.isOpen) run.close();
    if (this.breaks.areAllowed(isWall))
      lines.break(this.breaks.beforeChild(this.tree.start(token), isWall), indent);
  }

  private openRun(offset: number, indent: number): void {
    const { run, frame } = this.state;
    run.indent = indent;
    if (!run.isOpen) run.open(frame.block, frame.normalized ? this.breaks.beforeChild(offset, false) : 0);
  }
}
