import type { Vocabulary } from "../vocabulary";

export const TTML: Vocabulary = {
  name: "ttml",
  namespace: /^http:\/\/www\.w3\.org\/(?:ns\/ttml|2006\/(?:04|10)\/ttaf1)$/,
  endings: "ttml dfxp itt",
  rules: { blocks: "p", phrases: "span", prose: "p" },
};
