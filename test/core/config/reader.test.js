const fc = require("fast-check");
const path = require("node:path");
const { format, loadConfig, parseConfig } = require("../../../src");
const { showConfig } = require("../../../src/core/config/show");
const { scratch } = require("../../support/command");
const { configs, documents } = require("../../support/generate");
const { errorOf, formatted } = require("../../support/library");

const shown = (text) => showConfig(parseConfig(text));
const CLEAN = "a b c\n  normalize = yes\n  subindent = 3\n*DEFAULT\n  format = inline\n";

test.each([
  [
    "commas and continuations",
    "a,b \\\n# c\n\n  c # d\n normalize yes\n subindent=3 # e\n*DEFAULT\n format inline",
  ],
  [
    "repeated sections",
    "a\n subindent 9\nb c a\n normalize yes\n*DEFAULT\n format inline\nc,a,b\n subindent 3",
  ],
  ["CRLF and a byte-order mark", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`],
  ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["a Latin-1 comment", Buffer.from(`# \xe9\n${CLEAN}`, "latin1")],
  [
    "tabs and trailing spaces",
    "a\tb \\  \n\tc  \n\tnormalize\t=\tyes \n\tsubindent 3\t\n*DEFAULT \n\tformat inline",
  ],
  ["any letter case", "a b c\n Normalize YES\n SUBINDENT 3\n*default\n format Inline"],
  [
    "quotes and booleans",
    "a b\n normalize true\nc\n normalize 'On'\na b c\n subindent \"3\"\n*DEFAULT\n format inline",
  ],
])("reads %s", (_, text) => expect(shown(text)).toBe(shown(CLEAN)));

test.each(["constructor", "__proto__", "toString"])("%s is just a name", (name) => {
  const input = `<r><${name}><a/></${name}></r>`;
  expect(formatted(input, `${name}\n format verbatim`)).toBe(`<r>\n<${name}><a/></${name}>\n</r>\n`);
  expect(formatted(input)).toBe(`<r>\n <${name}>\n  <a/>\n </${name}>\n</r>\n`);
});

test.each([
  ["a\n  subindnet = 2", '2:3: unknown option "subindnet"; did you mean "subindent"?'],
  ["a\n  indent = 2", '2:3: unknown option "indent"; did you mean "subindent"?'],
  ["a\n constructor 2", /^2:2: unknown option "constructor"/],
  [
    "a\n format inlin",
    '2:9: format must be block, inline, verbatim or literal, not "inlin"; did you mean "inline"?',
  ],
  ["a\n subindent -1", '2:12: subindent must be a whole number from 0 to 1000, not "-1"'],
  ["a\n entry-break 99999999999", /^2:14: entry-break must be a whole number from 0 to 1000/],
  ["a\n format", "2:8: format needs a value on one line"],
  ["# é\n format inline", "2:1: this option comes before any element is named in column 1"],
  ["a\n line-ending lf", "2:14: line-ending is allowed only in the *DOCUMENT section"],
  ["*DOCUMENT\n encoding klingon", /^2:11: encoding must be keep or a supported encoding/],
  ["*DOCUMENT\n doctype <!DOCTYPE a><b>", /^2:10: doctype must be/],
  ["*DOCUMENT\n extends dta", /^2:10: unknown preset "dta"; did you mean "d(ata|ita)"/],
  ["{urn:x\n format inline", "1:1: a namespace selector is {uri}name or {uri}*"],
  ["a\n\n//b[\n format inline", /^3:1: the XPath \/\/b\[ is not valid/],
  ["//b[nosuch()]\n format inline", /^1:1: .*XPST0017/],
])("refuses %j", (text, message) => expect(errorOf(() => parseConfig(text)).message).toMatch(message));

test.each([
  ["a\nformat = inline", /^2:1: .*to set an option, indent it/],
  ["a\nsubindent 2", /to set an option, indent it/],
  ["*DEFALT", /did you mean "\*DEFAULT"/],
  ["list/item", /an XPath starts with a slash/],
])("warns of %j, which 1.04 accepts", (text, message) => {
  expect(parseConfig(text).warnings.map((warning) => warning.message)).toEqual([
    expect.stringMatching(message),
  ]);
});

describe("extends", () => {
  test("lays a file over another, relative to itself, and that over a preset", () => {
    const folder = scratch({
      "sub/top.conf": "*DOCUMENT\n extends ../base.conf\na\n subindent 4",
      "base.conf": "*DOCUMENT\n extends data\na\n subindent 9\n exit-break 2",
    });
    const config = loadConfig(path.join(folder, "sub/top.conf"));
    expect(format("<a><b><c/></b></a>", { config })).toBe("<a>\n    <b>\n      <c/>\n    </b>\n\n</a>\n");
  });

  test("refuses a circle, and a missing file", () => {
    const folder = scratch({
      "a.conf": "*DOCUMENT\n extends a.conf",
      "b.conf": "*DOCUMENT\n extends c.conf",
    });
    expect(errorOf(() => loadConfig(path.join(folder, "a.conf"))).message).toMatch(
      /a\.conf:2:10: .*extends itself/,
    );
    expect(errorOf(() => loadConfig(path.join(folder, "b.conf"))).message).toMatch(
      /b\.conf:2:10: .*no such file/,
    );
  });
});

describe("the shown config", () => {
  const block = (entry, indent) =>
    `  format = block\n  entry-break = ${entry}\n  element-break = 1\n  exit-break = 1\n  subindent = ${indent}\n  normalize = no\n  wrap-length = 0\n`;

  test("is that of 1.04", () => {
    expect(shown("b\n format inline\n subindent 5\nZ\n*DEFAULT\n subindent 2")).toBe(
      `*DEFAULT\n${block(1, 2)}\n*DOCUMENT\n${block(0, 0)}\nZ\n${block(1, 2)}\nb\n  format = inline\n\n`,
    );
  });

  test("has a new option only where it is set", () => {
    expect(shown("a\n blank-lines 2\nb")).toBe(
      `*DEFAULT\n${block(1, 1)}\n*DOCUMENT\n${block(0, 0)}\na\n${block(1, 1)}  blank-lines = 2\n\nb\n${block(1, 1)}\n`,
    );
  });

  test("formats as the config does", () => {
    const same = (input, text) => {
      expect(format(input, { config: parseConfig(shown(text)) })).toBe(
        format(input, { config: parseConfig(text) }),
      );
    };
    fc.assert(fc.property(documents(), configs({ extended: true, selectors: true }), same), {
      seed: 3,
      numRuns: 300,
    });
  });

  test("keeps commands, odd selectors and auto", () => {
    const text = shown(
      `*DOCUMENT\n extends auto\n{urn:a#b,c}d\n text-command "'my cmd'"\n//a[@b="#"] # c\n attribute-command x sed s/#/y/`,
    );
    expect(text).toContain("  extends = auto\n");
    expect(text).toContain(
      `{urn:a#b,c}d\n  text-command = "'my cmd'"\n\n//a[@b="#"]\n  attribute-command = x sed s/#/y/\n`,
    );
    expect(shown(text)).toBe(text);
  });
});
