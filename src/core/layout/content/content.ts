import type { ElementOptions } from "../../select/element-options";
import type { Shift } from "../shift";

/** Why whitespace among an element's children may matter. */
export enum Prose {
  No,
  /** Only facts say so, and they also say which children are blocks. */
  ByFacts,
  /** It holds text or an inline element, or stands in one that does. */
  ByText,
}

/** The sibling that was written last. */
export enum Previous {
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

/** What governs the children of an open element. One frame serves each level of nesting in turn. */
export class Frame {
  /** The options of the nearest block, which may be the element itself. */
  block: ElementOptions;
  /** What the element is to the sibling that follows it. */
  leaves = Previous.Loose;
  /** The indent of the element's own tags. */
  outerIndent = 0;
  /** The indent of the children. */
  indent = 0;
  /** The element is part of a run, and its tags count as words. */
  inRun = false;
  /** A word may run on through its tags. */
  isAttached = false;
  /** The element is copied whole, though its tags may be restyled and its lines moved. */
  copied = false;
  prose = Prose.No;
  /** Whitespace is squeezed, trimmed and wrapped. */
  normalized = false;
  /** Whitespace is squeezed, at least. */
  squeezed = false;
  /** Blank text means nothing here, as in most data. */
  dropsBlanks = false;
  /** In HTML: the author gave the first child a line of its own, and so the element keeps that break and its last. */
  isSpread = false;
  /** How far the lines of the text move, if they do. */
  shift?: Shift = undefined;
  /** The author's lines are kept, and only indented. */
  keepsLines = false;
  /** Where lines are kept: a comment in column 1 stays there. */
  keepsFlushComments = false;
  private inner?: Frame = undefined;

  constructor(
    options: ElementOptions,
    readonly outer?: Frame,
  ) {
    this.block = options;
  }

  /** `indent` is that of the element's own tags. */
  enterBlock(options: ElementOptions, indent: number, prose: Prose, leaves: Previous): Frame {
    const frame = this.enter(options, indent, false, prose, leaves);
    frame.indent += options.subindent;
    frame.inRun = frame.isAttached = false;
    return frame;
  }

  enterRun(indent: number, copied: boolean, prose: Prose, leaves: Previous): Frame {
    const frame = this.enter(this.block, indent, copied, prose, leaves);
    frame.inRun = frame.isAttached = true;
    return frame;
  }

  enterKeptLines(
    options: ElementOptions,
    indent: number,
    unit: number,
    prose: Prose,
    leaves: Previous,
  ): Frame {
    const frame = this.enter(options, indent, false, prose, leaves);
    frame.indent += unit;
    frame.keepsLines = true;
    frame.inRun = frame.isAttached = frame.squeezed = frame.normalized = frame.dropsBlanks = false;
    return frame;
  }

  private enter(
    block: ElementOptions,
    indent: number,
    copied: boolean,
    prose: Prose,
    leaves: Previous,
  ): Frame {
    const frame = (this.inner ??= new Frame(block, this));
    frame.block = block;
    frame.leaves = leaves;
    frame.outerIndent = frame.indent = indent;
    frame.copied = copied;
    frame.prose = prose;
    // Facts only protect, and `collapse` would put spaces in place of the breaks that they keep.
    frame.squeezed =
      !copied && block.normalize !== "no" && (block.normalize === "yes" || prose !== Prose.ByFacts);
    frame.normalized = frame.squeezed && block.normalize === "yes";
    frame.dropsBlanks = prose === Prose.No && !copied && !frame.normalized;
    frame.shift = undefined;
    frame.keepsLines = frame.isSpread = false;
    return frame;
  }
}
