// Tells the files that a program wrote. Formatting one is lost work, since the program will write it again.
import type { Document } from "../../../core/pipeline/pipeline";
import { DOCUMENT, Kind, type TokenTree } from "../../../core/syntax/tree";
import { countLineEnds } from "../../../core/text/characters";

/** People write a few lines without any indent, but not this many. */
const MANY_FLUSH_LINES = 20;

const SAYS_GENERATED = new RegExp(
  [
    /@generated|\b(auto|automatically|machine)[- ]?generated|\b(generated|created) automatically/,
    /\b(file|document|code|this) (is|was|has been) generated/,
    /^\W*(generated (by|from|with|on|at|using|file)\b|generator:|created with\b)/,
    /\bdo not (edit|modify)( this file| by hand| manually|\W*$|[.!])/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "im",
);

/** Whether a comment before the root's first child says so. */
function saysGenerated(tree: TokenTree, root: number): boolean {
  for (let token = DOCUMENT + 1; token < tree.count && (token <= root || !tree.isElement(token)); token++)
    if (tree.kind(token) === Kind.Comment && SAYS_GENERATED.test(tree.source(token))) return true;
  return false;
}

/** What shows that a program wrote a document, in words for a comment. Undefined if nothing does. */
export function signOfProgram({ markup, habits }: Document): string | undefined {
  const tree = markup?.reading.whole();
  if (tree?.root === undefined || !habits) return undefined;
  if (habits.isMinified) return "minified";
  if (saysGenerated(tree, tree.root)) return "marked as generated";
  const isDrawing = tree.name(tree.root) === "svg";
  if (isDrawing && tree.names.includes("glyph")) return "SVG font";
  const isLong = countLineEnds(tree.bytes, tree.start(tree.root), tree.bytes.length) >= MANY_FLUSH_LINES;
  return habits.unit === undefined && (isDrawing || isLong) ? "written with no indent" : undefined;
}
