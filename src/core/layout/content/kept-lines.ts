import { Usage, type ElementOptions } from "../../select/element-options";
import { Holds, type OptionsByElement } from "../../select/options-by-element";
import { DOCUMENT, Flag, Kind, type TokenTree } from "../../syntax/tree";
import { findLineEnd, isLineEnd, lineStartAfter, skipWhitespace } from "../../text/characters";
import { Previous, Prose, type Frame } from "./content";
import type { Roles } from "../roles";
import { NO_SHIFT, type Shift } from "../shift";
import type { LayoutState } from "../state";

/** What becomes of an element's content under `line-breaks = keep`. */
export enum Kept {
  /** Each line is indented by its nesting. */
  Indented,
  /** Each line moves as far as the start tag's did. */
  Moved,
  Copied,
}

/** Indents the lines that the author made, and neither adds nor removes one. */
export class KeptLines {
  private readonly tree: TokenTree;
  /** The token that begins the line which was indented last. */
  private placed = DOCUMENT;

  constructor(
    private readonly options: OptionsByElement,
    private readonly roles: Roles,
    private readonly state: LayoutState,
  ) {
    this.tree = options.tree;
  }

  /** Layout resumes inside kept lines only where that can part no words. */
  applyTo(own: ElementOptions, leaves: Previous): boolean {
    const { frame, run } = this.state;
    if (!frame.keepsLines) return own.lineBreaks === "keep" && !frame.copied;
    return !own.resumesLayout || run.isOpen || (frame.prose !== Prose.No && leaves !== Previous.Wall);
  }

  contentOf(element: number, own: ElementOptions): Kept {
    const { tree, options } = this;
    const holdsWords =
      tree.has(element, Flag.HoldsText) &&
      (!tree.has(element, Flag.HoldsElements) || options.holds(element, Holds.Words));
    // Prose that is only elements, beginning on a line of their own, is indented by them.
    const flows = own.isProse && tree.kind(element + 1) !== Kind.Blank;
    // In a vocabulary of text, tags that run on in mid-line say nothing of how their content should stand.
    const runsOn = own.role !== undefined && this.runsOn();
    const isText = holdsWords || flows || runsOn || this.roles.isBlankValue(element);
    if (!isText && (own.usage & Usage.HoldsMixedContent) === 0) return Kept.Indented;
    const isKnown =
      own.isProse ||
      own.isFlow ||
      own.role !== undefined ||
      own.isInline ||
      own.normalize !== "no" ||
      options.holds(element, Holds.Inline | Holds.Phrase);
    if (isKnown) return isText ? Kept.Moved : Kept.Indented;
    return own.shiftLines === "text" ? Kept.Moved : Kept.Copied;
  }

  /** The frame for an element whose start tag is on a line of that `indent`. */
  enter(
    element: number,
    own: ElementOptions,
    kept: Kept,
    indent: number,
    leaves: Previous,
    shift: Shift = NO_SHIFT,
  ): Frame {
    const { tree, options } = this;
    const outer = this.state.frame;
    if (kept !== Kept.Indented) {
      const frame = outer.enterRun(indent, true, Prose.ByText, leaves);
      frame.shift = kept === Kept.Moved ? shift : NO_SHIFT;
      return frame;
    }
    const frame = outer.enterKeptLines(
      own,
      indent,
      this.unitIn(element, own),
      this.roles.proseIn(element, own, outer, leaves),
      leaves,
    );
    // Editors comment lines out from column 1, and such a comment is not out of place.
    frame.keepsFlushComments =
      tree.has(element, Flag.HoldsComments) &&
      (tree.has(element, Flag.HoldsElements)
        ? options.holds(element, Holds.IndentedTag)
        : indent > 0 && options.givenBy(element, Holds.IndentedTag) !== 0);
    return frame;
  }

  /** Writes whitespace, or entity references that stand alone, with each line's indent put right. */
  text(token: number): void {
    const { tree } = this;
    const { bytes } = tree;
    const { out, lines, frame } = this.state;
    const end = tree.end(token);
    let start = tree.start(token);
    for (
      let line = start;
      tree.kind(token) === Kind.Text && (line = findLineEnd(bytes, line, end) + 1) < end;
    ) {
      const content = skipWhitespace(bytes, line, end);
      if (content === end) break;
      out.copy(start, lineStartAfter(bytes, line, content));
      lines.writeIndent(frame.indent);
      start = line = content;
    }
    const line = lineStartAfter(bytes, start, end);
    const beginsLine = (line > start || out.lastByte < 0) && skipWhitespace(bytes, line, end) === end;
    const next = token + 1;
    const staysFlush =
      frame.keepsFlushComments && tree.kind(next) === Kind.Comment && isLineEnd(bytes[end - 1]);
    if (!beginsLine || staysFlush || tree.start(next) === tree.end(next)) return out.copy(start, end);
    out.copy(start, line);
    this.placed = next;
    lines.writeIndent(tree.kind(next) === Kind.EndTag ? frame.outerIndent : frame.indent);
  }

  /** The indent of the line on which a child starts, which may have begun in a tag or in copied text. */
  indentAt(child: number, usual: number): number {
    const { run, lines, shifter } = this.state;
    return child === this.placed || run.isOpen || lines.mayStillBreak ? usual : shifter.currentIndent();
  }

  private runsOn(): boolean {
    const { frame, shifter, run } = this.state;
    return frame.keepsLines && frame.outer!.outer !== undefined && !run.isOpen && !shifter.isAtLineStart();
  }

  private unitIn(element: number, own: ElementOptions): number {
    const { frame, settings } = this.state;
    if (element === DOCUMENT || frame.outer?.outer) return own.subindent;
    // Whether `html` indents its children is for the author to say here, not the preset.
    return settings.habits().isRootFlush ? 0 : this.tree.language === "html" ? settings.unit : own.subindent;
  }
}
