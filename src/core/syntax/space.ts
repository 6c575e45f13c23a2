import { Char, trimWhitespace } from "../text/characters";
import { doctypeOf } from "./dtd/doctype";
import { readTag } from "./tag";
import { Flag, Hint, Kind, type TokenTree } from "./tree";

const NONE: ReadonlySet<string> = new Set();

const hasSubset = (tree: TokenTree, doctype: number): boolean =>
  tree.bytes[trimWhitespace(tree.bytes, 0, tree.end(doctype) - 1) - 1] === Char.RightBracket;

/** The elements to which the internal subset gives `xml:space="preserve"`. */
export function preservedByDefault(tree: TokenTree): ReadonlySet<string> {
  const { doctype } = tree;
  if (doctype === undefined || !hasSubset(tree, doctype)) return NONE;
  const preserved = doctypeOf(tree).attributes.filter(
    ({ name, defaultValue }) => name === "xml:space" && defaultValue === "preserve",
  );
  return new Set(preserved.map(({ element }) => element));
}

/** The scanner knows only the usual spelling of `xml:space="preserve"`. This marks the others, and the defaults. */
export function markPreserved(tree: TokenTree, defaults: ReadonlySet<string>): void {
  if (!tree.mayHold(Hint.Space) && defaults.size === 0) return;
  const byDefault = tree.names.map((name) => defaults.has(name));
  for (let token = 1; token < tree.count; token++) {
    if (tree.kind(token) !== Kind.StartTag) continue;
    const own =
      tree.has(token, Flag.Special) && tree.source(token).includes("xml:space")
        ? readTag(tree, token).attributes.find(({ name }) => name === "xml:space")
        : undefined;
    if (own ? own.value.trim() === "preserve" : byDefault[tree.nameId(token)])
      tree.mark(token, Flag.Preserve);
  }
}

/** CSS in a `style` attribute, and the properties of XSL-FO. */
const SHOWS_SPACES =
  /white-space[\w-]*\s*(:|=\s*["'])\s*(pre|break-spaces|false)|linefeed-treatment\s*=\s*["']preserve/i;

/** The start tags that ask a renderer to show the whitespace in their elements. */
export function tagsShowingSpaces(tree: TokenTree): Set<number> {
  const tags = new Set<number>();
  if (!tree.mayHold(Hint.ShownSpace)) return tags;
  for (const mention of ["white-space", "linefeed-treatment"]) {
    for (let at = 0, token = 1; (at = tree.bytes.indexOf(mention, at, "latin1")) >= 0; at = tree.end(token)) {
      while (tree.end(token) <= at) token++;
      if (tree.kind(token) === Kind.StartTag && SHOWS_SPACES.test(tree.source(token))) tags.add(token);
    }
  }
  return tags;
}
