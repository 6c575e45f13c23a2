const { format } = require("../../../src");

const XSL = "http://www.w3.org/1999/XSL/Transform";
const SPANS = "<b>a</b><i>b</i> <u>c</u>";
const LINES = "a  b\n   c ";
const each = (names, content) => names.split(" ").map((name) => `<${name}>${content}</${name}>`);

/** A preset, a document with a place marked "…", and the pieces that must come out of that place intact. */
const CASES = [
  ["docbook", "<section>…</section>", each("screen programlisting literallayout synopsis address", LINES)],
  [
    "docbook",
    '<d:section xmlns:d="http://docbook.org/ns/docbook">…</d:section>',
    [
      "<d:para><d:code>a</d:code><d:tag>b</d:tag> <d:uri>c</d:uri></d:para>",
      "<d:screen><d:co/><d:co/>  <d:co/></d:screen>",
    ],
  ],
  [
    "docbook",
    "<para>…</para>",
    [
      "in<indexterm><primary>a</primary></indexterm>dex",
      '(<simplelist type="inline"><member>a</member></simplelist>)',
      "(<author><surname>a</surname></author>)",
      "<citerefentry><refentrytitle>a</refentrytitle><manvolnum>1</manvolnum></citerefentry>,",
    ],
  ],
  [
    "docbook",
    "<bibliography>…</bibliography>",
    ["<bibliomixed><title>A</title>, <date>1</date>.</bibliomixed>"],
  ],
  ["docbook", "<cmdsynopsis>…</cmdsynopsis>", ["<arg>-<group><arg>a</arg><arg>b</arg></group></arg>"]],
  ["dita", "<section>…</section>", each("pre lines codeblock msgblock screen specialized", LINES)],
  [
    "dita",
    "<body>…</body>",
    [...each("p li entry specialized", SPANS), "<p>in<indexterm>a</indexterm>dex</p>"],
  ],
  [
    "dita",
    "<fig><svg-container>…</svg-container></fig>",
    ["<svg><text><tspan>a</tspan><tspan>b</tspan></text></svg>"],
  ],
  [
    "tei",
    "<div>…</div>",
    [
      ...each("p l ab head unknown", "<w>a</w><pc>,</pc> <w>b</w>"),
      '<p>a<lb break="no"/>b\n<lb/>c</p>',
      "<p>(<cit><quote>a</quote></cit>)</p>",
    ],
  ],
  [
    "jats",
    "<sec>…</sec>",
    [
      ...each(
        "p title aff mixed-citation",
        "<italic>a</italic><sup>b</sup> <name><surname>c</surname></name>",
      ),
      ...each("preformat code tex-math", LINES),
    ],
  ],
  [
    "xhtml",
    "<div>…</div>",
    [
      ...each("pre script style textarea", LINES),
      ...each("p li td", SPANS),
      "a<script>b</script>c",
      "a<svg><title>b</title><text>c  d</text></svg>e",
      `<p style="white-space: pre-wrap">${LINES}</p>`,
      `<p>a <span style="white-space:pre">${LINES}</span></p>`,
    ],
  ],
  [
    "svg",
    '<svg xml:space="preserve"><g>…</g></svg>',
    [
      ...each("text foreignObject", "<tspan>a</tspan><tspan>b</tspan> <a><tspan>c</tspan></a>"),
      ...each("style script", "<!-- a -->"),
      '<path d="M0 0\n  L1  1"/>',
    ],
  ],
  [
    "xslt",
    `<t:stylesheet xmlns:t="${XSL}"><t:template>…</t:template></t:stylesheet>`,
    [
      ...each("t:text", " \n "),
      ...each("t:text", "<!-- a -->"),
      ...each("t:text", " <?a?>  "),
      "<t:if>a<t:value-of/> <t:value-of/>\n b</t:if>",
      "<t:if><![CDATA[a]]><t:text>b</t:text>c<!-- d --><t:text>e</t:text></t:if>",
      '<t:if xml:space="preserve"> <t:value-of/> </t:if>',
    ],
  ],
  [
    "xslt",
    `<t:stylesheet xmlns:t="${XSL}">…</t:stylesheet>`,
    [`<my:data xmlns:my="urn:example">${SPANS}</my:data>`],
  ],
  [
    "xliff",
    '<xliff><trans-unit xml:space="preserve">…</trans-unit></xliff>',
    [...each("source target seg-source", "<g>a</g><x/> <mrk>b</mrk>"), ...each("note", LINES)],
  ],
  [
    "xliff",
    "<xliff><unit><segment>…</segment></unit></xliff>",
    each("source target", "<ph/> <pc>a</pc><ph/>"),
  ],
  ["maven", "<project><properties>…</properties></project>", [...each("a", LINES), ...each("a", " ")]],
  ["android", "<resources>…</resources>", each("string item", `${SPANS}<font a="1"  b="2"/>`)],
  ["android", "<resources><plurals>…</plurals></resources>", each("item", "<any>a</any> <any>b</any>")],
  [
    "msbuild",
    "<Project><PropertyGroup>…</PropertyGroup></Project>",
    [...each("A", "<b/><c/>"), ...each("A", "<!-- b -->")],
  ],
  [
    "msbuild",
    "<Project><ItemGroup><A>…</A></ItemGroup></Project>",
    [...each("B", "<c/><d/>"), ...each("B", LINES)],
  ],
  ["ooxml", "<w:p><w:r>…</w:r></w:p>", [...each("w:t a:t t w:instrText", LINES), ...each("w:t a:t t", " ")]],
  ["ooxml", "<xml><v:textbox>…</v:textbox></xml>", each("div", SPANS)],
  ["data", "<a>…</a>", [...each("b", LINES), ...each("b", `d ${SPANS}`)]],
  ["minify", "<a> … </a>", [...each("b", LINES), ...each("b", `d ${SPANS}`), "<!-- b -->"]],
];

test.each(CASES.flatMap(([preset, frame, pieces]) => pieces.map((piece) => [preset, piece, frame])))(
  "%s keeps %j",
  (preset, piece, frame) => {
    const output = format(frame.replace("…", piece), { preset });
    expect(output).toContain(piece);
    expect(format(output, { preset })).toBe(output);
  },
);

test("docbook keeps a footnote against the word and the comma beside it", () => {
  expect(format("<para>a<footnote><para>b</para></footnote>, c</para>", { preset: "docbook" })).toBe(
    "<para>a<footnote>\n  <para>b</para>\n  </footnote>, c</para>\n",
  );
});

test.each([
  ["docbook", "para", "link"],
  ["dita", "p", "xref"],
  ["xhtml", "p", "a"],
])("%s joins an inline tag that an earlier wrapping split", (preset, block, inline) => {
  const paragraph = (gap) => `<${block}>See <${inline}${gap}href="a"/>.</${block}>\n`;
  expect(format(paragraph("\n      "), { preset })).toBe(paragraph(" "));
});

test("android lays out an item that is not a value", () => {
  expect(format('<menu><item a="1"><menu/></item></menu>', { preset: "android" })).toBe(
    '<menu>\n    <item a="1">\n        <menu />\n    </item>\n</menu>\n',
  );
});

test("minify leaves HTML on one line, with its words apart and its pre intact", () => {
  const words = "word ".repeat(40);
  const html = `<div>\n  <p>${words}\n  <b>a</b> <i>b</i></p>\n\n  <pre>${LINES}</pre>\n</div>\n`;
  expect(format(html, { preset: "minify", parser: "html" })).toBe(
    `<div><p>${words}<b>a</b> <i>b</i></p><pre>${LINES}</pre></div>\n`,
  );
});

test("data keeps the spaces between inline elements in HTML", () => {
  expect(format(`<div><p>${SPANS}</p></div>`, { preset: "data", parser: "html" })).toBe(
    `<div>\n  <p>${SPANS}</p>\n</div>\n`,
  );
});
