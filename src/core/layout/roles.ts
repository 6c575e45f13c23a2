import { Usage, type ElementOptions } from "../select/element-options";
import { Holds, Neighbour, type OptionsByElement } from "../select/options-by-element";
import { DOCUMENT, Flag, Kind, type TokenTree } from "../syntax/tree";
import { Previous, Prose, type Frame } from "./content/content";
import type { Quirks } from "./quirks";

/** Answers what part a node plays in the layout: wall, loose, prose, or part of a run. */
export class Roles {
  private readonly tree: TokenTree;
  private readonly copiedFlags: number;

  constructor(
    private readonly options: OptionsByElement,
    private readonly quirks: Quirks,
  ) {
    this.tree = options.tree;
    this.copiedFlags = Flag.RawText | (quirks.wrapsAnywhere ? 0 : Flag.HoldsLiteralBlock);
  }

  /** An element beside whose tags whitespace may come and go. */
  isWall(node: number, parent: Frame): boolean {
    return parts(this.options.asNeighbour(node, Kind.StartTag), parent);
  }

  isInline(node: number): boolean {
    return this.tree.isElement(node) && this.options.of(node).isInline;
  }

  /** Why whitespace in an element may matter, given what it is to its siblings. */
  proseIn(element: number, own: ElementOptions, parent: Frame, leaves: Previous): Prose {
    if (leaves === Previous.Word) return this.quirks.partsWords ? Prose.No : Prose.ByText;
    const inherited = leaves === Previous.Wall ? Prose.No : parent.prose;
    return inherited === Prose.ByText ? inherited : Math.max(inherited, this.proseOf(element, own));
  }

  /** Whether a block's own children or facts make it prose. A blank that is all its content is a value too. */
  private proseOf(element: number, { isProse, usage }: ElementOptions): Prose {
    const { tree, options } = this;
    if (this.quirks.partsWords) return Prose.No;
    if (tree.has(element, Flag.HoldsText)) return Prose.ByText;
    if (this.isBlankValue(element)) return element === DOCUMENT ? Prose.No : Prose.ByText;
    if (options.holds(element, Holds.Inline)) return Prose.ByText;
    const signs = usage & Usage.HoldsText ? Holds.Phrase | Holds.NameFromText : Holds.Phrase;
    return isProse || options.holds(element, signs) ? Prose.ByFacts : Prose.No;
  }

  isBlankValue(element: number): boolean {
    return this.tree.endTag(element) === element + 2 && this.tree.kind(element + 1) === Kind.Blank;
  }

  /** The commonest block in data, which the rules would leave as it is anyway. */
  isPlainValue(element: number, options: ElementOptions): boolean {
    const { tree } = this;
    return (
      tree.endTag(element) === element + 2 &&
      tree.kind(element + 1) === Kind.Text &&
      options.normalize === "no"
    );
  }

  /** Whether an element's content goes to the output byte for byte. */
  keepsContent(element: number, options: ElementOptions): boolean {
    return (
      options.copiesContent ||
      this.tree.has(element, this.copiedFlags | (options.respectsSpace ? Flag.Preserve : 0))
    );
  }

  /** Whether a node other than text belongs to a run: it is inline, or copied whole like a word. */
  isInRun(node: number, parent: Frame): boolean {
    return this.isInline(node) || this.isWord(node, parent);
  }

  /** Whether a node that is not inline is copied whole as part of a run, lest a break split a word. */
  isWord(node: number, parent: Frame): boolean {
    if (parent.copied || this.tree.kind(node) === Kind.Unparsed) return true;
    if (parent.prose === Prose.No || this.isWall(node, parent)) return false;
    if (parent.normalized && parent.block.elementBreak === 0) return true;
    // Where only facts make prose no gap is opened or closed, so only an element that trims its own text needs copying.
    const staysAttached = parent.prose === Prose.ByFacts && !parent.normalized;
    return !(staysAttached && !this.squeezes(node)) && this.touchesNeighbour(node, parent);
  }

  private squeezes(node: number): boolean {
    return this.tree.isElement(node) && this.options.of(node).normalize !== "no";
  }

  touchesNeighbour(node: number, parent: Frame): boolean {
    return touches(this.options.before(node), parent) || touches(this.options.after(node), parent);
  }
}

function parts(neighbour: Neighbour, parent: Frame): boolean {
  return neighbour === Neighbour.Wall || (neighbour === Neighbour.Block && parent.prose === Prose.ByFacts);
}

function touches(neighbour: Neighbour, parent: Frame): boolean {
  return neighbour === Neighbour.Edge
    ? parent.isAttached
    : neighbour !== Neighbour.Space && !parts(neighbour, parent);
}
