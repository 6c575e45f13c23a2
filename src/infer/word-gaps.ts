import { DOCUMENT, Kind, type TokenTree } from "../core/syntax/tree";
import { isWhitespace } from "../core/text/characters";
import type { SampleTree } from "./sample-tree";
import type { ElementStatistics, SampleStatistics } from "./statistics";

/** What lies between one text or empty element and the next: only tags, comments and whitespace. */
interface WordGap {
  readonly left: number;
  readonly right: number;
  readonly hasSpace: boolean;
}

/** A place where formatting joined or split words, by the names of the elements concerned. */
export interface ChangedGap {
  /** The elements with a tag between the words. */
  readonly between: string[];
  /** The outermost of those, which are siblings. */
  readonly siblings: string[];
  /** The elements that hold both words, from the innermost. */
  readonly around: string[];
}

function countsAsWord(tree: TokenTree, token: number): boolean {
  const kind = tree.kind(token);
  const before = tree.kind(token - 1) === Kind.Blank ? token - 2 : token - 1;
  if (kind === Kind.EndTag) return tree.kind(before) === Kind.StartTag;
  return kind === Kind.Text || kind === Kind.CData || kind === Kind.EmptyTag || kind === Kind.Unparsed;
}

function* gapsIn(tree: TokenTree): Generator<WordGap> {
  let left = DOCUMENT;
  let hasSpace = false;
  for (let token = DOCUMENT + 1; token < tree.count; token++) {
    hasSpace ||= tree.isText(token) && isWhitespace(tree.bytes[tree.start(token)]);
    if (!countsAsWord(tree, token)) continue;
    if (left !== DOCUMENT) yield { left, right: token, hasSpace };
    left = token;
    hasSpace = tree.isText(token) && isWhitespace(tree.bytes[tree.end(token) - 1]);
  }
}

/** Finds where a formatted copy of a document has joined or split its words. */
export class WordGapCheck {
  private readonly hasRunningText = new Map<number, boolean>();

  constructor(
    private readonly sample: SampleTree,
    private readonly statistics: SampleStatistics,
  ) {}

  *changesIn(formatted: TokenTree): Generator<ChangedGap> {
    const after = gapsIn(formatted);
    for (const gap of gapsIn(this.sample.tree)) {
      const { value, done } = after.next();
      if (done) return;
      const change = value.hasSpace === gap.hasSpace ? undefined : this.changeAt(gap);
      if (change) yield change;
    }
  }

  /** Removing a space always joins words. Adding one splits a word only in running text. */
  private changeAt({ left, right, hasSpace }: WordGap): ChangedGap | undefined {
    const { sample } = this;
    const [before, after] = [this.pathTo(left), this.pathTo(right)];
    let depth = 0;
    while (depth < before.length && before[depth] === after[depth]) depth++;
    const sides = [before.slice(depth), after.slice(depth)];
    const around = before.slice(0, depth).reverse();
    if (sides.flat().some((element) => sample.facts(element).role === "block")) return undefined;
    if (!hasSpace && !this.isInText(around)) return undefined;
    const names = (elements: number[]): string[] => elements.map((element) => sample.tree.name(element));
    return {
      between: names(sides.flat()),
      siblings: names(sides.flatMap((side) => side.slice(0, 1))),
      around: names(around),
    };
  }

  /** The elements that are or hold a token, from the root. */
  private pathTo(token: number): number[] {
    const { tree, parents } = this.sample;
    const path = tree.isElement(token) ? [token] : [];
    for (let parent = parents[token]; parent !== DOCUMENT; parent = parents[parent]) path.push(parent);
    return path.reverse();
  }

  private isInText(ancestors: number[]): boolean {
    for (const element of ancestors) {
      if (!this.hasRunningText.has(element)) this.hasRunningText.set(element, this.holdsRunningText(element));
      if (this.hasRunningText.get(element)) return true;
      if (this.sample.facts(element).role === "block") return false;
    }
    return false;
  }

  private holdsRunningText(element: number): boolean {
    const { sample } = this;
    const { tree } = sample;
    if (sample.facts(element).content) return true;
    const statisticsOf = (token: number): ElementStatistics =>
      this.statistics.elements.get(tree.name(token))!;
    const mayHoldWords = statisticsOf(element).holdsWords > 0;
    for (const child of tree.children(element)) {
      if (sample.isWords(child)) return true;
      if (!tree.isElement(child)) continue;
      const { role } = sample.facts(child);
      if (role === "phrase" || (!role && mayHoldWords && statisticsOf(child).inText > 0)) return true;
    }
    return false;
  }
}
