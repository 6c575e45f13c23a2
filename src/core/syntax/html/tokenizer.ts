import { constants } from "node:buffer";
import { Char, skipWhitespace } from "../../text/characters";
import { XmlFormatError } from "../../text/error";
import type { Source } from "../../text/position";
import { findCode, mask, type Code, type Stretch } from "./code";
import { parsePage, type HtmlElement, type HtmlMarkup } from "./markup";
import { isOmitted, placeOmittedEnds, stretchesToCopy, TAG_OPENING } from "./recovery";
import { isTemplate, unpairedStretches } from "./template";
import { Flag, Kind, TokenTree } from "../tree";

/** The densest pages take about a hundred times their size, and this much of them fits Node's usual heap. */
const MAX_MEBIBYTES = 32;

/** Call before reading a page. A formatted page may have grown past the limit, and is still read back. */
export function refuseLargeHtml(size: number, file?: string): void {
  if (size > MAX_MEBIBYTES * 2 ** 20)
    throw new XmlFormatError(`the file is over the size limit for HTML of ${MAX_MEBIBYTES} MiB`, { file });
}

/** Reads HTML into the same tree as XML. Nothing is added: an element with no start tag is not there. */
export function tokenizeHtml(source: Source): TokenTree {
  if (source.bytes.length > constants.MAX_STRING_LENGTH) refuseLargeHtml(source.bytes.length, source.file);
  // As Latin-1, offsets in the string are offsets in the bytes; only ASCII decides the structure.
  const written = source.bytes.toString("latin1");
  const code = findCode(written, source.file);
  const masked = code.length === 0 ? source.bytes : mask(source.bytes, code);
  const text = code.length === 0 ? written : masked.toString("latin1");
  const page = parsePage(source, text);
  placeOmittedEnds(page.list, source.bytes);
  const keepsLines = isTemplate(page.list, code);
  const stretches = stretchesToCopy(page, masked, keepsLines ? unpairedStretches(page.list, text) : []);
  const tree = new Builder(source, masked, code, stretches).build(page.list);
  tree.isTemplate = keepsLines;
  tree.masked = masked;
  return tree;
}

/** A whole comment, or anything else that has its ">". */
const CLOSED = /^<!--(-?>|[^]*--!?>)$|^(?!<!--)[^]*>$/;

class Builder {
  private readonly bytes: Buffer;
  private readonly tree: TokenTree;
  private readonly nameIds = new Map<string, number>();
  private readonly open: HtmlElement[] = [];
  private cursor = 0;
  private nextStretch = 0;
  private nextCode = 0;

  constructor(
    source: Source,
    private readonly masked: Buffer,
    private readonly code: readonly Code[],
    private readonly stretches: readonly Stretch[],
  ) {
    this.bytes = source.bytes;
    this.tree = new TokenTree(source, "html");
  }

  build(list: readonly HtmlMarkup[]): TokenTree {
    for (const markup of list) {
      const closesOpenElement = markup.kind === Kind.EndTag && markup.element === this.open.at(-1);
      if (markup.kind === Kind.EndTag && !closesOpenElement) continue;
      this.advanceTo(markup.start, isOmitted(markup));
      if (markup.start >= this.cursor) this.add(markup);
      // The end tag is inside a stretch that was copied.
      else if (closesOpenElement) this.add({ ...markup, start: this.cursor, end: this.cursor });
    }
    this.advanceTo(this.bytes.length, false);
    if (this.code.at(-1)?.isOpen) this.tree.endsOpen = true;
    return this.tree.finish();
  }

  /** Adds the text and the copied stretches that start before `offset`, or at it if a tag does. */
  private advanceTo(offset: number, isOmittedTag: boolean): void {
    for (; this.nextStretch < this.stretches.length; this.nextStretch++) {
      const { start, end } = this.stretches[this.nextStretch];
      if (start > offset || (start === offset && isOmittedTag)) break;
      this.addGap(start);
      this.addUnparsed(end, true);
    }
    this.addGap(offset);
  }

  private add({ kind, start, end, element }: HtmlMarkup): void {
    const { tree } = this;
    const token = tree.count;
    const isRawText = kind === Kind.StartTag && (element!.flags & Flag.RawText) !== 0;
    const holdsCode = start < end && this.codeBefore(isRawText ? element!.endTag!.start : end);
    if (kind === Kind.EndTag) {
      tree.addEndTag(start);
      this.open.pop();
    } else if (element) {
      const name = this.nameId(element.name);
      if (element.isStyledInline) tree.mark(tree.parent, Flag.HoldsText);
      if (kind === Kind.EmptyTag) {
        tree.add(kind | element.flags, start, name);
      } else {
        tree.addStartTag(start, name, element.flags);
        this.open.push(element);
      }
    } else {
      if (kind === Kind.Comment) tree.addComment(start, end);
      else tree.add(kind, start);
      // A comment that is never closed runs to the end of the file.
      if (end === this.bytes.length) tree.endsOpen = !CLOSED.test(this.masked.toString("latin1", start, end));
    }
    if (holdsCode) tree.mark(token, Flag.Code);
    this.cursor = end;
  }

  private addGap(end: number): void {
    const start = this.cursor;
    if (end <= start) return;
    if (this.tree.has(this.tree.parent, Flag.RawText)) return this.addText(end);
    const gap = this.holds(Char.LessThan, start, end) ? this.masked.toString("latin1", start, end) : "";
    const opening = gap.search(TAG_OPENING);
    if (opening >= 0) {
      this.addTextAndCode(start + opening);
      // A tag cut off by the end of the file may hold any number of ">" inside quotes.
      const lastTag = gap.slice(gap.lastIndexOf("<"));
      const isCutOff =
        end === this.bytes.length && (!lastTag.includes(">") || /["']/.test(gap.slice(opening)));
      this.addUnparsed(isCutOff ? end : start + gap.lastIndexOf(">") + 1, isCutOff);
    }
    this.addTextAndCode(end);
  }

  /** The first piece of code between the cursor and `end`. */
  private codeBefore(end: number): Code | undefined {
    const { code } = this;
    while (this.nextCode < code.length && code[this.nextCode].end <= this.cursor) this.nextCode++;
    return this.nextCode < code.length && code[this.nextCode].start < end ? code[this.nextCode] : undefined;
  }

  private addTextAndCode(end: number): void {
    for (let piece; (piece = this.codeBefore(end));) {
      this.addText(piece.start);
      this.addUnparsed(piece.end, false);
    }
    this.addText(end);
  }

  private holds(byte: number, start: number, end: number): boolean {
    for (let at = start; at < end; at++) if (this.bytes[at] === byte) return true;
    return false;
  }

  private addText(end: number): void {
    const start = this.cursor;
    if (end <= start) return;
    if (skipWhitespace(this.bytes, start, end) === end) this.tree.add(Kind.Blank, start);
    else this.tree.add(Kind.Text, start);
    this.cursor = end;
  }

  private addUnparsed(end: number, mayBeOpen: boolean): void {
    if (end <= this.cursor) return;
    this.tree.add(Kind.Unparsed, this.cursor);
    if (this.codeBefore(end)) this.tree.mark(this.tree.count - 1, Flag.Code);
    this.tree.endsOpen = mayBeOpen && end === this.bytes.length;
    this.cursor = end;
  }

  private nameId(name: string): number {
    if (!this.nameIds.has(name)) this.nameIds.set(name, this.tree.names.push(name) - 1);
    return this.nameIds.get(name)!;
  }
}
