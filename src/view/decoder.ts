import { isUtf8 } from "node:buffer";
import { inMemory } from "../core/text/byte-source";
import { declaredEncoding, detectEncoding, UTF8, type Encoding } from "../core/text/encoding";
import { unlessFaulty } from "../core/text/error";
import { htmlEncoding } from "../core/text/html-encoding";
import { iconv } from "../core/text/legacy-codec";

/** A start that does not yet tell the encoding. */
const UNDECIDED = /^([^\n]?|<(\?(x(m(l[^>]{0,200})?)?)?)?)$/;
/** In bytes that are read as Latin-1: what looks like one character of UTF-8, and the start of one at the end. */
const SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const CUT_SEQUENCE = /(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})$/;

function encodingOf(head: Buffer): Encoding | undefined {
  const declared = (bytes: Buffer): string | Encoding | undefined =>
    declaredEncoding(bytes) ??
    (/^\s*<(!doctype )?html/i.test(bytes.toString("latin1", 0, 100)) ? htmlEncoding(bytes) : undefined);
  return unlessFaulty(() => detectEncoding(inMemory(head), undefined, declared).encoding);
}

/** A byte that is not part of a character of UTF-8 is read as Latin-1. */
function looseUtf8(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes.toString("latin1").replace(SEQUENCE, (sequence) => {
    const character = Buffer.from(sequence, "latin1");
    return isUtf8(character) ? character.toString() : sequence;
  });
}

/** Turns chunks of any bytes into text. Unlike the formatter's decoders, it never refuses. */
export class LooseDecoder {
  private held: Buffer = Buffer.alloc(0);
  private isFirst = true;
  private other?: { write(bytes: Buffer): string; end(): string | undefined };

  write(chunk: Buffer, isLast: boolean): string {
    const bytes = this.held.length > 0 ? Buffer.concat([this.held, chunk]) : chunk;
    if (this.isFirst) {
      this.held = bytes;
      if (!isLast && UNDECIDED.test(bytes.toString("latin1", 0, 256))) return "";
      const encoding = encodingOf(bytes);
      if (encoding && encoding.name !== UTF8)
        this.other = iconv().getDecoder((encoding.meaning ?? encoding.name) as "utf8");
      this.isFirst = false;
    }
    const cut = this.other || isLast ? null : CUT_SEQUENCE.exec(bytes.subarray(-3).toString("latin1"));
    const end = bytes.length - (cut?.[0].length ?? 0);
    this.held = bytes.subarray(end);
    if (!this.other) return looseUtf8(bytes.subarray(0, end));
    return this.other.write(bytes) + ((isLast && this.other.end()) || "");
  }
}
