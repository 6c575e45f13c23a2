import { Neighbour } from "../../select/options-by-element";
import { Flag, Kind } from "../../syntax/tree";
import { Char } from "../../text/characters";
import { breaksBeforeChild, breaksBeforeEndTag, trailingGap } from "./breaks";
import { Content, Sibling, type Opening } from "./content";
import { Prose } from "./prose";

/**
 * Data: an element that holds no text. The author's whitespace is dropped, and each child gets the line breaks
 * that the options ask for.
 *
 *     <a><b>1</b>   <c/></a>     becomes     <a>
 *                                              <b>1</b>
 *                                              <c/>
 *                                            </a>
 */
export class Blocks extends Content {
  constructor(opening: Opening) {
    super(opening, opening.own, Prose.No);
    this.indent += opening.own.subindent;
  }

  override get dropsBlankValue(): boolean {
    return true;
  }

  write(token: number): number {
    const { formatter } = this;
    const { tree } = formatter;
    while (formatter.goesOn(this, token)) {
      const kind = tree.kind(token);
      if (kind === Kind.Blank) this.blank(token++);
      else if (kind === Kind.EndTag) return this.endTag(token);
      else token = kind <= Kind.EmptyTag ? this.element(token) : this.otherNode(token);
    }
    return token;
  }

  /** Where no line break takes its place, a space beside a value stays, since it may separate two words. */
  private blank(token: number): void {
    if (this.block.elementBreak > 0) return;
    const { tree, options, quirks, out } = this.formatter;
    if (quirks.splitsWords || this.previous !== Sibling.Other || tree.holdsLineEnd(token)) return;
    const [before, after] = [token - 1, token + 1];
    const isBlock = (neighbour: Neighbour): boolean => neighbour !== Neighbour.Other;
    if (isBlock(options.asNeighbour(before, Kind.EndTag)) || isBlock(options.startingAt(after))) return;
    const followsValue = tree.kind(before) === Kind.EndTag && tree.has(tree.startTag(before), Flag.HoldsText);
    if ((followsValue || tree.has(after, Flag.HoldsText)) && trailingGap(this, after) === undefined)
      out.byte(Char.Space);
  }

  private element(token: number): number {
    const { formatter } = this;
    const own = formatter.options.of(token);
    const isBlock = own.isDeclaredBlock && !formatter.tree.has(token, Flag.Hidden);
    const indent = own.isIndented ? this.indent : 0;
    formatter.lines.break(breaksBeforeChild(this, formatter.tree.start(token), isBlock), indent);
    return formatter.open(token, own, isBlock ? Sibling.Block : Sibling.Other, indent);
  }

  private otherNode(token: number): number {
    const { tree, out, lines, markup } = this.formatter;
    const gap = trailingGap(this, token);
    if (gap !== undefined) out.copy(gap, tree.start(token));
    else lines.break(breaksBeforeChild(this, tree.start(token), false), this.indentOf(token));
    return markup.otherNode(token, Sibling.Other);
  }

  private endTag(token: number): number {
    this.formatter.lines.break(breaksBeforeEndTag(this, token), this.tagIndent);
    return this.formatter.close(token);
  }
}
