import type { Attribute, Element } from "../core/select/element";
import { localNameOf } from "../core/syntax/namespaces";
import { removeAttribute, setAttribute } from "./attributes";
import { append, insertBeside, remove, replace, setText } from "./content";
import type { Node } from "./node";
import { select } from "./query";
import { namespaceOf } from "./scopes";

/**
 * An element of a parsed document, which always shows the edits made so far.
 * A method that refuses what it is given throws `XmlFormatError`, and has changed nothing.
 */
export interface EditableElement extends Element {
  readonly parent: EditableElement | undefined;
  readonly children: readonly EditableElement[];
  /** The elements that an XPath selects from this one, in document order. */
  select(xpath: string): EditableElement[];
  /** Replaces all the content with this text, escaped. */
  setText(text: string): this;
  /** Changes an attribute's value where it stands, or adds the attribute last. The value is escaped. */
  setAttribute(name: string, value: string): this;
  /** Removes the attribute, if there is one. */
  removeAttribute(name: string): this;
  /** Adds markup after the last child, and returns its first element. */
  append(markup: string): EditableElement | undefined;
  /** Adds markup before this element, and returns its first element. */
  before(markup: string): EditableElement | undefined;
  /** Adds markup after this element, and returns its first element. */
  after(markup: string): EditableElement | undefined;
  /** Puts markup in this element's place, and returns its first element. */
  replaceWith(markup: string): EditableElement | undefined;
  /** Removes the element, and its line if it has one to itself. */
  remove(): void;
  /** The element as written, from its start tag to its end tag. */
  toString(): string;
}

const childElements = new WeakMap<readonly Node[], readonly EditableElement[]>();

export const elementOf = (node: Node): EditableElement =>
  (node.handle ??= new Handle(node)) as EditableElement;
const elementOrNone = (node: Node | undefined): EditableElement | undefined =>
  node && !node.isDocument ? elementOf(node) : undefined;

class Handle implements EditableElement {
  readonly #node: Node;

  constructor(node: Node) {
    this.#node = node;
    Object.freeze(this);
  }

  get name(): string {
    return this.#node.name;
  }

  get localName(): string {
    return localNameOf(this.#node.name);
  }

  get namespace(): string {
    return namespaceOf(this.#node) ?? "";
  }

  get attributes(): readonly Attribute[] {
    return Object.freeze(this.#node.attributes.map((attribute) => Object.freeze(attribute)));
  }

  get parent(): EditableElement | undefined {
    return elementOrNone(this.#node.parent);
  }

  get children(): readonly EditableElement[] {
    const nodes = this.#node.children;
    if (!childElements.has(nodes))
      childElements.set(nodes, Object.freeze(nodes.filter(({ isElement }) => isElement).map(elementOf)));
    return childElements.get(nodes)!;
  }

  get text(): string {
    return this.#node.text;
  }

  select(xpath: string): EditableElement[] {
    return select(this.#node, xpath).map(elementOf);
  }

  setText(text: string): this {
    setText(this.#node, text);
    return this;
  }

  setAttribute(name: string, value: string): this {
    setAttribute(this.#node, name, value);
    return this;
  }

  removeAttribute(name: string): this {
    removeAttribute(this.#node, name);
    return this;
  }

  append(markup: string): EditableElement | undefined {
    return elementOrNone(append(this.#node, markup));
  }

  before(markup: string): EditableElement | undefined {
    return elementOrNone(insertBeside(this.#node, markup, "before"));
  }

  after(markup: string): EditableElement | undefined {
    return elementOrNone(insertBeside(this.#node, markup, "after"));
  }

  replaceWith(markup: string): EditableElement | undefined {
    return elementOrNone(replace(this.#node, markup));
  }

  remove(): void {
    remove(this.#node);
  }

  toString(): string {
    return this.#node.toString();
  }
}
