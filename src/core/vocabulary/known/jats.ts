import type { Vocabulary } from "../vocabulary";

const PARAGRAPHS = "p title license-p verse-line attrib";

/** The archiving DTD of JATS 1.3, which is the widest. BITS adds only containers. */
export const JATS: Vocabulary = {
  name: "jats",
  namespace: /^https?:\/\/jats\.nlm\.nih\.gov/,
  preset: {
    // The NLM publishes other DTDs too, such as PubMed's.
    doctype: /\/\/NLM\/\/DTD (JATS|BITS|Journal|Article Authoring)|\b(JATS|BITS)-/,
    tag: /^<article\s[^>]*\bdtd-version\s*=/,
    fits: (signs) => signs.rootIs("article book") && signs.has("article-meta book-meta"),
  },
  // The schemas that came before JATS, and the two models of tables.
  borrows: /^https?:\/\/dtd\.nlm\.nih\.gov\/|\/oasis-exchange\/table$|^http:\/\/www\.w3\.org\/1999\/xhtml$/,
  extensions: "nxml jats",
  fits: (signs) =>
    signs.rootIs(`article book-part sub-article front article-meta contrib-group body back sec abstract p app fig
      table-wrap boxed-text ref-list ref aff fig-group disp-quote`) &&
    signs.has(`sec article-title book-part-meta contrib mixed-citation element-citation ext-link table-wrap
      inline-formula named-content italic addr-line`),
  facts: {
    blocks: `${PARAGRAPHS} td th boxed-text def-list disp-formula disp-formula-group disp-quote fig fig-group list
      preformat speech statement table-wrap table-wrap-group verse-group`,
    phrases: `bold fixed-case italic monospace overline roman sans-serif sc strike sub sup underline styled-content
      inline-formula`,
    fields: "break",
    prose: `${PARAGRAPHS} abbrev abbrev-journal-title addr-line aff alt-title article-title book-title chapter-title
      chem-struct collab comment conf-name corresp copyright-holder copyright-statement data-title date-in-citation
      def-head event-desc funding-source funding-statement institution issue-title journal-title kwd label
      long-desc meta-value mixed-citation on-behalf-of part-title principal-award-recipient principal-investigator
      product publisher-loc publisher-name related-article related-object role series sig sig-block source speaker
      std string-conf string-date string-name subject subtitle supplement term term-head textual-form trans-source
      trans-subtitle trans-title unstructured-kwd-group`,
    preformatted: "preformat code tex-math glyph-data x",
    flow: "td th",
    records: "element-citation nlm-citation",
  },
};
