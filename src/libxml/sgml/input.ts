import { errorAt, type XmlFormatError } from "../../core/text/error";
import type { Source } from "../../core/text/position";
import { matchAt } from "../../core/text/strings";

/** Where something was written. Inside an internal entity, that is the reference to it. */
export interface SgmlPosition {
  readonly source: Source;
  readonly offset: number;
}

/** A file or an entity that is being read. */
interface OpenEntity {
  readonly text: string;
  readonly source?: Source;
  readonly entity?: object;
  at: number;
  /** Where the markup or text that is being read starts. */
  mark: number;
}

/** Entities may add a fixed number of characters, and a multiple of the size of the files. */
const FREE_EXPANSION = 1 << 22;
const EXPANSION_FACTOR = 5;
/** What a reference costs beyond its text, so that empty entities cannot multiply for free. */
const REFERENCE_COST = 20;
const MAX_NESTING = 40;

// eslint-disable-next-line no-control-regex -- XML has no way to write these
export const NOT_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/;
export const NAME = /[a-z][\w.-]*/iy;
export const BLANKS = /[ \t\n]+/y;

/** Counting bytes takes a pass over the text, and few places are ever shown. */
export class FilePlace implements SgmlPosition {
  constructor(
    readonly source: Source,
    private readonly text: string,
    private readonly index: number,
  ) {}

  get offset(): number {
    return Buffer.byteLength(this.text.slice(0, this.index));
  }
}

export const faultAt = ({ source, offset }: SgmlPosition, reason: string): XmlFormatError =>
  errorAt(source, offset, reason);

/** A stack of texts being read: the document, and above it each entity that has begun and not ended. */
export class SgmlInput {
  private readonly frames: OpenEntity[] = [];
  private top!: OpenEntity;
  private readonly files = new Set<Source>();
  private allowance = FREE_EXPANSION;

  /** `source` is UTF-8 whose lines end in line feeds. */
  constructor(source: Source) {
    this.enter(source);
  }

  get depth(): number {
    return this.frames.length;
  }

  /** Whether the innermost entity has ended. No token goes on past that. */
  get atEnd(): boolean {
    return this.top.at >= this.top.text.length;
  }

  /** Whether a line end came last, as when it closed a reference. */
  get afterLineEnd(): boolean {
    return this.top.text[this.top.at - 1] === "\n";
  }

  get place(): SgmlPosition {
    const { source, text, mark } = this.frames.findLast((frame) => frame.source)!;
    return new FilePlace(source!, text, mark);
  }

  fault(reason: string): XmlFormatError {
    return faultAt(this.place, reason);
  }

  /** Makes the next character the place of any fault. */
  mark(): void {
    this.top.mark = this.top.at;
  }

  /** Counts text that an entity adds. */
  spend({ length }: string): void {
    this.allowance -= length + REFERENCE_COST;
    if (this.allowance < 0) throw this.fault("the entities expand far beyond the size of the document");
  }

  enter(content: Source | string, entity?: { readonly name: string }): void {
    if (entity && this.frames.some((frame) => frame.entity === entity)) {
      throw this.fault(`the entity "${entity.name}" refers to itself`);
    }
    if (this.depth > MAX_NESTING) throw this.fault(`entities are nested more than ${MAX_NESTING} deep`);
    const source = typeof content === "string" ? undefined : content;
    const text = source ? source.bytes.toString() : (content as string);
    if (source && !this.files.has(source)) {
      this.files.add(source);
      this.allowance += text.length * (EXPANSION_FACTOR + 1);
      const stray = NOT_XML.exec(text);
      if (stray) {
        const code = stray[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
        throw faultAt(new FilePlace(source, text, stray.index), `XML does not allow the character U+${code}`);
      }
    }
    this.spend(text);
    this.frames.push((this.top = { text, source, entity, at: 0, mark: 0 }));
  }

  leave(): void {
    this.frames.pop();
    this.top = this.frames.at(-1)!;
  }

  /** Reads all of `content`, and of the entities that `step` enters, before going on from here. */
  within(content: Source | string, entity: { readonly name: string } | undefined, step: () => void): void {
    const outer = this.depth;
    this.enter(content, entity);
    while (this.depth > outer) {
      if (this.atEnd) this.leave();
      else step();
    }
  }

  /** `pattern` must be sticky. */
  peek(pattern: RegExp): RegExpExecArray | null {
    return matchAt(pattern, this.top.text, this.top.at);
  }

  take(pattern: RegExp): RegExpExecArray | null {
    const match = this.peek(pattern);
    if (match) this.top.at += match[0].length;
    return match;
  }

  skip(delimiter: string): boolean {
    const found = this.top.text.startsWith(delimiter, this.top.at);
    if (found) this.top.at += delimiter.length;
    return found;
  }

  /** The text up to `delimiter`, which is passed too. */
  until(delimiter: string, construct: string): string {
    const { text, at } = this.top;
    const end = text.indexOf(delimiter, at);
    if (end < 0) throw this.fault(`this ${construct} has no closing ${delimiter}`);
    this.top.at = end + delimiter.length;
    return text.slice(at, end);
  }

  /** The text between quotes, if a quote comes next. */
  literal(): string | undefined {
    const quote = this.take(/["']/y)?.[0];
    return quote && this.until(quote, "value");
  }

  /**
   * The text of a comment declaration, if one comes next. To SGML each `--` opens or closes a comment. Many
   * authors do not know that, so where that reading fails, the declaration ends at `-->`.
   */
  comment(): string | undefined {
    if (this.skip("<!>")) return "";
    if (!this.skip("<!--")) return undefined;
    const { text, at: start } = this.top;
    for (let end = text.indexOf("--", start); end >= 0; end = text.indexOf("--", this.top.at)) {
      this.top.at = end + 2;
      this.take(BLANKS);
      if (this.skip(">")) return text.slice(start, end);
      if (!this.skip("--")) break;
    }
    this.top.at = start;
    return this.until("-->", "comment");
  }
}
