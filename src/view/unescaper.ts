import { matchAt } from "../core/text/strings";

const ENTITY_BRACKET = "&(?:lt|#0*60|#x0*3[cC]);";
/** A real "<", or an escaped one that opens markup, in a JSON string or by itself. */
const OPENING = new RegExp(`"(?:<|\\\\u003[cC])[A-Za-z?!]|${ENTITY_BRACKET}[A-Za-z?!]|<`, "g");
/** What shows that a line holds a document, and does not only mention a tag. */
const TAG_AFTER_TAG = new RegExp(`(?:>|&gt;|&#0*62;|&#x0*3[eE];)${ENTITY_BRACKET}`);
const ENTITY = /&(?:(lt|gt|amp|quot|apos)|#(\d{1,7})|#x([\da-fA-F]{1,6}));/g;
const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };
const JSON_ESCAPE = /\\(?:u[\da-fA-F]{4}|["\\/bfnrt])/g;
/** The end of a chunk, where the next could complete an escape or an opening. */
const UNDECIDED = /(?:&[#\w]{0,8}|&(?:lt|#0*60|#x0*3[cC]);|"<?|"\\(?:u\w{0,4})?)$/;
const UNDECIDED_IN_JSON = /^(?:\\(?:u[\da-fA-F]{0,3})?)?$/;
const LOOKAHEAD = 2000;

const fromEntities = (text: string): string =>
  text.replace(ENTITY, (entity, name?: string, decimal?: string, hex?: string) => {
    if (name) return ENTITIES[name];
    const code = decimal ? Number(decimal) : parseInt(hex!, 16);
    return code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff) ? entity : String.fromCodePoint(code);
  });

const fromJson = (text: string): string =>
  text.replace(JSON_ESCAPE, (escape) => JSON.parse(`"${escape}"`) as string);

/** The offset of the quote that ends a JSON string, of a line end, or of an escape that is cut short. */
function endOfJson(text: string, at: number): number {
  for (; at < text.length && text[at] !== '"' && text[at] !== "\n"; at++) {
    if (text[at] !== "\\") continue;
    if (text.length - at < 6 && UNDECIDED_IN_JSON.test(text.slice(at))) break;
    if (text[at + 1] !== "\n") at++;
  }
  return at;
}

/**
 * Takes one level of escaping off documents that are escaped as a whole, with entities or as a JSON string.
 * It stops for good at the first "<" that is not escaped, so the entities in a document stay as they are.
 */
export class Unescaper {
  private state: "searching" | "entities" | "entitiesOnLine" | "json" | "off" = "searching";
  private held = "";
  private isAtLineStart = true;
  private dropsQuote = false;

  write(chunk: string, isLast: boolean): string {
    if (this.state === "off") return chunk;
    const text = this.held + chunk;
    const undecided = isLast ? "" : (UNDECIDED.exec(text.slice(-12))?.[0] ?? "");
    const result: string[] = [];
    let at = 0;
    while (at < text.length) {
      // Only the JSON string itself can tell whether a quote at the end is escaped.
      const rest = text.slice(at, this.state === "json" ? undefined : text.length - undecided.length);
      const { state } = this;
      const count = this.take(rest, result);
      if (count === 0 && state === this.state) break;
      at += count;
    }
    this.held = text.slice(at);
    if (isLast || (this.state as string) === "off") result.push(this.held);
    return result.join("");
  }

  /** Converts as much of `text` as the present state applies to. Returns how much that is. */
  private take(text: string, result: string[]): number {
    if (this.state === "off") return 0;
    if (this.state === "searching") return this.search(text, result);
    if (this.state === "json") {
      const end = endOfJson(text, 0);
      result.push(fromJson(text.slice(0, end)));
      if (end === text.length || text[end] === "\\") return end;
      this.state = "searching";
      if (text[end] !== '"') return end;
      if (!this.dropsQuote) result.push('"');
      return end + 1;
    }
    const stop = text.search(this.state === "entities" ? /</ : /[<\n]/);
    const end = stop < 0 ? text.length : stop;
    result.push(fromEntities(text.slice(0, end)));
    if (stop >= 0) this.state = "searching";
    return end;
  }

  private search(text: string, result: string[]): number {
    const opening = matchAt(OPENING, text, 0);
    const before = text.slice(0, opening?.index);
    result.push(before);
    const lastLine = before.slice(before.lastIndexOf("\n") + 1);
    const isAtLineStart = lastLine.trim() === "" && (this.isAtLineStart || lastLine !== before);
    this.isAtLineStart = isAtLineStart && !opening;
    if (!opening) return text.length;

    const { index } = opening;
    const [line] = text.slice(index, index + LOOKAHEAD).split("\n", 1);
    if (opening[0] === "<") {
      this.state = "off";
    } else if (opening[0][0] === '"') {
      // Quotes that hold all of a line are part of the escaping. Others belong to the text around them.
      const rest = line.slice(endOfJson(line, 1));
      const isString = !/^"[^\s,}\]]/.test(rest) && line[line.length - rest.length - 1] !== "=";
      this.state = isString ? "json" : "off";
      this.dropsQuote = isString && isAtLineStart && /^("\s*|\\.*)?$/.test(rest);
      if (!this.dropsQuote) result.push('"');
      return index + 1;
    } else if (isAtLineStart || TAG_AFTER_TAG.test(line)) {
      this.state = isAtLineStart ? "entities" : "entitiesOnLine";
    } else {
      result.push("&");
      return index + 1;
    }
    return index;
  }
}
