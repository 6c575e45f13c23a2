import { isUtf8 } from "node:buffer";
import { Usage } from "../select/element-options";
import { declarationsOf, entitiesIn } from "../syntax/dtd/doctype";
import { localNameOf, Namespaces, type Entities } from "../syntax/namespaces";
import { isWords } from "../syntax/references";
import { DOCUMENT, Flag, Hint, Kind, type TokenTree } from "../syntax/tree";
import { firstLineEnding } from "../text/characters";
import { firstInvalidUtf8 } from "../text/encoding";

const SIGNATURE_NAMESPACE = "http://www.w3.org/2000/09/xmldsig#";
const MIXED = Flag.HoldsText | Flag.HoldsElements;

/** The children of one element, as far as they have been seen. */
interface Content {
  hasWords: boolean;
  readonly names: Set<string>;
}

/** What the first pass learns of a document, whatever the config. */
export class Survey {
  /** Every element name, with its `Usage` bits. */
  readonly usage = new Map<string, number>();
  hasMixedContent = false;
  declaresNamespaces = false;
  lineEnding?: string;
  /** The offset of the first XML signature. */
  signature?: number;
  /** The offset of the first byte that is not UTF-8. */
  invalid?: number;
  private entities?: Entities;
  /** By the offsets of the cut elements that are still open. */
  private readonly contents = new Map<number, Content>();

  add(tree: TokenTree): void {
    const own = tree.bytes.subarray(tree.start(tree.first), tree.start(tree.limit));
    // Tokens end at ASCII, so no window cuts a character.
    if (this.invalid === undefined && !isUtf8(own))
      this.invalid = tree.offsetOf(tree.first) + firstInvalidUtf8(own);
    this.lineEnding ??= firstLineEnding(own);
    this.declaresNamespaces ||= tree.mayHold(Hint.Namespace);
    // Only the first window has the DOCTYPE.
    if (!tree.isWhole) this.entities ??= entitiesIn(declarationsOf(tree));
    this.noteUsage(tree);
    if (tree.language === "xml") this.signature ??= this.findSignature(tree);
  }

  private noteUsage(tree: TokenTree): void {
    const { names, nameFlags } = tree;
    const usage = new Array<number>(names.length).fill(0);
    if (
      nameFlags &&
      !tree.mayHold(Hint.Mixed) &&
      !tree.cut.some((node) => tree.has(node, Flag.HoldsText) && tree.has(node, Flag.HoldsElements))
    ) {
      // The scanner has seen all that there is to see in data, apart from the elements that it left open.
      for (let id = 1; id < names.length; id++)
        if (nameFlags[id] & Flag.HoldsText) usage[id] = Usage.HoldsText;
      for (const element of tree.isWhole ? [DOCUMENT] : tree.cut) this.noteElement(tree, element, usage);
    } else {
      for (let token = DOCUMENT; token < tree.limit; token++) this.noteElement(tree, token, usage);
    }
    for (let id = 1; id < names.length; id++) this.note(names[id], usage[id]);
  }

  private noteElement(tree: TokenTree, token: number, usage: number[]): void {
    const flags = tree.flags(token) & (MIXED | Flag.Cut);
    if (flags === Flag.HoldsText) usage[tree.nameId(token)] |= Usage.HoldsText;
    else if (flags >= MIXED && token < tree.limit && tree.kind(token) === Kind.StartTag)
      this.noteContent(tree, token, usage);
  }

  private noteContent(tree: TokenTree, element: number, usage: number[]): void {
    const end = tree.endTag(element);
    if (!tree.has(element, Flag.Cut)) {
      let child = element + 1;
      while (child < end && !isWords(tree, child)) child = tree.next(child);
      if (child === end) return;
      this.hasMixedContent = true;
      usage[tree.nameId(element)] |= Usage.HoldsText | Usage.HoldsMixedContent;
      for (child = element + 1; child < end; child = tree.next(child))
        usage[tree.nameId(child)] |= Usage.StandsInText;
      return;
    }

    const offset = tree.offsetOf(element);
    const content = this.contents.get(offset) ?? { hasWords: false, names: new Set() };
    const seen = new Uint8Array(tree.names.length);
    for (let child = element + 1; child < Math.min(end, tree.limit); child = tree.next(child)) {
      seen[tree.nameId(child)] = 1;
      content.hasWords ||= isWords(tree, child);
    }
    for (let id = 1; id < seen.length; id++) if (seen[id]) content.names.add(tree.names[id]);
    this.contents.set(offset, content);
    if (end >= tree.limit) return;
    this.contents.delete(offset);
    // An end tag that the last window owned has been dealt with there.
    if (end < tree.first) return;
    const isMixed = content.hasWords && content.names.size > 0;
    if (isMixed || (content.names.size === 0 && tree.has(element, Flag.HoldsText)))
      usage[tree.nameId(element)] |= Usage.HoldsText;
    if (!isMixed) return;
    this.hasMixedContent = true;
    usage[tree.nameId(element)] |= Usage.HoldsMixedContent;
    for (const name of content.names) this.note(name, Usage.StandsInText);
  }

  private note(name: string, usage: number): void {
    this.usage.set(name, (this.usage.get(name) ?? 0) | usage);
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
