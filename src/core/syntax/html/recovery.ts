import { skipWhitespace, trimWhitespace } from "../../text/characters";
import { Flag, Kind } from "../tree";
import type { Stretch } from "./code";
import { FORMATTING, TABLE_PARTS } from "./elements";
import type { HtmlElement, HtmlMarkup, Page } from "./markup";

/** The start of a tag. One that lies between two pieces of the parser's markup is a tag that it ignored. */
export const TAG_OPENING = /<[a-z/!?]/i;

export const isOmitted = (markup: HtmlMarkup): boolean => markup.start === markup.end;
const isOutermost = ({ element }: HtmlMarkup): boolean =>
  element?.name === "html" || element?.name === "body";
/** `</form>` closes the form alone, and leaves what is open inside it open. */
const isFormEnd = ({ kind, element }: HtmlMarkup): boolean =>
  kind === Kind.EndTag && element!.name === "form";
const keepsSpace = ({ flags }: HtmlElement): boolean => (flags & (Flag.Preserve | Flag.RawText)) !== 0;

/** Puts each omitted end tag after its element's content, leaving trailing whitespace to the parent. */
export function placeOmittedEnds(list: readonly HtmlMarkup[], bytes: Buffer): void {
  let next = bytes.length;
  for (const markup of list.toReversed()) {
    // The parser never closes html or body.
    if (isOmitted(markup))
      markup.start = markup.end = isOutermost(markup) ? next : Math.min(markup.start, next);
    if (!isFormEnd(markup)) next = markup.start;
  }
  let previous = 0;
  for (const markup of list) {
    if (isOmitted(markup))
      markup.start = markup.end = trimWhitespace(bytes, previous, Math.max(markup.start, previous));
    previous = Math.max(previous, markup.end);
  }
  // If nothing follows a form's end tag inside the elements that it leaves open, they may as well end before it.
  for (const [index, formEnd] of list.entries()) {
    if (!isFormEnd(formEnd) || isOmitted(formEnd)) continue;
    for (let i = index - 1; isOmitted(list[i]) && list[i].start === formEnd.end; i--)
      list[i].start = list[i].end = trimWhitespace(bytes, 0, formEnd.start);
  }
}

/** How far an element with no end tag could take in whitespace that would show. */
function reachOfUnclosed(element: HtmlElement, bytes: Buffer): Stretch[] {
  const { start } = element.startTag;
  if (keepsSpace(element)) return [{ start, end: bytes.length }];
  if (!FORMATTING.has(element.name)) return [];
  const boundaryEnd = element.boundary?.endTag;
  return [{ start, end: boundaryEnd && !isOmitted(boundaryEnd) ? boundaryEnd.end : bytes.length }];
}

/** Finds the stretches where moving any whitespace could change what error recovery builds. */
function findFragileStretches(list: readonly HtmlMarkup[], bytes: Buffer): Stretch[] {
  const found: Stretch[] = [];
  const open: HtmlElement[] = [];
  let cursor = 0;
  for (const markup of list) {
    const { start, end, element } = markup;
    const parent = open.at(-1);
    if (start < cursor)
      found.push({ start: isFormEnd(markup) ? element!.startTag.start : start, end: Math.max(cursor, end) });
    else if (parent?.isHtml && TABLE_PARTS.has(parent.name) && skipWhitespace(bytes, cursor, start) < start) {
      const table = open.findLast(({ name }) => name === "table") ?? parent;
      found.push({ start: table.startTag.start, end: start });
    }
    if (isOmitted(markup)) found.push(...reachOfUnclosed(element!, bytes));
    if (markup.kind === Kind.StartTag) open.push(element!);
    if (markup.kind === Kind.EndTag) open.pop();
    cursor = Math.max(cursor, end);
  }
  return found;
}

/** Whatever follows `</body>` or `</html>`, other than comments, is moved back into the body. */
function findLateContent({ list, outermostEnds }: Page, bytes: Buffer): Stretch[] {
  if (outermostEnds.length === 0) return [];
  const { start } = outermostEnds[0];
  const rest = Buffer.from(bytes.subarray(start));
  for (const markup of [...outermostEnds, ...list.filter(({ kind }) => kind === Kind.Comment)])
    if (markup.start >= start) rest.fill(" ", markup.start - start, markup.end - start);
  if (skipWhitespace(rest, 0) === rest.length) return [];
  // Elements with no end tag are still open then, and take the late content.
  const contentEnd = trimWhitespace(bytes, 0, start);
  const stillOpen = list.filter((markup) => isOmitted(markup) && markup.start >= contentEnd);
  return [start, ...stillOpen.map(({ element }) => element!.startTag.start)].map((from) => ({
    start: from,
    end: bytes.length,
  }));
}

/** Joins stretches that overlap, and widens each to take in the whole of every element that starts in it. */
function widen(stretches: Stretch[], inSourceOrder: readonly HtmlMarkup[]): Stretch[] {
  const joined: Stretch[] = [];
  let next = 0;
  for (const { start, end } of stretches.sort((a, b) => a.start - b.start)) {
    if (joined.length === 0 || start > joined[joined.length - 1].end) joined.push({ start, end });
    const stretch = joined[joined.length - 1];
    stretch.end = Math.max(stretch.end, end);
    for (; next < inSourceOrder.length && inSourceOrder[next].start < stretch.end; next++) {
      const { start: at, end: tagEnd, kind, element } = inSourceOrder[next];
      if (at < stretch.start) continue;
      stretch.end = Math.max(stretch.end, kind === Kind.StartTag ? element!.endTag!.end : 0, tagEnd);
    }
  }
  return joined;
}

/** The stretches to copy as they are, in order: those that error recovery rearranges, and the `others`. */
export function stretchesToCopy(page: Page, bytes: Buffer, others: readonly Stretch[]): Stretch[] {
  const { list } = page;
  const fragile = [...others, ...findFragileStretches(list, bytes), ...findLateContent(page, bytes)];
  return fragile.length === 0
    ? []
    : widen(
        fragile,
        list.toSorted((a, b) => a.start - b.start),
      );
}
