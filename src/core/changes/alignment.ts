import type { OptionsByElement } from "../select/options-by-element";
import { DOCUMENT, Flag, Kind, type TokenTree } from "../syntax/tree";
import { sameBytes, viewOf } from "../text/bytes";
import { lineStartAfter, skipWhitespace, trimWhitespace } from "../text/characters";
import { EditList, Effect, type Edit } from "./edit-list";

/** A place in both documents, and how many edits come before it. */
interface Mark {
  readonly at: number;
  readonly next: number;
  readonly count: number;
}

/** The indent of the line that holds `at`, unless that line is blank. */
function indentAt(bytes: Buffer, at: number): string | undefined {
  const start = lineStartAfter(bytes, 0, at);
  const indent = bytes.toString("latin1", start, skipWhitespace(bytes, start));
  return /[\r\n]/.test(indent) ? undefined : indent;
}

function holdsOnlyText(tree: TokenTree, element: number): boolean {
  let child = element + 1;
  while (tree.isText(child) || tree.kind(child) === Kind.CData) child++;
  return child === tree.endTag(element);
}

/** Walks the tokens of a document and of its formatted form in step, and lists the edits between them. */
class Alignment {
  private readonly list: EditList;
  private readonly inputView: DataView;
  private readonly resultView: DataView;
  /** The tokens that one side has and the other lacks: only the prolog gains or loses any. */
  private readonly removed: number[] = [];
  private readonly added: number[] = [];
  /** Where each open element of text or prose began, with its end tag. */
  private readonly open: (Mark & { readonly endTag: number })[] = [];
  // How far the input and the result have been matched.
  private at = 0;
  private next = 0;
  // Since the last word: the first edit, and what became of the whitespace.
  private afterWord?: number;
  private dropsSpace = false;
  private addsSpace = false;
  private keepsSpace = false;

  constructor(
    private readonly input: TokenTree,
    private readonly result: TokenTree,
    private readonly options?: OptionsByElement,
  ) {
    this.list = new EditList(input.bytes, result.bytes);
    this.inputView = viewOf(input.bytes);
    this.resultView = viewOf(result.bytes);
    for (const part of ["declaration", "doctype"] as const) {
      const [before, after] = [input[part], result[part]];
      if (before !== undefined && after === undefined) this.removed.push(before);
      if (before === undefined && after !== undefined) this.added.push(after);
    }
  }

  /** Undefined if the tokens do not correspond. */
  run(): Edit[] | undefined {
    const { input, result, removed, added } = this;
    // Both end in the document's end tag, so if one runs out first, the kinds differ there.
    for (let a = DOCUMENT + 1, b = DOCUMENT + 1; a < input.count; a++, b++) {
      let editsProlog = false;
      for (; input.kind(a) === Kind.Blank || a === removed[0]; a++)
        if (a === removed[0]) editsProlog = Boolean(removed.shift());
      for (; result.kind(b) === Kind.Blank || b === added[0]; b++)
        if (b === added[0]) editsProlog = Boolean(added.shift());
      const kind = input.kind(a);
      const changesForm = kind !== result.kind(b);
      if (changesForm && !(input.isElement(a) && result.isElement(b))) return undefined;
      if (editsProlog) this.prolog(a, b);

      if (changesForm) {
        this.markup(input.start(a), input.end(input.last(a)), result.start(b), result.end(result.last(b)));
        [a, b] = [input.last(a), result.last(b)];
      } else if (kind === Kind.Text) {
        this.text(input.start(a), input.end(a), result.start(b), result.end(b));
      } else if (kind === Kind.StartTag) {
        if (this.startTag(a, b)) [a, b] = [input.endTag(a) - 1, result.endTag(b) - 1];
      } else if (kind === Kind.EndTag) {
        this.endTag(a, b);
      } else {
        this.markup(input.start(a), input.end(a), result.start(b), result.end(b));
        if (kind === Kind.CData || kind === Kind.Unparsed) this.word();
      }
    }
    this.gapTo(input.bytes.length, result.bytes.length);
    return this.list.edits;
  }

  private isSame(start: number, end: number, from: number, to: number): boolean {
    return end - start === to - from && sameBytes(this.inputView, start, this.resultView, from, end - start);
  }

  private gapTo(end: number, to: number): void {
    const { at, next } = this;
    if (end > at && to > next) this.keepsSpace = true;
    else if (end > at) this.dropsSpace = true;
    else if (to > next) this.addsSpace = true;
    if (!this.isSame(at, end, next, to)) this.list.gap(at, end, next, to);
    this.at = end;
    this.next = to;
  }

  /** Where the only space between two words moves across markup, it must not go without coming. */
  private word(): void {
    if (this.dropsSpace && this.addsSpace && !this.keepsSpace && this.afterWord !== undefined)
      this.list.bind(this.afterWord);
    this.afterWord = this.list.count;
    this.dropsSpace = this.addsSpace = this.keepsSpace = false;
  }

  private prolog(a: number, b: number): void {
    const end = skipWhitespace(this.input.bytes, this.input.start(a));
    const to = skipWhitespace(this.result.bytes, this.result.start(b));
    this.list.replace(this.at, end, this.next, to);
    [this.at, this.next] = [end, to];
  }

  /** Returns whether both sides have the same words. */
  private text(start: number, end: number, from: number, to: number): boolean {
    const { input, result } = this.list;
    start = skipWhitespace(input, start, end);
    from = skipWhitespace(result, from, to);
    this.gapTo(start, from);
    this.word();
    const at = (this.at = trimWhitespace(input, start, end));
    const next = (this.next = trimWhitespace(result, from, to));
    const isSame = this.isSame(start, at, from, next) || this.list.words(start, at, from, next);
    this.afterWord = this.list.count;
    return isSame;
  }

  /** Markup changes whole or not at all. If only its later lines move, they go with its first. */
  private markup(start: number, end: number, from: number, to: number): void {
    const { list } = this;
    this.gapTo(start, from);
    this.at = end;
    this.next = to;
    if (this.isSame(start, end, from, to)) return;
    const { count } = list;
    list.words(start, end, from, to);
    const effect = this.strongestEffect(count);
    if (effect === Effect.Other) list.bind(count);
    if (effect === Effect.Indent) list.bind(this.firstOnLine({ at: start, next: from, count }));
  }

  /** Returns true if it has dealt with the content too, which it does when that is all text. */
  private startTag(a: number, b: number): boolean {
    const { input, result, list } = this;
    this.markup(input.start(a), input.end(a), result.start(b), result.end(b));
    const own = this.options?.of(a);
    const holdsText = input.has(a, Flag.HoldsText);
    if (!holdsText && own?.content !== "prose" && own?.shiftLines !== "text") return false;
    const { count } = list;
    this.open.push({ at: input.start(a), next: result.start(b), count, endTag: input.endTag(a) });
    if (!holdsText || !holdsOnlyText(input, a) || !holdsOnlyText(result, b)) return false;

    // An outside formatter may have rewritten such content, and half of its work could be nonsense.
    const [end, to] = [input.start(input.endTag(a)), result.start(result.endTag(b))];
    const keepsWords = this.text(input.end(a), end, result.end(b), to);
    const isCode =
      own?.rewritesText ||
      input.has(a, Flag.RawText) ||
      input.has(a, Flag.Preserve) ||
      input.kind(a + 1) === Kind.CData ||
      input.endTag(a) > a + 2;
    if (keepsWords && !isCode) return true;
    if (input.start(input.endTag(a)) < input.end(input.endTag(a))) this.gapTo(end, to);
    if (this.strongestEffect(count) !== Effect.Ending) list.bind(count);
    return true;
  }

  private endTag(a: number, b: number): void {
    const { input, result } = this;
    // An end tag that HTML omits has no place of its own among the whitespace.
    if (input.start(a) < input.end(a))
      this.markup(input.start(a), input.end(a), result.start(b), result.end(b));
    if (this.open.at(-1)?.endTag !== a) return;
    const mark = this.open.pop()!;
    if (this.movesWithFirstLine(mark)) this.list.bind(this.firstOnLine(mark));
  }

  private strongestEffect(first: number): Effect {
    const { edits } = this.list;
    let effect = Effect.Ending;
    for (let i = first; i < edits.length && effect !== Effect.Other; i++)
      effect = Math.max(effect, edits[i].effect);
    return effect;
  }

  /**
   * Whether every line since the mark only moves as far as the mark's does. One that moved alone would be out
   * of line, and would move again each time.
   */
  private movesWithFirstLine({ at, next, count }: Mark): boolean {
    if (this.strongestEffect(count) !== Effect.Indent) return false;
    const { input, result, edits } = this.list;
    const [base = "", newBase = ""] = [indentAt(input, at), indentAt(result, next)];
    if (base === newBase) return false;
    return edits.slice(count).every(({ start, from, effect }) => {
      if (effect === Effect.Ending) return true;
      const [indent, newIndent] = [indentAt(input, start), indentAt(result, from)];
      if (indent === undefined || !newIndent) return true;
      const isAsFar = newIndent.length - indent.length === newBase.length - base.length;
      return isAsFar || (indent.startsWith(base) && newIndent === newBase + indent.slice(base.length));
    });
  }

  /** The first of the edits that put the mark where it is on its line. */
  private firstOnLine({ at, next, count }: Mark): number {
    const { input, result, edits } = this.list;
    const [start, from] = [lineStartAfter(input, 0, at), lineStartAfter(result, 0, next)];
    const isOnLine = (edit: Edit): boolean =>
      edit.end >= start && edit.to >= from && (edit.start >= start || edit.from > from);
    while (count > 0 && isOnLine(edits[count - 1])) count--;
    return count;
  }
}

export const alignTokens = (
  input: TokenTree,
  result: TokenTree,
  options?: OptionsByElement,
): Edit[] | undefined => new Alignment(input, result, options).run();
