import type { Vocabulary } from "../vocabulary";

/** The schema of TTML 2. The namespaces that end in `ttaf1` are those of its drafts, known as DFXP. */
export const TTML: Vocabulary = {
  name: "ttml",
  namespace: /^http:\/\/www\.w3\.org\/(ns\/ttml|200[46]\/\d\d\/ttaf1)$/,
  extensions: "ttml dfxp",
  fits: (signs) => signs.rootIs("tt") && signs.has("p"),
  facts: {
    blocks: "p",
    phrases: "span",
    prose: "p",
    within: { "p span": { preformatted: "metadata image audio" } },
  },
};

/**
 * SSML 1.0 as the DTD of VoiceXML 2.1 has it, and the schema of Azure's speech service. `token`, `w` and `lookup`
 * are of SSML 1.1, as a parser's documentation quotes it.
 */
export const SSML: Vocabulary = {
  name: "ssml",
  namespace: /^https?:\/\/www\.w3\.org\/2001\/10\/synthesis$/,
  extensions: "ssml",
  fits: (signs) => signs.rootIs("speak"),
  facts: {
    blocks: "p s",
    phrases: "emphasis phoneme prosody say-as sub token w",
    fields: "desc lexicon meta metadata",
    prose: "s",
    flow: "speak p voice prosody emphasis audio lang lookup",
  },
};
