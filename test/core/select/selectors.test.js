const { format } = require("../../../src");
const { PRESETS } = require("../../../src/core/config/presets");
const { readConfig } = require("../../../src/core/config/reader");
const { readPlainPaths } = require("../../../src/core/select/plain-path");
const { splitPaths } = require("../../../src/core/select/xpath-steps");
const { errorOf, formatted } = require("../../support/library");

const DOCUMENT = `<?xml version="1.0"?><r xmlns="urn:d" xmlns:w="urn:w#1,2" id="0"><p id="1">a<![CDATA[b]]>&amp;</p>
<w:p id="2" w:k="v"/><l id="3" xmlns:v="urn:w#1,2"><v:p id="4"/><!--c--><p id="5" role="x"/><p id="6" xmlns=""/>
<l id="7"><p id="8"/><?t d?></l></l><u:p id="9"/></r>`;

/** The ids of the elements that a selector matches. */
function matched(match, document = DOCUMENT, options = {}) {
  let ids = "";
  const formatAttribute = (value, { name }) => ((ids += name === "id" ? value : ""), value);
  format(document, { rules: [{ match, formatAttribute }], ...options });
  return ids;
}

test.each([
  ["p", "1568"],
  ["w:p, l", "237"],
  ["*:p", "1245689"],
  ["{urn:w#1,2}p", "24"],
  ["{urn:d}*", "013578"],
  ["{}p", "6"],
  ["//p", "158"],
  ["//w:p", "24"],
  ["//u:p", "9"],
  ["//other:p", ""],
  ["/*", "0"],
  ["//l/p[not(@role)]", "8"],
  ["//l//p", "58"],
  ["//l/*[1]", "48"],
  ["//p[last()]", "158"],
  ["//p/..", "037"],
  ["/r/l | //*[@w:k='v']", "23"],
  ["//@role/..", "5"],
  ["//p[text() = 'ab&']", "1"],
  ["//comment()[. = 'c']/following-sibling::*[1]", "5"],
  ["//processing-instruction('t')[. = 'd']/preceding-sibling::*", "8"],
  ["//l[l]/preceding-sibling::*", "12"],
  ["//l/(p | l)", "578"],
  ["//p except //l//p", "1"],
  ["//p[@id = '/' or @id = '1']", "1"],
  ["//text()", ""],
])("%s", (selector, ids) => expect(matched(selector)).toBe(ids));

test.each(["//listitem/para[not(@role)]", "/a//b[c/d]/..", "//a | //b/*", "//w:p/following-sibling::w:p[1]"])(
  "%s runs a step at a time, which keeps it linear",
  (xpath) => expect(splitPaths(xpath)).toBeDefined(),
);

test("in HTML, XPath needs no prefixes and foreign elements have their namespace", () => {
  const page = '<DIV ID="1"><a id="2">x</a></DIV><svg id="3"></svg>';
  expect(matched("//div[@id]/a | //svg", page, { parser: "html" })).toBe("23");
  expect(matched("{http://www.w3.org/2000/svg}*", page, { parser: "html" })).toBe("3");
});

test("options merge one by one, in rising strength, whatever the order of the sections", () => {
  const strongestFirst = ["//*[@k]", "w:p", "{urn:w}p", "*:p", "{urn:w}*", "*DEFAULT"];
  strongestFirst.forEach((_, weakest) => {
    const config = strongestFirst
      .slice(weakest)
      .map((selector, i) => `${selector}\n subindent ${weakest + i + 2}\n`);
    const output = formatted('<w:p xmlns:w="urn:w" k=""><a/></w:p>', `${config.join("")}*:p\n exit-break 2`);
    expect(output).toContain(`>\n${" ".repeat(weakest + 2)}<a/>\n\n<`);
  });
});

test("of two XPath sections the later wins", () => {
  expect(formatted("<a><b/></a>", "//a\n subindent 2\n/*\n subindent 3\n//a\n subindent 4")).toBe(
    "<a>\n    <b/>\n</a>\n",
  );
});

test("a whole namespace is no wall unless it gives a format", () => {
  const input = '<p xmlns="u">a<b>c</b><b>d</b></p>';
  expect(formatted(input, "{u}*\n subindent 2")).toBe(`${input}\n`);
});

test("an XPath that fails on a document gives its config line", () => {
  const error = errorOf(() => formatted('<a n="x"/>', "\n//a[xs:integer(@n) > 1]\n format inline"));
  expect(error.message).toMatch(/^2:1: the XPath .* fails on this document: FORG0001/);
});

const PLAIN = [
  "//p",
  "/r/l//p | //w:*",
  "//*:p[@role or @w:k = ('u', 'v')]",
  "//l/*[not(@nothing) and @id != '5']",
  "//*[comment() or processing-instruction()]",
  "//*[starts-with(@role, 'x')][contains(@id, '5')]",
  "/*/*[namespace-uri() != 'urn:d'][local-name() = 'p']",
  "//@id[. = ('4', '7', '8')]/ancestor::l[1]",
  "//u:p",
];

test.each(PLAIN)("%s is matched on the way down as the XPath engine matches it", (xpath) => {
  expect(readPlainPaths(xpath)).toBeDefined();
  expect(matched(xpath)).toBe(matched(`${xpath} | /*[false()]`));
  expect(matched(xpath)).not.toBe("");
});

test.each(Object.entries(PRESETS))("the preset %s has only plain paths", (_, text) => {
  const paths = readConfig(text).sections.flatMap(({ selectors }) =>
    selectors.filter((each) => each.startsWith("/")),
  );
  expect(paths.filter((xpath) => !readPlainPaths(xpath))).toEqual([]);
});
