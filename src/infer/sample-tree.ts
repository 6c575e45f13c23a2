import { localNameOf, Namespaces } from "../core/syntax/namespaces";
import { DOCUMENT, Kind, type TokenTree } from "../core/syntax/tree";
import type { Facts, Ancestry } from "../core/vocabulary/facts";
import { recognize } from "../core/vocabulary/recognize";
import { signsOf } from "../core/vocabulary/signs";

/** How much of a text is looked at. */
export const TEXT_LIMIT = 4096;
const ONLY_REFERENCES = /^\s*(&[^\s;#]+;\s*)+$/;

/** A document to learn from, with the parent of each token and the facts of each element. */
export class SampleTree {
  readonly parents: Int32Array;
  private readonly ancestries: Ancestry[] = [];

  constructor(readonly tree: TokenTree) {
    this.parents = new Int32Array(tree.count);
    const namespaces = new Namespaces(tree);
    const known = new Map<Ancestry, Map<string, Ancestry>>();
    // HTML's elements are in the namespace of XHTML, whose facts then say what is a block.
    this.ancestries[DOCUMENT] = recognize({ ...signsOf(tree), isHtml: false }).top;
    for (let token = DOCUMENT + 1, parent = DOCUMENT; token < tree.count; token++) {
      this.parents[token] = parent;
      if (tree.kind(token) === Kind.EndTag) parent = this.parents[parent];
      if (!tree.isElement(token)) continue;
      const outer = this.ancestries[parent];
      const children = known.get(outer) ?? known.set(outer, new Map()).get(outer)!;
      const [namespace, name] = [namespaces.of(token), localNameOf(tree.name(token))];
      const key = `${name} ${namespace}`;
      if (!children.has(key)) children.set(key, outer.child(namespace, name));
      this.ancestries[token] = children.get(key)!;
      if (tree.kind(token) === Kind.StartTag) parent = token;
    }
  }

  facts(element: number): Facts {
    return this.ancestries[element].facts;
  }

  /** Entity references on lines of their own usually stand for whole elements. */
  isWords(token: number): boolean {
    const { tree } = this;
    if (tree.kind(token) !== Kind.Text) return tree.kind(token) === Kind.CData;
    const isAlone = tree.kind(token - 1) === Kind.StartTag && tree.kind(token + 1) === Kind.EndTag;
    const start = tree.start(token);
    return isAlone || !ONLY_REFERENCES.test(tree.slice(start, Math.min(tree.end(token), start + TEXT_LIMIT)));
  }
}
