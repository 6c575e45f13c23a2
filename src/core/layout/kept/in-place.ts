// Most of a file in a repository is already right. Where every line has the indent that its nesting gives it, no
// rule for kept lines can move anything, whatever the vocabulary. Finding that out needs no options, so it is quick.
import { isWords } from "../../syntax/references";
import { isTemplateCode } from "../../syntax/template-code";
import { DOCUMENT, Flag, isElementKind, Kind, type TokenTree } from "../../syntax/tree";
import { Char, isLineEnd, lineStartAfter } from "../../text/characters";

export interface IndentStyle {
  readonly usesTabs: boolean;
  readonly unit: number;
  readonly trimsLines: boolean;
}

/** The indents of the lines on which the open elements start. */
const open: number[] = [];

/** Finds the stretches of one window that are in place. It serves only a config that does nothing but indent. */
export class InPlace {
  /** How many more of the elements that it passed share a line than begin one. */
  sharedLead = 0;
  /** The token at which the last stretch ended. An element that holds it need not be tried again. */
  private stoppedAt = -1;
  private readonly indentByte: number;

  constructor(
    private readonly tree: TokenTree,
    private readonly style: IndentStyle,
  ) {
    this.indentByte = style.usesTabs ? Char.Tab : Char.Space;
  }

  /**
   * Goes from a token of whitespace, or from the start of the document, over all the siblings that are in place
   * with everything in them. `indent` is what they should have. Returns the token after the last of them.
   */
  endOfStretch(from: number, indent: number): number {
    const { tree } = this;
    const { unit } = this.style;
    let end = from;
    let depth = 0;
    // The last token that began a line, and that line's indent.
    let first = tree.start(from) === 0 && tree.kind(from) !== Kind.Blank ? from : -1;
    let lineIndent = indent;
    open[0] = indent - unit;
    let token = from;
    for (; token < tree.limit; token++) {
      const kind = tree.kind(token);
      if (kind === Kind.Blank) {
        const wanted = open[depth] + (tree.kind(token + 1) === Kind.EndTag ? 0 : unit);
        if (this.endsWithIndent(token, wanted)) {
          first = token + 1;
          lineIndent = wanted;
        } else if (tree.holdsLineEnd(token)) break;
        continue;
      }
      if (first < 0 || kind === Kind.Text || (kind === Kind.EndTag && depth === 0)) break;
      if ((kind === Kind.Comment || tree.has(token, Flag.Cut | Flag.Irregular)) && this.needsRules(token))
        break;
      if (isElementKind(kind)) this.sharedLead += token === first ? -1 : 1;

      if (kind === Kind.EndTag) depth--;
      else if (kind === Kind.StartTag && this.isText(token)) token = tree.endTag(token);
      else if (kind === Kind.StartTag) {
        if (depth === 0 && token < this.stoppedAt && this.stoppedAt <= tree.endTag(token)) return end;
        if (token !== first && this.hasLineEnd(first, token)) break;
        open[++depth] = lineIndent;
        first = token;
      }
      if (depth === 0) end = token + 1;
    }
    this.stoppedAt = token;
    return end;
  }

  /** Whether all of a document is in place, to the end of its last line. */
  holdsThroughout(): boolean {
    const { tree } = this;
    const end = this.endOfStretch(DOCUMENT + 1, 0);
    const last = tree.count - 1;
    return end === last || (end === last - 1 && tree.kind(end) === Kind.Blank && this.endsWithIndent(end, 0));
  }

  private needsRules(token: number): boolean {
    const { tree } = this;
    const isSwitch = tree.kind(token) === Kind.Comment && tree.has(token, Flag.Special);
    return isSwitch || tree.has(token, Flag.Cut) || (this.style.trimsLines && this.hasTrailingSpace(token));
  }

  /** Text stays as it is if its start tag does. */
  private isText(element: number): boolean {
    const { tree } = this;
    if (!tree.has(element, Flag.HoldsText)) return tree.isBlankValue(element);
    if (!tree.has(element, Flag.HoldsElements)) return true;
    let hasWords = false;
    for (let child = element + 1, end = tree.endTag(element); child < end; child = tree.next(child)) {
      if (tree.kind(child) !== Kind.Text && tree.kind(child) !== Kind.CData) continue;
      if (isTemplateCode(tree, child)) return false;
      hasWords ||= isWords(tree, child);
    }
    return hasWords;
  }

  private endsWithIndent(blank: number, indent: number): boolean {
    const { tree, indentByte } = this;
    const { bytes } = tree;
    const start = tree.start(blank);
    const end = tree.end(blank);
    const line = end - indent;
    if (line <= start || indent < 0 || !isLineEnd(bytes[line - 1])) return false;
    for (let at = line; at < end; at++) if (bytes[at] !== indentByte) return false;
    return line === start + 1 || !this.style.trimsLines || !this.hasTrailingSpace(blank);
  }

  private hasLineEnd(from: number, to: number): boolean {
    const start = this.tree.start(from);
    return lineStartAfter(this.tree.bytes, start, this.tree.start(to)) > start;
  }

  private hasTrailingSpace(token: number): boolean {
    const { bytes } = this.tree;
    for (let at = this.tree.start(token) + 1, end = this.tree.end(token); at < end; at++)
      if (isLineEnd(bytes[at]) && (bytes[at - 1] === Char.Space || bytes[at - 1] === Char.Tab)) return true;
    return false;
  }
}
