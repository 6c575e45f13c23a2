import type { OptionsByElement } from "../select/options-by-element";
import { Formatter } from "./formatter";
import { LayoutState, type LayoutSettings } from "./state";

/** Is shown the bytes that a window's tokens from `from` up to `to` became, before they are handed over. */
export type Witness = (window: OptionsByElement, from: number, to: number, result: Buffer) => void;

/** Lays a document out, window by window. Each piece of the result is good until the next is asked for. */
export function* layOut(
  windows: Iterable<OptionsByElement>,
  settings: LayoutSettings,
  { witness, endsLastLine = true }: { witness?: Witness; endsLastLine?: boolean } = {},
): Generator<Buffer> {
  let state: LayoutState | undefined;
  /** A short element is written whole even where that takes a few tokens of the next window. */
  let ahead = 0;
  for (const window of windows) {
    const { tree } = window;
    const isFirst = !state;
    state ??= new LayoutState(window, settings);
    state.enterWindow(window);
    const { out, lines } = state;
    const formatter = new Formatter(window, state);
    let from = tree.first + ahead;
    for (let token = isFirst ? formatter.openDocument() : from; token < tree.limit; from = token) {
      token = formatter.write(token);
      if (token === tree.count) formatter.closeDocument(endsLastLine);
      witness?.(window, from, token, out.bytes.subarray(out.fresh, out.length));
      const settled = lines.settledLength();
      if (settled > 0) yield out.bytes.subarray(0, settled);
      state.drop(settled);
    }
    ahead = from - tree.limit;
    if (!tree.isLast) state.leaveWindow();
  }
  state!.out.release();
}
