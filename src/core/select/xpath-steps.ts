export interface PathStep {
  /** Whether `//` comes before it. */
  readonly descends: boolean;
  readonly expression: string;
}

/** A string literal, a namespace in braces, `//`, or else one character. */
const PIECE = /"[^"]*"|'[^']*'|Q\{[^}]*\}|\/\/|[^]/g;
/** One step, such as `..`, `@id`, `child::p[]` or `()`, once its brackets and parentheses are emptied. */
const AXIS_STEP = /^\s*(?:\.\.?|(?:@|[a-z-]+::)?(?:[^\s@$(){}[\]"'=<>!+,?/]+(?:\(\))?)|\(\))\s*(?:\[\]\s*)*$/;

/** Splits a union of absolute paths into their steps, or gives undefined for any other expression. */
export function splitPaths(xpath: string): PathStep[][] | undefined {
  // A comment could hide a bracket or a slash.
  if (xpath.includes("(:")) return undefined;
  const paths: PathStep[][] = [[]];
  let step: { descends: boolean; expression: string } | undefined;
  /** The current step with the inside of its brackets left out. */
  let outline = "";
  let depth = 0;
  const isPlain = (): boolean =>
    step !== undefined &&
    AXIS_STEP.test(outline) &&
    // In parentheses, position() and last() would count the whole list of context nodes.
    !(outline.includes("()") && /^[^[]*\b(position|last)\s*\(/.test(step.expression));

  for (const [piece] of xpath.matchAll(PIECE)) {
    if (depth === 0 && (piece === "/" || piece === "//" || piece === "|")) {
      if ((step || piece === "|") && !isPlain()) return undefined;
      step = piece === "|" ? undefined : { descends: piece === "//", expression: "" };
      if (step) paths[paths.length - 1].push(step);
      else paths.push([]);
      outline = "";
    } else if (step) {
      if (piece === ")" || piece === "]") depth--;
      if (depth === 0) outline += piece;
      if (piece === "(" || piece === "[") depth++;
      step.expression += piece;
    } else if (piece.trim()) {
      return undefined;
    }
  }
  return isPlain() ? paths : undefined;
}
