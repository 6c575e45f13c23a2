import { normalizeLineEnds, unescape } from "../core/syntax/references";
import { attributeSource, readTag, type WrittenTag } from "../core/syntax/tag";
import { Flag, Kind, type TokenTree } from "../core/syntax/tree";
import type { Original } from "./original";

/** HTML elements whose content is not markup, yet may hold character references. */
const ESCAPABLE_RAW_TEXT = /^(textarea|title)$/;
const FLAGS = [Flag.Preserve, Flag.RawText, Flag.Code];

/**
 * A node of a document that is being edited. It starts as a token, is made only when something asks for it,
 * and is written out as a slice of the input until something in it changes.
 */
export class Node {
  parent?: Node;
  previous?: Node;
  next?: Node;
  /** An element's name, which in HTML is in lower case. */
  name = "";
  /** The objects that stand for it in queries and for the caller. A WeakMap this large would be slow. */
  queried?: object;
  shown?: object;
  private flags = 0;
  private tree?: TokenTree;
  private token = 0;
  private isChanged = true;
  private isExpanded = true;
  private firstChild?: Node;
  private lastChild?: Node;
  private childList?: Node[];
  private writtenTag?: WrittenTag;
  private writtenEnd?: string;

  constructor(
    readonly original: Original,
    public kind: Kind,
    private written?: string,
  ) {}

  static of(original: Original, tree: TokenTree, token: number): Node {
    const node = new Node(original, tree.isText(token) ? Kind.Text : tree.kind(token));
    node.tree = tree;
    node.token = token;
    node.isChanged = false;
    node.isExpanded = node.kind !== Kind.StartTag;
    if (node.isElement) {
      node.name = original.foldName(tree.name(token));
      for (const flag of FLAGS) if (tree.has(token, flag)) node.flags |= flag;
    }
    return node;
  }

  /** The document is a pair of tags with no name and no bytes. */
  get isDocument(): boolean {
    return this.kind === Kind.StartTag && this.name === "";
  }

  get isElement(): boolean {
    return this.kind === Kind.StartTag || this.kind === Kind.EmptyTag;
  }

  get isCharacters(): boolean {
    return this.kind === Kind.Text || this.kind === Kind.CData || this.kind === Kind.Unparsed;
  }

  /** Whether its text takes neither markup nor references, as in HTML's `script`. */
  get isRaw(): boolean {
    return this.has(Flag.RawText) && !ESCAPABLE_RAW_TEXT.test(this.name);
  }

  has(flag: Flag): boolean {
    return (this.flags & flag) !== 0;
  }

  /** The node as written; of an element, its start tag. */
  get source(): string {
    return (this.written ??= this.tree!.source(this.token));
  }

  set source(source: string) {
    this.written = source;
    this.touch();
  }

  get tag(): Readonly<WrittenTag> {
    return (this.writtenTag ??= readTag(this.tree!, this.token));
  }

  set tag(tag: WrittenTag) {
    const attributes = tag.attributes.map((attribute) => attribute.gap + attributeSource(attribute));
    this.writtenTag = tag;
    this.source = `<${tag.name}${attributes.join("")}${tag.gap}${tag.close}`;
  }

  /** Empty where there is none, or HTML omits it. */
  get endTag(): string {
    const { tree, token } = this;
    return this.writtenEnd ?? (this.kind === Kind.StartTag ? tree!.source(tree!.endTag(token)) : "");
  }

  /** Gives an empty tag, or an HTML element that lacks it, an end tag. */
  writeEndTag(): void {
    if (this.kind === Kind.EmptyTag) this.tag = { ...this.tag, gap: "", close: ">" };
    this.kind = Kind.StartTag;
    this.writtenEnd = `</${this.tag.name}>`;
    this.touch();
  }

  get first(): Node | undefined {
    this.expand();
    return this.firstChild;
  }

  get last(): Node | undefined {
    this.expand();
    return this.lastChild;
  }

  /** The same array until a child comes or goes. */
  get children(): readonly Node[] {
    if (!this.childList) {
      const list: Node[] = [];
      for (let child = this.first; child; child = child.next) list.push(child);
      this.childList = list;
    }
    return this.childList;
  }

  /** The next node in document order that is inside `top`. */
  following(top: Node): Node | undefined {
    return this.first ?? Node.after(this, top);
  }

  /** The characters in the node and its descendants, as a parser reports them. */
  get text(): string {
    let text = "";
    for (const node of this.walk()) {
      if (node.kind !== Kind.Text && node.kind !== Kind.CData) continue;
      const source = normalizeLineEnds(node.source);
      if (node.kind === Kind.CData) text += source.slice("<![CDATA[".length, -"]]>".length);
      else text += node.parent?.isRaw ? source : unescape(source, this.original.language, "text");
    }
    return text;
  }

  /** The node and its descendants, in document order. */
  *walk(): Generator<Node> {
    yield this;
    for (let node = this.first; node; node = node.following(this)) yield node;
  }

  /** Puts `child` after `previous`, or else first. */
  insert(child: Node, previous: Node | undefined): void {
    this.expand();
    this.link(child, previous);
    this.touch();
  }

  unlink(): void {
    const { parent, previous, next } = this;
    if (!parent) return;
    if (previous) previous.next = next;
    else parent.firstChild = next;
    if (next) next.previous = previous;
    else parent.lastChild = previous;
    parent.childList = this.parent = this.previous = this.next = undefined;
    parent.touch();
  }

  /** Copies what it needs from its tokens, so that the tree of a little new markup need not be kept. */
  release(): void {
    this.expand();
    this.written = this.source;
    this.writtenEnd = this.endTag;
    if (this.isElement && !this.isDocument) this.writtenTag = this.tag;
    this.isChanged = true;
    this.tree = undefined;
  }

  /** The node with all that is in it, as written. */
  static *pieces(top: Node): Generator<string> {
    for (let node = top; ;) {
      const { tree, token, isChanged } = node;
      yield isChanged ? node.source : tree!.slice(tree!.start(token), tree!.start(tree!.next(token)));
      if (isChanged && node.first) {
        node = node.first;
        continue;
      }
      if (isChanged) yield node.endTag;
      while (node !== top && !node.next) yield (node = node.parent!).endTag;
      if (node === top) return;
      node = node.next!;
    }
  }

  toString(): string {
    return Array.from(Node.pieces(this)).join("");
  }

  private static after(node: Node, top: Node): Node | undefined {
    while (node !== top && !node.next) node = node.parent!;
    return node === top ? undefined : node.next;
  }

  private touch(): void {
    this.isChanged = true;
    for (let node = this.parent; node && !node.isChanged; node = node.parent) node.isChanged = true;
  }

  private link(child: Node, previous: Node | undefined): void {
    const next = previous ? previous.next : this.firstChild;
    child.parent = this;
    child.previous = previous;
    child.next = next;
    if (previous) previous.next = child;
    else this.firstChild = child;
    if (next) next.previous = child;
    else this.lastChild = child;
    this.childList = undefined;
  }

  private expand(): void {
    if (this.isExpanded) return;
    this.isExpanded = true;
    const tree = this.tree!;
    for (let child = this.token + 1; child < tree.endTag(this.token); child = tree.next(child))
      this.link(Node.of(this.original, tree, child), this.lastChild);
  }
}
