import { Config } from "../config/config";
import { Need } from "../config/options";
import type { IndentHabits } from "../layout/settings";
import { CompiledConfig } from "../select/compiled-config";
import type { DocumentFacts } from "../select/document-facts";
import { DocumentOptions } from "../select/document-options";
import { Usage } from "../select/element-options";
import type { OptionsByElement } from "../select/options-by-element";
import { Flag, HOLDS_MARKUP, Kind, type TokenTree } from "../syntax/tree";
import { CurrentLine } from "../text/current-line";
import type { IndentUnit } from "./request";

/** How the author of a document indents it. */
export interface OwnIndent extends IndentHabits {
  /** The commonest step from a parent's line to a child's, if there is any. */
  readonly unit?: IndentUnit;
}

/** A margin is one number, in which a tab outweighs any likely count of spaces. */
const TAB = 1 << 16;
const MAX_UNIT = 16;
/** The tools that write these leave the root's children flush even where nothing else is there to indent. */
const FLUSH_ROOTS = ["plist", "TS", "html"];

/** How often each step occurs: by the number of spaces, with tabs at 0. */
class Steps {
  private readonly counts = new Array<number>(MAX_UNIT + 1).fill(0);

  get commonest(): IndentUnit | undefined {
    const most = Math.max(...this.counts);
    return most === 0 ? undefined : this.counts.indexOf(most) || "tab";
  }

  add(step: number): void {
    if (step > 0 && (step <= MAX_UNIT || step % TAB === 0)) this.counts[step % TAB]++;
  }
}

/** Counts the steps of the lines that reindenting would place. Any other could make a second run find another unit. */
class StepTally {
  private readonly steps = new Steps();
  /** The margins of the lines on which the open elements start. */
  private readonly open: number[] = [];
  /** How deep the walk is in a value or in text, whose lines have no say. */
  private inText = 0;
  private readonly line = new CurrentLine();
  private root?: string = undefined;
  private base = 0;
  /** How many more of the root's children are flush than are not. */
  private flushLead = 0;
  private isIndented = false;

  constructor(private readonly isKnown: boolean) {}

  get result(): OwnIndent {
    return {
      unit: this.steps.commonest,
      isRootFlush: this.flushLead > 0 && (this.isIndented || FLUSH_ROOTS.includes(this.root!)),
      base: this.base,
    };
  }

  add(window: OptionsByElement): void {
    const { tree } = window;
    this.line.mark = tree.start(tree.first);
    for (let token = tree.first; token < tree.limit; token++) {
      const kind = tree.kind(token);
      if (kind <= Kind.Text) continue;
      if (this.inText > 0) this.inText += kind === Kind.StartTag ? 1 : kind === Kind.EndTag ? -1 : 0;
      else if (kind === Kind.EndTag) this.open.pop();
      else this.addNode(window, token);
    }
    this.line.extendTo(tree.bytes, tree.start(tree.limit));
  }

  private addNode(window: OptionsByElement, node: number): void {
    const { tree } = window;
    const { open } = this;
    const { tabs, spaces, isBlank } = this.line.extendTo(tree.bytes, tree.start(node));
    const margin = tabs * TAB + spaces;
    const parent = open.at(-1);
    if (isBlank && parent !== undefined) {
      const step = margin - parent;
      this.steps.add(step);
      this.isIndented ||= step > 0 && tree.isElement(node);
      if (open.length === 1 && tree.isElement(node)) this.flushLead += step === 0 ? 1 : -1;
    }
    if (tree.kind(node) !== Kind.StartTag) return;
    if (this.root === undefined && tree.isTemplate && tabs * spaces === 0) this.base = tabs + spaces;
    this.root ??= tree.name(node);
    const runsOn = !isBlank && parent !== undefined && window.of(node).role !== undefined;
    if (runsOn || this.holdsText(window, node)) this.inText = 1;
    else open.push(margin);
  }

  private holdsText(window: OptionsByElement, element: number): boolean {
    const { tree } = window;
    const { copiesContent, usage } = window.of(element);
    const hasText = tree.has(element, Flag.HoldsText);
    if (!tree.has(element, hasText ? Flag.HoldsElements : HOLDS_MARKUP)) return true;
    if (copiesContent || tree.has(element, Flag.Preserve)) return true;
    return (usage & Usage.HoldsMixedContent) !== 0 && (hasText || !this.isKnown);
  }
}

/** A pass over a document whose first pass is done. */
export function findOwnIndent(
  trees: Iterable<TokenTree>,
  config: CompiledConfig,
  facts: DocumentFacts,
): OwnIndent {
  const options = new DocumentOptions(
    config.needs & Need.WholeTree ? new CompiledConfig(new Config(), "xml", false) : config,
    facts,
  );
  const tally = new StepTally(facts.isKnown);
  for (const tree of trees) tally.add(options.in(tree));
  return tally.result;
}
