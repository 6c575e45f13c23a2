import { matchAt } from "../../text/strings";

/** One piece of markup in a DTD. A conditional section is one item, with all that it holds. */
export interface DtdItem {
  readonly kind: "declaration" | "section" | "reference" | "comment" | "instruction";
  readonly start: number;
  readonly end: number;
}

export interface DtdFault {
  readonly at: number;
  readonly reason: string;
}

// Published DTDs are often SGML's, so its keywords, its letter case and its comments are read too.
const KEYWORD = /<!(?:ELEMENT|ATTLIST|ENTITY|NOTATION|SHORTREF|USEMAP)(?![\w.:-])/iy;
const SECTION_START = /<!\[[ \t\r\n]*(?=%|INCLUDE|IGNORE|TEMP)([^[\]<>]*)\[/iy;
const REFERENCE = /%[^ \t\r\n%&;"'<>[\]]+;/y;
const SPACE = /[ \t\r\n]*/y;
/** A name cannot begin with "--", so outside a list of tokens that begins an SGML comment. */
const IN_DECLARATION = /["'<>()]|(?<=[ \t\r\n"');])--/g;
const SECTION_BRACKET = /<!\[|]]>/g;

export const isFault = (found: object): found is DtdFault => "reason" in found;

export const skipSpace = (text: string, at: number): number => at + matchAt(SPACE, text, at)![0].length;

/** Matches "<![ keyword [", with the keyword as its first group. */
export const sectionStartAt = (text: string, at: number): RegExpExecArray | null =>
  matchAt(SECTION_START, text, at);

/** Whether what begins here can only be part of a DTD. */
export const beginsDtdMarkup = (text: string, at: number): boolean =>
  Boolean(matchAt(KEYWORD, text, at) ?? sectionStartAt(text, at));

function comment(text: string, start: number): DtdItem | DtdFault {
  let at = start + "<!".length;
  let close = at;
  while (text.startsWith("--", at)) {
    close = text.indexOf("--", at + 2);
    if (close < 0) return { at: start, reason: 'this comment is never closed: "-->" is missing' };
    at = skipSpace(text, close + 2);
  }
  if (text[at] === ">") return { kind: "comment", start, end: at + 1 };
  return { at: close, reason: '"--" is not allowed inside a comment' };
}

/** Finds the end of a declaration, and calls `onQuoted` for each literal or SGML comment in it. */
export function declarationAt(
  text: string,
  start: number,
  onQuoted?: (start: number, end: number) => void,
): DtdItem | DtdFault {
  let depth = 0;
  for (let at = start + 1, match; (match = matchAt(IN_DECLARATION, text, at));) {
    const [mark] = match;
    at = match.index + mark.length;
    if (mark === ">") return { kind: "declaration", start, end: at };
    if (mark === "<") break;
    if (mark === "(" || mark === ")") depth += mark === "(" ? 1 : -1;
    else if (mark !== "--" || depth <= 0) {
      const close = text.indexOf(mark, at);
      if (close < 0)
        return { at: match.index, reason: `this ${mark === "--" ? "comment" : "literal"} is never closed` };
      at = close + mark.length;
      onQuoted?.(match.index, at);
    }
  }
  return { at: start, reason: 'this declaration is never closed: ">" or a quote is missing' };
}

/** In an ignored section only the brackets count, even inside what looks like a literal. */
function endOfIgnored(text: string, at: number): number | undefined {
  for (let depth = 1, match; (match = matchAt(SECTION_BRACKET, text, at));) {
    at = match.index + match[0].length;
    depth += match[0] === "]]>" ? -1 : 1;
    if (depth === 0) return at;
  }
  return undefined;
}

/** The end of the section at `start`, read as declarations. Only sections marked IGNORE are skipped. */
function endOfIncluded(text: string, start: number): number | DtdFault {
  const open: number[] = [];
  let at = start;
  do {
    const opening = sectionStartAt(text, (at = skipSpace(text, at)));
    if (opening) {
      open.push(at);
      at += opening[0].length;
      if (/^IGNORE/i.test(opening[1])) at = (endOfIgnored(text, at) ?? text.length + 3) - 3;
    } else if (text.startsWith("]]>", at)) {
      open.pop();
      at += 3;
    } else if (at === text.length) {
      return { at: open.at(-1)!, reason: 'this conditional section is never closed: "]]>" is missing' };
    } else {
      const item = itemAt(text, at);
      if (isFault(item)) return item;
      at = item.end;
    }
  } while (open.length > 0);
  return at;
}

function section(text: string, start: number): DtdItem | DtdFault {
  const included = endOfIncluded(text, start);
  if (typeof included === "number") return { kind: "section", start, end: included };
  // A parameter entity may turn the section off, and then it can hold anything.
  const end = endOfIgnored(text, start + "<![".length);
  const mayBeIgnored = end !== undefined && /<!\[[ \t\r\n]*%/.test(text.slice(start, included.at));
  return mayBeIgnored ? { kind: "section", start, end } : included;
}

function unexpected(text: string, at: number): string {
  if (text.startsWith("<<<<<<<", at)) return "this seems to be an unresolved merge conflict";
  if (text.startsWith("]]>", at)) return '"]]>" closes no conditional section';
  if (text.startsWith("<![", at))
    return 'expected INCLUDE, IGNORE or a parameter entity between "<![" and "["';
  if (text.startsWith("<!", at)) return 'expected ELEMENT, ATTLIST, ENTITY, NOTATION or a comment after "<!"';
  if (text[at] === "%") return 'a parameter entity reference needs a name and ";"';
  return "expected a declaration, a comment or a parameter entity reference";
}

export function itemAt(text: string, start: number): DtdItem | DtdFault {
  if (text.startsWith("<!--", start) || text.startsWith("<!>", start)) return comment(text, start);
  if (matchAt(KEYWORD, text, start)) return declarationAt(text, start);
  if (sectionStartAt(text, start)) return section(text, start);
  if (text.startsWith("<?", start)) {
    const close = text.indexOf("?>", start + 2);
    if (close >= 0) return { kind: "instruction", start, end: close + 2 };
    return { at: start, reason: 'this processing instruction is never closed: "?>" is missing' };
  }
  const reference = matchAt(REFERENCE, text, start);
  if (reference) return { kind: "reference", start, end: start + reference[0].length };
  return { at: start, reason: unexpected(text, start) };
}

/** Splits a DTD or an internal subset into its items, or finds the first fault. No entity is expanded. */
export function scan(text: string): DtdItem[] | DtdFault {
  const items: DtdItem[] = [];
  for (let at = skipSpace(text, 0); at < text.length;) {
    const item = itemAt(text, at);
    if (isFault(item)) return item;
    items.push(item);
    at = skipSpace(text, item.end);
  }
  return items;
}
