import { Char } from "../text/characters";
import type { TokenTree } from "./tree";

/** An attribute exactly as written: its parts, joined in this order with the quote twice, are its source. */
export interface WrittenAttribute {
  /** The whitespace before the name. */
  gap: string;
  name: string;
  /** "=" with any whitespace around it; empty for a boolean HTML attribute. */
  equals: string;
  /** Empty for an unquoted HTML value. */
  quote: string;
  value: string;
}

export interface WrittenTag {
  name: string;
  attributes: WrittenAttribute[];
  /** The whitespace before `close`. */
  gap: string;
  close: ">" | "/>";
}

/** The offsets of an attribute's parts. */
export class AttributeSpan {
  gap = 0;
  name = 0;
  nameEnd = 0;
  /** The value with its quotes. Where there is no "=", both are `nameEnd`. */
  value = 0;
  end = 0;
  /** The quote's byte, or 0. */
  quote = 0;
}

// HTML's attribute syntax, which takes in XML's. HTML reads a stray slash as whitespace.
const [SPACE, SLASH, CLOSE, EQUALS] = [1, 2, 4, 8];
const CLASSES = new Uint8Array(256);
for (const [characters, bit] of Object.entries({ " \t\r\n\f": SPACE, "/": SLASH, ">": CLOSE, "=": EQUALS }))
  for (const character of characters) CLASSES[character.charCodeAt(0)] = bit;

function skipUntil(classes: number, bytes: Buffer, at: number, end: number): number {
  while (at < end && (CLASSES[bytes[at]] & classes) === 0) at++;
  return at;
}

function skipAll(classes: number, bytes: Buffer, at: number, end: number): number {
  while (at < end && (CLASSES[bytes[at]] & classes) !== 0) at++;
  return at;
}

/** Where the parts of a start or empty tag lie. One object serves tag after tag, and makes no strings. */
export class TagSpans {
  start = 0;
  nameEnd = 0;
  count = 0;
  /** The first `count` are this tag's. */
  readonly attributes: AttributeSpan[] = [];
  /** The whitespace before `close`, then ">" or "/>", then what follows the tag. */
  gap = 0;
  close = 0;
  end = 0;

  /** Reads the tag at `start`, going no further than `limit`. */
  read(bytes: Buffer, start: number, limit: number): this {
    this.start = start;
    this.count = 0;
    let at = (this.nameEnd = skipUntil(SPACE | SLASH | CLOSE, bytes, start + 1, limit));
    let next = skipAll(SPACE | SLASH, bytes, at, limit);
    for (
      ;
      next < limit && bytes[next] !== Char.GreaterThan;
      next = skipAll(SPACE | SLASH, bytes, at, limit)
    ) {
      if (this.count === this.attributes.length) this.attributes.push(new AttributeSpan());
      const attribute = this.attributes[this.count++];
      attribute.gap = at;
      attribute.name = next;
      at = readAttribute(attribute, bytes, limit);
    }
    this.gap = at;
    this.close = next > at && bytes[next - 1] === Char.Slash ? next - 1 : next;
    this.end = Math.min(next + 1, limit);
    return this;
  }

  get closesItself(): boolean {
    return this.end - this.close === 2;
  }
}

function readAttribute(span: AttributeSpan, bytes: Buffer, limit: number): number {
  span.nameEnd = span.value = skipUntil(SPACE | SLASH | CLOSE | EQUALS, bytes, span.name + 1, limit);
  span.quote = 0;
  const equals = skipAll(SPACE, bytes, span.nameEnd, limit);
  if (bytes[equals] !== Char.Equals) return (span.end = span.nameEnd);
  span.value = skipAll(SPACE, bytes, equals + 1, limit);
  const quote = bytes[span.value];
  if (quote === Char.Quote || quote === Char.Apostrophe) {
    for (let at = span.value + 1; at < limit; at++) {
      if (bytes[at] !== quote) continue;
      span.quote = quote;
      return (span.end = at + 1);
    }
  }
  return (span.end = skipUntil(SPACE | CLOSE, bytes, span.value, limit));
}

/** `slice` turns a range of the tag's bytes into a string. */
export function writtenAttribute(
  span: AttributeSpan,
  slice: (start: number, end: number) => string,
): WrittenAttribute {
  const quoted = Number(span.quote !== 0);
  return {
    gap: slice(span.gap, span.name),
    name: slice(span.name, span.nameEnd),
    equals: slice(span.nameEnd, span.value),
    quote: quoted ? String.fromCharCode(span.quote) : "",
    value: slice(span.value + quoted, span.end - quoted),
  };
}

const spans = new TagSpans();

/** Takes a start or empty tag apart into strings. This is the slow way, for what is done to few tags. */
export function readTag(tree: TokenTree, token: number): WrittenTag {
  const { start, nameEnd, count, attributes, gap, close, end } = spans.read(
    tree.bytes,
    tree.start(token),
    tree.end(token),
  );
  const whole = tree.slice(start, end);
  // One call out of JavaScript serves where each byte is a character.
  const slice = (from: number, to: number): string =>
    whole.length === end - start ? whole.slice(from - start, to - start) : tree.slice(from, to);
  return {
    name: slice(start + 1, nameEnd),
    attributes: attributes.slice(0, count).map((span) => writtenAttribute(span, slice)),
    gap: slice(gap, close),
    close: spans.closesItself ? "/>" : ">",
  };
}

export function attributeSource({ name, equals, quote, value }: WrittenAttribute): string {
  return name + equals + quote + value + quote;
}
