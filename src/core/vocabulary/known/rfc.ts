import type { Vocabulary } from "../vocabulary";

const PARAGRAPHS = "t name dt annotation refcontent preamble postamble c ttcol";
const FLOW = "blockquote dd li td th";

/** The schemas of RFC XML, versions 2 and 3, as xml2rfc has them. */
export const RFC: Vocabulary = {
  name: "rfc",
  fits: (signs) =>
    (signs.rootIs("rfc") && signs.has("front middle back")) ||
    (signs.rootIs("section middle back abstract t texttable") &&
      signs.has("t ttcol") &&
      signs.has("xref eref bcp14 spanx artwork sourcecode ttcol")) ||
    (signs.rootIs("reference references referencegroup") && signs.has("seriesInfo")),
  facts: {
    blocks: `${PARAGRAPHS} ${FLOW} artset artwork aside dl figure list ol sourcecode table texttable ul`,
    phrases: "bcp14 em strong sub sup tt spanx",
    fields: "iref",
    prose: `${PARAGRAPHS} title cref`,
    preformatted: "artwork sourcecode spanx",
    flow: FLOW,
  },
};
