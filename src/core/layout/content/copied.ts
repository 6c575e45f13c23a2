import type { OptionsByElement } from "../../select/options-by-element";
import { Flag, isElementKind, isTextKind, Kind, LOOKAHEAD } from "../../syntax/tree";
import { soundsLikeCode } from "../../vocabulary/code-names";
import { isPreformatted, isPreformattedOrValue, staysPut, type FixedTest } from "../kept/staying";
import { NO_SHIFT, type Shift } from "../shift";
import { Content, Sibling, type Opening } from "./content";
import { Prose } from "./prose";

/**
 * Content that keeps its whitespace: the `sub` in `H<sub>2</sub>O`, and any text where lines are kept. Its tags
 * may still be restyled, and all its lines may move sideways together.
 */
export class Copied extends Content {
  /** Says which of the elements inside stay behind when the lines move. */
  readonly isFixed: FixedTest;
  /** The line on which the output stands has not moved with the rest. */
  private hasLineStayed = false;

  /** Without a `shift` its text stays, but each tag and comment in it may move with the line that it starts on. */
  constructor(opening: Opening, shift: Shift | undefined, isFixed?: FixedTest) {
    const { parent, own } = opening;
    super(opening, parent?.governing ?? own, Prose.ByText);
    this.shift = shift;
    this.isFixed = isFixed ?? (parent instanceof Copied ? parent.isFixed : isPreformatted);
  }

  /** The shift of the child that is about to be written. */
  get shiftOfChild(): Shift | undefined {
    return this.hasLineStayed ? NO_SHIFT : this.shift;
  }

  write(token: number): number {
    const { formatter } = this;
    const { tree, options, markup } = formatter;
    while (formatter.goesOn(this, token)) {
      const kind = tree.kind(token);
      if (isTextKind(kind)) {
        this.text(token++);
        continue;
      }
      if (kind === Kind.EndTag) return formatter.close(token);
      token = isElementKind(kind)
        ? formatter.open(token, options.of(token), Sibling.Word, this.indent)
        : markup.otherNode(token, Sibling.Word);
      this.hasLineStayed = false;
    }
    return token;
  }

  private text(token: number): void {
    const { tree, options, shifter } = this.formatter;
    const { shift = NO_SHIFT } = this;
    const next = token + 1;
    const mayStay = shift !== NO_SHIFT && this.governing.lineBreaks !== "layout" && tree.beginsLine(next);
    this.hasLineStayed = mayStay && staysPut(options, next, this.isFixed);
    shifter.copyText(token, shift, this.hasLineStayed);
  }
}

/** For text that moves only because it is nested. A value in there may still be a script or a listing. */
export const isPreformattedOrLoneValue: FixedTest = (options, element, indent) => {
  const { tree } = options;
  const mayBeCode =
    soundsLikeCode(tree.name(element)) ||
    (!tree.has(element, Flag.HoldsElements) && hasOwnLines(options, element));
  return (mayBeCode ? isPreformattedOrValue : isPreformatted)(options, element, indent);
};

function hasOwnLines(options: OptionsByElement, element: number): boolean {
  const { tree } = options;
  const last = tree.last(element);
  if (last > element + LOOKAHEAD / 3 || options.extentOf(element).startsOnNewLine) return true;
  return tree.beginsLine(element) && tree.endsLine(last);
}
