import type { OptionsByElement } from "../select/options-by-element";
import { DOCUMENT, Flag, Kind, type TokenTree } from "../syntax/tree";
import { sameBytes, viewOf } from "../text/bytes";
import { lineStartAfter, skipWhitespace, trimWhitespace } from "../text/characters";
import { EditList, Effect, type ByteEdit } from "./edit-list";

/** An offset in the input (`at`), the matching one in the result (`next`), and how many edits come before. */
interface MatchedOffsets {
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
  /** Where each open element that holds text or prose began, and which token is its start tag. */
  private readonly open: (MatchedOffsets & { readonly startTag: number })[] = [];
  // How far the input and the result have been matched.
  private at = 0;
  private next = 0;
  // The index of the first edit after the last word, and what has become of the whitespace since that word.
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
  run(): EditList | undefined {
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
        if (kind === Kind.CData || kind === Kind.Unparsed) this.reachWord();
      }
    }
    this.whitespaceTo(input.bytes.length, result.bytes.length);
    return this.list;
  }

  private isSame(start: number, end: number, from: number, to: number): boolean {
    return end - start === to - from && sameBytes(this.inputView, start, this.resultView, from, end - start);
  }

  private whitespaceTo(end: number, to: number): void {
    const { at, next } = this;
    if (end > at && to > next) this.keepsSpace = true;
    else if (end > at) this.dropsSpace = true;
    else if (to > next) this.addsSpace = true;
    if (!this.isSame(at, end, next, to)) this.list.replaceWhitespace(at, end, next, to);
    this.at = end;
    this.next = to;
  }

  /**
   * The only space between two words may move across markup, as from `a <b>c` to `a<b> c`. Removing it without
   * adding it again would join the words, so those edits form a group.
   */
  private reachWord(): void {
    if (this.dropsSpace && this.addsSpace && !this.keepsSpace && this.afterWord !== undefined)
      this.list.groupFrom(this.afterWord);
    this.afterWord = this.list.count;
    this.dropsSpace = this.addsSpace = this.keepsSpace = false;
  }

  /** A declaration or a DOCTYPE comes or goes before these tokens. One edit covers it and its whitespace. */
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
    this.whitespaceTo(start, from);
    this.reachWord();
    const at = (this.at = trimWhitespace(input, start, end));
    const next = (this.next = trimWhitespace(result, from, to));
    const isSame = this.isSame(start, at, from, next) || this.list.replaceBetweenWords(start, at, from, next);
    this.afterWord = this.list.count;
    return isSame;
  }

  /** A tag or a comment changes whole or not at all. If its later lines are only indented, they move with its first. */
  private markup(start: number, end: number, from: number, to: number): void {
    const { list } = this;
    this.whitespaceTo(start, from);
    this.at = end;
    this.next = to;
    if (this.isSame(start, end, from, to)) return;
    const { count } = list;
    list.replaceBetweenWords(start, end, from, to);
    const effect = this.strongestEffect(count);
    if (effect === Effect.Other) list.groupFrom(count);
    if (effect === Effect.Indent) list.groupFrom(this.firstOnLine({ at: start, next: from, count }));
  }

  /** If the element holds only text, this matches the text too, and returns true. */
  private startTag(a: number, b: number): boolean {
    const { input, result, list } = this;
    this.markup(input.start(a), input.end(a), result.start(b), result.end(b));
    const own = this.options?.of(a);
    const holdsText = input.has(a, Flag.HoldsText);
    // Where lines are kept, an element of a vocabulary of text that starts in mid-line moves as text does.
    const runsOn = own?.role !== undefined && own.lineBreaks !== "layout" && !input.beginsLine(a);
    if (!holdsText && !runsOn && own?.content !== "prose" && own?.shiftLines !== "text") return false;
    const { count } = list;
    this.open.push({ at: input.start(a), next: result.start(b), count, startTag: a });
    if (!holdsText || !holdsOnlyText(input, a) || !holdsOnlyText(result, b)) return false;

    // A command or a callback may have rewritten the text, and half of its changes could make nonsense.
    const [end, to] = [input.start(input.endTag(a)), result.start(result.endTag(b))];
    const keepsWords = this.text(input.end(a), end, result.end(b), to);
    const isCode =
      own?.rewritesText ||
      input.has(a, Flag.RawText) ||
      input.has(a, Flag.Preserve) ||
      input.kind(a + 1) === Kind.CData ||
      input.endTag(a) > a + 2;
    if (keepsWords && !isCode) return true;
    if (input.start(input.endTag(a)) < input.end(input.endTag(a))) this.whitespaceTo(end, to);
    if (this.strongestEffect(count) !== Effect.Ending) list.groupFrom(count);
    return true;
  }

  private endTag(a: number, b: number): void {
    const { input, result } = this;
    // An end tag that HTML omits has no place of its own among the whitespace.
    if (input.start(a) < input.end(a))
      this.markup(input.start(a), input.end(a), result.start(b), result.end(b));
    const opened = this.open.at(-1);
    if (!opened || input.endTag(opened.startTag) !== a) return;
    this.open.pop();
    const keepsLines = (this.options?.of(opened.startTag).lineBreaks ?? "layout") !== "layout";
    if (this.movesWithFirstLine(opened, keepsLines)) this.list.groupFrom(this.firstOnLine(opened));
  }

  private strongestEffect(first: number): Effect {
    const { list } = this;
    let effect = Effect.Ending;
    for (let i = first; i < list.count && effect !== Effect.Other; i++)
      effect = Math.max(effect, list.at(i).effect);
    return effect;
  }

  /**
   * Whether each later line of an element is indented by just as much more, or less, as its start tag's line.
   * Such a line must not move alone: it would be out of place, and the next run would move it again. Where lines
   * are kept, one that changes between tabs and spaces counts too, since its length does not tell how far it went.
   */
  private movesWithFirstLine({ at, next, count }: MatchedOffsets, keepsLines: boolean): boolean {
    if (this.strongestEffect(count) !== Effect.Indent) return false;
    const { list } = this;
    const { input, result } = list;
    const [base = "", newBase = ""] = [indentAt(input, at), indentAt(result, next)];
    if (base === newBase) return false;
    const movesAlike = ({ start, from, effect }: ByteEdit): boolean => {
      if (effect === Effect.Ending) return true;
      const [indent, newIndent] = [indentAt(input, start), indentAt(result, from)];
      if (indent === undefined || !newIndent) return true;
      if (keepsLines && indent.includes("\t") !== newIndent.includes("\t")) return true;
      const isAsFar = newIndent.length - indent.length === newBase.length - base.length;
      return isAsFar || (indent.startsWith(base) && newIndent === newBase + indent.slice(base.length));
    };
    for (let i = count; i < list.count; i++) if (!movesAlike(list.at(i))) return false;
    return true;
  }

  /** The index of the first of the edits that decide in which column these offsets lie. */
  private firstOnLine({ at, next, count }: MatchedOffsets): number {
    const { input, result } = this.list;
    const [start, from] = [lineStartAfter(input, 0, at), lineStartAfter(result, 0, next)];
    const isOnLine = (edit: ByteEdit): boolean =>
      edit.end >= start && edit.to >= from && (edit.start >= start || edit.from > from);
    while (count > 0 && isOnLine(this.list.at(count - 1))) count--;
    return count;
  }
}

export const alignTokens = (
  input: TokenTree,
  result: TokenTree,
  options?: OptionsByElement,
): EditList | undefined => new Alignment(input, result, options).run();
