import type { Vocabulary } from "../vocabulary";

const PARAGRAPHS = "p title subtitle desc";
const PHRASES = "app cmd em file gui guiseq hi input key keyseq output span sys var";

/** The schema of Mallard 1.1. A `code` is a phrase or a listing, and an `item` holds text only in a `tree`. */
export const MALLARD: Vocabulary = {
  name: "mallard",
  namespace: /^http:\/\/projectmallard\.org\/1\.0\/$/,
  facts: {
    blocks: `${PARAGRAPHS} comment div example figure item list listing note quote screen steps synopsis table
      terms tree`,
    phrases: PHRASES,
    prose: `${PARAGRAPHS} cite name`,
    preformatted: "code screen",
    below: { tree: { blocks: "item title desc", prose: "title desc", preformatted: "code", flow: "item" } },
  },
};
