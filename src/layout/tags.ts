import type { Nodes } from "../select/nodes";
import type { ElementOptions } from "../select/element-options";
import { escapeQuote } from "../syntax/references";
import { attributeSource, readTag, type WrittenAttribute, type WrittenTag } from "../syntax/tag";
import { Kind, type TokenTree } from "../syntax/tree";
import { Char } from "../text/characters";
import { errorAt } from "../text/error";
import { stringWidth } from "../text/width";
import { orderByList, orderByOption } from "./attribute-order";
import type { Embedded } from "./embedded";
import type { Lines } from "./lines";
import type { Output } from "./output";

const DEFAULT_TAG_LENGTH = 80;

/** Writes the start tags that options ask to restyle. */
export class TagWriter {
  private readonly tree: TokenTree;

  constructor(
    private readonly nodes: Nodes,
    private readonly out: Output,
    private readonly lines: Lines,
    private readonly embedded: Embedded,
  ) {
    this.tree = nodes.tree;
  }

  /**
   * `around` is the governing block, if the tag is part of a run. `dropsBlank` says whether blank content
   * would be dropped. Returns true if that was the whole element.
   */
  write(
    token: number,
    options: ElementOptions,
    indent: number,
    around: ElementOptions | undefined,
    dropsBlank: boolean,
  ): boolean {
    const { tree, out } = this;
    const tag = readTag(tree, token);
    const wasEmptyTag = tree.kind(token) === Kind.EmptyTag;
    const isXml = tree.language === "xml";
    const expands = isXml && wasEmptyTag && options.emptyElement === "expand";
    const closes =
      options.emptyElement === "self-close" && (wasEmptyTag || (isXml && this.isEmpty(token, dropsBlank)));
    if (expands) Object.assign(tag, { gap: "", close: ">" });
    if (closes) tag.close = "/>";

    // In HTML a name may start with "=", and would become the value of a boolean attribute moved before it.
    if (tag.attributes.some(({ name }) => name.startsWith("="))) out.copyToken(token);
    else this.writeTag(this.restyle(token, tag, options, indent), options, indent, around);
    if (expands) out.write(`</${tag.name}>`);
    return wasEmptyTag || closes;
  }

  private isEmpty(token: number, dropsBlank: boolean): boolean {
    const children = this.tree.endTag(token) - token - 1;
    return children === 0 || (children === 1 && dropsBlank && this.tree.kind(token + 1) === Kind.Blank);
  }

  private restyle(token: number, tag: WrittenTag, options: ElementOptions, indent: number): WrittenTag {
    const { attributeWrap, attributeQuote, selfCloseSpace } = options;
    const attributes = this.reorder(token, tag.attributes, options);
    for (const attribute of attributes) {
      this.embedded.rewriteAttribute(token, attribute, options, indent);
      if (attributeQuote !== "keep" && attribute.equals) {
        attribute.quote = attributeQuote === "double" ? '"' : "'";
        attribute.value = escapeQuote(attribute.value, attribute.quote);
      }
      if (attributeWrap !== "keep") Object.assign(attribute, { gap: " ", equals: attribute.equals && "=" });
      // In HTML, `a=` with no value would take the next attribute for one.
      if (attribute.equals && !attribute.quote && !attribute.value) attribute.quote = '"';
    }

    let { gap } = tag;
    if (attributeWrap !== "keep") gap = tag.close === "/>" && gap ? " " : "";
    if (tag.close === "/>" && selfCloseSpace !== "keep") gap = selfCloseSpace === "yes" ? " " : "";
    const last = attributes.at(-1);
    // A slash straight after an unquoted HTML value would become part of it.
    if (last?.equals && !last.quote && (gap + tag.close).startsWith("/")) gap = " ";
    return { ...tag, attributes, gap };
  }

  /** The attributes change places; the whitespace between them stays where it was. */
  private reorder(
    token: number,
    attributes: WrittenAttribute[],
    options: ElementOptions,
  ): WrittenAttribute[] {
    const { attributeOrder, orderAttributes } = options;
    if (attributes.length < 2 || (attributeOrder === "keep" && !orderAttributes)) return attributes;
    const names = attributes.map(({ name }) => this.tree.foldName(name));
    let order = attributeOrder === "keep" ? [] : orderByOption(names, attributeOrder);
    if (orderAttributes) {
      const list = orderAttributes([...names], { element: this.nodes.view(token) });
      if (!Array.isArray(list)) {
        throw errorAt(this.tree, this.tree.start(token), "orderAttributes must return an array of names");
      }
      order = orderByList(names, list);
    }
    return order.map((from, to) => {
      const { gap } = attributes[to];
      return { ...attributes[from], gap: /^\s/.test(gap) ? gap : " " };
    });
  }

  private writeTag(tag: WrittenTag, options: ElementOptions, indent: number, around?: ElementOptions): void {
    const { out, lines } = this;
    const { attributeWrap, attributeIndent } = options;
    const pieces = tag.attributes.map(attributeSource);
    const close = tag.gap + tag.close;
    const whole = `<${tag.name}${tag.attributes.map(({ gap }, i) => gap + pieces[i]).join("")}${close}`;
    const wraps =
      attributeWrap === "each" || (attributeWrap === "fit" && !this.fits(whole, options, indent, around));
    if (!wraps || pieces.length < (attributeIndent === "align" ? 2 : 1)) {
      out.write(whole);
      return;
    }

    out.write(`<${tag.name}`);
    let spaces = attributeIndent;
    if (spaces === "align") {
      const first = ` ${pieces.shift()}`;
      lines.settle(stringWidth(first.split(/[\r\n]/, 1)[0]));
      const column = lines.column() + 1;
      if (column < lines.widthOfIndent(indent)) indent = 0;
      // Aligning with a tag far along a line would make the output grow with the square of its length.
      spaces = Math.min(column - lines.widthOfIndent(indent), DEFAULT_TAG_LENGTH * 2);
      out.write(first);
    }
    for (const piece of pieces) {
      lines.break(1, indent);
      out.repeat(Char.Space, spaces);
      out.write(piece);
    }
    out.write(close);
  }

  /** A tag in a run is measured as if it began the line: the text before it is no reason to split it. */
  private fits(tag: string, options: ElementOptions, indent: number, around?: ElementOptions): boolean {
    const column = around ? this.lines.widthOfIndent(indent) : this.lines.column();
    return column + stringWidth(tag) <= (options.wrapLength || around?.wrapLength || DEFAULT_TAG_LENGTH);
  }
}
