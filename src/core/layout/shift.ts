import type { TokenTree } from "../syntax/tree";
import { TagSpans } from "../syntax/tag";
import { Char, findLineEnd, isLineEnd } from "../text/characters";
import { CurrentLine, type Margin } from "../text/current-line";
import type { Lines, LineStyle } from "./lines";
import type { Output } from "./output";

/** How the line on which a node starts has moved. */
export interface Shift {
  readonly from: Margin;
  readonly to: Margin;
}

export const NO_SHIFT: Shift = { from: { tabs: 0, spaces: 0 }, to: { tabs: 0, spaces: 0 } };

/** Moves the later lines of tags, comments and text as far as their first line went. */
export class Shifter {
  private readonly inSource = new CurrentLine();
  private readonly inResult = new CurrentLine();
  private readonly later = new CurrentLine();
  private readonly spans = new TagSpans();

  constructor(
    private readonly out: Output,
    private readonly lines: Lines,
    private readonly style: LineStyle,
    private tree: TokenTree,
  ) {}

  enterWindow(tree: TokenTree): void {
    this.tree = tree;
    this.inSource.mark = tree.start(tree.first);
  }

  leaveWindow(): void {
    this.inSource.extendTo(this.tree.bytes, this.tree.start(this.tree.limit));
  }

  /** Call before the output drops its first `count` bytes. */
  drop(count: number): void {
    this.inResult.extendTo(this.out.bytes, count).mark -= count;
  }

  isAtLineStart(): boolean {
    return this.inResult.extendTo(this.out.bytes, this.out.length).isBlank;
  }

  /** The indent of the line on which the output stands, in the layout's own units. */
  currentIndent(): number {
    const { tabs, spaces } = this.inResult.extendTo(this.out.bytes, this.out.length);
    const { usesTabs, tabWidth } = this.style;
    return usesTabs ? tabs + Math.floor(spaces / tabWidth) : spaces + tabs * tabWidth;
  }

  /** The shift of what is about to be copied from `start` to `end`. `isRestyled` if its first line may change. */
  of(start: number, end: number, isRestyled: boolean): Shift {
    const { out, lines } = this;
    const { bytes } = this.tree;
    if (lines.mayStillBreak && (isRestyled || !lines.settleBefore(bytes, start, end))) return NO_SHIFT;
    const from = this.inSource.extendTo(bytes, start);
    const to = this.inResult.extendTo(out.bytes, out.length);
    const spaces = !from.isBlank && to.isBlank ? this.marginInMidLine(from, start, end) : from.spaces;
    if (from.tabs === to.tabs && spaces === to.spaces) return NO_SHIFT;
    return { from: { tabs: from.tabs, spaces }, to: { tabs: to.tabs, spaces: to.spaces } };
  }

  copy(start: number, end: number, shift: Shift): void {
    const { out, later } = this;
    const { bytes, isLast } = this.tree;
    if (shift === NO_SHIFT) return out.copy(start, end);
    for (let line = start; (line = findLineEnd(bytes, line, end) + 1) <= end;) {
      later.tabs = later.spaces = 0;
      const content = later.readMargin(bytes, line, end);
      if (content < end ? isLineEnd(bytes[content]) : isLast && end === bytes.length) continue;
      out.copy(start, line);
      this.writeMargin(later, shift);
      start = line = content;
    }
    out.copy(start, end);
  }

  /** The lines inside attribute values stay. */
  copyTag(token: number, shift: Shift): void {
    const { tree, out } = this;
    let at = tree.start(token);
    if (shift === NO_SHIFT) return out.copyToken(token);
    const { attributes, count } = this.spans.read(tree.bytes, at, tree.end(token));
    for (let i = 0; i < count; i++) {
      this.copy(at, attributes[i].value, shift);
      out.copy(attributes[i].value, (at = attributes[i].end));
    }
    this.copy(at, tree.end(token), shift);
  }

  /** For a node that leaves the middle of its line, the spaces of the margin from which its later lines move. */
  private marginInMidLine(from: CurrentLine, start: number, end: number): number {
    const { bytes } = this.tree;
    let line = findLineEnd(bytes, start, end);
    if (line === end) return from.spaces;
    while (line < end && isLineEnd(bytes[line])) line++;
    const second = this.later.readMargin(bytes, line, end) - line;
    // Lines that were lined up under it follow the node itself, and a tag's lines that were not indented come to be.
    if (second > from.length) return from.length - from.tabs;
    const mayHang = from.tabs === 0 && !this.style.usesTabs && bytes[start + 1] !== Char.Bang;
    return mayHang && second <= from.spaces ? second - this.style.unit : from.spaces;
  }

  /** What a line has beyond the old margin stays, but for tabs or levels that the new margin writes another way. */
  private writeMargin(line: Margin, { from, to }: Shift): void {
    const { usesTabs, tabWidth, unit } = this.style;
    let tabs = to.tabs + line.tabs - from.tabs;
    let spaces = to.spaces + line.spaces - from.spaces;
    const level = from.tabs === 0 && to.tabs > 0 ? from.spaces / to.tabs : 0;
    if (!usesTabs && to.tabs === 0) {
      spaces += tabs * (from.tabs > 0 && line.spaces >= from.spaces ? unit : tabWidth);
      tabs = 0;
    } else if (level > 1 && spaces > 0 && spaces <= 2 * level && spaces % level === 0) {
      tabs += spaces / level;
      spaces = 0;
    } else if (tabs < 0 || spaces < 0) {
      const width = Math.max(0, tabs * tabWidth + spaces);
      tabs = Math.floor(width / tabWidth);
      spaces = width % tabWidth;
    }
    this.out.repeat(Char.Tab, tabs);
    this.out.repeat(Char.Space, Math.max(0, spaces));
  }
}
