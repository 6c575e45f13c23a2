import type { Attribute } from "../core/select/element";
import { addsText, isRawElement, parsedAttributes, parsedText } from "../core/select/nodes";
import { attributeSource, readTag, type WrittenTag } from "../core/syntax/tag";
import { Kind, type Flag, type TokenTree } from "../core/syntax/tree";
import { placeOf, type Place } from "../core/text/error";
import type { OriginalDocument } from "./original";

export function tagSource({ name, attributes, gap, close }: WrittenTag): string {
  return `<${name}${attributes.map((each) => each.gap + attributeSource(each)).join("")}${gap}${close}`;
}

/**
 * A node of a document that is being edited. The children of an element are made from their tokens when they
 * are first asked for. A node in which nothing has changed is written out as a slice of the input.
 */
export class EditableNode {
  parent?: EditableNode;
  previous?: EditableNode;
  next?: EditableNode;
  /** An element's name, which in HTML is in lower case. */
  name = "";
  /** The `EditableElement` that callers get for it. A WeakMap of these would be slow in a large document. */
  handle?: object;
  private flags = 0;
  private tree?: TokenTree;
  private token = 0;
  private isChanged = true;
  private isExpanded = true;
  private firstChild?: EditableNode;
  private lastChild?: EditableNode;
  private childList?: EditableNode[];
  private writtenTag?: WrittenTag;
  private writtenEnd?: string;

  constructor(
    readonly original: OriginalDocument,
    public kind: Kind,
    private written?: string,
  ) {}

  static of(original: OriginalDocument, tree: TokenTree, token: number): EditableNode {
    const node = new EditableNode(original, tree.isText(token) ? Kind.Text : tree.kind(token));
    node.tree = tree;
    node.token = token;
    node.isChanged = false;
    node.isExpanded = node.kind !== Kind.StartTag;
    node.flags = tree.flags(token);
    if (node.isElement) node.name = original.tree.foldName(tree.name(token));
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
    return isRawElement(this.name, this.flags);
  }

  /** The flags are those of the token as it was read. */
  has(flag: Flag): boolean {
    return (this.flags & flag) !== 0;
  }

  /** Where the node was when the document was read. A node that was added since has only the file. */
  get place(): Place {
    const { tree, token } = this;
    return tree ? placeOf(tree, tree.start(token)) : { file: this.original.tree.file };
  }

  /** The node as written; of an element, its start tag. */
  get source(): string {
    return (this.written ??= this.tree!.source(this.token));
  }

  set source(source: string) {
    this.written = source;
    this.markChanged();
  }

  get tag(): Readonly<WrittenTag> {
    return (this.writtenTag ??= readTag(this.tree!, this.token));
  }

  set tag(tag: WrittenTag) {
    this.writtenTag = tag;
    this.source = tagSource(tag);
  }

  get attributes(): Attribute[] {
    return parsedAttributes(this.tag, this.original.tree);
  }

  /** The end tag as written. It is empty if there is none, as HTML allows. */
  get endTag(): string {
    const { tree, token } = this;
    return this.writtenEnd ?? (this.kind === Kind.StartTag ? tree!.source(tree!.endTag(token)) : "");
  }

  /** Gives an empty tag, or an HTML element that lacks it, an end tag. */
  writeEndTag(): void {
    if (this.kind === Kind.EmptyTag) this.tag = { ...this.tag, gap: "", close: ">" };
    this.kind = Kind.StartTag;
    this.writtenEnd = `</${this.tag.name}>`;
    this.markChanged();
  }

  get first(): EditableNode | undefined {
    this.expand();
    return this.firstChild;
  }

  get last(): EditableNode | undefined {
    this.expand();
    return this.lastChild;
  }

  /** The same array until a child comes or goes. */
  get children(): readonly EditableNode[] {
    if (!this.childList) {
      const list: EditableNode[] = [];
      for (let child = this.first; child; child = child.next) list.push(child);
      this.childList = list;
    }
    return this.childList;
  }

  /** The characters in the node and its descendants, as a parser reports them. */
  get text(): string {
    let text = "";
    for (const node of this.walk()) {
      if (addsText(node.kind, node.flags))
        text += parsedText(node.kind, node.source, this.original.language, Boolean(node.parent?.isRaw));
    }
    return text;
  }

  /** The node and its descendants, in document order. */
  *walk(): Generator<EditableNode> {
    yield this;
    for (let node = this.first; node; node = node.first ?? EditableNode.after(node, this)) yield node;
  }

  /** Puts `child` after `previous`, or else first. */
  insert(child: EditableNode, previous: EditableNode | undefined): void {
    this.expand();
    this.link(child, previous);
    this.markChanged();
  }

  unlink(): void {
    const { parent, previous, next } = this;
    if (!parent) return;
    if (previous) previous.next = next;
    else parent.firstChild = next;
    if (next) next.previous = previous;
    else parent.lastChild = previous;
    parent.childList = this.parent = this.previous = this.next = undefined;
    parent.markChanged();
  }

  /** Copies what it needs from its tokens, so that a token tree is not kept for each piece of new markup. */
  releaseTokens(): void {
    this.expand();
    this.written = this.source;
    this.writtenEnd = this.endTag;
    if (this.isElement && !this.isDocument) this.writtenTag = this.tag;
    this.isChanged = true;
    this.tree = undefined;
  }

  /** The node with all that is in it, as written. */
  static *pieces(top: EditableNode): Generator<string> {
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
    return Array.from(EditableNode.pieces(this)).join("");
  }

  /** The node that follows `node` and its descendants, if it is inside `top`. */
  private static after(node: EditableNode, top: EditableNode): EditableNode | undefined {
    while (node !== top && !node.next) node = node.parent!;
    return node === top ? undefined : node.next;
  }

  private markChanged(): void {
    this.isChanged = true;
    for (let node = this.parent; node && !node.isChanged; node = node.parent) node.isChanged = true;
  }

  private link(child: EditableNode, previous: EditableNode | undefined): void {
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
    // A deep query can run out of stack in here. The next call then starts again, so that no child is lost.
    this.firstChild = this.lastChild = undefined;
    const tree = this.tree!;
    for (let child = this.token + 1; child < tree.endTag(this.token); child = tree.next(child))
      this.link(EditableNode.of(this.original, tree, child), this.lastChild);
    this.isExpanded = true;
  }
}
