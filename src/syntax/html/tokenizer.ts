import { constants } from "node:buffer";
import { Char, skipWhitespace } from "../../text/characters";
import { XmlFormatError } from "../../text/error";
import type { Source } from "../../text/position";
import { parsePage, type HtmlElement, type Markup } from "./markup";
import { isOmitted, stretchesToCopy, type Stretch } from "./recovery";
import { Flag, Kind, TokenTree } from "../tree";

/** The encoding that a `meta` element names. Browsers look at the first 1,024 bytes, and then further. */
export function declaredCharset(raw: Buffer): string | undefined {
  const head = raw.toString("latin1", 0, 1 << 13).replace(/<!--[^]*?(-->|$)/g, "");
  return /<meta\s[^<>]*?\bcharset\s*=\s*["']?\s*([\w.:-]+)/i.exec(head)?.[1];
}

/** Reads HTML into the same tree as XML. Nothing is added: an element with no start tag is not there. */
export function tokenizeHtml(source: Source): TokenTree {
  if (source.bytes.length > constants.MAX_STRING_LENGTH) {
    throw new XmlFormatError("the file reaches the size limit for HTML of 512 MiB", { file: source.file });
  }
  const page = parsePage(source);
  return new Builder(source, stretchesToCopy(page, source.bytes)).build(page.list);
}

/** What the parser reads as the start of a tag. Between its markup, that is one it ignored. */
const TAG_OPENING = /<[a-z/!?]/i;

/** A whole comment, or anything else that has its ">". */
const CLOSED = /^<!--(-?>|[^]*--!?>)$|^(?!<!--)[^]*>$/;

class Builder {
  private readonly bytes: Buffer;
  private readonly tree: TokenTree;
  private readonly nameIds = new Map<string, number>();
  private readonly open: HtmlElement[] = [];
  private cursor = 0;
  private nextStretch = 0;

  constructor(
    source: Source,
    private readonly stretches: readonly Stretch[],
  ) {
    this.bytes = source.bytes;
    this.tree = new TokenTree(source, "html");
  }

  build(list: readonly Markup[]): TokenTree {
    for (const markup of list) {
      const closesOpenElement = markup.kind === Kind.EndTag && markup.element === this.open.at(-1);
      if (markup.kind === Kind.EndTag && !closesOpenElement) continue;
      this.advanceTo(markup.start, isOmitted(markup));
      if (markup.start >= this.cursor) this.add(markup);
      // The end tag is inside a stretch that was copied.
      else if (closesOpenElement) this.add({ ...markup, start: this.cursor, end: this.cursor });
    }
    this.advanceTo(this.bytes.length, false);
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

  private add({ kind, start, end, element }: Markup): void {
    const { tree } = this;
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
      if (end === this.bytes.length) tree.endsOpen = !CLOSED.test(this.bytes.toString("latin1", start, end));
    }
    this.cursor = end;
  }

  private addGap(end: number): void {
    const start = this.cursor;
    if (end <= start) return;
    const mayHoldTags =
      !this.tree.has(this.tree.parent, Flag.RawText) && this.holds(Char.LessThan, start, end);
    const gap = mayHoldTags ? this.bytes.toString("latin1", start, end) : "";
    const opening = gap.search(TAG_OPENING);
    if (opening >= 0) {
      this.addText(start + opening);
      // A tag cut off by the end of the file may hold any number of ">" inside quotes.
      const lastTag = gap.slice(gap.lastIndexOf("<"));
      const isCutOff =
        end === this.bytes.length && (!lastTag.includes(">") || /["']/.test(gap.slice(opening)));
      this.addUnparsed(isCutOff ? end : start + gap.lastIndexOf(">") + 1, isCutOff);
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
    else this.tree.addContent(Kind.Text, start);
    this.cursor = end;
  }

  private addUnparsed(end: number, mayBeOpen: boolean): void {
    if (end <= this.cursor) return;
    this.tree.addContent(Kind.Unparsed, this.cursor);
    this.tree.endsOpen = mayBeOpen && end === this.bytes.length;
    this.cursor = end;
  }

  private nameId(name: string): number {
    if (!this.nameIds.has(name)) this.nameIds.set(name, this.tree.names.push(name) - 1);
    return this.nameIds.get(name)!;
  }
}
