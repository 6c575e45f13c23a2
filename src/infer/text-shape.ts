import { stringWidth } from "../core/text/width";
import type { Tally } from "./tally";

/** What the line breaks inside an element's text seem to be for. */
export type TextShape = "one line" | "wrapped" | "laid out";

const MAX_WIDTH = 200;
/** A line this short, with more to follow, was not broken for lack of room. */
const SHORT_LINE = 30;
const CODE = /[{};\\]$|^[$#>] |^\w+=|\S {3,}\S|\t/;

const indentOf = (line: string): number => line.search(/[^ \t]/);
const withoutTags = (line: string): string => line.replace(/<[^<>]*>|&[\w#.:-]+;/g, "x").trim();

/** `lines` are an element's content, and `indent` is that of the line its start tag is on. */
export function textShapeOf(lines: readonly string[], indent: number): TextShape {
  const filled = lines.filter((line) => line.trim());
  if (lines.length === 1) return "one line";
  const later = lines.slice(1).filter((line) => line.trim());
  if (later.some((line) => indentOf(line) < indent)) return "laid out";
  if (filled.length === 1) return "one line";

  const broken = filled.slice(0, -1);
  const short = broken.filter((line) => line.trim().length < SHORT_LINE && !line.trimEnd().endsWith(">"));
  const words = filled.flatMap((line) => withoutTags(line).split(/\s+/));
  const plain = words.filter((word) =>
    /^[^\w\s]*(\p{L}[\p{L}\p{M}'’-]*|\d+)[^\w\s]*$|[^\0-\u052f]/u.test(word),
  );
  const readsAsProse =
    plain.length >= 0.8 * words.length && !filled.some((line) => CODE.test(withoutTags(line)));
  return readsAsProse && short.length * 2 <= broken.length ? "wrapped" : "laid out";
}

/** Each line votes for the widths at which filling would have ended it just there. Returns how many voted. */
export function voteOnWidth(lines: readonly string[], firstColumn: number, votes: Tally<number>): number {
  let voters = 0;
  for (let i = 0; i + 1 < lines.length; i++) {
    const nextWord = /(?:<[^<>]*>|\S)+/.exec(lines[i + 1])?.[0];
    if (!nextWord || !lines[i].trim()) continue;
    const width = stringWidth(lines[i].trimEnd()) + (i === 0 ? firstColumn : 0);
    const tooWide = Math.min(width + 1 + stringWidth(nextWord), MAX_WIDTH);
    for (let candidate = Math.max(width, SHORT_LINE); candidate < tooWide; candidate++) votes.add(candidate);
    voters++;
  }
  return voters;
}
