import { pastBlockHead, pastRazor, RAZOR_SIGN } from "./at-code";
import { CodeReader, NONE } from "./code-reader";

export interface Stretch {
  start: number;
  end: number;
}

/** A piece of template code. */
export interface Code extends Stretch {
  /** It is never closed, so a newline after the file's last byte would become part of it. */
  readonly isOpen?: boolean;
}

/** Pages that are no templates show code in these, or use the same brackets for other things. */
export const SHOWS_CODE = new Set(["script", "style", "pre", "code"]);

const OPENER = /\{[{%#]|<[?%]|[@}]|\$\{|<\/?(?:[a-z]\w*:[a-z]|(script|style|pre|code)(?=[\s/>]))/gi;
const FRONT_MATTER = /^\s*(?:---[a-z]*[ \t]*$[^]*?^(?:---|\.\.\.)|\+\+\+[ \t]*$[^]*?^\+\+\+)[ \t]*$/my;
const END_TAG = /<\/[a-z][\w:-]*>|-->/gi;
/** Were it text, the brace that ends an `@` block would be an error in a table. */
const BLOCK_END = /(?<=[>}\r\n][ \t]*)\}/y;
const JSP_TAG = /<(?:jsp|c|fmt):[a-z]/y;
const PHP = /<\?(?:php\b|=)/iy;
/** An XML declaration, a style sheet's instruction, or the `<?xml:namespace … />` that Word leaves. */
const XML_INSTRUCTION = /<\?xml[\s:-]/iy;

/** Comments, in which a quote means nothing, and their closers. */
const COMMENTS: [opener: RegExp, closer: string | RegExp][] = [
  [/\{#/y, "#}"],
  [/<%--/y, "--%>"],
  [/<%#/y, "%>"],
  [/\{\{~?!--/y, /--~?\}\}/g],
  [/\{\{~?!/y, "}}"],
  [/\{\{-?\s*\/\*/y, /\*\/\s*-?\}\}/g],
];
const CLOSERS: Record<string, string> = { "{{": "}}", "{%": "%}", "<%": "%>", "${": "}" };

/** Blocks whose body is a translation's key, is literal, or is a value for another language to read. */
const BLOCK =
  /\{%[-+~]?\s*(blocktrans|blocktranslate|trans|transchoice|raw|verbatim|comment|highlight|markdown|filter|apply|capture|set|schema|javascript|stylesheet|style)\b(?:\s+(\w+))?/y;
/** These are also tags that stand alone, as in `{% trans "Yes" %}`. */
const MAY_STAND_ALONE = new Set(["trans", "set"]);
const MUSTACHE_BLOCK = /\{\{(?:\{\{~?|~?#)\s*(?:(?<=\{\{\{\{~?\s*)[\w-]+|raw|i18n|trans|t|_)(?=[\s}~])/y;
const PREFORMATTED_TAG = /<(\/?)(pre|textarea|script|style|xmp|listing)[\s>]/gi;
const SHOWING_TAG = /<(\/?)(?:script|style|pre|code)[\s>]/gi;
const SAMPLE_LENGTH = 1000;

/** Languages whose code looks like ordinary text or markup, until the file shows that it is written in one. */
interface Dialects {
  razor: boolean;
  jsp: boolean;
}

class CodeFinder {
  private readonly reader: CodeReader;
  private readonly pieces: Code[] = [];
  /** The outermost open element of those that show code. */
  private showing?: string;
  private hasBlocks = false;

  constructor(
    private readonly text: string,
    private readonly dialects: Dialects,
  ) {
    this.reader = new CodeReader(text);
  }

  find(): Code[] {
    const { reader, pieces } = this;
    let at = reader.match(FRONT_MATTER, 0)?.[0].length ?? 0;
    if (at > 0) pieces.push({ start: this.text.search(/\S/), end: at });
    for (let opener; (opener = reader.match(OPENER, at));) {
      const { 0: found, 1: element, index: start } = opener;
      at = start + found.length;
      if (element) {
        const name = element.toLowerCase();
        if (found[1] !== "/") this.showing ??= name;
        else if (name === this.showing) this.showing = undefined;
        continue;
      }
      const dialect = this.dialectShownAt(start, found);
      if (dialect) return new CodeFinder(this.text, { ...this.dialects, [dialect]: true }).find();
      const piece = found === "<?" ? this.php(start) : { start, end: this.pastCode(start, found) };
      if (piece.end === NONE) continue;
      pieces.push(piece);
      at = piece.end;
    }
    return this.withPreformattedText(pieces);
  }

  private dialectShownAt(start: number, opener: string): keyof Dialects | undefined {
    const { reader, dialects } = this;
    if (this.showing || !"@<".includes(opener[0])) return undefined;
    if (opener === "@") return !dialects.razor && reader.match(RAZOR_SIGN, start) ? "razor" : undefined;
    if (dialects.jsp) return undefined;
    const isJsp = opener === "<%" ? reader.find("%>", start) !== NONE : reader.match(JSP_TAG, start);
    return isJsp ? "jsp" : undefined;
  }

  private php(start: number): Code {
    const { reader } = this;
    const mayBeText = this.showing && !reader.match(PHP, start);
    if (reader.match(XML_INSTRUCTION, start)) return { start, end: NONE };
    if (mayBeText && this.leavesElement(start, reader.orFileEnd(reader.past("?>", start))))
      return { start, end: NONE };
    const end = reader.pastPhp(start + 2);
    return { start, end: reader.orFileEnd(end), isOpen: end === NONE };
  }

  private pastCode(start: number, opener: string): number {
    const { reader, dialects } = this;
    if (opener === "@") {
      if (dialects.razor) return pastRazor(reader, start);
      const end = this.showing ? NONE : pastBlockHead(reader, start);
      this.hasBlocks ||= end !== NONE;
      return end;
    }
    if (opener === "}")
      return this.hasBlocks && !this.showing && reader.match(BLOCK_END, start) ? start + 1 : NONE;
    if (opener.length > 2) return dialects.jsp ? this.pastJspTag(start) : NONE;
    if (opener === "${" && (!dialects.jsp || this.showing)) return NONE;
    for (const [comment, closer] of COMMENTS) {
      const end = reader.match(comment, start) ? reader.past(closer, start + 2) : NONE;
      if (end !== NONE) return this.leavesElement(start, end) ? NONE : end;
    }
    const end = opener in CLOSERS ? this.pastCloser(start, CLOSERS[opener]) : NONE;
    return end === NONE ? NONE : Math.max(end, this.pastBody(start, end));
  }

  /** Some languages end at the first closer and some know strings. The later end keeps the code of both. */
  private pastCloser(start: number, closer: string): number {
    const { reader } = this;
    const first = reader.past(closer, start + 2);
    if (first === NONE) return NONE;
    const end = reader.pastExpression(start + 2, closer);
    if (end !== NONE) return end;
    const isProse = closer[0] === "}" && first > reader.lineEnd(start) && reader.holds(END_TAG, start, first);
    return isProse || this.leavesElement(start, first) ? NONE : first;
  }

  /** A custom tag runs on the server, so it may stand even inside an attribute's value. */
  private pastJspTag(start: number): number {
    const { reader } = this;
    for (let at = start + 1, quote = "", stop; (stop = reader.match(/["'>]|<%|\$\{/g, at));) {
      const { 0: found, index } = stop;
      at = index + found.length;
      if (found in CLOSERS) at = Math.max(at, this.pastCloser(index, CLOSERS[found]));
      else if (found === quote) quote = "";
      else if (!quote && found === ">") return at;
      else quote ||= found;
    }
    return this.text.length;
  }

  /** Past the end tag of the block that this tag opens, if its body must be kept. */
  private pastBody(start: number, from: number): number {
    const { reader } = this;
    const block = reader.match(BLOCK, start);
    let end = NONE;
    if (block) {
      const [, name, label] = block;
      const rest = name === "verbatim" && label ? `\\s+${label}` : "";
      end = reader.past(new RegExp(`\\{%[-+~]?\\s*end${name}${rest}\\s*[-+~]?%\\}`, "g"), from);
      const again = new RegExp(`\\{%[-+~]?\\s*${name}\\b`, "g");
      if (MAY_STAND_ALONE.has(name) && reader.holds(again, from, end)) return NONE;
    } else {
      const name = reader.match(MUSTACHE_BLOCK, start)?.[0].replace(/^[{~#\s]+/, "");
      if (name) end = reader.past(new RegExp(`\\{\\{+~?/\\s*${name}\\s*~?\\}\\}+`, "g"), from);
    }
    if (end === NONE || !this.leavesElement(start, end)) return end;
    // A manual shows the start tag in one `code` element, and the end tag in another.
    const tail = this.text.slice(Math.max(from, end - SAMPLE_LENGTH), end);
    if (Array.from(tail.matchAll(SHOWING_TAG)).at(-1)?.[1] === "") return NONE;
    this.showing = undefined;
    return end;
  }

  private leavesElement(start: number, end: number): boolean {
    const { showing } = this;
    return showing !== undefined && this.reader.holds(new RegExp(`</${showing}[\\s>]`, "gi"), start, end);
  }

  /** Where code writes a `<pre>` or the like and does not close it, all up to the end tag is taken with it. */
  private withPreformattedText(pieces: readonly Code[]): Code[] {
    const { reader } = this;
    const joined: Code[] = [];
    for (const piece of pieces) {
      const last = joined.at(-1);
      const start = last && piece.start < last.end ? joined.pop()!.start : piece.start;
      let end = Math.max(piece.end, last?.end ?? 0);
      for (let at = piece.start; reader.holds(PREFORMATTED_TAG, at, piece.end);) {
        const { 1: slash, 2: name, index } = reader.match(PREFORMATTED_TAG, at)!;
        at = index + 1;
        const endTag = reader.past(new RegExp(`</${name}\\s*>`, "gi"), at);
        if (!slash && !reader.holds(new RegExp(`<${name}[\\s>]`, "gi"), at, endTag))
          end = Math.max(end, endTag);
      }
      joined.push(start === piece.start && end === piece.end ? piece : { ...piece, start, end });
    }
    return joined;
  }
}

/** The template code in a page that is given as Latin-1, in order. */
export function findCode(text: string, file = ""): Code[] {
  return new CodeFinder(text, { razor: /\.(cshtml|razor)$/i.test(file), jsp: /\.jspf?$/i.test(file) }).find();
}

/**
 * The page with blanks in place of its code, since a blank may stand anywhere, even in `head` or `table`.
 * A letter is left where the code is a name or an unquoted value in a tag.
 */
export function mask(bytes: Buffer, code: readonly Code[]): Buffer {
  const masked = Buffer.from(bytes);
  for (const { start, end } of code) {
    masked.fill(" ", start, end);
    if (/(<\/?|= ?)$/.test(bytes.toString("latin1", Math.max(0, start - 2), start))) masked.write("x", start);
    if (bytes.toString("latin1", end, end + 1) === "=") masked.write("x", end - 1);
  }
  return masked;
}
