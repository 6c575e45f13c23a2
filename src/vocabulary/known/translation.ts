import type { Vocabulary } from "../vocabulary";

export const QT_LINGUIST: Vocabulary = {
  name: "qt-linguist",
  fits: (clues) => clues.rootIs("TS"),
  rules: { preformatted: "source translation" },
};
