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
/** Several steps ask for the same DOCTYPE, and the files of a project often share one. */
let latest = { text: "", doctype: NO_DOCTYPE };

/** The DOCTYPE of a tree. A tree that has none gets one that declares nothing. */
export function doctypeOf(tree: TokenTree): Doctype {
  const token = tree.doctype;
  if (token === undefined) return NO_DOCTYPE;
  const text = tree.source(token);
  if (text !== latest.text) latest = { text, doctype: parseDoctype(text) };
  return latest.doctype;
}

// The functions below are superseded by `doctypeOf`.

const PIECE = /<!--.*?-->|<\?.*?\?>|"[^"]*"|'[^']*'|<![A-Z]+|[>[\]]|[^\s"'<>[\]]+/gs;

/** The declarations in a DOCTYPE, itself first, each as its words and literals: `["<!ENTITY", "a", '"b"']`. */
export function declarations(doctype: string): string[][] {
  if (doctype !== last?.doctype) last = { doctype, declared: split(doctype) };
  return last.declared;
}

/** Several steps ask for the same DOCTYPE, and so does file after file. */
let last: { doctype: string; declared: string[][] } | undefined;

function split(doctype: string): string[][] {
  const found: string[][] = [];
  let current: string[] | undefined;
  for (const [piece] of doctype.matchAll(PIECE)) {
    if (piece.startsWith("<!--") || piece.startsWith("<?")) continue;
    if (piece.startsWith("<!")) found.push((current = [piece]));
    else if (piece === ">" || piece === "[" || piece === "]") current = undefined;
    else if (current) current.push(piece);
    // A parameter entity reference between declarations stands alone.
    else found.push([piece]);
  }
  return found;
}

export function declarationsOf(tree: TokenTree): string[][] {
  const { doctype } = tree;
  return doctype === undefined ? [] : declarations(tree.source(doctype));
}

/** The general entities that are declared, with their literal values; an external one has none. */
export function entitiesIn(declared: string[][]): Map<string, string | undefined> {
  const entities = new Map<string, string | undefined>();
  for (const [keyword, name, value] of declared) {
    if (keyword !== "<!ENTITY" || name === "%" || entities.has(name)) continue;
    entities.set(name, /^["']/.test(value) ? value.slice(1, -1) : undefined);
  }
  return entities;
}

export interface AttributeDefault {
  readonly element: string;
  readonly name: string;
  readonly value: string;
}

export function attributeDefaultsIn(declared: string[][]): AttributeDefault[] {
  const defaults: AttributeDefault[] = [];
  for (const [keyword, element, ...words] of declared) {
    if (keyword !== "<!ATTLIST") continue;
    let name: string | undefined;
    for (const word of words) {
      const isLiteral = /^["']/.test(word);
      if (isLiteral && name) defaults.push({ element, name, value: word.slice(1, -1) });
      name = isLiteral || word === "#IMPLIED" || word === "#REQUIRED" ? undefined : (name ?? word);
    }
  }
  return defaults;
}
