import type { Vocabulary } from "../vocabulary";

export const RFC: Vocabulary = {
  name: "rfc",
  fits: (clues) => clues.rootIs("rfc") && clues.has("front middle"),
  rules: { blocks: "t artwork sourcecode", prose: "t name", preformatted: "artwork sourcecode" },
};
