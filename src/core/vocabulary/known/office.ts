import type { Vocabulary } from "../vocabulary";

/**
 * The schema of OpenDocument 1.3, in which all running text is in `text:p` and `text:h`. The standard collapses
 * their whitespace, but LibreOffice Calc shows every space and line break in a cell.
 */
export const OPENDOCUMENT: Vocabulary = {
  name: "opendocument",
  namespace: /^(urn:oasis:names:tc:opendocument:xmlns:|http:\/\/openoffice\.org\/2000\/)/,
  prefixes: "office text table draw",
  facts: { blocks: "p h", phrases: "span a", preformatted: "p h span a" },
};

/** The schemas of ISO/IEC 29500: runs of text, field codes, cell values, formulas, page headers and comments. */
export const OOXML: Vocabulary = {
  name: "ooxml",
  namespace:
    /^http:\/\/(schemas\.openxmlformats\.org|purl\.oclc\.org\/ooxml|schemas\.microsoft\.com\/office)\//,
  preset: {},
  prefixes: "w",
  facts: {
    preformatted: `t delText instrText delInstrText v f formula formula1 formula2 oldFormula calculatedColumnFormula
      totalsRowFormula definedName formatCode separator oddHeader oddFooter evenHeader evenFooter firstHeader
      firstFooter`,
    // In a spreadsheet's comment, `text` is a container of runs.
    within: { cm: { preformatted: "text" } },
  },
};

/** Legacy drawings. By the schema of VML, a text box holds Word's markup or any element in no namespace: HTML. */
export const VML: Vocabulary = {
  name: "ooxml",
  namespace: /^urn:schemas-microsoft-com:vml$/,
  fits: (signs) => signs.rootIs("xml") && signs.tag.includes("urn:schemas-microsoft-com:vml"),
  facts: { preformatted: "div", extensible: "textbox", within: { textbox: { preformatted: "*" } } },
};
