import { matchAt } from "../../text/strings";

/** Returned in place of an offset when nothing is found. */
export const NONE = -1;

/** A quote that follows one of these is an apostrophe, an inch mark or escaped. */
const BEFORE_APOSTROPHE = /[\w\\]/;
const PHP_STOP = /\?>|["'`]|\/\*|\/\/|#(?!\[)|<<<[ \t]*(["']?)(\w+)\1[\r\n]/g;
const PHP_COMMENT_END = /(?=\?>)|[\r\n]/g;
const BRACKET_STOP = /[()[\]{}"'`]|@\*|(?<![^\s;{}])\/[/*]/g;
const LINE_END = /[\r\n]/g;

/** Finds where a piece of template code ends, by the strings, comments and brackets in it. */
export class CodeReader {
  /** The last search for each target. Later searches reuse it, or many that fail would take quadratic time. */
  private readonly searches = new Map<string, { from: number; start: number; end: number }>();

  constructor(readonly text: string) {}

  /** Where the next `target` starts. A pattern must be global. */
  find(target: string | RegExp, from: number): number {
    return this.search(target, from).start;
  }

  /** Where the next `target` ends. */
  past(target: string | RegExp, from: number): number {
    return this.search(target, from).end;
  }

  /** Whether a `target` starts between two offsets. */
  holds(target: string | RegExp, from: number, to: number): boolean {
    const start = this.find(target, from);
    return start !== NONE && start < to;
  }

  /** What a global pattern matches next, or a sticky one here. */
  match(pattern: RegExp, from: number): RegExpExecArray | null {
    return matchAt(pattern, this.text, from);
  }

  lineEnd(from: number): number {
    return this.orFileEnd(this.find(LINE_END, from));
  }

  orFileEnd(offset: number): number {
    return offset === NONE ? this.text.length : offset;
  }

  /** Past the first `closer` outside strings and braces, unless markup or other code comes first. */
  pastExpression(from: number, closer: string): number {
    const stops = /["'`]|\{[{%]?|%?\}|%>|<%|<\/[a-z][\w:-]*>|-->/gi;
    let depth = 0;
    for (let at = from, stop; (stop = this.match(stops, at));) {
      const { 0: found, index } = stop;
      at = index + found.length;
      if (depth === 0 || closer !== "}}")
        if (this.text.startsWith(closer, index)) return index + closer.length;
      if (found === "{") depth++;
      else if (found === "}") depth = Math.max(0, depth - 1);
      else if (found.length > 1) return NONE;
      else if (!BEFORE_APOSTROPHE.test(this.text[index - 1])) at = Math.max(at, this.pastString(index));
    }
    return NONE;
  }

  /** Past the `?>` that ends PHP. One in a string or a block comment does not. */
  pastPhp(from: number): number {
    for (let at = from, stop; at !== NONE && (stop = this.match(PHP_STOP, at));) {
      const { 0: found, 2: heredoc, index } = stop;
      at = index + found.length;
      if (found === "?>") return at;
      if (heredoc) at = this.past(new RegExp(`^[ \\t]*${heredoc}\\b`, "gm"), at);
      else if (found === "/*") at = this.past("*/", at);
      else if (found === "//" || found === "#") at = this.past(PHP_COMMENT_END, at);
      else at = this.pastString(index, found !== "'");
    }
    return NONE;
  }

  /** Past the bracket that pairs with the one at `from`, in C# or JavaScript that may have markup in it. */
  pastBrackets(from: number): number {
    const opening = this.text[from];
    const closing = { "(": ")", "[": "]", "{": "}" }[opening];
    let depth = 0;
    for (let at = from, stop; at !== NONE && (stop = this.match(BRACKET_STOP, at));) {
      const { 0: found, index } = stop;
      at = index + found.length;
      if (found === opening) depth++;
      else if (found === closing && --depth === 0) return at;
      else if (found === "//") at = this.lineEnd(at);
      else if (found === "/*") at = this.past("*/", at);
      else if (found === "@*") at = this.past("*@", at);
      else if (/["'`]/.test(found)) at = Math.max(at, this.pastCSharpString(index));
    }
    return NONE;
  }

  private pastCSharpString(quote: number): number {
    const { text } = this;
    if (text.startsWith('"""', quote)) return this.past('"""', quote + 3);
    if (/@\$?"$/.test(text.slice(quote - 2, quote + 1))) return this.past(/(?<!")(?:"")*"(?!")/g, quote + 1);
    if (BEFORE_APOSTROPHE.test(text[quote - 1])) return NONE;
    const end = this.pastString(quote);
    return end <= this.lineEnd(quote) ? end : NONE;
  }

  /** With `interpolates`, what stands in `{$…}` may have quotes of its own. */
  private pastString(quote: number, interpolates = false): number {
    const { text } = this;
    for (let at = quote + 1; at < text.length; at++) {
      if (text[at] === text[quote]) return at + 1;
      if (text[at] === "\\") at++;
      else if (interpolates && text.startsWith("{$", at)) at = Math.max(at, this.find("}", at));
    }
    return NONE;
  }

  private search(target: string | RegExp, from: number): { start: number; end: number } {
    const key = typeof target === "string" ? target : `/${target.source}/`;
    const last = this.searches.get(key);
    if (last && last.from <= from && (last.start === NONE || last.start >= from)) return last;
    const match = typeof target === "string" ? undefined : this.match(target, from);
    const start = typeof target === "string" ? this.text.indexOf(target, from) : (match?.index ?? NONE);
    const result = { from, start, end: start === NONE ? NONE : start + (match?.[0] ?? key).length };
    this.searches.set(key, result);
    return result;
  }
}
