import { Usage, type ElementOptions } from "../../select/element-options";
import { Holds, type OptionsByElement } from "../../select/options-by-element";
import { DOCUMENT, Flag, HOLDS_MARKUP, Kind } from "../../syntax/tree";

/** What is promised of the whitespace in an element. */
export enum Leeway {
  /** Any, so long as no words are joined or split. */
  Words,
  /** Only the indent of a line may change. */
  Indent,
  /** None: it is a value. */
  None,
}

/** What may happen to the content of one open element. One level serves each depth in turn. */
export class Level {
  leeway = Leeway.Words;
  /** Whether whitespace between its children parts words. */
  isProse = false;
  /** Whether whitespace may come and go beside its own tags. */
  isWall = false;
  /** The nearest block squeezes its text. */
  squeezes = false;
  keepsLines = false;
  /** It or an ancestor keeps its lines, under which prose moves with its start tag. */
  isInKeptLines = false;
  movesText = false;
  /** The lines of its comments may move. */
  movesMarkup = false;
  /** Its content is copied, tags and all. */
  isVerbatim = false;
  /** An `xmlformat off` stretch is open among its children. */
  isOff = false;
  private inner?: Level = undefined;

  constructor(readonly outer?: Level) {}

  /** The level inside one of this one's children. 1.04 keeps nothing but the content of verbatim elements. */
  enter(window: OptionsByElement, element: number, own: ElementOptions, compat: boolean): Level {
    const { tree } = window;
    const level = (this.inner ??= new Level(this));
    const flags = tree.flags(element);
    const isKept =
      own.copiesContent ||
      (flags & Flag.RawText) !== 0 ||
      (!compat && element !== DOCUMENT && (flags & Flag.HoldsLiteralBlock) !== 0) ||
      (own.respectsSpace && (flags & Flag.Preserve) !== 0);
    const isInline = own.isInline && element !== DOCUMENT;
    level.isOff = false;
    level.keepsLines = own.lineBreaks === "keep" || (this.keepsLines && !own.resumesLayout);
    level.isInKeptLines = level.keepsLines || this.isInKeptLines;
    level.isWall = isWall(own, flags);
    level.squeezes = isInline ? this.squeezes : own.normalize !== "no";
    level.movesText = own.shiftLines === "text" || this.movesText;
    level.movesText ||= level.isInKeptLines && (this.movesText || isKnownAsText(window, element, own));
    level.movesMarkup = own.shiftLines !== "no" || this.movesMarkup;
    level.isVerbatim = isKept || this.isVerbatim || this.isOff;
    level.isProse =
      !compat && ((this.isProse && !level.isWall) || isInline || holdsProse(window, element, own));

    if (level.isVerbatim) {
      const isCarried =
        tree.language === "html" &&
        !this.isOff &&
        level.movesMarkup &&
        (flags & Flag.Code) === 0 &&
        CARRIED.test(tree.name(element));
      const staysCarried =
        this.isVerbatim && this.leeway === Leeway.Indent && (flags & (Flag.HoldsText | Flag.RawText)) === 0;
      level.leeway =
        (isCarried && !(this.isVerbatim && this.leeway === Leeway.None)) || staysCarried
          ? Leeway.Indent
          : Leeway.None;
    } else if (level.keepsLines) {
      level.leeway =
        element !== DOCUMENT && !level.movesText && isValue(window, element) ? Leeway.None : Leeway.Indent;
    } else if (!compat && element !== DOCUMENT && !level.squeezes && (flags & HOLDS_MARKUP) === 0) {
      level.leeway = level.movesText || this.leeway === Leeway.Indent ? Leeway.Indent : Leeway.None;
    } else {
      level.leeway = Leeway.Words;
    }
    return level;
  }
}

const CARRIED = /^(script|style|svg|math)$/;

export const isWall = ({ isDeclaredBlock, isKnownBlock }: ElementOptions, flags: number): boolean =>
  (isDeclaredBlock || isKnownBlock) && (flags & Flag.Hidden) === 0;

function holdsProse(window: OptionsByElement, element: number, { isProse, usage }: ElementOptions): boolean {
  if (window.tree.has(element, Flag.HoldsText) || isProse) return true;
  return window.holds(
    element,
    Holds.Inline | Holds.Phrase | (usage & Usage.HoldsText ? Holds.NameFromText : 0),
  );
}

function isKnownAsText(window: OptionsByElement, element: number, own: ElementOptions): boolean {
  const hasFacts = own.content === "prose" || own.isFlow || own.role !== undefined;
  return (
    hasFacts || own.isInline || own.normalize !== "no" || window.holds(element, Holds.Inline | Holds.Phrase)
  );
}

function isValue(window: OptionsByElement, element: number): boolean {
  const { tree } = window;
  if (!tree.has(element, Flag.HoldsText))
    return !tree.has(element, HOLDS_MARKUP) && tree.kind(element + 1) === Kind.Blank;
  return !tree.has(element, Flag.HoldsElements) || window.holds(element, Holds.Words);
}
