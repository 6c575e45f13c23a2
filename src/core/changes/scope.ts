// Which lines `--since` may change, under a config that keeps lines.
import type { LineRange } from "../pipeline/request";
import { DOCUMENT, Kind, type TokenTree } from "../syntax/tree";
import { Char, skipWhitespace, trimWhitespace } from "../text/characters";
import { Effect, type EditList } from "./edit-list";
import { lastOffsetOf } from "./edits";
import type { LineDiff } from "./line-diff";
import { ABSENT, LineIndex } from "./line-index";

const NO_EDIT = 2 ** 32 - 1;

/** Tells which lines of a document formatting would change. Lines count from 0. */
export class Misplacements {
  readonly lines: LineIndex;
  /** For each line, the offset of its first edit. An edit of the line ending alone does not count. */
  private readonly firstEdits: Uint32Array;

  constructor(edits: EditList) {
    // The index knows only LF, and the offsets must stay as they are, so a lone CR becomes one.
    const bytes = Buffer.concat([edits.input, Buffer.from("\n")]);
    for (let at = 0; at < edits.input.length; at++)
      if (bytes[at] === Char.CarriageReturn && edits.input[at + 1] !== Char.LineFeed)
        bytes[at] = Char.LineFeed;
    this.lines = new LineIndex(bytes);
    this.firstEdits = new Uint32Array(this.lines.count).fill(NO_EDIT);
    for (let index = edits.count - 1; index >= 0; index--) {
      const edit = edits.at(index);
      if (edit.effect === Effect.Ending) continue;
      const [first, last] = [this.lines.lineAt(edit.start), this.lines.lineAt(lastOffsetOf(edit, edits))];
      this.firstEdits.fill(edit.start, first, last + 1);
    }
  }

  has(line: number): boolean {
    return this.firstEdits[line] !== NO_EDIT;
  }

  /** Whether the whitespace before an offset on this line would change. */
  moves(line: number, offset: number): boolean {
    return this.firstEdits[line] <= offset;
  }
}

/** Whether two tags both begin their lines, with the same indent. */
function linesUp(tree: TokenTree, lines: LineIndex, startTag: number, endTag: number): boolean {
  const [indent, endIndent] = [tree.start(startTag), tree.start(endTag)].map((at) =>
    tree.bytes.subarray(lines.start(lines.lineAt(at)), at),
  );
  return skipWhitespace(indent, 0) === indent.length && indent.equals(endIndent);
}

/**
 * If the first line of a node is in scope and moves, all its lines come into scope. If a start tag is out of place
 * but out of scope, an end tag with the same indent is taken out of scope, so that the two stay lined up.
 */
function keepNodesWhole(inScope: Uint8Array, tree: TokenTree, now: Misplacements): void {
  const { lines } = now;
  let widenedTo = 0;
  for (let node = DOCUMENT + 1; node < tree.count; node++) {
    if (tree.isText(node) || tree.kind(node) === Kind.EndTag) continue;
    const [start, last] = [tree.start(node), tree.last(node)];
    const line = lines.lineAt(start);
    if (!now.moves(line, start)) continue;
    // An end tag that HTML omits stands after the whitespace, on the line of the next element.
    const lastLine = lines.lineAt(trimWhitespace(tree.bytes, start, tree.end(last)));
    if (inScope[line]) {
      inScope.fill(1, Math.max(line, widenedTo), lastLine + 1);
      widenedTo = Math.max(widenedTo, lastLine);
    } else if (tree.kind(node) === Kind.StartTag && linesUp(tree, lines, node, last)) {
      inScope[lastLine] = 0;
    }
  }
}

function rangesOf(inScope: Uint8Array): LineRange[] {
  const ranges: LineRange[] = [];
  for (let first = inScope.indexOf(1); first >= 0;) {
    const gap = inScope.indexOf(0, first);
    const end = gap < 0 ? inScope.length : gap;
    ranges.push([first + 1, end]);
    first = inScope.indexOf(1, end);
  }
  return ranges;
}

/**
 * The lines that differ from the commit, and those that were in place there and are out of place now, widened to
 * whole nodes. `then` is absent if the committed version cannot be formatted, so that no line is known to have
 * been in place.
 */
export function linesInScope(
  tree: TokenTree,
  diff: LineDiff,
  now: Misplacements,
  then?: Misplacements,
): LineRange[] {
  const inScope = new Uint8Array(now.lines.count).fill(1);
  diff.partners.forEach((line, oldLine) => {
    if (line !== ABSENT) inScope[line] = then && !then.has(oldLine) && now.has(line) ? 1 : 0;
  });
  keepNodesWhole(inScope, tree, now);
  return rangesOf(inScope);
}
