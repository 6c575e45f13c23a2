// Colours for a terminal. Nothing but the colour codes is ever added, and nothing is taken away.
import { matchAt } from "../core/text/strings";
import { NAME, SPACE } from "./markup";

/** Middle tones of the 256-colour palette, which stand out from white and from black alike. */
const TAG = "38;5;32";
const ATTRIBUTE = "38;5;166";
const VALUE = "38;5;64";
const COMMENT = "38;5;244";
const DECLARATION = "38;5;133";

const DIFF_COLORS: [RegExp, string][] = [
  [/^(--- "?a|\+\+\+ "?b)\//, "1"],
  [/^@/, "36"],
  [/^-/, "31"],
  [/^\+/, "32"],
];

/** Each line is coloured by itself, because a pager or `grep` may show it alone. */
function paint(text: string, color?: string): string {
  if (!color || text === "") return text;
  if (!text.includes("\n")) return `\x1b[${color}m${text}\x1b[0m`;
  return text.replace(/[^\r\n]+/g, (line) => paint(line, color));
}

export const colorDiffLine = (line: string): string =>
  paint(line, DIFF_COLORS.find(([pattern]) => pattern.test(line))?.[1]);

type Exit = readonly [pattern: string, color: string | undefined, next: RegionName];

/** A kind of place in a document. It lasts until one of its exits matches. */
interface Region {
  readonly color?: string;
  readonly exits: readonly Exit[];
}
type RegionName =
  "text" | "tag" | "value" | "singleQuotedValue" | "comment" | "cdata" | "instruction" | "declaration";

/** A "<" ends a tag or a value that was never closed, so that one fault does not colour all that follows. */
const CUT_SHORT: Exit = ["(?=<)", undefined, "text"];

const valueIn = (quote: string): Region => ({ color: VALUE, exits: [[quote, VALUE, "tag"], CUT_SHORT] });

const REGIONS: Record<RegionName, Region> = {
  text: {
    exits: [
      [`</?${NAME}>`, TAG, "text"],
      [`</?${NAME}(?![^ \\t\\r\\n/])`, TAG, "tag"],
      ["<!--", COMMENT, "comment"],
      ["<!\\[CDATA\\[", DECLARATION, "cdata"],
      ["<\\?", DECLARATION, "instruction"],
      ["<!(?=[A-Za-z])", DECLARATION, "declaration"],
    ],
  },
  tag: {
    color: ATTRIBUTE,
    exits: [
      ["/?>", TAG, "text"],
      [`=${SPACE}*"`, VALUE, "value"],
      [`=${SPACE}*'`, VALUE, "singleQuotedValue"],
      ["=(?:[^ \\t\\r\\n<>/]|/(?!>))+", VALUE, "tag"],
      CUT_SHORT,
    ],
  },
  value: valueIn('"'),
  singleQuotedValue: valueIn("'"),
  comment: { color: COMMENT, exits: [["-->", COMMENT, "text"]] },
  cdata: { exits: [["\\]\\]>", DECLARATION, "text"]] },
  instruction: { color: DECLARATION, exits: [["\\?>", DECLARATION, "text"]] },
  declaration: { color: DECLARATION, exits: [[">", DECLARATION, "text"], CUT_SHORT] },
};

/** Colours XML or HTML, sound or not, that comes in pieces. One object serves one document. */
export class MarkupColors {
  private region: RegionName = "text";
  private readonly patterns: Partial<Record<RegionName, RegExp>> = {};

  add(piece: string): string {
    const parts: string[] = [];
    for (let at = 0; at < piece.length;) {
      const { color, exits } = REGIONS[this.region];
      const pattern = (this.patterns[this.region] ??= new RegExp(
        exits.map(([exit]) => `(${exit})`).join("|"),
        "g",
      ));
      const match = matchAt(pattern, piece, at);
      parts.push(paint(piece.slice(at, match?.index), color));
      if (!match) break;
      const [, exitColor, next] = exits[match.indexOf(match[0], 1) - 1];
      parts.push(paint(match[0], exitColor));
      this.region = next;
      at = pattern.lastIndex;
    }
    return parts.join("");
  }
}
