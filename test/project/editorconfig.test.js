const fs = require("node:fs");
const { editorStyleOf } = require("../../src/project/find/editorconfig");
const { scratch } = require("../support/command");

const indentOf = (inner, file = "a.xml", own = undefined) => {
  const top = scratch({ ".editorconfig": "root = true\n[*]\nindent_size = 7", "p (1)/.editorconfig": inner });
  return editorStyleOf(`${top}/p (1)/${file}`, own).indent;
};

test.each([
  ["", 7],
  ["root = TRUE", undefined],
  ["root = FALSE", 7],
  ["[*]\nroot = true", 7],
  ["\ufeffroot = true\r\n[*.xml]\r\nindent_size = 3\r\n", 3],
  ["\ufeff[*]\nindent_size = 3", 3],
  [Buffer.from("\ufeff[*]\nindent_size = 3", "utf16le"), 3],
  [Buffer.from("# caf\xe9\n[*]\nindent_size = 3", "latin1"), 3],
  ["[*]\nnot a pair\n[unclosed\n= 1\nempty =\n  Indent_Size=3  ", 3],
  ["[*]\nindent_style = TAB\nindent_size = 4", "tab"],
  ["[*]\nindent_style = space\nindent_size = tab\ntab_width = 8", 8],
  ["[*]\nindent_size = tab", undefined],
  ["[*]\nindent_size = unset", undefined],
  ["[*]\nindent_size = 2.5", undefined],
  ["[*]\nindent_size = 0", undefined],
  ["[*]\nindent_size = 2\n[*.{xsl,xml}]\nindent_size = 3\n[*.java]\nindent_size = 4", 3],
  ["[[ab].xml]\nindent_size = 3", 3],
  ["[*]\nindent_size = 2\n[Makefile] # needs tabs\nindent_style = tab", 2],
  ["[*.xml] ; see [docs]\nindent_size = 3", 3],
  ["[*.xml]#data\nindent_size = 3", 3],
  ["[*]\nindent_size = 3 # part of the value", undefined],
  ["[sub/*.xml]\nindent_size = 3", 7],
])("%j gives %s", (text, expected) => expect(indentOf(text)).toBe(expected));

test("a section with a slash is relative to its file", () =>
  expect(indentOf("[/sub/**.xml]\nindent_size = 3", "sub/deep/a.xml")).toBe(3));

test.each([
  ["indent_style = space", "tab", 4],
  ["indent_style = space\ntab_width = 8", "tab", 8],
  ["indent_style = space\ntab_width = 8", 2, undefined],
  ["indent_size = 2", "tab", "tab"],
])("%j turns a file's own indent of %s into %s", (pairs, own, expected) =>
  expect(indentOf(`root = true\n[*]\n${pairs}`, "a.xml", own)).toBe(expected),
);

test.each([
  ["a**z.xml", "a/b/z.xml", "b/z.xml"],
  ["a/**/z.xml", "a/z.xml", "b/a/z.xml"],
  ["{a,{b,c/d}}.xml", "c/d.xml", "d.xml"],
  ["{a}.xml", "{a}.xml", "a.xml"],
  ["{a,b.xml", "{a,b.xml", "a.xml"],
  ["v{-2..5000}.xml", "v4999.xml", "v5001.xml"],
  ["[!a-c].xml", "d.xml", "b.xml"],
  ["[*{].xml", "{.xml", "a.xml"],
  ["+(a).xml", "+(a).xml", "a.xml"],
  ["\\*.xml", "*.xml", "a.xml"],
  ["a?b.xml", "a\u{1f600}b.xml", "a/b.xml"],
])("[%s] takes %s, and not %s", (glob, ...files) =>
  expect(files.map((file) => indentOf(`[${glob}]\nindent_size = 3`, file))).toEqual([3, 7]),
);

test("an edit is noticed", () => {
  const top = scratch({ ".editorconfig": "[*]\nindent_size = 3" });
  expect(editorStyleOf(`${top}/a.xml`).indent).toBe(3);
  fs.appendFileSync(`${top}/.editorconfig`, "\nindent_style = tab");
  expect(editorStyleOf(`${top}/a.xml`).indent).toBe("tab");
});
