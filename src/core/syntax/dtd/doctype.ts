import type { TokenTree } from "../tree";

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
