const fs = require("node:fs");
const { editorConfigIndent } = require("../../src/project/find/editorconfig");
const { scratch } = require("../support/command");

const indentOf = (inner, file = "a.xml") => {
  const top = scratch({ ".editorconfig": "root = true\n[*]\nindent_size = 7", "p (1)/.editorconfig": inner });
  return editorConfigIndent(`${top}/p (1)/${file}`);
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
  ["[sub/*.xml]\nindent_size = 3", 7],
])("%j gives %s", (text, expected) => expect(indentOf(text)).toBe(expected));

test("a section with a slash is relative to its file", () =>
  expect(indentOf("[/sub/**.xml]\nindent_size = 3", "sub/deep/a.xml")).toBe(3));

test("an edit is noticed", () => {
  const top = scratch({ ".editorconfig": "[*]\nindent_size = 3" });
  expect(editorConfigIndent(`${top}/a.xml`)).toBe(3);
  fs.appendFileSync(`${top}/.editorconfig`, "\nindent_style = tab");
  expect(editorConfigIndent(`${top}/a.xml`)).toBe("tab");
});
