export type ItemKind = "declaration" | "section" | "reference" | "comment" | "instruction";

/** What stands between two stretches of whitespace in a DTD. A conditional section is one item. */
export interface Item {
  readonly kind: ItemKind;
  readonly start: number;
  readonly end: number;
}

export interface Fault {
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

export const isFault = (found: object): found is Fault => "reason" in found;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

export const skipSpace = (text: string, at: number): number => at + matchAt(SPACE, text, at)![0].length;

/** Whether what begins here can only be part of a DTD. */
export const beginsDtdMarkup = (text: string, at: number): boolean =>
  Boolean(matchAt(KEYWORD, text, at) ?? matchAt(SECTION_START, text, at));

function comment(text: string, start: number): Item | Fault {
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

/** `onQuoted` hears where each literal or SGML comment lies. */
export function declaration(
  text: string,
  start: number,
  onQuoted?: (start: number, end: number) => void,
): Item | Fault {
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

/** The end of the section at `start` if all that is not plainly ignored in it reads as declarations. */
function endOfIncluded(text: string, start: number): number | Fault {
  const open: number[] = [];
  let at = start;
  do {
    const opening = matchAt(SECTION_START, text, (at = skipSpace(text, at)));
    if (opening) {
      open.push(at);
      at += opening[0].length;
      // An ignored section is passed over, up to its own closing bracket.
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

function section(text: string, start: number): Item | Fault {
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

export function itemAt(text: string, start: number): Item | Fault {
  if (text.startsWith("<!--", start) || text.startsWith("<!>", start)) return comment(text, start);
  if (matchAt(KEYWORD, text, start)) return declaration(text, start);
  if (matchAt(SECTION_START, text, start)) return section(text, start);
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
export function scan(text: string): Item[] | Fault {
  const items: Item[] = [];
  for (let at = skipSpace(text, 0); at < text.length;) {
    const item = itemAt(text, at);
    if (isFault(item)) return item;
    items.push(item);
    at = skipSpace(text, item.end);
  }
  return items;
}
