import type { Clues } from "./clues";

/** Local names with whitespace between them. A `*` stands for any characters. */
export type Names = string;

/** The facts of a vocabulary's elements. A role and a content are stated apart, so a name may be in two lists. */
export interface Rules {
  readonly blocks?: Names;
  readonly phrases?: Names;
  /** These have no role, even in `flow`: they hold a value, or are not shown where they stand. */
  readonly fields?: Names;

  readonly prose?: Names;
  readonly preformatted?: Names;

  /** These hold either blocks or running text, so any child that is not a block or a field is a phrase. */
  readonly flow?: Names;
  /** Their children are fields, though the same names are phrases elsewhere. */
  readonly records?: Names;
  /** Their blanks are stripped before use, and so are those of the other vocabularies' elements in them. */
  readonly templates?: Names;
  /** Their children in unknown vocabularies are preformatted. */
  readonly extensible?: Names;

  /** Rules for the children of these elements, which come before the general ones. */
  readonly within?: Readonly<Record<Names, Rules>>;
  /** Rules that replace the general ones for the descendants of these elements. */
  readonly below?: Readonly<Record<Names, Rules>>;
}

export interface Vocabulary {
  /** The same as its preset's, if it has one. */
  readonly name: string;
  readonly namespace?: RegExp;
  /** The usual prefixes, which a fragment may use without declaring them. */
  readonly prefixes?: Names;
  /** The endings of file names that no other kind of XML has. */
  readonly endings?: Names;
  /** Whether a document whose root is in no namespace is in this vocabulary. */
  readonly fits?: (clues: Clues) => boolean;
  readonly rules: Rules;
  /** Other rules, for the documents that fit them. */
  readonly variant?: { readonly fits: (clues: Clues) => boolean; readonly rules: Rules };
}
