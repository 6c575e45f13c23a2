// Options that teams lay over a preset: a sentence a line, and an order of attributes.
const { format, parseConfig } = require("../../../src");
const { errorOf, formatted } = require("../../support/library");

function linesOf(text, wrap = "sentence", documentOptions = "") {
  const config = `*DOCUMENT\n extends = docbook\n${documentOptions}\npara\n wrap-type = ${wrap}\n wrap-length = 30`;
  return formatted(`<para>${text}</para>`, config)
    .replace(/<\/?para>/g, "")
    .trim()
    .split(/\n */);
}

test.each([
  ["Write <literal>SELECT ... FROM t</literal> here.", "Then run it."],
  ["Type <command>ls <option>a</option> . <replaceable>B. C</replaceable></command>.", "Go."],
  ["<emphasis>Stop.", "Go.</emphasis>"],
  ["Nimm z. B. Tee.", "Oder (d. h. Kaffee) i. d. R. Wasser."],
  ["Nimm z.&nbsp;B. Tee, d.\u202fh. Wasser."],
  ["Solve for x.", "Then stop."],
])("a sentence a line: %s", (...sentences) => {
  expect(linesOf(sentences.join(" "))).toEqual(sentences);
});

test("sentence-length also wraps a long sentence", () => {
  expect(linesOf("Boil. Pour the water over the leaves in the pot. Wait.", "sentence-length")).toEqual([
    "Boil.",
    "Pour the water over the",
    "leaves in the pot.",
    "Wait.",
  ]);
});

test("abbreviations adds to the known ones, in any case and with or without the full stop", () => {
  const text = "Siehe Abb. 3, Kap. 2 und Dr. Tee. Ende.";
  expect(linesOf(text)).toHaveLength(4);
  expect(linesOf(text, "sentence", " abbreviations = Abb., kap")).toEqual([
    "Siehe Abb. 3, Kap. 2 und Dr. Tee.",
    "Ende.",
  ]);
});

test("abbreviations belongs to the document", () => {
  expect(errorOf(() => parseConfig("p\n abbreviations = Abb")).message).toContain("*DOCUMENT");
});

function reordered(order, names) {
  const tag = `<a ${names.replace(/\S+/g, '$&="1"')}/>`;
  return format(tag, { config: parseConfig(`a\n attribute-order = ${order}`) })
    .match(/[^\s]+(?==)/g)
    .join(" ");
}

test.each([
  ["id,layout_*,*sorted", "text layout_w alpha id layout_h", "id layout_h layout_w alpha text"],
  ["id,layout_*", "text layout_w alpha id layout_h", "id layout_h layout_w text alpha"],
  ["a:*,*,a:layout_*,a:id", "a:id a:layout_w z a:text b", "a:text z b a:layout_w a:id"],
  ["*sorted,id", "id z xmlns:b xmlns:a c", "xmlns:b xmlns:a c z id"],
  ["id,xmlns:c*,xmlns:*", "id xmlns:b xmlns:a xmlns:c", "xmlns:c xmlns:a xmlns:b id"],
])("attribute-order = %s", (order, before, after) => {
  expect(reordered(order, before)).toBe(after);
});

test("the rest cannot go in two places", () => {
  expect(errorOf(() => reordered("*,id,*sorted", "id")).message).toContain("only one of * and *sorted");
});
