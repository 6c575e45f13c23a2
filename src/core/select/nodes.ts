import { attributeValue, normalizeLineEnds, unescape } from "../syntax/references";
import { readTag } from "../syntax/tag";
import { DOCUMENT, Flag, Kind, type TokenTree } from "../syntax/tree";
import type { Attribute, Element } from "./element";
import { localNameOf, Namespaces } from "../syntax/namespaces";

/** HTML elements whose content is not markup, yet may hold character references. */
const ESCAPABLE_RAW_TEXT = ["textarea", "title"];

/** Reads a token tree as a parser would present it. Each part is worked out when it is first asked for. */
export class Nodes {
  private parents?: Int32Array;
  private knownNamespaces?: Namespaces;
  private views?: View[];

  constructor(readonly tree: TokenTree) {}

  get namespaces(): Namespaces {
    return (this.knownNamespaces ??= new Namespaces(this.tree));
  }

  /** The parent of an end tag is its own element. */
  parent(token: number): number {
    if (!this.parents) {
      const { tree } = this;
      this.parents = new Int32Array(tree.count);
      for (let element = 1; element < tree.count; element++) {
        if (tree.kind(element) !== Kind.StartTag) continue;
        for (let child = element + 1; child <= tree.endTag(element); child = tree.next(child)) {
          this.parents[child] = element;
        }
      }
    }
    return this.parents[token];
  }

  attributes(token: number): Attribute[] {
    const { tree } = this;
    return readTag(tree, token).attributes.map(({ name, value }) => ({
      name: tree.foldName(name),
      value: attributeValue(value, tree.language),
    }));
  }

  /** Whether an element's text takes neither markup nor references, as in HTML's `script`. */
  isRaw(element: number): boolean {
    return this.tree.has(element, Flag.RawText) && !ESCAPABLE_RAW_TEXT.includes(this.tree.name(element));
  }

  /** The characters in a node and its descendants. */
  text(node: number): string {
    const { tree } = this;
    let text = "";
    for (let token = node; token < tree.next(node); token++) {
      const isCData = tree.kind(token) === Kind.CData;
      const isCode = tree.kind(token) === Kind.Unparsed && tree.has(token, Flag.Code);
      if (!isCData && !isCode && !tree.isText(token)) continue;
      const source = normalizeLineEnds(tree.source(token));
      if (isCData) text += source.slice("<![CDATA[".length, -"]]>".length);
      else
        text +=
          this.tree.isElement(token - 1) && this.isRaw(token - 1)
            ? source
            : unescape(source, tree.language, "text");
    }
    return text;
  }

  view(token: number): Element {
    this.views ??= new Array(this.tree.count);
    return (this.views[token] ??= new View(this, token));
  }
}

export class View implements Element {
  readonly #nodes: Nodes;
  readonly #token: number;
  #attributes?: readonly Attribute[];
  #children?: readonly Element[];

  constructor(nodes: Nodes, token: number) {
    this.#nodes = nodes;
    this.#token = token;
    Object.freeze(this);
  }

  /** What lies behind a view, for the built-in predicates. */
  static locate(element: Element): { nodes: Nodes; token: number } {
    return { nodes: (element as View).#nodes, token: (element as View).#token };
  }

  get name(): string {
    return this.#nodes.tree.name(this.#token);
  }

  get localName(): string {
    return localNameOf(this.name);
  }

  get namespace(): string {
    return this.#nodes.namespaces.of(this.#token) ?? "";
  }

  get attributes(): readonly Attribute[] {
    this.#attributes ??= Object.freeze(
      this.#nodes.attributes(this.#token).map((each) => Object.freeze(each)),
    );
    return this.#attributes;
  }

  get parent(): Element | undefined {
    const parent = this.#nodes.parent(this.#token);
    return parent === DOCUMENT ? undefined : this.#nodes.view(parent);
  }

  get children(): readonly Element[] {
    if (!this.#children) {
      const { tree } = this.#nodes;
      const elements = [...tree.children(this.#token)].filter((child) => tree.isElement(child));
      this.#children = Object.freeze(elements.map((child) => this.#nodes.view(child)));
    }
    return this.#children;
  }

  get text(): string {
    return this.#nodes.text(this.#token);
  }
}
