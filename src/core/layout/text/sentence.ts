/** Abbreviations that are usually followed by a capital or a number in the same sentence. */
const ABBREVIATIONS = new Set(
  `al approx ca cf ch chap dr eq eqs fig figs jr mr mrs ms mt p pp prof resp sr st viz vol vs
   bzw ggf nr vgl`.split(/\s+/),
);
/** These are words too, so only a number after them shows that they are abbreviations. */
const BEFORE_NUMBERS = new Set(
  "art no nos ref sec sect tab ver jan feb mar apr aug sep sept oct nov dec".split(" "),
);
/** Enough of a word to judge its end by. */
const REACH = 48;

const CLOSERS = /(?:["')\]’”»」』）]|&(?:quot|apos|[rl][sd]quo|raquo);)+$/;
const OPENERS = /^["'([‘“«]+/;

/** Whether the word that ends at `end` also ends a sentence, given where in `source` the next one starts. */
export function endsSentence(
  bytes: Buffer,
  start: number,
  end: number,
  source: Buffer,
  next: number,
): boolean {
  // Most words end in an ASCII letter.
  if (start === end || (bytes[end - 1] >= 0x61 && bytes[end - 1] <= 0x7a)) return false;
  const word = bytes.toString("utf8", Math.max(start, end - REACH), end).replace(CLOSERS, "");
  if (!/[.?!。？！]$/.test(word)) return false;
  const following = source.toString("utf8", next, next + 8).replace(OPENERS, "");
  const first = String.fromCodePoint(following.codePointAt(0) ?? 0);
  if (first !== first.toUpperCase()) return false;
  if (!word.endsWith(".")) return true;

  const stem = word.slice(0, -1).replace(OPENERS, "");
  const lower = stem.toLowerCase();
  const isInitial = stem.length === 1 && stem !== lower;
  // "e.g.", "i.e.", "U.S." and "Ph.D."
  const isDotted = /^([a-z]{1,2}\.)+[a-z]$/.test(lower);
  return !(
    isInitial ||
    isDotted ||
    ABBREVIATIONS.has(lower) ||
    (BEFORE_NUMBERS.has(lower) && /\d/.test(first))
  );
}
