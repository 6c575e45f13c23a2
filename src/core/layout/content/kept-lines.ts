import { Holds } from "../../select/options-by-element";
import { Flag, Kind } from "../../syntax/tree";
import { findLineEnd, isLineEnd, lineStartAfter, skipWhitespace } from "../../text/characters";
import { Content, Sibling, type Opening, type Prose } from "./content";

/** Indents the lines that the author made, and neither adds nor removes one. */
export class KeptLines extends Content {
  /** Editors comment lines out from column 1, so among indented siblings such a comment is not out of place. */
  private readonly keepsFlushComments: boolean;
  /** The next child begins a line that has just been given this content's indent. */
  private isPlaced = false;

  constructor(opening: Opening, prose: Prose) {
    super(onItsLine(opening), opening.own, prose);
    const { tree, options } = this.formatter;
    const { token } = opening;
    this.indent += unitIn(opening);
    this.keepsFlushComments =
      tree.has(token, Flag.HoldsComments) &&
      (tree.has(token, Flag.HoldsElements)
        ? options.holds(token, Holds.IndentedTag)
        : this.tagIndent > 0 && options.givenBy(token, Holds.IndentedTag) !== 0);
  }

  write(token: number): number {
    const { formatter } = this;
    const { tree } = formatter;
    while (formatter.goesOn(this, token)) {
      const kind = tree.kind(token);
      if (kind <= Kind.Text) {
        this.isPlaced = this.whitespace(token++);
        continue;
      }
      if (kind === Kind.EndTag) return formatter.close(token);
      token = kind <= Kind.EmptyTag ? this.element(token) : formatter.markup.otherNode(token, Sibling.Other);
      this.isPlaced = false;
    }
    return token;
  }

  /** Whether the child that is about to be written follows other markup on its line. */
  isInMidLine(child: number): boolean {
    const { tree, run, shifter } = this.formatter;
    if (this.isPlaced || !this.parent || run.isOpen) return false;
    return !shifter.lineBefore(tree.start(child)).isBlank;
  }

  private element(token: number): number {
    const { formatter } = this;
    const own = formatter.options.of(token);
    const indent = this.isPlaced ? this.indent : formatter.indentOfLine(token, this.indent);
    return formatter.open(token, own, own.isDeclaredBlock ? Sibling.Block : Sibling.Other, indent);
  }

  /**
   * Writes whitespace, or entity references that stand alone, with the indent of each line put right. Returns
   * whether that indented the next token.
   */
  private whitespace(token: number): boolean {
    const { tree, out, lines } = this.formatter;
    const { bytes } = tree;
    const end = tree.end(token);
    const start = tree.kind(token) === Kind.Text ? this.indentReferences(token) : tree.start(token);
    const line = lineStartAfter(bytes, start, end);
    const next = token + 1;
    const beginsLine = (line > start || out.lastByte < 0) && skipWhitespace(bytes, line, end) === end;
    const staysFlush =
      this.keepsFlushComments && tree.kind(next) === Kind.Comment && isLineEnd(bytes[end - 1]);
    const places = beginsLine && !staysFlush && tree.start(next) < tree.end(next);
    out.copy(start, places ? line : end);
    if (places) lines.writeIndent(tree.kind(next) === Kind.EndTag ? this.tagIndent : this.indent);
    return places;
  }

  /** Writes a text token up to the last reference that begins a line, and returns where that one starts. */
  private indentReferences(token: number): number {
    const { tree, out, lines } = this.formatter;
    const { bytes } = tree;
    const end = tree.end(token);
    let start = tree.start(token);
    for (let line = start; (line = findLineEnd(bytes, line, end) + 1) < end;) {
      const reference = skipWhitespace(bytes, line, end);
      if (reference === end) break;
      out.copy(start, lineStartAfter(bytes, line, reference));
      lines.writeIndent(this.indent);
      start = line = reference;
    }
    return start;
  }
}

/** Kept lines go by the line on which the start tag really stands, which may have begun in other content. */
function onItsLine(opening: Opening): Opening {
  const { formatter, parent, token, indent } = opening;
  if (!parent || parent instanceof KeptLines) return opening;
  return { ...opening, indent: formatter.indentOfLine(token, indent) };
}

function unitIn({ formatter: { tree, settings }, parent, own }: Opening): number {
  const isRoot = parent !== undefined && parent.parent === undefined;
  if (!isRoot) return own.subindent;
  // Whether `html` indents its children is for the author to say here, not the preset.
  return settings.habits().isRootFlush ? 0 : tree.language === "html" ? settings.unit : own.subindent;
}
