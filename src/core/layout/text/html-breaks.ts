// In HTML most elements are inline, forms and custom elements among them, so the author's lines carry the structure.
import { Holds, type OptionsByElement } from "../../select/options-by-element";
import { Kind, type TokenTree } from "../../syntax/tree";
import { countLineEnds, skipWhitespace, trimWhitespace } from "../../text/characters";
import type { Frame } from "../content/content";
import type { Roles } from "../roles";
import { Gap, type Run } from "./run";

const CONTROLS = ["button", "label", "option"];
const LONGEST_LABEL = 32;

/** Keeps the line breaks that stand between two elements, after `br`, or just inside an inline element. */
export class AuthorBreaks {
  private readonly tree: TokenTree;

  constructor(
    private readonly options: OptionsByElement,
    private readonly roles: Roles,
    private readonly run: Run,
  ) {
    this.tree = options.tree;
  }

  applyIn(frame: Frame): boolean {
    return frame.normalized && frame.block.elementBreak > 0;
  }

  /** Whether an inline element's content gets lines of its own. `frame` is the element's. */
  isSpread(element: number, frame: Frame): boolean {
    const { tree } = this;
    const first = element + 1;
    if (this.options.holds(element, Holds.Wall)) return true;
    if (!tree.isText(first)) return false;
    const start = tree.start(first);
    if (countLineEnds(tree.bytes, start, skipWhitespace(tree.bytes, start, tree.end(first))) > 0) return true;
    const isBeforeNode = tree.kind(first) === Kind.Blank && tree.kind(first + 1) !== Kind.EndTag;
    return isBeforeNode && !this.roles.isInRun(first + 1, frame);
  }

  /** Whether a block's first child is a node that the author put on a line of its own. */
  opensUp(block: number): boolean {
    const { tree } = this;
    const first = block + 1;
    if (tree.kind(first) !== Kind.Blank || tree.kind(first + 1) === Kind.EndTag) return false;
    return countLineEnds(tree.bytes, tree.start(first), tree.end(first)) > 0;
  }

  /** Writes what the run keeps of a text token. */
  text(token: number, start: number, end: number, frame: Frame): void {
    const { tree, run } = this;
    const { bytes } = tree;
    const first = skipWhitespace(bytes, start, end);
    const before = tree.kind(token - 1);
    const followsBr = before === Kind.EmptyTag && tree.name(token - 1) === "br";
    const lines = countLineEnds(bytes, start, first);
    if (lines > 0 && (first === end || before === Kind.StartTag || followsBr)) {
      run.owe(Gap.Break, Math.min(lines, frame.block.blankLines + 1));
      start = first;
    } else if (first > start && before === Kind.StartTag) {
      // Were a line to break here, the next run would take that for the author's wish to spread the element.
      run.owe(Gap.Fixed);
      start = first;
    }
    const last = trimWhitespace(bytes, start, end);
    const closesSpread = tree.kind(token + 1) === Kind.EndTag && frame.indent > frame.outerIndent;
    const endsLine = closesSpread && countLineEnds(bytes, last, end) > 0;
    run.text(token, start, endsLine ? last : end, this.isLabel(token));
    if (endsLine) run.owe(Gap.Break);
  }

  /** The few words that are all of a control, or of a link that is all of its parent, read badly on two lines. */
  private isLabel(text: number): boolean {
    const { tree } = this;
    const element = text - 1;
    if (tree.kind(element) !== Kind.StartTag || tree.endTag(element) !== text + 1) return false;
    const kindFrom = (token: number, step: number): Kind =>
      tree.kind(tree.kind(token) === Kind.Blank ? token + step : token);
    const isOnlyChild = kindFrom(element - 1, -1) === Kind.StartTag && kindFrom(text + 2, 1) === Kind.EndTag;
    if (!CONTROLS.includes(tree.name(element)) && !(isOnlyChild && tree.name(element) === "a")) return false;
    return tree.source(text).replace(/[ \t\r\n]+/g, "").length <= LONGEST_LABEL;
  }
}
