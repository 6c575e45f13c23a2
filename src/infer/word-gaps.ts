import { DOCUMENT, Kind, type TokenTree } from "../core/syntax/tree";
import { isWhitespace } from "../core/text/characters";
import type { Specimen } from "./sample-tree";
import type { Habits, Survey } from "./habits";

/** What lies between one text or empty element and the next: only tags, comments and whitespace. */
interface Seam {
  readonly left: number;
  readonly right: number;
  readonly hasSpace: boolean;
}

/** A place where formatting joined or split words, by the names of the elements concerned. */
export interface Damage {
  /** Those with a tag between the words. */
  readonly between: string[];
  /** The outermost of those, which are siblings. */
  readonly siblings: string[];
  /** Those that hold both words, from the innermost. */
  readonly around: string[];
}

function isItem(tree: TokenTree, token: number): boolean {
  const kind = tree.kind(token);
  const before = tree.kind(token - 1) === Kind.Blank ? token - 2 : token - 1;
  if (kind === Kind.EndTag) return tree.kind(before) === Kind.StartTag;
  return kind === Kind.Text || kind === Kind.CData || kind === Kind.EmptyTag || kind === Kind.Unparsed;
}

function* seamsOf(tree: TokenTree): Generator<Seam> {
  let left = DOCUMENT;
  let hasSpace = false;
  for (let token = DOCUMENT + 1; token < tree.count; token++) {
    hasSpace ||= tree.isText(token) && isWhitespace(tree.bytes[tree.start(token)]);
    if (!isItem(tree, token)) continue;
    if (left !== DOCUMENT) yield { left, right: token, hasSpace };
    left = token;
    hasSpace = tree.isText(token) && isWhitespace(tree.bytes[tree.end(token) - 1]);
  }
}

/** Finds where a formatted copy of a document has joined or split its words. */
export class SeamCheck {
  private readonly running = new Map<number, boolean>();

  constructor(
    private readonly specimen: Specimen,
    private readonly survey: Survey,
  ) {}

  *damageIn(formatted: TokenTree): Generator<Damage> {
    const after = seamsOf(formatted);
    for (const seam of seamsOf(this.specimen.tree)) {
      const { value, done } = after.next();
      if (done) return;
      const damage = value.hasSpace === seam.hasSpace ? undefined : this.damageAt(seam);
      if (damage) yield damage;
    }
  }

  /** Words are joined wherever a space goes, but they are split only in running text. */
  private damageAt({ left, right, hasSpace }: Seam): Damage | undefined {
    const { specimen } = this;
    const [before, after] = [this.pathTo(left), this.pathTo(right)];
    let depth = 0;
    while (depth < before.length && before[depth] === after[depth]) depth++;
    const sides = [before.slice(depth), after.slice(depth)];
    const around = before.slice(0, depth).reverse();
    if (sides.flat().some((element) => specimen.facts(element).role === "block")) return undefined;
    if (!hasSpace && !this.isInText(around)) return undefined;
    const names = (elements: number[]): string[] => elements.map((element) => specimen.tree.name(element));
    return {
      between: names(sides.flat()),
      siblings: names(sides.flatMap((side) => side.slice(0, 1))),
      around: names(around),
    };
  }

  /** The elements that are or hold a token, from the root. */
  private pathTo(token: number): number[] {
    const { tree, parents } = this.specimen;
    const path = tree.isElement(token) ? [token] : [];
    for (let parent = parents[token]; parent !== DOCUMENT; parent = parents[parent]) path.push(parent);
    return path.reverse();
  }

  private isInText(ancestors: number[]): boolean {
    for (const element of ancestors) {
      if (!this.running.has(element)) this.running.set(element, this.holdsRunningText(element));
      if (this.running.get(element)) return true;
      if (this.specimen.facts(element).role === "block") return false;
    }
    return false;
  }

  private holdsRunningText(element: number): boolean {
    const { specimen } = this;
    const { tree } = specimen;
    if (specimen.facts(element).content) return true;
    const habitsOf = (token: number): Habits => this.survey.elements.get(tree.name(token))!;
    const mayHoldWords = habitsOf(element).holdsWords > 0;
    for (const child of tree.children(element)) {
      if (specimen.isWords(child)) return true;
      if (!tree.isElement(child)) continue;
      const { role } = specimen.facts(child);
      if (role === "phrase" || (!role && mayHoldWords && habitsOf(child).inText > 0)) return true;
    }
    return false;
  }
}
