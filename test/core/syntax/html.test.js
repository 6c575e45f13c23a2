const fc = require("fast-check");
const { format, tokenize } = require("../../../src");
const { identify } = require("../../../src/core/pipeline/input");
const { tagSoup } = require("../../support/generate");
const { htmlMeaning } = require("../../support/html-meaning");
const { formatted } = require("../../support/library");

const html = (input, config) => formatted(input, config, { parser: "html" });
const withoutWhitespace = (text) => text.replace(/[ \t\r\n]/g, "");

function expectSamePage(input) {
  const output = html(input);
  expect(htmlMeaning(output)).toEqual(htmlMeaning(input));
  expect(withoutWhitespace(output)).toBe(withoutWhitespace(input));
}

test.each(Object.entries(require("../../support/hard-html")))("keeps the page with %s", (_, input) =>
  expectSamePage(input),
);

test("keeps any tag soup", () =>
  fc.assert(fc.property(tagSoup(), expectSamePage), { seed: 5, numRuns: 1500 }));

test("lays out a page, inventing nothing", () => {
  const input =
    "<!doctype html><HTML><head><meta charset=utf-8><title>A  b</title><body><UL><li>a<li>b <B>c</B></UL><table><tr><td>1</table>";
  expect(html(input)).toBe(`<!doctype html>
<HTML>
<head>
  <meta charset=utf-8>
  <title>A  b</title>
<body>
  <UL>
    <li>a
    <li>b <B>c</B>
  </UL>
  <table>
    <tr>
      <td>1
  </table>
`);
});

test("lays out a fragment that only a table could hold", () => {
  expect(html("<tr><td>a</td><td>b</td></tr>")).toBe("<tr>\n  <td>a</td>\n  <td>b</td>\n</tr>\n");
});

test("copies only the stretch that error recovery rearranges", () => {
  const table = "<table>x <tr><td>y</table>";
  expect(html(`<div><p>a</p>${table}<p>b</p></div>`)).toBe(
    `<div>\n  <p>a</p>\n  ${table}\n  <p>b</p>\n</div>\n`,
  );
  expect(tokenize(table, { parser: "html" })).toEqual([{ kind: "unparsed", text: table }]);
});

test("names match in any letter case", () => {
  expect(html("<DIV><X-y>a</x-Y></DIV>", "x-Y\n format block")).toBe(
    "<DIV>\n  <X-y>\n    a\n  </x-Y>\n</DIV>\n",
  );
});

test("only void elements are self-closed", () => {
  const output = html(
    "<p><br><img src=a><span></span></p><div></div>",
    "*DEFAULT\n empty-element self-close",
  );
  expect(output).toBe("<p><br/><img src=a /><span></span></p>\n<div></div>\n");
  expect(html("<p><br/></p>", "*DEFAULT\n empty-element expand")).toBe("<p><br/></p>\n");
});

test("attribute options keep boolean and unquoted attributes", () => {
  const config = "input\n attribute-order sort\n attribute-quote double";
  expect(html("<input value=a'b disabled>", config)).toBe('<input disabled value="a\'b">\n');
});

test("pre keeps its content whatever the config says", () => {
  expect(html("<pre>\n a  b</pre>", "pre\n format block\n normalize yes")).toBe("<pre>\n a  b</pre>\n");
});

test("unknown elements stay inline whatever *DEFAULT says", () => {
  expect(html("<p><b>a</b><x-y>b</x-y></p>", "*DEFAULT\n format block")).toBe(
    "<p><b>a</b><x-y>b</x-y></p>\n",
  );
});

test("references count in text, but not in raw text", () => {
  let text;
  const match = (element) => void (text ??= element.text);
  format("<p><script>&lt;</script>&lt;&copy;</p>", { parser: "html", rules: [{ match }] });
  expect(text).toBe("&lt;<©");
});

test("meta charset names the encoding", () => {
  const page = (body) => Buffer.from(`<meta charset="windows-1251">\n<p>${body}</p>\n`, "latin1");
  const rules = [{ match: "p", formatText: (text) => text.toUpperCase() }];
  expect(format(page("\xe4\xe0"), { parser: "html", rules })).toEqual(page("\xc4\xc0"));
});

test.each([
  ["a.html", "", {}, "<p>a b</p>\n"],
  ["A.HTM", "", {}, "<p>a b</p>\n"],
  ["a.html", "", { compat: true }, "<p>a  b</p>\n"],
  ["a.html", '<?xml version="1.0"?>\n', {}, "<p>a  b</p>\n"],
  ["a.xml", "", {}, "<p>a  b</p>\n"],
])("chooses the parser for %s %j %j", (filePath, prolog, options, output) => {
  expect(format(`${prolog}<p>a  b</p>`, { filePath, ...options })).toBe(prolog + output);
});

test.each([
  ["<body>", "<body>  a  b<body style=white-space:pre></body>\n"],
  ["<body style=color:red>", "<body style=color:red>\n  a b<body style=white-space:pre>\n</body>\n"],
])("a second body tag gives %s a style only if it has none", (first, expected) => {
  expect(html(`${first}  a  b<body style=white-space:pre></body>`)).toBe(expected);
});

test.each([
  ["list items", (i) => `<li><font color="#${i}">a\n`],
  ["paragraphs", (i) => `<p><b id=${i}><i id=${i}>a</p>\n`],
  ["links", (i) => `<div><a href=${i}><font size=${i}>a</div>\n`],
])("copies thousands of %s that leave formatting open, and lays out what follows their cell", (_, item) => {
  const items = Array.from({ length: 12_000 }, (_, i) => item(i)).join("");
  const output = format(`<table><tr><td>${items}</td></tr></table><p>b</p>`, { parser: "html" });
  expect(output).toContain(items.slice(items.indexOf("<", 1)));
  expect(output.slice(output.lastIndexOf("</td>"))).toBe("</td>\n  </tr>\n</table>\n<p>b</p>\n");
});

test("refuses a page over the size limit", () => {
  const page = Buffer.alloc(32 * 2 ** 20 + 1, "<p>");
  expect(() => format(page, { filePath: "a.html" })).toThrow("size limit for HTML of 32 MiB");
});

test("a result that has grown past the size limit can still be read back", () => {
  const result = Buffer.alloc(32 * 2 ** 20 + 1, "<p>");
  expect(identify(result, "a.html", {}).language).toBe("html");
});
