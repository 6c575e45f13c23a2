import { Flag, Kind } from "../tree";
import { SHOWS_CODE, type Code, type Stretch } from "./code";
import { END_IS_OPTIONAL } from "./elements";
import type { HtmlElement, HtmlMarkup } from "./markup";
import { isOmitted, TAG_OPENING } from "./recovery";

/** Whether there is code outside the elements in which any page may have some. */
export function isTemplate(list: readonly HtmlMarkup[], code: readonly Code[]): boolean {
  let next = 0;
  for (const { kind, end, element } of list) {
    if (next === code.length) break;
    if (kind !== Kind.StartTag || !SHOWS_CODE.has(element!.name)) continue;
    if (code[next].start < end) break;
    while (next < code.length && code[next].start < element!.endTag!.start) next++;
  }
  return next < code.length;
}

/**
 * Tags that do not pair up in a template are paired in each branch, or in another file. The nesting that the
 * parser makes of them is not the author's, so these stretches are copied.
 */
export function unpairedStretches(list: readonly HtmlMarkup[], masked: string): Stretch[] {
  const found: Stretch[] = [];
  const open: HtmlElement[] = [];
  let cursor = 0;
  const readGap = (end: number): void => {
    const parent = open.at(-1);
    if (((parent?.flags ?? 0) & Flag.RawText) !== 0 || !TAG_OPENING.test(masked.slice(cursor, end))) return;
    found.push({ start: parent?.startTag.end ?? 0, end: parent?.endTag!.start ?? masked.length });
  };
  for (const markup of list) {
    const { kind, start, end, element } = markup;
    readGap(start);
    if (isOmitted(markup) && !END_IS_OPTIONAL.has(element!.name))
      found.push({ start: element!.startTag.start, end });
    if (kind === Kind.StartTag) open.push(element!);
    if (kind === Kind.EndTag) open.pop();
    cursor = Math.max(cursor, end);
  }
  readGap(masked.length);
  return found;
}
