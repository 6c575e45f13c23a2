import type { Vocabulary } from "../vocabulary";

/** The mixed content in the schemas of XLIFF 1.2 and 2. A tool's extensions may hold segments of their own. */
export const XLIFF: Vocabulary = {
  name: "xliff",
  namespace: /^urn:oasis:names:tc:xliff:/,
  preset: { namespace: /^urn:oasis:names:tc:xliff:document:/, roots: "xliff" },
  extensions: "xlf xliff",
  fits: (signs) => signs.rootIs("trans-unit"),
  facts: {
    preformatted: `source target seg-source note context prop internal-file skeleton data definition item meta
      term translation`,
    extensible: "*",
  },
};

/** The DTD of TMX 1.4. Tiled's maps have the same extension, so that proves nothing. */
export const TMX: Vocabulary = {
  name: "tmx",
  namespace: /^http:\/\/www\.lisa\.org\/tmx/,
  fits: (signs) =>
    signs.rootIs("tmx") || (signs.rootIs("body tu tuv") && signs.has("tuv") && signs.has("seg")),
  facts: { preformatted: "seg note prop" },
};

const QT_VALUES = "name source oldsource comment oldcomment extracomment translatorcomment extra-*";

/** The DTD of Qt Linguist's `.ts` files, in which a `byte` element stands for a character. */
export const QT_LINGUIST: Vocabulary = {
  name: "qt-linguist",
  fits: (signs) =>
    signs.rootIs("TS") ||
    (signs.rootIs("context message") && signs.has("source") && signs.has("translation")),
  facts: { preformatted: `${QT_VALUES} translation` },
  // Where no translation has a `byte`, its only children are its plural forms, which can be laid out.
  variant: {
    fits: (signs) => signs.has("numerusform") && !signs.has("byte"),
    facts: { preformatted: `${QT_VALUES} numerusform lengthvariant` },
  },
};
