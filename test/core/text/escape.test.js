const {
  characterReferences,
  escapeAttribute,
  escapeMatches,
  escapeText,
} = require("../../../src/core/text/escape");

const AWKWARD = "&<>\"'\t\n\ré😀";

test("text keeps its quotes, tabs and line feeds", () => {
  expect(escapeText(AWKWARD)).toBe("&amp;&lt;&gt;\"'\t\n&#13;é😀");
});

test("a value escapes its whitespace, and only the quote around it", () => {
  expect(escapeAttribute(AWKWARD)).toBe("&amp;&lt;>&quot;'&#9;&#10;&#13;é😀");
  expect(escapeAttribute(AWKWARD, "'")).toBe('&amp;&lt;>"&apos;&#9;&#10;&#13;é😀');
});

test("a character beyond the basic plane gets one reference", () => {
  expect(characterReferences("<😀")).toBe("&#60;&#128512;");
  expect(escapeMatches("a<😀", /[^a]/gu)).toBe("a&lt;&#128512;");
});
