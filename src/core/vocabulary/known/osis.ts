import type { Vocabulary } from "../vocabulary";

const PHRASES = "a abbr catchWord divineName foreign hi mentioned name reference seg transChange w";

/** The schema of OSIS 2.1.1, for Bibles. Even a `div` or a `chapter` may hold text. */
export const OSIS: Vocabulary = {
  name: "osis",
  namespace: /^http:\/\/www\.bibletechnologies\.net\/2003\/OSIS\/namespace$/,
  prefixes: "osis",
  extensions: "osis",
  fits: (signs) => signs.rootIs("osis osisText"),
  facts: {
    blocks: "div chapter p title head lg l list item table row cell figure caption",
    phrases: PHRASES,
    prose: `${PHRASES} p title head l verse caption label date inscription signed speaker actor role roleDesc`,
    flow: "div chapter item cell note q rdg speech closer salute",
    // Elsewhere a `verse` is an empty marker, which may stand anywhere in a sentence.
    within: { "div chapter": { blocks: "verse" } },
  },
};
