/** An attribute as a parser reports it. */
export interface Attribute {
  /** The name as written, with any prefix; in HTML, in lower case. */
  readonly name: string;
  /** The value with character references and predefined entities replaced. */
  readonly value: string;
}

/** A read-only view of an element in the input. The same element is always the same object. */
export interface Element {
  /** The name as written, with any prefix; in HTML, in lower case. */
  readonly name: string;
  /** The name without its prefix. */
  readonly localName: string;
  /** The namespace URI, or the empty string. */
  readonly namespace: string;
  /** The attributes in the order written, namespace declarations included. */
  readonly attributes: readonly Attribute[];
  /** The enclosing element; undefined at the top level. */
  readonly parent: Element | undefined;
  /** The child elements. */
  readonly children: readonly Element[];
  /** All the text inside, that of descendants and CDATA sections included. */
  readonly text: string;
  /** The value of the attribute with this name as written, or undefined. In HTML, case does not matter. */
  getAttribute(name: string): string | undefined;
}

/** Says whether a rule applies to an element. */
export type Predicate = (element: Element) => boolean;

/** What a formatting callback is told about its place. */
export interface CallbackContext {
  readonly element: Element;
  /** The whitespace that will start each further line of the result. */
  readonly indent: string;
}

export interface Callbacks {
  /** Rewrites the text of an element that holds only text or CDATA. The result is indented and escaped. */
  formatText?: (text: string, context: CallbackContext) => string;
  /** Rewrites an attribute's value. The result is indented and escaped. Return `value` to leave it alone. */
  formatAttribute?: (value: string, context: CallbackContext & { readonly name: string }) => string;
  /** Returns the attribute names in the order wanted. Any that it leaves out follow, in their old order. */
  orderAttributes?: (names: string[], context: Pick<CallbackContext, "element">) => readonly string[];
}
