import { DOCUMENT, Flag, Hint, Kind, type TokenTree } from "./tree";

/** A template's block whose body is a translation's key or is literal. `{% trans "Yes" %}` has no body. */
const OPENER = /^\{%[-+~]?\s*(blocktrans|blocktranslate|raw|verbatim|trans(?!\s*["']))\b/;
const REACH = 64;

/** Marks each XML element in whose text such a block begins. */
export function markLiteralBlocks(tree: TokenTree): void {
  if (!tree.mayHold(Hint.Code)) return;
  const { bytes } = tree;
  const open = [DOCUMENT];
  let token = DOCUMENT + 1;
  for (let at = 0; (at = bytes.indexOf("{%", at, "latin1") + 1) > 0;) {
    for (; tree.end(token) < at; token++) {
      if (tree.kind(token) === Kind.StartTag) open.push(token);
      else if (tree.kind(token) === Kind.EndTag) open.pop();
    }
    if (tree.kind(token) !== Kind.Text) continue;
    const head = bytes.toString("latin1", at - 1, Math.min(at + REACH, tree.end(token)));
    if (OPENER.test(head)) tree.mark(open[open.length - 1], Flag.HoldsLiteralBlock);
  }
}
