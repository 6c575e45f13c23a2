import type { Vocabulary } from "../vocabulary";

/**
 * The schema of OpenDocument 1.3, in which all running text is in `text:p` and `text:h`. The standard collapses
 * their whitespace, but LibreOffice Calc shows every space and line break in a cell.
 */
export const OPENDOCUMENT: Vocabulary = {
  name: "opendocument",
  namespace: /^(urn:oasis:names:tc:opendocument:xmlns:|http:\/\/openoffice\.org\/2000\/)/,
  prefixes: "office text table draw",
  rules: { blocks: "p h", phrases: "span a", preformatted: "p h span a" },
};

/** Text in every part of an Office file, field codes, cell values and formulas. */
export const OOXML: Vocabulary = {
  name: "ooxml",
  namespace:
    /^http:\/\/(schemas\.openxmlformats\.org|purl\.oclc\.org\/ooxml|schemas\.microsoft\.com\/office)\//,
  prefixes: "w",
  rules: { preformatted: "t delText instrText delInstrText v f" },
};

/** A spreadsheet's legacy drawing, whose text boxes hold HTML. */
export const VML: Vocabulary = {
  name: "ooxml",
  fits: (clues) => clues.rootIs("xml") && clues.signs.tag.includes("urn:schemas-microsoft-com:vml"),
  rules: { preformatted: "div" },
};
