import { escapeAttribute, escapeText } from "../../core/text/escape";
import { type SgmlDtd, type ElementType, TEXT } from "./dtd";
import type { SgmlHost } from "./entities";
import { type SgmlInput, type SgmlPosition } from "./input";

/** What the current line of an element holds so far. `first` is the start tag's line, with no content yet. */
type LineState = "first" | "nothing" | "markup" | "content";

interface UnclosedElement {
  readonly name: string;
  readonly type: ElementType;
  readonly place: SgmlPosition;
  /** Whether a `/` ends it, as in `<emphasis/this/`. */
  readonly endsAtSlash: boolean;
  /** The inclusions and exclusions in force, its own and those of the elements around it. */
  readonly includes: readonly string[];
  readonly excludes: readonly string[];
  readonly children: Map<string, number>;
  line: LineState;
  /** A line end is content only if more content follows it, so it waits. */
  owesLineEnd: boolean;
}

export interface StartTag {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly isEmpty: boolean;
  readonly endsAtSlash: boolean;
}

/** libxml2's own limit. */
const MAX_DEPTH = 256;
const UNDECLARED: ElementType = {
  endIsOptional: false,
  content: "any",
  holds: new Map(),
  includes: [],
  excludes: [],
};

const joined = (outer: readonly string[] = [], own: readonly string[]): readonly string[] =>
  own.length === 0 ? outer : [...outer, ...own];

const holds = ({ type, children }: UnclosedElement, name: string): boolean =>
  type.content !== "model" || (children.get(name) ?? 0) < (type.holds.get(name) ?? 0);

const allows = (element: UnclosedElement, name: string): boolean =>
  !element.excludes.includes(name) && (holds(element, name) || element.includes.includes(name));

/** Writes tags and text as XML, supplying the end tags that SGML leaves out and dropping the line ends that it ignores. */
export class XmlWriter {
  /** Where each element was written, in document order. */
  readonly places: SgmlPosition[] = [];
  root?: string;
  private readonly pieces: string[] = [];
  private readonly open: UnclosedElement[] = [];

  constructor(
    private readonly input: SgmlInput,
    private readonly dtd: SgmlDtd,
    private readonly host: SgmlHost,
  ) {}

  get awaitsSlash(): boolean {
    return this.open.some(({ endsAtSlash }) => endsAtSlash);
  }

  startTag({ name, attributes, isEmpty, endsAtSlash }: StartTag): void {
    const { input, open } = this;
    const type = this.dtd.elements.get(name);
    if (!type) this.host.warning(input.place, `the element ${name} is not declared, so it needs its end tag`);
    else if (open.length > 0) this.makeRoomFor(name);
    const parent = open.at(-1);
    if (!parent && this.root)
      throw input.fault(`<${name}> comes after the end of the root element, ${this.root}`);
    if (open.length >= MAX_DEPTH) throw input.fault(`elements are nested more than ${MAX_DEPTH} deep`);
    this.root ??= name;
    // For line ends, an element that only an inclusion allows does not count as its parent's content.
    if (parent && !holds(parent, name) && parent.includes.includes(name)) this.markup();
    else if (parent) this.content(parent);
    parent?.children.set(name, (parent.children.get(name) ?? 0) + 1);

    const { place } = input;
    this.places.push(place);
    let tag = `<${name}`;
    for (const [key, value] of attributes) tag += ` ${key}="${escapeAttribute(value)}"`;
    this.pieces.push(tag + (isEmpty ? "/>" : ">"));
    if (isEmpty) return;
    open.push({
      name,
      type: type ?? UNDECLARED,
      place,
      endsAtSlash,
      includes: joined(parent?.includes, type?.includes ?? []),
      excludes: joined(parent?.excludes, type?.excludes ?? []),
      children: new Map(),
      line: "first",
      owesLineEnd: false,
    });
  }

  /** With no name, as in `</>`, it ends the innermost element. */
  endTag(name?: string): void {
    const depth = this.open.findLastIndex((element) => name === undefined || element.name === name);
    if (depth >= 0) return this.closeThrough(depth, `</${name}>`);
    const isEmpty = name !== undefined && this.dtd.elements.get(name)?.content === "empty";
    // XML's habit of writing <xref></xref> loses nothing.
    if (isEmpty && this.pieces.at(-1)?.match(/^<([^ /]+).*\/>$/)?.[1] === name) return;
    const reason = isEmpty
      ? `${name} is always empty, so it takes no end tag`
      : `</${name ?? ""}> ends no open element`;
    this.host.error(this.input.place, reason);
  }

  slash(): void {
    this.closeThrough(
      this.open.findLastIndex(({ endsAtSlash }) => endsAtSlash),
      'the "/"',
    );
  }

  /** `isLiteral` text came from a reference, so its whitespace always counts as content. */
  text(text: string, isLiteral = false): void {
    if (text === "") return;
    const current = this.open.at(-1);
    if (!current || !holds(current, TEXT)) {
      if (!isLiteral && !/[^ \t]/.test(text)) return;
      if (!current) throw this.input.fault(`this text is ${this.root ? "after" : "before"} the root element`);
      if (this.makeRoomFor(TEXT) && !isLiteral) text = text.replace(/^[ \t]+/, "");
    }
    this.content(this.open.at(-1)!);
    this.pieces.push(escapeText(text));
  }

  /** ISO 8879, 7.6.1: an element's first and last line ends are ignored, and so is that of a line with only markup. */
  lineEnd(): void {
    const element = this.open.at(-1);
    if (!element) return;
    const { line } = element;
    if (holds(element, TEXT) && (line === "nothing" || line === "content")) {
      this.content(element);
      element.owesLineEnd = true;
    }
    this.lineStart();
  }

  lineStart(): void {
    if (this.open.length > 0) this.open.at(-1)!.line = "nothing";
  }

  /** Notes markup that is not content. */
  markup(): void {
    const element = this.open.at(-1);
    if (element?.line === "nothing") element.line = "markup";
  }

  comment(text: string): void {
    this.markup();
    if (text) this.pieces.push(`<!--${text.replace(/-(?=-|$)/g, "- ")}-->`);
  }

  instruction(text: string): void {
    this.markup();
    const body = text.trimStart().replace(/\?$/, "");
    if (/^xml(\s|$)/i.test(body)) return;
    if (/^[a-z_][\w.-]*([ \t\n]|$)/i.test(body) && !body.includes("?>")) {
      this.pieces.push(`<?${body}?>`);
    } else {
      this.host.warning(this.input.place, "XML cannot hold this instruction, so it becomes a comment");
      this.comment(`?${text}`);
    }
  }

  /** The XML, without a prolog. */
  finish(): string {
    if (!this.root) throw this.input.fault("the document has no element");
    this.closeThrough(-1, "the end of the document");
    return this.pieces.join("");
  }

  private content(element: UnclosedElement): void {
    if (element.owesLineEnd) this.pieces.push("\n");
    element.owesLineEnd = false;
    element.line = "content";
  }

  /** Ends elements whose end tags are optional until one allows `name`. If none would, it stays where it stands. */
  private makeRoomFor(name: string): boolean {
    const { open } = this;
    for (let depth = open.length - 1; depth >= 0; depth--) {
      if (allows(open[depth], name)) {
        while (open.length > depth + 1) this.close();
        return true;
      }
      if (!open[depth].type.endIsOptional) break;
    }
    const element = open.at(-1)!;
    this.host.warning(
      this.input.place,
      `${name === TEXT ? "text" : name} is not allowed here in ${element.name}`,
    );
    // From here on its whitespace may separate words, so it is kept.
    if (name === TEXT) {
      const type = { ...element.type, holds: new Map(element.type.holds).set(TEXT, Infinity) };
      open[open.length - 1] = { ...element, type };
    }
    return false;
  }

  /** Ends the element at `depth`, and those inside it, whose end tags must be optional. */
  private closeThrough(depth: number, cause: string): void {
    const { open } = this;
    while (open.length > Math.max(depth, 0)) {
      const { name, type, place } = open.at(-1)!;
      if (open.length > depth + 1 && !type.endIsOptional) {
        this.host.error(place, `this ${name} needs its end tag before ${cause}`);
      }
      this.close();
    }
  }

  private close(): void {
    this.pieces.push(`</${this.open.pop()!.name}>`);
  }
}
