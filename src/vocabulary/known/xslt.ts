import type { Vocabulary } from "../vocabulary";

/** XSLT 1.0, section 3.4: blanks are stripped from every element of a stylesheet but `xsl:text`. */
export const XSLT: Vocabulary = {
  name: "xslt",
  namespace: /^http:\/\/www\.w3\.org\/1999\/XSL\/Transform$/,
  prefixes: "xsl",
  rules: { preformatted: "text" },
};

/** The documentation that Oxygen puts at the top level of a stylesheet. */
export const XSLT_DOCUMENTATION: Vocabulary = {
  name: "xslt-documentation",
  namespace: /^http:\/\/www\.oxygenxml\.com\/ns\/doc\/xsl$/,
  rules: {
    blocks: "doc desc param return p ul li pre",
    prose: "p",
    preformatted: "pre",
    flow: "desc param return li",
  },
};
