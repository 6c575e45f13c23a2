import type { ElementOptions } from "../../select/element-options";
import { Holds } from "../../select/options-by-element";
import { Flag, Kind } from "../../syntax/tree";
import { trimWhitespace } from "../../text/characters";
import type { Shift } from "../shift";
import { Sibling, type Opening } from "./content";
import { Prose } from "./prose";
import { indentLines } from "./indent-lines";
import { TextContent } from "./text";

/**
 * Text that is not filled. It is copied, or only squeezed under `normalize = collapse`, and whitespace comes and
 * goes only beside blocks.
 */
export class MixedContent extends TextContent {
  private readonly squeezes: boolean;
  /** It holds elements but no words, so the lines that the author made in it are indented. */
  private readonly indentsLines: boolean;

  constructor(opening: Opening, governing: ElementOptions, prose: Prose, shift: Shift | undefined) {
    super(opening, governing, prose);
    // Facts only protect, and squeezing would put spaces in place of the line breaks that they keep.
    this.squeezes = governing.normalize === "collapse" && prose !== Prose.ByFacts;
    if (!this.squeezes && prose !== Prose.No) this.shift = shift;
    this.indentsLines =
      prose === Prose.ByText && !this.isInline && !this.squeezes && !shift && this.isStructure(opening);
  }

  override get dropsBlankValue(): boolean {
    return this.prose === Prose.No;
  }

  protected text(token: number): void {
    const { tree, run, shifter } = this.formatter;
    if (tree.kind(token) === Kind.Blank && (this.dropsBlank(token) || this.replacesBreak(token))) return;
    if (this.squeezes) {
      const start = tree.start(token);
      const end = tree.end(token);
      this.openRun(this.indent);
      // The document's final newline must not be squeezed into a space before another.
      run.text(token, start, end === tree.bytes.length ? trimWhitespace(tree.bytes, start, end) : end);
    } else if (this.indentsLines) {
      indentLines(this, token, this.indentOf(token + 1));
    } else {
      shifter.copyText(token, this.shift);
    }
    this.previous = Sibling.Text;
  }

  protected mayBreak(beforeBlock: boolean): boolean {
    const { previous, prose } = this;
    return previous !== Sibling.Text && (prose === Prose.No || beforeBlock || previous === Sibling.Block);
  }

  protected mustStayAttached(child: number): boolean {
    const { tree, options } = this.formatter;
    // Where only facts make this prose, no gap is opened or closed unless a child trims its own text.
    const isAtRisk =
      this.prose !== Prose.ByFacts || (tree.isElement(child) && options.of(child).normalize !== "no");
    return isAtRisk && this.touchesNeighbour(child);
  }

  protected beforeWord(_token: number, indent: number): void {
    if (!this.squeezes) return;
    this.openRun(indent);
    this.formatter.run.beforeWord();
  }

  /** Whether it holds elements and no words, and is of a kind whose lines are indented, or is part of such a one. */
  private isStructure({ formatter: { tree, options }, parent, token, own }: Opening): boolean {
    if (!parent || !tree.has(token, Flag.HoldsElements) || options.holds(token, Holds.Words)) return false;
    if (parent instanceof MixedContent && parent.indentsLines) return true;
    // A known block in filled text, such as a list in a paragraph.
    const isInFilledText = parent.governing.normalize === "yes";
    if (own.isKnownBlock && isInFilledText) return true;
    // Data, which counts as text only because of a lone entity reference or an inline element in it or beside it.
    const isPlaced = isInFilledText || parent.prose !== Prose.ByText;
    return own.indentComments && isPlaced && (!own.isNamed || tree.has(token, Flag.HoldsText));
  }

  private openRun(indent: number): void {
    const { run } = this.formatter;
    run.indent = indent;
    if (!run.isOpen) run.open(this.governing, 0);
  }

  private dropsBlank(blank: number): boolean {
    return this.prose === Prose.No || this.previous === Sibling.Block || this.isBlock(blank + 1);
  }

  /** Facts ask only that a gap stays a gap, so a line break that is already there is laid out like any other. */
  private replacesBreak(blank: number): boolean {
    const { tree, lines } = this.formatter;
    if (this.prose !== Prose.ByFacts || this.shift || !tree.holdsLineEnd(blank)) return false;
    const next = blank + 1;
    const count =
      tree.kind(next) === Kind.EndTag ? this.breaksAtEnd(next) : this.breaksBefore(tree.start(next), false);
    if (count === 0) return false;
    lines.break(count, this.indentOf(next));
    this.previous = Sibling.Text;
    return true;
  }
}
