import type { ElementOptions } from "../select/element-options";

/** What governs the children of an open element. One frame serves each level of nesting in turn. */
export class Frame {
  /** The options of the nearest block, which may be the element itself. */
  block: ElementOptions;
  /** The indent of the element's own tags. */
  outerIndent = 0;
  /** The indent of the children. */
  indent = 0;
  /** The element is part of a run, and its tags count as words. */
  inRun = false;
  /** The element is copied whole, though its tags may be restyled. */
  copied = false;
  /** Whitespace among the children may matter. Never so under `--compat`. */
  prose = false;
  /** Whitespace is squeezed, trimmed and wrapped. */
  normalized = false;
  /** Whitespace is squeezed, at least. */
  squeezed = false;
  /** Blank text means nothing here, as in most data. */
  dropsBlanks = false;
  private inner?: Frame = undefined;

  constructor(
    options: ElementOptions,
    readonly outer?: Frame,
  ) {
    this.block = options;
  }

  enterBlock(options: ElementOptions, prose: boolean): Frame {
    const frame = this.enter(options, false, prose);
    frame.indent += options.subindent;
    frame.inRun = false;
    return frame;
  }

  enterRun(copied: boolean, prose: boolean): Frame {
    const frame = this.enter(this.block, copied, prose);
    frame.inRun = true;
    return frame;
  }

  private enter(block: ElementOptions, copied: boolean, prose: boolean): Frame {
    const frame = (this.inner ??= new Frame(block, this));
    frame.block = block;
    frame.outerIndent = frame.indent = this.indent;
    frame.copied = copied;
    frame.prose = prose;
    frame.squeezed = !copied && block.normalize !== "no";
    frame.normalized = frame.squeezed && block.normalize === "yes";
    frame.dropsBlanks = !prose && !copied && !frame.normalized;
    return frame;
  }
}
