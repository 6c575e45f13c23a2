import { isUtf8 } from "node:buffer";
import { declaredUsage } from "../select/document-facts";
import { Usage } from "../select/element-options";
import { doctypeOf } from "../syntax/dtd/doctype";
import { localNameOf, Namespaces, type Entities } from "../syntax/namespaces";
import { isWords } from "../syntax/references";
import { DOCUMENT, Flag, Hint, HOLDS_MARKUP, Kind, type TokenTree } from "../syntax/tree";
import { firstLineEnding } from "../text/characters";
import { firstInvalidUtf8 } from "../text/encoding";
import { isHtmlPhrase, isHtmlTextBlock, mayBorrowHtml, readsAsHtmlText } from "../vocabulary/borrowed-html";

const SIGNATURE_NAMESPACE = "http://www.w3.org/2000/09/xmldsig#";
const MIXED = Flag.HoldsText | Flag.HoldsElements;

const isMixed = (tree: TokenTree, node: number): boolean => (tree.flags(node) & MIXED) === MIXED;

/** The children of one element, as far as they have been seen. */
class ChildSummary {
  hasWords = false;
  readonly names = new Set<string>();
  /** The names of HTML's phrases among them, leaving out empty ones, whose form `empty-element` may change. */
  readonly htmlPhrases = new Set<string>();

  /** Adds those children of the element that are in the window. */
  add(tree: TokenTree, element: number): this {
    const seen: boolean[] = [];
    const end = Math.min(tree.endTag(element), tree.limit);
    for (let child = element + 1; child < end; child = tree.next(child)) {
      this.hasWords ||= isWords(tree, child);
      const hasContent = tree.has(child, Flag.HoldsText | HOLDS_MARKUP);
      // An element may have a great many children, so each name is looked at once with content, and once without.
      const key = 2 * tree.nameId(child) + Number(hasContent);
      if (seen[key] || !tree.isElement(child)) continue;
      seen[key] = true;
      const name = tree.name(child);
      this.names.add(name);
      if (hasContent && isHtmlPhrase(name)) this.htmlPhrases.add(name);
    }
    return this;
  }
}

/** What the first pass learns of a document, whatever the config. */
export class Survey {
  /** Every element name, with its `Usage` bits. */
  readonly usage = new Map<string, number>();
  /** Whether any element has mixed content, or is taken to have it. */
  hasMixedContent = false;
  declaresNamespaces = false;
  lineEnding?: string;
  /** The offset of the first XML signature. */
  signature?: number;
  /** The offset of the first byte that is not UTF-8. */
  invalid?: number;
  private entities?: Entities;
  /** The children of the elements that reach beyond the latest window, by the offsets of those elements. */
  private readonly unfinished = new Map<number, ChildSummary>();

  add(tree: TokenTree): void {
    const own = tree.bytes.subarray(tree.start(tree.first), tree.start(tree.limit));
    // Tokens end at ASCII, so no window cuts a character.
    if (this.invalid === undefined && !isUtf8(own))
      this.invalid = tree.offsetOf(tree.first) + firstInvalidUtf8(own);
    this.lineEnding ??= firstLineEnding(own);
    this.declaresNamespaces ||= tree.mayHold(Hint.Namespace);
    // Only the first window has the DOCTYPE.
    this.entities ??= doctypeOf(tree).entities;
    this.hasMixedContent ||= !declaredUsage(tree).next().done;
    this.noteUsage(tree);
    if (tree.language === "xml") this.signature ??= this.findSignature(tree);
  }

  private noteUsage(tree: TokenTree): void {
    const { names, nameFlags } = tree;
    // For speed, the elements that lie wholly in the window are noted by the numbers of their names.
    const usage = new Array<number>(names.length).fill(0);
    if (nameFlags && !tree.mayHold(Hint.Mixed) && !tree.cut.some((node) => isMixed(tree, node))) {
      // In data, the scanner has noted all that there is to note.
      for (let id = 1; id < names.length; id++)
        if (nameFlags[id] & Flag.HoldsText) usage[id] = Usage.HoldsText;
      if (!tree.has(DOCUMENT, Flag.Cut)) this.noteElement(tree, DOCUMENT, usage);
    } else {
      for (let token = DOCUMENT; token < tree.limit; token++)
        if (tree.has(token, Flag.HoldsText)) this.noteElement(tree, token, usage);
    }
    for (let id = 1; id < names.length; id++) this.note(names[id], usage[id]);
    for (const node of tree.cut) this.noteCutElement(tree, node);
    if (tree.language === "xml" && mayBorrowHtml(names)) this.findBorrowedHtml(tree);
  }

  private noteElement(tree: TokenTree, element: number, usage: number[]): void {
    const flags = tree.flags(element) & (MIXED | Flag.Cut);
    if (flags === Flag.HoldsText) usage[tree.nameId(element)] |= Usage.HoldsText;
    if (flags !== MIXED || tree.kind(element) !== Kind.StartTag) return;
    const end = tree.endTag(element);
    let child = element + 1;
    while (child < end && !isWords(tree, child)) child = tree.next(child);
    if (child === end) return;
    this.hasMixedContent = true;
    usage[tree.nameId(element)] |= Usage.HoldsText | Usage.HoldsMixedContent;
    for (child = element + 1; child < end; child = tree.next(child))
      usage[tree.nameId(child)] |= Usage.StandsInText;
  }

  /** An element that spans several windows is judged in the one that has its end tag. */
  private noteCutElement(tree: TokenTree, element: number): void {
    if (element >= tree.limit || tree.kind(element) !== Kind.StartTag) return;
    const offset = tree.offsetOf(element);
    const children = (this.unfinished.get(offset) ?? new ChildSummary()).add(tree, element);
    const end = tree.endTag(element);
    if (end >= tree.limit) return void this.unfinished.set(offset, children);
    this.unfinished.delete(offset);
    // A window begins with some tokens of the one before it.
    if (end < tree.first) return;
    const name = tree.name(element);
    if (children.names.size === 0) this.note(name, tree.has(element, Flag.HoldsText) ? Usage.HoldsText : 0);
    else if (children.hasWords) this.noteText(name, Usage.HoldsMixedContent, children.names);
    else if (element !== DOCUMENT) this.noteIfHtmlText(name, children);
  }

  private findBorrowedHtml(tree: TokenTree): void {
    const isPhrase = tree.names.map(isHtmlPhrase);
    const isTextBlock = tree.names.map(isHtmlTextBlock);
    for (let element = DOCUMENT + 1; element < tree.limit; element++) {
      if ((tree.flags(element) & (Flag.HoldsElements | Flag.Cut)) !== Flag.HoldsElements) continue;
      const end = tree.endTag(element);
      // In any other element, every child would have to be a phrase.
      const goesOn = isTextBlock[tree.nameId(element)];
      let child = element + 1;
      while (
        child < end &&
        (tree.isElement(child) ? goesOn && !isPhrase[tree.nameId(child)] : !isWords(tree, child))
      )
        child = tree.next(child);
      if (child < end && isPhrase[tree.nameId(child)])
        this.noteIfHtmlText(tree.name(element), new ChildSummary().add(tree, element));
    }
  }

  private noteIfHtmlText(name: string, { hasWords, names, htmlPhrases }: ChildSummary): void {
    if (!hasWords && readsAsHtmlText(name, names, htmlPhrases)) this.noteText(name, 0, htmlPhrases);
  }

  private noteText(parent: string, moreUsage: number, children: Set<string>): void {
    this.hasMixedContent = true;
    this.note(parent, Usage.HoldsText | moreUsage);
    for (const name of children) this.note(name, Usage.StandsInText);
  }

  private note(name: string, usage: number): void {
    // The document node has the empty name.
    if (name !== "") this.usage.set(name, (this.usage.get(name) ?? 0) | usage);
  }

  private findSignature(tree: TokenTree): number | undefined {
    if (!tree.mayHold(Hint.Namespace)) return undefined;
    const isCandidate = tree.names.map((name) => localNameOf(name) === "Signature");
    if (!isCandidate.includes(true)) return undefined;
    const namespaces = new Namespaces(tree, this.entities);
    for (let token = tree.first; token < tree.limit; token++) {
      if (
        tree.isElement(token) &&
        isCandidate[tree.nameId(token)] &&
        namespaces.of(token) === SIGNATURE_NAMESPACE
      )
        return tree.offsetOf(token);
    }
    return undefined;
  }
}
