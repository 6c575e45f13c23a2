const fc = require("fast-check");
const { format, tokenize } = require("../../../src");
const { documents } = require("../../support/generate");
const { errorOf } = require("../../support/library");

test("names each kind of token", () => {
  expect(tokenize("<?p?><!DOCTYPE é><é a='>'>t&u;<b/><!--c--><![CDATA[<]]></é\n>")).toEqual([
    { kind: "instruction", text: "<?p?>" },
    { kind: "doctype", text: "<!DOCTYPE é>" },
    { kind: "start-tag", text: "<é a='>'>", name: "é" },
    { kind: "text", text: "t&u;" },
    { kind: "empty-tag", text: "<b/>", name: "b" },
    { kind: "comment", text: "<!--c-->" },
    { kind: "cdata", text: "<![CDATA[<]]>" },
    { kind: "end-tag", text: "</é\n>", name: "é" },
  ]);
});

test.each([
  '<!DOCTYPE a SYSTEM "[>">',
  `<!DOCTYPE a [<!ENTITY e "]>'"><!ENTITY f '"]>'>]>`,
  `<!DOCTYPE a [<!-- ]> ' " --><?p ]> " ?> %pe; ] >`,
  '<!DOCTYPE a [<!ENTITY e "<!--"><!ENTITY f "<?">]>',
])("%s is one token", (doctype) => expect(tokenize(`${doctype}<a/>`)[0].text).toBe(doctype));

test("the tokens joined are the input", () => {
  const joined = (input) =>
    tokenize(input)
      .map(({ text }) => text)
      .join("");
  fc.assert(
    fc.property(documents(), (input) => expect(joined(input)).toBe(input)),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  ["<a>\n <b></a>", "2:5: </a> does not match <b>, opened at 2:2"],
  ["<a></ab>", "1:4: </ab> does not match <a>, opened at 1:1"],
  ["<a>\n<b>\n", "2:1: <b> is never closed: the file ends at line 2"],
  ["<a/></a>", "1:5: </a> has no start tag"],
  ["<a></a x>", '1:8: expected ">" to end the tag </a>'],
  ["<a></>", '1:6: an end tag needs a name after "</"'],
  ["<é>é < 2</é>", '1:6: expected a name after "<"; in text, write it as "&lt;"'],
  ["<a b>", '1:5: the attribute "b" needs "=" and a quoted value'],
  ["<a b=1>", '1:6: the attribute "b" needs quotes around its value'],
  ['<a b="1></a>', '1:9: the attribute "b" has a "<" in its value: close the quote, or write "&lt;"'],
  ['<a b="1', '1:6: the attribute "b" has a value that is never closed'],
  ['<a b="1"c="2"/>', "1:9: expected a space in the tag <a>, opened at 1:1"],
  ["<a ", "1:1: the file ends inside the tag <a>"],
  ["a\r\n<!-- b", '2:1: this comment is never closed: "-->" is missing'],
  ["<!-- a -- b -->", '1:8: "--" is not allowed inside the comment opened at 1:1'],
  ["<![CDATA[a", '1:1: this CDATA section is never closed: "]]>" is missing'],
  ["<?p ", '1:1: this processing instruction is never closed: "?>" is missing'],
  ["<!DOCTYPE a [<!ELEMENT a ANY><a/>", '1:1: this DOCTYPE is never closed: "]>" is missing'],
  ["<a>\r<<<<<<< HEAD", "2:1: this seems to be an unresolved merge conflict"],
])("%j is refused", (input, message) => {
  expect(errorOf(() => format(input, { filePath: "f.xml" })).message).toBe(`f.xml:${message}`);
});

test("an error has a code frame, cut short and escaped", () => {
  const error = errorOf(() => format(`<a>${"x".repeat(500)}\x1b日本</b>`));
  expect(error).toMatchObject({ name: "XmlFormatError", line: 1, column: 507, file: undefined });
  expect(error.frame).toBe(`> 1 | …${"x".repeat(53)}\\x1b日本</b>\n    | ${" ".repeat(62)}^`);
});

test("10,000 levels of nesting are the limit", () => {
  const nested = (depth) => "<a>".repeat(depth) + "</a>".repeat(depth);
  expect(format(nested(10_000), { preset: "minify" })).toBe(`${nested(10_000)}\n`);
  expect(errorOf(() => format(nested(10_001))).message).toMatch(/^1:30001: .*10,000 levels/);
  expect(errorOf(() => format("<span>".repeat(10_050), { parser: "html" })).reason).toMatch(/10,000 levels/);
});

test("many distinct names stay distinct", () => {
  const names = Array.from({ length: 5000 }, (_, i) => `n${i}`);
  expect(tokenize(names.map((name) => `<${name}/>`).join("")).map(({ name }) => name)).toEqual(names);
});

test.each([
  ["JSON", '{\n  "a": "<b>"\n}'],
  ["JSON", "[1, 2]"],
  ["a PNG image", Buffer.from("89504e470d0a1a0a0000000d", "hex")],
  ["gzip-compressed data", require("node:zlib").gzipSync("<a/>")],
  ["a binary file", Buffer.from([0x7f, 0x45, 0x4c, 0x46, 0, 1])],
])("a file that seems to be %s is refused", (what, content) => {
  expect(errorOf(() => format(content)).reason).toBe(`this seems to be ${what}, not XML or HTML`);
});

test("a fragment may start with a bracket", () => expect(format("[1] <a/>")).toBe("[1] <a/>\n"));
