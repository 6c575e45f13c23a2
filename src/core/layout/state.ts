import type { OptionsByElement } from "../select/options-by-element";
import type { Encoding } from "../text/encoding";
import type { CommandRunner } from "./markup/embedded";
import { Frame, Previous } from "./content/content";
import { Lines, type LineStyle } from "./lines";
import { Output } from "./output";
import { quirksOf, type Quirks } from "./quirks";
import { Run } from "./text/run";
import { Shifter } from "./shift";

/** Ways of indenting that are the author's own, and that kept lines follow. */
export interface IndentHabits {
  /** The root's children are flush with it. */
  readonly isRootFlush: boolean;
  /** The indent of a template's root, which may suit the page that includes it. */
  readonly base: number;
}

export interface LayoutSettings extends LineStyle {
  readonly compat: boolean;
  readonly runCommand: CommandRunner;
  /** The encoding to write. A string has none. */
  readonly encoding?: Encoding;
  /** Asked for only where lines are kept, since finding out takes a pass. */
  readonly habits: () => IndentHabits;
}

/** All that the layout carries from one window to the next. */
export class LayoutState {
  readonly quirks: Quirks;
  readonly out: Output;
  readonly lines: Lines;
  readonly run: Run;
  readonly shifter: Shifter;
  frame: Frame;
  previous = Previous.Nothing;
  /** The offset of a node that is being copied, and went on past the last window. */
  unfinished?: number = undefined;

  constructor(
    first: OptionsByElement,
    readonly settings: LayoutSettings,
  ) {
    this.quirks = quirksOf(settings.compat);
    this.out = new Output(first.tree);
    this.lines = new Lines(this.out, settings);
    this.run = new Run(first, this.out, this.lines, this.quirks);
    this.shifter = new Shifter(this.out, this.lines, settings, first.tree);
    this.frame = new Frame(first.results[0]);
  }

  enterWindow(window: OptionsByElement): void {
    this.out.copyFrom(window.tree);
    this.run.enterWindow(window);
    this.shifter.enterWindow(window.tree);
  }

  /** Call while the window's bytes are still there. */
  leaveWindow(): void {
    this.run.leaveWindow();
    this.shifter.leaveWindow();
  }

  /** Forgets the first `count` bytes of the output, which have been handed over. */
  drop(count: number): void {
    this.lines.drop(count);
    this.shifter.drop(count);
    this.out.drop(count);
  }
}
