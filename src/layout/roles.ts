import type { ElementOptions } from "../select/element-options";
import type { OptionsByElement } from "../select/compiled-config";
import { DOCUMENT, Flag, Kind, type TokenTree } from "../syntax/tree";
import { isWhitespace } from "../text/characters";
import type { Frame } from "./frame";

/** Answers what part a node plays in the layout: wall, loose, prose, or part of a run. */
export class Roles {
  private readonly tree: TokenTree;
  private readonly hasInlines: boolean;

  constructor(
    private readonly selection: OptionsByElement,
    private readonly compat: boolean,
  ) {
    this.tree = selection.nodes.tree;
    this.hasInlines = selection.results.some(({ format }) => format === "inline");
  }

  /** An element that the config names as block or verbatim. `edge` is the kind of tag that it is met by. */
  isWall(token: number, edge = Kind.StartTag): boolean {
    return this.isTag(token, edge) && this.selection.of(token).wall && !this.tree.has(token, Flag.Hidden);
  }

  isInline(node: number): boolean {
    return this.tree.isElement(node) && this.selection.of(node).format === "inline";
  }

  isNormalizedBlock(token: number, edge = Kind.StartTag): boolean {
    if (!this.isTag(token, edge)) return false;
    const { format, normalize } = this.selection.of(token);
    return format === "block" && normalize === "yes";
  }

  /** Whether a block's own children make it prose. A blank that is all its content is a value too. */
  holdsProse(element: number): boolean {
    const { tree } = this;
    if (this.compat) return false;
    if (tree.has(element, Flag.HoldsText)) return true;
    const end = tree.endTag(element);
    if (end === element + 2 && tree.kind(element + 1) === Kind.Blank) return element !== DOCUMENT;
    if (!this.hasInlines) return false;
    for (let child = element + 1; child < end; child = tree.next(child))
      if (this.isInline(child)) return true;
    return false;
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
    const { tree } = this;
    if (options.format === "verbatim" || tree.has(element, Flag.RawText)) return true;
    return options.respectsSpace && tree.has(element, Flag.Preserve);
  }

  /** Whether a node other than text belongs to a run: it is inline, or copied whole like a word. */
  isInRun(node: number, parent: Frame): boolean {
    return this.isInline(node) || this.isWord(node, parent);
  }

  /** Whether a node that is not inline is copied whole as part of a run, lest a break split a word. */
  isWord(node: number, parent: Frame): boolean {
    if (parent.copied || this.tree.kind(node) === Kind.Unparsed) return true;
    if (!parent.prose || this.isWall(node)) return false;
    if (parent.normalized && parent.block.elementBreak === 0) return true;
    return this.touchesPrevious(node, parent) || this.touchesNext(node, parent);
  }

  private isTag(token: number, edge: Kind): boolean {
    const kind = this.tree.kind(token);
    return kind === edge || kind === Kind.EmptyTag;
  }

  private touchesPrevious(node: number, parent: Frame): boolean {
    const { tree } = this;
    const before = node - 1;
    if (tree.isText(before)) return !isWhitespace(tree.bytes[tree.end(before) - 1]);
    if (tree.kind(before) === Kind.StartTag) return parent.inRun;
    return !this.isWall(before, Kind.EndTag);
  }

  private touchesNext(node: number, parent: Frame): boolean {
    const { tree } = this;
    const after = tree.last(node) + 1;
    if (tree.isText(after)) return !isWhitespace(tree.bytes[tree.start(after)]);
    return tree.kind(after) === Kind.EndTag ? parent.inRun : !this.isWall(after);
  }
}
