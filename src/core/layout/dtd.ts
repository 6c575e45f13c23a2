import { firstLineEnding } from "../text/characters";
import { errorAt } from "../text/error";
import type { Source } from "../text/position";
import { findSubset } from "../syntax/dtd/doctype";
import {
  beginsDtdMarkup,
  declarationAt,
  isFault,
  itemAt,
  scan,
  skipSpace,
  type DtdItem,
} from "../syntax/dtd/scanner";

const LINE_END = /\r\n?|\n/g;

export const hasDtdEnding = (file: string): boolean => /\.(dtd|ent|mod)$/i.test(file);

/**
 * Whether a declaration comes before any text or tag, so that the file cannot be read as XML.
 * `head` must reach past the comments that the file opens with.
 */
export function seemsDtd(head: Buffer): boolean {
  const text = head.toString("latin1");
  for (let at = skipSpace(text, 0); !beginsDtdMarkup(text, at);) {
    const item = itemAt(text, at);
    if (isFault(item)) return false;
    at = skipSpace(text, item.end);
  }
  return true;
}

const lastLineStart = (gap: string): number => Math.max(gap.lastIndexOf("\n"), gap.lastIndexOf("\r")) + 1;

/** For each item, whether it is a comment with only comments after it on its line. */
function endingComments(text: string, items: readonly DtdItem[]): boolean[] {
  const found = new Array<boolean>(items.length);
  for (let i = items.length - 1; i >= 0; i--) {
    const next = items[i + 1];
    const endsLine = !next || lastLineStart(text.slice(items[i].end, next.start)) > 0;
    found[i] = items[i].kind === "comment" && (endsLine || found[i + 1]);
  }
  return found;
}

/** A declaration with the indent `from` replaced by `to` on its later lines. Lines inside a literal stay. */
function shifted(text: string, { start, end }: DtdItem, from: string, to: string): string {
  const margin = new RegExp(`(?<=[\\r\\n])${from}(?![\\r\\n])`, "g");
  let result = "";
  let at = start;
  const pass = (quoteStart: number, quoteEnd: number): void => {
    result += text.slice(at, quoteStart).replace(margin, to) + text.slice(quoteStart, quoteEnd);
    at = quoteEnd;
  };
  declarationAt(text, start, pass);
  pass(end, end);
  return result;
}

/** Puts each item on a line of its own at `indent`. Without `indent`, an item keeps that of the line it was on. */
function oneItemPerLine(text: string, items: readonly DtdItem[], ending: string, indent?: string): string {
  const staysOnLine = endingComments(text, items);
  let ownIndent = "";
  const pieces = items.map((item, i) => {
    const gap = text.slice(i === 0 ? 0 : items[i - 1].end, item.start);
    const lineStart = lastLineStart(gap);
    if (lineStart > 0 || (i === 0 && indent === undefined)) ownIndent = gap.slice(lineStart);
    const written = text.slice(item.start, item.end);
    if (i > 0 && lineStart === 0 && staysOnLine[i]) return gap + written;
    const breaks = i === 0 ? "" : (gap.match(LINE_END)?.join("") ?? ending);
    const moves = indent !== undefined && indent !== ownIndent && item.kind === "declaration";
    return breaks + (indent ?? ownIndent) + (moves ? shifted(text, item, ownIndent, indent) : written);
  });
  return pieces.join("");
}

/** The first item that differs in `result`, other than by its line endings. */
function firstChanged(text: string, items: readonly DtdItem[], result: string): DtdItem | undefined {
  const again = scan(result);
  if (isFault(again) || again.length !== items.length) return items[0];
  const content = (of: string, { start, end }: DtdItem): string =>
    of.slice(start, end).replace(LINE_END, "\n");
  return items.find((item, i) => content(text, item) !== content(result, again[i]));
}

/** Gives each declaration of a DTD its own line. With `ending`, every line end becomes that. */
export function formatDtd(source: Source, ending?: string): Buffer {
  // As Latin-1, each byte is one character, and comes back as it was.
  const text = source.bytes.toString("latin1");
  const items = scan(text);
  if (isFault(items)) throw errorAt(source, items.at, items.reason);
  if (items.length === 0) return Buffer.alloc(0);
  const own = firstLineEnding(source.bytes) ?? "\n";
  const last = text.slice(items[items.length - 1].end).match(LINE_END)?.[0] ?? own;
  let result = oneItemPerLine(text, items, own) + last;
  if (ending !== undefined) result = result.replace(LINE_END, ending);
  const changed = firstChanged(text, items, result);
  if (changed)
    throw errorAt(source, changed.start, "the self-check found that formatting would change the DTD here");
  return Buffer.from(result, "latin1");
}

/** Lays out a DOCTYPE's internal subset. One that is empty, or that cannot be read, stays as it is. */
export function layOutSubset(doctype: string, indent: string, ending: string): string {
  const range = findSubset(doctype);
  if (!range) return doctype;
  const subset = doctype.slice(range.start, range.end);
  const items = scan(subset);
  if (isFault(items) || items.length === 0) return doctype;
  return [
    doctype.slice(0, range.start),
    oneItemPerLine(subset, items, ending, indent),
    doctype.slice(range.end),
  ].join(ending);
}
