// Running text in vocabularies that xmlformat does not know, told by HTML's names or by the internal subset.
const { format } = require("../../../src");
const { settingsOf } = require("../../../src/api/options");
const { openInput } = require("../../../src/core/pipeline/input");
const { openDocument, optionsOf } = require("../../../src/core/pipeline/pipeline");
const { SelfCheck } = require("../../../src/core/pipeline/self-check/self-check");
const { throughPipeline } = require("../../support/library");

const POEM = "<!DOCTYPE poem [<!ELEMENT poem (line*)><!ELEMENT line (#PCDATA|syl)*>]>";
const SYLLABLES = "<line><syl>ket</syl><syl>tle</syl> <syl>on</syl></line>";

const TEXTS = [
  ["<doc>…</doc>", "<p><b>un</b><i>happy</i></p>"],
  ["<doc>…</doc>", "<li><a>un</a><ref>happy</ref> <code>now</code></li>"],
  ["<doc>…</doc>", "<title><b>un</b><i>happy</i></title>"],
  ["<doc>…</doc>", "<text><em>un</em><a>happy</a><br/></text>"],
  ['<doc xmlns="urn:own">…</doc>', "<h2><span>un</span><span>happy</span></h2>"],
  ['<o:doc xmlns:o="urn:own">…</o:doc>', "<o:p><o:b>un</o:b><o:i>happy</o:i></o:p>"],
  [`${POEM}<poem>…</poem>`, SYLLABLES],
  [`<!DOCTYPE poem [<!ENTITY % d "<!ELEMENT line (#PCDATA|syl)*>">%d;]><poem>…</poem>`, SYLLABLES],
  [`${POEM}<poem xmlns="http://docbook.org/ns/docbook">…</poem>`, SYLLABLES],
];

test.each(TEXTS)("in %s no word of %s is split or joined", (document, piece) => {
  for (const preset of [undefined, "auto", "minify"])
    for (const windowSize of [undefined, 1, 40])
      expect(
        throughPipeline(document.replace("…", piece), { preset }, { windowSize, selfCheck: true }),
      ).toContain(piece);
});

test.each([
  "<row><a>1</a><b>2</b></row>",
  "<colour><r>1</r><g>2</g><b>3</b></colour>",
  "<style><b/><i/></style>",
  "<record><id>1</id><b>true</b><i>2</i></record>",
  "<!DOCTYPE a [<!ELEMENT a (c*)><!ELEMENT c (#PCDATA)>]>\n<a><c>1</c><c>2</c></a>",
])("%s is still laid out as data", (document) => {
  expect(format(document).split("\n").slice(-4).join("\n")).not.toContain("><");
});

test("a value among borrowed names still stays where it is when reindenting", () => {
  const document = (indent) => `<doc>\n${indent}<p><b>a\n b</b></p>\n</doc>\n`;
  expect(format(document(" "), { preset: "reindent", indent: 4 })).toBe(document("    "));
});

describe("the self-check", () => {
  function check(input, result) {
    const settings = settingsOf({ preset: "auto" });
    const options = optionsOf(openDocument(openInput(input, undefined, {}), settings, {}));
    new SelfCheck({ compat: false }).compare(options, 1, options.tree.count, Buffer.from(result));
  }

  test.each([
    ...TEXTS,
    [
      '<mei xmlns="http://www.music-encoding.org/ns/mei">…</mei>',
      "<dir><rend>rit</rend><rend>ard.</rend></dir>",
    ],
    [
      '<div xmlns="http://www.bibletechnologies.net/2003/OSIS/namespace">…</div>',
      "<p><hi>T</hi><w>ea</w></p>",
    ],
  ])("refuses a split word in %s %s", (document, piece) => {
    const input = document.replace("…", piece);
    check(input, input);
    expect(() => check(input, document.replace("…", piece.replace(/<\/[\w:]+>/, "$&\n")))).toThrow(
      /self-check/,
    );
  });
});
