import { remembered } from "../../text/memo";
import type { TokenTree } from "../tree";
import { DtdReader, externalId, wordsOf, type Declarations } from "./declarations";

/** A DOCTYPE, with what its internal subset declares. No external file is read for it. */
export interface Doctype extends Declarations {
  /** Empty if the document has no DOCTYPE. */
  readonly name: string;
  readonly publicId?: string;
  readonly systemId?: string;
  /**
   * Whether there is an external subset or a reference to a parameter entity. XML then allows a document to use
   * entities that are not in `entities`, unless it says `standalone="yes"`.
   */
  readonly mayDeclareMore: boolean;
  /** Whether all of the internal subset was read: it has no fault, and needs no other file. */
  readonly isSubsetRead: boolean;
}

/** A DOCTYPE up to the bracket that opens its subset. Its two identifiers may hold brackets too. */
const BEFORE_SUBSET = /^[^"'[]*(?:(?:"[^"]*"|'[^']*')[^"'[]*){0,2}\[/;

/** Where the internal subset lies in a DOCTYPE, between its brackets. */
export function findSubset(doctype: string): { start: number; end: number } | undefined {
  const start = BEFORE_SUBSET.exec(doctype)?.[0].length;
  const end = doctype.lastIndexOf("]");
  return start === undefined || end < start ? undefined : { start, end };
}

/** Reads the text from "<!DOCTYPE" to its ">". It never throws. */
export function parseDoctype(text: string): Doctype {
  const range = findSubset(text);
  const [, name = "", ...identifiers] = wordsOf(text.slice(0, (range?.start ?? text.length) - 1));
  const subset = new DtdReader({ text: range ? text.slice(range.start, range.end) : "" });
  const { entities, elements, attributes, unparsedEntities } = subset;
  return {
    name,
    ...externalId(identifiers),
    entities,
    elements,
    attributes,
    unparsedEntities,
    mayDeclareMore: identifiers.length > 0 || subset.usesParameterEntities,
    isSubsetRead: !subset.fault && !subset.hasUnreadEntities,
  };
}

const NO_DOCTYPE = parseDoctype("");
/** Several steps ask for the same DOCTYPE, and the files of a project share a few. */
const byText = new Map<string, Doctype>();
const MOST_KEPT = 64;

/** The DOCTYPE of a tree. A tree that has none gets one that declares nothing. */
export function doctypeOf(tree: TokenTree): Doctype {
  const token = tree.doctype;
  if (token === undefined) return NO_DOCTYPE;
  const text = tree.source(token);
  if (byText.size > MOST_KEPT) byText.clear();
  return remembered(byText, text, () => parseDoctype(text));
}

/** Whether a document may use entities that its internal subset lacks, since another file may declare them. */
export function allowsUndeclaredEntities(tree: TokenTree): boolean {
  const { declaration } = tree;
  const isStandalone = declaration !== undefined && /standalone\s*=\s*["']yes/.test(tree.source(declaration));
  return doctypeOf(tree).mayDeclareMore && !isStandalone;
}
