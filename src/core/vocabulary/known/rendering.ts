import type { Vocabulary } from "../vocabulary";

/**
 * The DTD of SVG 1.1, the draft of SVG 2, the schema of SVG Tiny 1.2, and Inkscape's `flowRoot`. A line break in
 * `text` is dropped and its indent drawn, so all of it is kept.
 */
export const SVG: Vocabulary = {
  name: "svg",
  namespace: /^http:\/\/www\.w3\.org\/2000\/svg$/,
  preset: { roots: "svg" },
  prefixes: "svg",
  extensions: "svg",
  fits: (signs) => signs.rootIs("g defs symbol text") && signs.has("tspan textPath"),
  facts: { preformatted: "text textArea flowRoot title desc style script handler foreignObject" },
};

/**
 * The DTD of MathML 3, and "Collapsing Whitespace in Input" in the draft of MathML 4: whitespace counts only in token
 * elements. Those of content markup hold either characters or a layout.
 */
export const MATHML: Vocabulary = {
  name: "mathml",
  namespace: /^http:\/\/www\.w3\.org\/1998\/Math\/MathML$/,
  prefixes: "mml",
  extensions: "mml mathml",
  fits: (signs) => signs.rootIs("math mrow") && signs.has("mi mn mo mtext ci cn csymbol"),
  facts: {
    prose: "mi mn mo mtext",
    preformatted: "ms cs annotation",
    within: { "ci cn csymbol": { phrases: "mglyph" } },
  },
};

/**
 * XSL-FO, by the schema in Apache FOP. An attribute can make any `block` keep its line breaks and spaces, so a
 * block has no role, which would let its lines move.
 */
export const XSL_FO: Vocabulary = {
  name: "xsl-fo",
  namespace: /^http:\/\/www\.w3\.org\/1999\/XSL\/Format$/,
  prefixes: "fo",
  facts: {
    blocks: "block-container list-block table table-and-caption",
    phrases: `basic-link bidi-override character external-graphic footnote inline inline-container
      instream-foreign-object leader page-number page-number-citation page-number-citation-last wrapper`,
    records:
      "flow static-content block-container footnote footnote-body list-item-body list-item-label table-cell",
    within: { "block inline basic-link wrapper": { phrases: "retrieve-marker retrieve-table-marker" } },
  },
};
