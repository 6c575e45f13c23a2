// The comparison with the released build must excuse the corrected layouts, and nothing else.
const { correctionsSince } = require("./corrections");
const { judgeChange } = require("./judge");
const { tokenize } = require("../../src");

const judge = (before, after, { release = "2.0.0", ...options }) =>
  judgeChange({ before, after, preset: "auto", ...options }, correctionsSince(release), tokenize);

const CELL = [
  "<row><entry><para>a b</para></entry></row>",
  "<row><entry>\n <para>a\n b</para>\n</entry></row>",
];

test.each([
  [...CELL, {}, "blocks in a cell or item"],
  [
    "<indexterm>\n<primary>a</primary></indexterm>",
    "<indexterm>\n <primary>a</primary>\n</indexterm>",
    {},
    "a multi-line indexterm",
  ],
  [
    '<entry xmlns="urn:atom"><id/></entry>',
    '<entry xmlns="urn:atom">\n  <id/>\n</entry>',
    { preset: "docbook", release: "2.1.0" },
    "a preset's rules in another vocabulary's namespace",
  ],
  [
    "<para>a\n <orderedlist>\n<listitem/>\n</orderedlist>\n</para>",
    "<para>a\n <orderedlist>\n  <listitem/>\n </orderedlist>\n</para>",
    { preset: undefined, config: "para\n normalize = yes", release: "2.1.0" },
    "a list that no section names, in normalized text",
  ],
  ["<form>\n<input>\n</form>", "<form>\n  <input>\n</form>", { isHtml: true }, "HTML"],
])("%j to %j is a correction", (before, after, options, name) => {
  expect(judge(before, after, options)).toEqual({ corrections: [name] });
});

test.each([
  ["without a preset", ...CELL, { preset: undefined }],
  ["since a release that had the correction", ...CELL, { release: "2.1.0" }],
  ["beside a corrected cell", CELL[0], CELL[1].replace("<row>", "<row> "), {}],
  ["of a word in a corrected cell", CELL[0], CELL[1].replace("a\n b", "ab"), {}],
  ["in a cell of text", "<td><b>a</b></td>", "<td>\n<b>a</b>\n</td>", {}],
  [
    "between two phrases in an item",
    "<li><p><b>a</b><i>b</i></p></li>",
    "<li><p><b>a</b> <i>b</i></p></li>",
    {},
  ],
  ["in a listing in an item", "<li><pre>a b</pre></li>", "<li>\n<pre>a\nb</pre>\n</li>", {}],
  [
    "of a one-line indexterm",
    "<indexterm><see>a</see></indexterm>",
    "<indexterm>\n<see>a</see></indexterm>",
    {},
  ],
  [
    "in a preset's own namespace",
    '<info xmlns="http://docbook.org/ns/docbook"><date/></info>',
    '<info xmlns="http://docbook.org/ns/docbook">\n  <date/>\n</info>',
    { preset: "docbook", release: "2.1.0" },
  ],
  ["of a tag", "<a b='' c=''/>", "<a b=''\n c=''/>", {}],
  ["of a comment", "<!--a\nb-->", "<!--a\n b-->", {}],
  ["of what a page says", "<p><b>a</b><i>b</i>", "<p><b>a</b>\n<i>b</i>", { isHtml: true }],
])("a change %s is not", (_, before, after, options) => {
  expect(judge(before, after, options)).toEqual({ place: expect.any(String) });
});
