import type { Vocabulary } from "../vocabulary";

/** SVG 1.1 and 2, and SVG Tiny 1.2. A line break in `text` is dropped and its indent drawn, so all of it is kept. */
export const SVG: Vocabulary = {
  name: "svg",
  namespace: /^http:\/\/www\.w3\.org\/2000\/svg$/,
  prefixes: "svg",
  endings: "svg",
  fits: (clues) => clues.rootIs("g defs symbol text") && clues.has("tspan textPath"),
  rules: { preformatted: "text textArea flowRoot title desc style script handler foreignObject" },
};

/** MathML 3, section 2.1.7: whitespace counts only in token elements. */
export const MATHML: Vocabulary = {
  name: "mathml",
  namespace: /^http:\/\/www\.w3\.org\/1998\/Math\/MathML$/,
  prefixes: "mml",
  endings: "mml mathml",
  fits: (clues) => clues.rootIs("math mrow") && clues.has("mi mn mo mtext ci cn"),
  rules: { prose: "mi mn mo mtext", preformatted: "ms cs annotation" },
};
