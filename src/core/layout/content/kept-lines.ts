import { Holds } from "../../select/options-by-element";
import { Flag, Kind } from "../../syntax/tree";
import { isLineEnd } from "../../text/characters";
import { Content, Sibling, type Opening, type Prose } from "./content";
import { indentLines } from "./indent-lines";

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
        this.isPlaced = indentLines(this, token, this.indentFor(++token));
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

  /** The indent that a child or the end tag gets if it begins a line, or undefined if it stays where it is. */
  private indentFor(token: number): number | undefined {
    const { tree } = this.formatter;
    const kind = tree.kind(token);
    if (kind === Kind.EndTag) return this.tagIndent;
    const staysFlush =
      kind === Kind.Comment && this.keepsFlushComments && isLineEnd(tree.bytes[tree.start(token) - 1]);
    return staysFlush ? undefined : this.indent;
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
