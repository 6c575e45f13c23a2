/** What a vocabulary says about the whitespace in and around one of its elements. */
export interface Facts {
  /**
   * A `phrase` stands in running text, so whitespace beside it shows even where its parent holds no text.
   * Whitespace beside a `block` never shows.
   */
  readonly role?: "phrase" | "block";
  /**
   * `prose` is running text even when all its children are elements: whether there is whitespace matters, but
   * not how much. In `preformatted` content every byte matters.
   */
  readonly content?: "prose" | "preformatted";
  /** Any text that it holds is running text, though it may hold blocks instead. */
  readonly isFlow?: boolean;
}

/**
 * Where an element stands, as far as its facts and those of its descendants go. It follows from the names of
 * the open ancestors alone, so it serves a streamed document. Places that behave alike are the same object.
 */
export interface Place {
  readonly facts: Facts;
  /** `namespace` is empty if there is none, and undefined if the prefix is not declared. */
  child(namespace: string | undefined, localName: string): Place;
}
