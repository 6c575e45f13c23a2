import { isUtf8 } from "node:buffer";
import { isWhitespace, skipWhitespace, startsWith } from "../text/characters";
import { errorAt } from "../text/error";
import type { Source } from "../text/position";

export enum Kind {
  /** Text that is all whitespace. */
  Blank,
  Text,
  StartTag,
  EmptyTag,
  /** It has no bytes where HTML omits it. */
  EndTag,
  Comment,
  Instruction,
  CData,
  Doctype,
  /** Template code, or a stretch of HTML that only error recovery can read. It is copied like a word. */
  Unparsed,
}

/** Facts about an element, kept on its tags. */
export enum Flag {
  /** A child is non-blank text or CDATA. */
  HoldsText = 0x10,
  /** `xml:space="preserve"`, or HTML's equivalents. */
  Preserve = 0x20,
  /** HTML content that is not markup, as in `script`. */
  RawText = 0x40,
  /** An HTML element that is not rendered, so that the text around it runs on. */
  Hidden = 0x80,
  /** A tag, comment or raw text that holds template code, and so is copied as it is. */
  Code = 0x100,
}

export type Language = "xml" | "html";

/** The first token. With the last, it is a pair of tags without bytes, so every node has a parent. */
export const DOCUMENT = 0;
export const MAX_DEPTH = 10_000;
export const TOO_DEEP = "elements are nested deeper than the limit of 10,000 levels";
const KIND_MASK = 0x0f;
const SWITCH = /^<!--\s*xmlformat\s+(off|on)\s*-->$/;

function grown<T extends Uint16Array | Int32Array>(array: T, larger: T): T {
  larger.set(array);
  return larger;
}

/** A document's tokens as parallel arrays over its bytes. A token is an index; joined, they are the input. */
export class TokenTree implements Source {
  count = 0;
  /** The distinct element names, by `nameId`. In HTML they are in lower case. */
  names: string[] = [""];
  /** True if a newline after the last byte would become part of an unclosed HTML construct. */
  endsOpen = false;
  /** True for HTML that is a template, which keeps its line breaks. */
  isTemplate = false;
  /** While the tree is built, the innermost element still open. */
  parent = DOCUMENT;
  private kinds: Uint16Array;
  private starts: Int32Array;
  /**
   * One number more for each token, since first touching memory is a large part of the time taken.
   * A start tag has its end tag, and an `xmlformat off` comment the last token that it protects.
   * End tags and empty tags have their name, and so has a start tag until it is closed.
   */
  private links: Int32Array;
  /** The open elements outside `parent`. */
  private readonly ancestors: number[] = [];
  private readonly switches = new Map<number, "off" | "on">();
  readonly bytes: Buffer;
  readonly file?: string;
  /** How to turn bytes into a string and back without loss. */
  readonly charset: "utf8" | "latin1";

  constructor(
    { bytes, file, charset }: Source,
    readonly language: Language,
  ) {
    this.bytes = bytes;
    this.file = file;
    this.charset = charset ?? (isUtf8(bytes) ? "utf8" : "latin1");
    // Pages that are never written cost no memory, so a generous guess is cheaper than growing.
    const capacity = (bytes.length >> 3) + 16;
    this.kinds = new Uint16Array(capacity);
    this.starts = new Int32Array(capacity);
    this.links = new Int32Array(capacity);
    this.add(Kind.StartTag, 0);
  }

  kind(token: number): Kind {
    return this.kinds[token] & KIND_MASK;
  }

  has(token: number, flag: Flag): boolean {
    return (this.kinds[token] & flag) !== 0;
  }

  isElement(token: number): boolean {
    const kind = this.kind(token);
    return kind === Kind.StartTag || kind === Kind.EmptyTag;
  }

  isText(token: number): boolean {
    return this.kind(token) <= Kind.Text;
  }

  start(token: number): number {
    return this.starts[token];
  }

  end(token: number): number {
    return this.starts[token + 1];
  }

  /** Takes any of an element's tags. */
  nameId(tag: number): number {
    return this.links[this.kind(tag) === Kind.StartTag ? this.links[tag] : tag];
  }

  name(tag: number): string {
    return this.names[this.nameId(tag)];
  }

  /** An element's or attribute's name in the form in which it is compared: in HTML, lower case. */
  foldName(name: string): string {
    return this.language === "html" ? name.toLowerCase() : name;
  }

  endTag(startTag: number): number {
    return this.links[startTag];
  }

  /** The last token of the node that begins here. An `xmlformat off` stretch counts as one node. */
  last(token: number): number {
    return this.kind(token) === Kind.EmptyTag ? token : this.links[token] || token;
  }

  /** The token after this node and its descendants: a sibling, or the parent's end tag. */
  next(token: number): number {
    return (this.kind(token) === Kind.StartTag ? this.links[token] : token) + 1;
  }

  *children(element: number): Generator<number> {
    for (let child = element + 1; child < this.last(element); child = this.next(child)) yield child;
  }

  /** The first element at the top level. */
  get root(): number | undefined {
    for (const child of this.children(DOCUMENT)) if (this.isElement(child)) return child;
    return undefined;
  }

  get doctype(): number | undefined {
    for (let token = 1; token < this.count && !this.isElement(token); token++) {
      if (this.kind(token) === Kind.Doctype) return token;
    }
    return undefined;
  }

  /** The XML declaration, which may follow blank lines. */
  get declaration(): number | undefined {
    const token = this.kind(1) === Kind.Blank ? 2 : 1;
    const at = this.start(token);
    const found = this.kind(token) === Kind.Instruction && startsWith(this.bytes, at, "<?xml");
    return found && isWhitespace(this.bytes[at + 5]) ? token : undefined;
  }

  slice(start: number, end: number): string {
    return this.bytes.toString(this.charset, start, end);
  }

  source(token: number): string {
    return this.slice(this.start(token), this.end(token));
  }

  /** Whether this comment turns formatting off and no later sibling turns it on again. */
  isOffToTheEnd(token: number): boolean {
    return this.switches.get(token) === "off" && this.switches.get(this.last(token)) !== "on";
  }

  // The rest is for the front ends, which add tokens in source order.

  get parentNameId(): number {
    return this.links[this.parent];
  }

  mark(token: number, flags: number): void {
    this.kinds[token] |= flags;
  }

  /** `kind` may have flags joined to it. */
  add(kind: number, start: number, nameId = 0): number {
    const token = this.count++;
    if (this.count === this.kinds.length) this.grow();
    this.kinds[token] = kind;
    this.starts[token] = start;
    this.links[token] = nameId;
    return token;
  }

  /** Adds non-blank text, or what counts as such. */
  addContent(kind: Kind, start: number): void {
    this.add(kind, start);
    this.mark(this.parent, Flag.HoldsText);
  }

  addStartTag(start: number, nameId: number, flags: number): void {
    if (this.ancestors.push(this.parent) > MAX_DEPTH) throw errorAt(this, start, TOO_DEEP);
    this.parent = this.add(Kind.StartTag | flags, start, nameId);
  }

  addEndTag(start: number): void {
    const element = this.parent;
    const token = this.add(Kind.EndTag | (this.kinds[element] & ~KIND_MASK), start, this.parentNameId);
    this.links[element] = token;
    this.parent = this.ancestors.pop() ?? DOCUMENT;
  }

  addComment(start: number, end: number): void {
    const token = this.add(Kind.Comment, start);
    const word = skipWhitespace(this.bytes, start + "<!--".length, end);
    if (!startsWith(this.bytes, word, "xmlformat")) return;
    const state = SWITCH.exec(this.bytes.toString("latin1", start, end))?.[1];
    if (state) this.switches.set(token, state as "off" | "on");
  }

  finish(): this {
    this.addEndTag(this.bytes.length);
    this.starts[this.count] = this.bytes.length;
    for (const [comment, state] of this.switches) if (state === "off") this.protectFrom(comment);
    return this;
  }

  private protectFrom(off: number): void {
    let token = off + 1;
    while (this.kind(token) !== Kind.EndTag && this.switches.get(token) !== "on") {
      // A second "off" inside the stretch is just a comment.
      this.switches.delete(token);
      token = this.next(token);
    }
    this.links[off] = this.kind(token) === Kind.EndTag ? token - 1 : token;
  }

  private grow(): void {
    const capacity = this.count * 2;
    this.kinds = grown(this.kinds, new Uint16Array(capacity));
    this.starts = grown(this.starts, new Int32Array(capacity));
    this.links = grown(this.links, new Int32Array(capacity));
  }
}
