import { isUtf8 } from "node:buffer";
import { inMemory } from "../../core/text/byte-source";
import { encode } from "../../core/text/encode";
import type { Encoding } from "../../core/text/encoding";
import { errorInString } from "../../core/text/error";
import { indentUpTo } from "../../core/text/strings";
import { openText, readWhole } from "../../core/text/text";
import type { CatalogSpan } from "./entry";

/** A catalog's characters, with what it takes to write them back as they were saved. */
export interface CatalogText {
  readonly file: string;
  /** The reference that it was reached by, if not its path. Relative targets are resolved against it. */
  readonly reference?: string;
  readonly text: string;
  readonly encoding: Encoding;
}

export const looksLikeXml = (text: string): boolean => /^\s*</.test(text);

export function decodeCatalog(raw: Buffer, file: string): CatalogText {
  const opened = openText(inMemory(raw), file);
  const [bytes, encoding] = [readWhole(opened), opened.encoding!];
  const text = bytes.toString();
  if (isUtf8(bytes)) return { file, text, encoding };
  if (looksLikeXml(text) || encoding.byteOrderMark) {
    throw errorInString(
      { file, text },
      text.indexOf("\ufffd"),
      "these bytes are not UTF-8; declare the encoding",
    );
  }
  // An SGML catalog cannot declare an encoding, and Latin-1 gives any bytes back unchanged.
  return { file, text: bytes.toString("latin1"), encoding: { ...encoding, name: "ISO-8859-1" } };
}

export function encodeCatalog({ file, text, encoding }: CatalogText): Buffer {
  return encode({ file, bytes: Buffer.from(text) }, encoding);
}

export const lineEndingOf = (text: string): string => /\r\n?|\n/.exec(text)?.[0] ?? "\n";

/** Cuts out `spans`, along with any line that holds nothing else. */
export function withoutSpans(text: string, spans: readonly CatalogSpan[]): string {
  const restOfLine = /[ \t]*(\r\n?|\n|$)/y;
  let kept = "";
  let from = 0;
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    // An entry may lie inside a group that has just been cut out.
    if (start < from) continue;
    const indentation = indentUpTo(text, start);
    restOfLine.lastIndex = end;
    const ownsLine = indentation !== undefined && restOfLine.test(text);
    kept += text.slice(from, ownsLine ? start - indentation.length : start);
    from = ownsLine ? restOfLine.lastIndex : end;
  }
  return kept + text.slice(from);
}
