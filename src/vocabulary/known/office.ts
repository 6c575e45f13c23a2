import type { Vocabulary } from "../vocabulary";

/** OpenDocument 1.3, part 3, section 6.1.2. */
export const OPENDOCUMENT: Vocabulary = {
  name: "opendocument",
  namespace: /^(?:urn:oasis:names:tc:opendocument:xmlns:|http:\/\/openoffice\.org\/2000\/)(\w+)/,
  rules: {
    blocks: "text:p text:h",
    preformatted: "text:p text:h",
  },
};

/** ECMA-376: text in every part, field codes, cell values and formulas. */
export const OOXML: Vocabulary = {
  name: "ooxml",
  namespace:
    /^http:\/\/(?:schemas\.openxmlformats\.org|purl\.oclc\.org\/ooxml|schemas\.microsoft\.com\/office)\//,
  prefixes: "w",
  rules: { preformatted: "t delText instrText delInstrText v f" },
};
