const { format } = require("../../..");
const { restrictToLines } = require("../../../src/core/changes/edits");
const { parse } = require("../../../src/core/pipeline/input");

/** Takes the formatted form as given, so that each row shows one thing that a layout may do. */
function restricted(input, result, lines, language = "xml") {
  const bytes = Buffer.from(input);
  const original = language === "dtd" ? bytes : parse({ bytes }, language);
  return restrictToLines(original, Buffer.from(result), lines).toString();
}

describe("a range takes the edits on its own lines", () => {
  const input = "<r>  \n<a/><b/>\n\n\n<c>one\n two</c>\n</r>";
  const result = "<r>\n  <a/>\n  <b/>\n\n  <c>one two</c>\n</r>\n";
  test.each([
    ["1:1", "<r>\n<a/><b/>\n\n\n<c>one\n two</c>\n</r>"],
    ["2:2", "<r>  \n  <a/>\n  <b/>\n\n\n<c>one\n two</c>\n</r>"],
    ["3:4", "<r>  \n<a/><b/>\n\n<c>one\n two</c>\n</r>"],
    ["5:5", "<r>  \n<a/><b/>\n\n\n  <c>one\n two</c>\n</r>"],
    ["6:6", input],
    ["6:6 5:5", "<r>  \n<a/><b/>\n\n\n  <c>one two</c>\n</r>"],
    ["7:99", `${input}\n`],
    ["8:99", input],
    ["1:7 2:3", result],
    ["", input],
  ])("lines %s", (written, expected) => {
    const lines = written.match(/\S+/g)?.map((range) => range.split(":").map(Number)) ?? [];
    expect(restricted(input, result, lines)).toBe(expected);
    const crlf = (text) => text.replaceAll("\n", "\r\n");
    expect(restricted(crlf(input), crlf(result), lines)).toBe(crlf(expected));
  });
});

test.each([
  ["a restyled tag", "<a y='2'\n x='1'/>", '<a x="1"\n y="2"/>'],
  ["an element that closes itself", "<a>\n</a>", "<a/>"],
  ["a tag and the line that it moves with", "<a x='1'\n   y='2'/>", "  <a x='1'\n     y='2'/>"],
  ["a comment that moves", "<!-- +==+\n     +==+ -->", "\t<!-- +==+\n\t     +==+ -->"],
  ["text that moves with its start tag", "<p>a <b>b</b>\n  c</p>", "  <p>a <b>b</b>\n    c</p>"],
  ["a space that crosses markup", "<p>a <b x='1'\n>b</b></p>", "<p>a<b x='1'\n> b</b></p>"],
  ["text from an outside formatter", "<s>f( 1\n)</s>", "<s>f(1\n);</s>"],
  ["a CDATA section", "<s><![CDATA[ if a:\n  b]]></s>", "<s><![CDATA[if a:\n b]]></s>"],
  ["a script", "<script> a\n  b</script>", "<script>a\n b</script>"],
  ["line ends that would run together", "<a>\r\r</a>", "<a>\n\n</a>"],
])("%s changes whole or not at all", (_, before, after) => {
  const language = before.startsWith("<script") ? "html" : "xml";
  const [input, result] = [before, after].map((part) => `<r>\n${part}\n</r>`);
  expect(restricted(input, result, [[2, 2]], language)).toBe(input);
  expect(restricted(input, result, [[3, 3]], language)).toBe(input);
  expect(restricted(input, result, [[2, 3]], language)).toBe(result);
});

test("prose whose tabs become spaces as it moves does not move without its start tag", () => {
  const page = (lines) =>
    `<article xmlns="http://docbook.org/ns/docbook">\n${lines.join("\n")}\n</article>\n`;
  const input = page([" <para>", "\tone", "   two", " </para>"]);
  const tidied = (range) => format(input, { preset: "tidy", indent: 2, lines: [range] });
  expect(tidied([3, 5])).toBe(input);
  expect(tidied([2, 5])).toBe(page(["  <para>", "     one", "    two", "  </para>"]));
});

test("the items of a list that starts in mid-line do not move without that line", () => {
  const page = (indent) =>
    [
      "<topic id='t'>",
      "  <body>",
      ...["<section><ul>", "<li>a</li>", "</ul></section>"].map((line) => indent + line),
      "  </body>",
      "</topic>",
    ].join("\n");
  const tidied = (range) => format(page(" "), { preset: "tidy", filePath: "t.dita", lines: [range] });
  expect(tidied([4, 4])).toBe(page(" "));
  expect(tidied([3, 5])).toBe(page("    "));
});

test("text that is indented anew takes a line at a time", () => {
  expect(restricted("<r>\n<p>\na\n</p></r>", "<r>\n <p>\n  a\n </p></r>", [[3, 3]])).toBe(
    "<r>\n<p>\n  a\n</p></r>",
  );
});

test("line endings are converted line by line, even inside markup", () => {
  expect(restricted("<!--\na\n-->\n", "<!--\r\na\r\n-->\r\n", [[2, 2]])).toBe("<!--\na\r\n-->\n");
});

test("the prolog changes only in a range that holds it", () => {
  const input = '<?xml version="1.0"?>\n<r>\n<a/></r>';
  const result = "<r>\n <a/></r>";
  expect(restricted(input, result, [[1, 1]])).toBe("<r>\n<a/></r>");
  expect(restricted(input, result, [[2, 3]])).toBe('<?xml version="1.0"?>\n<r>\n <a/></r>');
  expect(restricted(result, `<!DOCTYPE r>\n${result}`, [[2, 2]])).toBe(result);
});

test("a DTD is followed word by word", () => {
  const line = "<!ELEMENT a EMPTY><!ELEMENT b EMPTY>\n";
  const split = line.replace("><", ">\n<");
  expect(restricted(line + line, split + split, [[2, 2]], "dtd")).toBe(line + split);
});

test("a result with other tokens is taken whole or not at all", () => {
  const [input, result] = ["<r>\n<a/>\n<!--c--></r>", "<r>\n <a/>\n</r>"];
  expect(restricted(input, result, [[2, 2]])).toBe(input);
  expect(restricted(input, result, [[1, 3]])).toBe(result);
});
