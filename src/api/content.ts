import { types } from "node:util";
import type { Behaviour } from "../core/pipeline/input";
import { inMemory } from "../core/text/byte-source";
import { asBuffer } from "../core/text/bytes";
import { PLAIN_UTF8, unitsOf } from "../core/text/encoding";
import { XmlFormatError } from "../core/text/error";
import { straysIn } from "../core/text/strays";

/** A document: a string, or the bytes of a file in any supported encoding. */
export type Content = string | Uint8Array;

/** Callers in plain JavaScript can pass anything. */
export function checked(content: Content): string | Buffer {
  if (typeof content === "string") return content;
  if (types.isUint8Array(content)) return asBuffer(content);
  throw new XmlFormatError("a document must be a string or a Uint8Array");
}

/** Splits a string as a file is split: byte-order marks, the document, and stray bytes after it such as Ctrl-Z. */
export function withoutStrays(content: string, { compat, strict }: Behaviour): [string, string, string] {
  if (compat || strict) return [content.startsWith("\ufeff") ? "\ufeff" : "", content, ""];
  const [before] = /^\ufeff*/.exec(content)!;
  const end = Buffer.from(content.slice(content.lastIndexOf(">")));
  const after = straysIn(inMemory(end), unitsOf(PLAIN_UTF8))?.after.toString() ?? "";
  return [before, content.slice(before.length, content.length - after.length), after];
}
