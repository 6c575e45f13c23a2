/* eslint-disable no-control-regex -- The marks are control characters, because the viewer has escaped all others. */
// The formatter takes only well-formed XML. So each broken part gets a well-formed stand-in, which is exchanged for
// the part again after the layout. Here the marks are written as numbers:
//
//     <a id=7><b>x</c></b></a>     is laid out as     <a _="0"><b>x<?_ 1?></b></a>
import type { Position } from "../core/text/position";
import { excerpt } from "../core/text/printable";
import { isAllWhitespace } from "../core/text/strings";
import { tryLayOut } from "./lay-out";
import { NAME, SPACE, type Part } from "./markup";
import { trimEnd } from "./screen";
import { MOST_HELD, PORTION, type ShownDocument, type ViewContext } from "./shown-document";

const SOUND_TAG = new RegExp(
  `^<${NAME}(?:${SPACE}+${NAME}${SPACE}*=${SPACE}*(?:"[^"<]*"|'[^'<]*'))*${SPACE}*/?>$`,
);
const SOUND_END_TAG = new RegExp(`^</${NAME}${SPACE}*>$`);
/** The number of a hidden part. */
const MARK = "\\x01(\\d+)\\x02";
/** An instruction, a start tag, or an end tag that the instruction before it marks as missing or broken. */
const STAND_IN = new RegExp(
  `<\\?_ ${MARK}\\?>|<[^ \\t\\r\\n<]+\\s+_=.${MARK}.\\s*/?>|<\\?_ \\x03(\\d*)\\?>(\\s*)</[^>]*>`,
  "g",
);
/** A portion begins with the start tags that are still open. This mark separates them from its own content. */
const START = "<?_ \x04?>";
/** This comes before the end tags that close a portion. */
const END = "<?_ \x05?>";
/** This stands for a "<" that is to be taken as text. */
const BRACKET = "\x06";
/** Deeper elements are shown as they come, since the size of the indents grows with the square of the depth. */
const DEEPEST = 1000;
/** A stand-in takes about as much memory as this many characters of a document. */
const STAND_IN_COST = 50;
const MOST_PARTS = 5000;
const LONGEST_REPEATED_TAG = 2000;

interface UnendedElement {
  readonly name: string;
  /** Its start tag, as the formatter is given it. */
  readonly tag: string;
  readonly position: Position;
  /** How many of its children are text other than whitespace. */
  texts: number;
  hasElements: boolean;
  /** The index of its first child element among the held parts, if all its text comes before that. */
  afterValue?: number;
  /** The index of its last text among the held parts. */
  lastText?: number;
  /** One of its children is broken. */
  isDamaged?: boolean;
}

/** An XML document that may be broken in any way. A sound one reaches the formatter exactly as it came. */
export class MendedXml implements ShownDocument {
  private readonly open: UnendedElement[] = [];
  private readonly openNames = new Map<string, number>();
  /** How many start tags beyond `DEEPEST` are open. */
  private excess = 0;
  private held: string[] = [];
  /** Earlier held parts, joined to save memory. */
  private joined = "";
  private heldSize = 0;
  /** The parts that have stand-ins, by the numbers in their marks. */
  private hidden: string[] = [];
  /** What the held parts must be preceded by, once a portion has been written. */
  private reopening = "";
  private endsWithText = false;

  constructor(private readonly context: ViewContext) {}

  get isOpen(): boolean {
    return this.open.length > 0;
  }

  add(part: Part, position: Position): void {
    const { kind, text } = part;
    this.endsWithText = kind === "text" && !isAllWhitespace(text);
    if (kind === "startTag" || kind === "emptyTag") this.startTag(part, position);
    else if (kind === "endTag") this.endTag(part, position);
    else if (kind === "text" || kind === "cdata") this.text(part, position);
    else if (kind === "other") this.other(text, position);
    else this.cutShort(part, position);

    this.heldSize += text.length;
    if (this.held.length > MOST_PARTS) this.joinHeld();
    const most = this.reopening ? PORTION : MOST_HELD;
    // After an element, what comes next has the least bearing on the layout of what came before.
    const isGoodPlace = kind === "endTag" || kind === "emptyTag";
    const size = this.heldSize + STAND_IN_COST * this.hidden.length;
    if (size > (isGoodPlace ? most : most + PORTION)) this.pause("");
  }

  pause(unfinished: string): void {
    const { screen } = this.context;
    if (this.heldSize === 0 && unfinished === "") return;
    const closers = this.open.map(({ name }) => `</${name}>`).reverse();
    // The whitespace before an unfinished tag is found by laying out a whole tag of the same kind in its place.
    const isEndTag = unfinished.startsWith("</") && this.isOpen;
    const next = isEndTag ? `${END}${closers.shift()}${END}` : END + (unfinished ? "<_/>" : "");
    const result = this.layOut(next + closers.join(""));
    const [before, between] = result.split(END);
    screen.write(trimEnd(before));
    const gap = isEndTag ? between.slice(0, between.indexOf("<")) : before.slice(trimEnd(before).length);
    if (unfinished) screen.preview(gap + unfinished);
    this.reopening = this.open.map(reopened).join("") + START;
  }

  end(): void {
    const innermost = this.open.at(-1);
    if (innermost) {
      const others = this.open.length - 1 + this.excess;
      const more = others === 0 ? "" : others === 1 ? ", nor is 1 other" : `, nor are ${others} others`;
      this.context.warn(`<${excerpt(innermost.name)}> is never closed${more}`, innermost.position);
      // The text may be a note such as "... (truncated)".
      innermost.isDamaged ||= this.endsWithText;
      for (const element of this.open) this.isolateBrokenText(element);
      this.held.push(END, ...this.open.map(({ name }) => `</${name}>`).reverse());
    }
    const [result] = this.layOut("").split(END);
    if (innermost) this.context.screen.write(trimEnd(result) + (result.includes("\r\n") ? "\r\n" : "\n"));
    else this.context.screen.write(result);
  }

  private startTag({ kind, name, text }: Part, position: Position): void {
    const parent = this.open.at(-1);
    if (this.open.length === DEEPEST) {
      if (kind === "startTag" && this.excess++ === 0)
        this.context.warn(`what is nested more than ${DEEPEST} deep is not laid out`, position);
      return this.tooDeep(text);
    }
    let tag = text;
    if (text.length > name.length + 2 && !SOUND_TAG.test(text)) {
      this.context.warn(`the attributes of <${excerpt(name)}> are not well-formed`, position);
      tag = `<${name} _="${this.markFor(text)}"${kind === "emptyTag" ? "/" : ""}>`;
    }
    if (parent && !parent.hasElements) {
      parent.hasElements = true;
      if (parent.texts > 0) parent.afterValue = this.held.length;
    }
    this.held.push(tag);
    if (kind === "emptyTag") return;
    this.open.push({ name, tag, position, texts: 0, hasElements: false });
    this.openNames.set(name, (this.openNames.get(name) ?? 0) + 1);
  }

  private endTag({ name, text }: Part, position: Position): void {
    if (this.excess > 0) {
      this.excess--;
      return this.tooDeep(text);
    }
    if (!this.openNames.has(name)) return this.fault(`</${excerpt(name)}> has no start tag`, position, text);
    let element;
    while ((element = this.close()).name !== name) {
      this.context.warn(`<${excerpt(element.name)}> is never closed`, element.position);
      const closer = `<?_ \x03?></${element.name}>`;
      // In <a><b>1<c/></a>, it is likely that b was to end after its value.
      if (element.afterValue === undefined) this.held.push(closer);
      else this.held[element.afterValue - 1] += closer;
    }
    this.isolateBrokenText(element);
    if (text.length === name.length + 3 || SOUND_END_TAG.test(text)) return void this.held.push(text);
    this.context.warn(`the tag </${excerpt(name)}> holds more than a name`, position);
    this.held.push(`<?_ \x03${this.hidden.push(text) - 1}?></${name}>`);
  }

  /**
   * What is left of a damaged tag reads as text. That would make its parent mixed content, which is not laid out.
   * So if a damaged element has child elements and only one text, that text gets a line of its own.
   */
  private isolateBrokenText({ isDamaged, hasElements, texts, lastText }: UnendedElement): void {
    if (!isDamaged || !hasElements || texts !== 1 || lastText === undefined) return;
    this.held[lastText] = this.instructionFor(trimEnd(this.held[lastText]).replace(/^[ \t\r\n]+/, ""));
  }

  private close(): UnendedElement {
    const element = this.open.pop()!;
    const count = this.openNames.get(element.name)! - 1;
    if (count > 0) this.openNames.set(element.name, count);
    else this.openNames.delete(element.name);
    return element;
  }

  private text({ kind, text }: Part, position: Position): void {
    const parent = this.open.at(-1);
    if (parent && !isAllWhitespace(text)) {
      parent.texts++;
      parent.afterValue = undefined;
      parent.lastText = this.held.length;
    }
    if (kind === "cdata" || text[0] !== "<") return void this.held.push(text);
    this.context.warn('this "<" opens no tag', position);
    if (parent) parent.isDamaged = true;
    this.held.push(BRACKET + text.slice(1));
  }

  private other(text: string, position: Position): void {
    if (text.startsWith("<!--") && text.indexOf("--", 4) < text.length - 3)
      this.fault('this comment holds "--"', position, text);
    else if (/^<!d/i.test(text) && !text.startsWith("<!DOCTYPE"))
      this.fault('XML needs "<!DOCTYPE" in capitals', position, text);
    else this.held.push(text);
  }

  private cutShort({ name, text }: Part, position: Position): void {
    this.fault(`this ${name ? "tag" : "markup"} is cut short`, position, text);
    // An instruction that is an element's only child would stay on the line of its tags.
    if (name && text[1] !== "/") this.held[this.held.length - 1] = `<_ _="${this.markFor(text)}"/>`;
  }

  private tooDeep(tag: string): void {
    this.open[DEEPEST - 1].texts++;
    this.held.push(tag.replaceAll("<", BRACKET));
  }

  private fault(reason: string, position: Position, text: string): void {
    this.context.warn(reason, position);
    if (this.isOpen) this.open.at(-1)!.isDamaged = true;
    this.held.push(this.instructionFor(text));
  }

  private markFor(text: string): string {
    return `\x01${this.hidden.push(text) - 1}\x02`;
  }

  /** An instruction gets a line of its own among elements, and stays in its place in text. */
  private instructionFor(text: string): string {
    return `<?_ ${this.markFor(text)}?>`;
  }

  private joinHeld(): void {
    this.joined += this.held.join("");
    this.held = [];
    for (const element of this.open) element.afterValue = element.lastText = undefined;
  }

  /** Lays out the held parts and lets go of them. */
  private layOut(closers: string): string {
    this.joinHeld();
    const source = this.reopening + this.joined + closers;
    const result = tryLayOut(source, "xml", this.context.rules) ?? source;
    const own = this.restored(this.reopening ? result.slice(result.indexOf(START) + START.length) : result);
    this.joined = "";
    this.hidden = [];
    this.heldSize = 0;
    return own;
  }

  private restored(result: string): string {
    if (!/[\x01\x03\x06]/.test(result)) return result;
    const parts: string[] = [];
    let at = 0;
    for (const match of result.matchAll(STAND_IN)) {
      const [standIn, instruction, tag, endTag, gap] = match;
      const before = result.slice(at, match.index);
      if (endTag === undefined) parts.push(before, this.hidden[Number(instruction ?? tag)]);
      else parts.push(trimEnd(before), endTag === "" ? "" : gap + this.hidden[Number(endTag)]);
      at = match.index + standIn.length;
    }
    return (parts.join("") + result.slice(at)).replaceAll(BRACKET, "<");
  }
}

/** A start tag again, with enough content that the formatter takes the element for what it was. */
function reopened({ name, tag, texts, hasElements }: UnendedElement): string {
  const isRepeated = tag.length <= LONGEST_REPEATED_TAG && !tag.includes("\x01");
  return (isRepeated ? tag : `<${name}>`) + (texts > 0 ? "x" : hasElements ? "<_/>" : "");
}
