// The groups of elements that the HTML standard treats in a special way. Names are in lower case.
import type { html } from "parse5";

export const HTML_NAMESPACE = "http://www.w3.org/1999/xhtml" as html.NS;
/** These elements and their descendants have a namespace of their own. */
export const FOREIGN_NAMESPACES = new Map([
  ["svg", "http://www.w3.org/2000/svg"],
  ["math", "http://www.w3.org/1998/Math/MathML"],
]);

const names = (list: string): ReadonlySet<string> => new Set(list.split(" "));

/** These have no content and no end tag. */
export const VOID = names(
  "area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr",
);
/** An author may leave out the end tag of these. */
export const END_IS_OPTIONAL = names(
  "body caption colgroup dd dt head html li optgroup option p rp rt tbody td tfoot th thead tr",
);
/** In these, only the end tag is markup. */
export const RAW_TEXT = names("iframe noembed noframes noscript plaintext script style textarea title xmp");
/** These show their whitespace, except for a line end directly after the start tag, which the parser drops. */
export const PREFORMATTED = names("listing pre textarea");
/** These show nothing where they stand. */
export const HIDDEN = names(
  "area base datalist dialog link meta noembed noframes noscript param script style template title",
);
/** If one of these is left open, the parser reopens it around whatever text comes next, whitespace too. */
export const FORMATTING = names("a b big code em font i nobr s small strike strong tt u");
/** A formatting element that is left open inside one of these is not reopened after it. */
export const FORMATTING_BOUNDARIES = names("applet caption marquee object td template th");
/** Text directly inside these is moved out, to just before the table. */
export const TABLE_PARTS = names("table tbody tfoot thead tr colgroup");
