// What the layout keeps of the way that the author wrote a document.
const { check, format } = require("../../../src");
const { formatted } = require("../../support/library");

const lines = (...list) => `${list.join("\n")}\n`;
const WRAP = "p\n normalize yes\n wrap-length 12\nb\n format inline";

test.each([
  ["a break in Japanese", "<p>今日は\n晴れ。</p>", WRAP, lines("<p>", " 今日は", " 晴れ。", "</p>")],
  ["a space in Chinese", "<p>今天天气 很好很好</p>", WRAP, lines("<p>", " 今天天气 很好很好", "</p>")],
  [
    "a break across a tag",
    "<p>日\n<b>本</b>\n語</p>",
    "p\n normalize yes\nb\n format inline",
    lines("<p>", " 日", " <b>本</b>", " 語", "</p>"),
  ],
  ["no break beside Latin", "<p>日\na\n本</p>", WRAP, lines("<p>", " 日 a 本", "</p>")],
  ["no break in Korean", "<p>한\n국</p>", WRAP, lines("<p>", " 한 국", "</p>")],
  [
    "template code",
    '<p>a {{ b | f:"  " }} c {% d e %}</p>',
    WRAP,
    lines("<p>", " a", ' {{ b | f:"  " }}', " c {% d e %}", "</p>"),
  ],
  [
    "no brace that is never closed",
    "<p>aaaa {{ bbbb cccc</p>",
    WRAP,
    lines("<p>", " aaaa {{", " bbbb cccc", "</p>"),
  ],
  [
    "a literal",
    "<p>aaaa <c>b  c</c>, d</p>",
    `${WRAP}\nc\n format literal`,
    lines("<p>", " aaaa", " <c>b  c</c>,", " d", "</p>"),
  ],
  [
    "a trailing comment",
    "<a> <!--1-->\n<b/>\t<!--2-->\n<b/><!--3-->\n<b/><!--4--><b/></a>",
    "*DEFAULT\n trailing-comments keep",
    lines("<a> <!--1-->", " <b/>\t<!--2-->", " <b/><!--3-->", " <b/>", "<!--4-->", " <b/>", "</a>"),
  ],
  [
    "blank lines at the edges",
    "<a>\n\n\n<b/>\n\n</a>\n\n",
    "*DEFAULT\n blank-lines 1\n edge-blank-lines yes",
    lines("<a>", "", " <b/>", "", "</a>"),
  ],
  [
    "attributes under a tag that leaves its line",
    "<a><b x='1'\n      y='2'/></a>",
    "*DEFAULT\n shift-lines markup",
    lines("<a>", " <b x='1'", "    y='2'/>", "</a>"),
  ],
  [
    "the shape of text that is asked to move",
    "<a><q>\n  x <if>\n  y</if><![CDATA[\nz]]>\n</q></a>",
    "q\n shift-lines text",
    lines("<a>", " <q>", "   x <if>", "   y</if><![CDATA[", "z]]>", " </q>", "</a>"),
  ],
  [
    "a lone attribute",
    "<a\nx='1'><b x='1'/></a>",
    "*DEFAULT\n attribute-wrap each\n first-attribute keep",
    lines("<a", "  x='1'>", " <b x='1'/>", "</a>"),
  ],
  [
    "the lines of one element",
    "<a><m><r/> <r/>\n<r/></m><n/></a>",
    "m\n line-breaks keep",
    lines("<a>", " <m><r/> <r/>", "  <r/></m>", " <n/>", "</a>"),
  ],
  [
    "a translation's key",
    "<p>{% blocktrans %}a\n  <b>bbbb cccc</b>{% endblocktrans %}</p>",
    WRAP,
    "<p>{% blocktrans %}a\n  <b>bbbb cccc</b>{% endblocktrans %}</p>\n",
  ],
  [
    "attributes to the right of a tag that leaves its line",
    "<a\n   x='1'><b\n   y='2'/></a>",
    "*DEFAULT\n shift-lines markup",
    lines("<a", "   x='1'>", " <b", "  y='2'/>", "</a>"),
  ],
])("keeps %s", (_, input, config, output) => expect(formatted(input, config)).toBe(output));

test("block-break parts an item from a block at its edge, and not from text", () => {
  const config = "li p\n normalize yes\n entry-break 0\n exit-break 0\n block-break 1";
  expect(formatted("<ul><li><p>a</p></li><li>b<p>c</p></li></ul>", config)).toBe(
    lines("<ul>", " <li>", "  <p>a</p>", " </li>", " <li>b", "  <p>c</p>", " </li>", "</ul>"),
  );
});

test("a DocBook index term over several lines is indented like a block", () => {
  const input = "<para>a\n<indexterm>\n<primary>b</primary>\n    </indexterm>\nc</para>";
  expect(formatted(input, "", { preset: "docbook" })).toBe(
    lines("<para>a", "  <indexterm>", "    <primary>b</primary>", "  </indexterm>", "  c</para>"),
  );
});

test.each([
  ["pairs are aligned", "u  1.xsd\nv 2.xsd", "u 1.xsd\n                       v 2.xsd"],
  ["one pair takes one line", "\n u\n 1.xsd ", "u 1.xsd"],
  ["an odd list stays", "u  1.xsd v", "u  1.xsd v"],
])("in xsi:schemaLocation %s", (_, value, result) => {
  expect(formatted(`<a xsi:schemaLocation="${value}"/>`, "*DEFAULT\n schema-location pairs")).toBe(
    `<a xsi:schemaLocation="${result}"/>\n`,
  );
});

test("* selects every element, is no wall, and means nothing to 1.04", () => {
  const input = "<a><p>H<b>2</b>O</p></a>";
  expect(formatted(input, "*\n subindent 3")).toBe(lines("<a>", "   <p>H<b>2</b>O</p>", "</a>"));
  expect(formatted(input, "*\n subindent 3", { compat: true })).toBe(formatted(input, "", { compat: true }));
});

test("where only facts make prose, the line breaks that are there are laid out, and none is added", () => {
  const block = '<TextBlock xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation">';
  const input = `${block}\n\t<Run/><Run/> <Run/>\n\n<Run/>\n\t</TextBlock>`;
  expect(formatted(input)).toBe(lines(block, " <Run/><Run/> <Run/>", " <Run/>", "</TextBlock>"));
  expect(formatted(input, "", { preset: "minify" })).toBe(`${input}\n`);
});

test.each([
  ['<div xmlns="http://www.w3.org/1999/xhtml">', '<p style="white-space: pre-wrap">', "</p>\n</div>"],
  [
    '<flow xmlns="http://www.w3.org/1999/XSL/Format">',
    '<block linefeed-treatment="preserve">',
    "</block>\n</flow>",
  ],
])("in %s a tag that asks for its spaces to be shown keeps them", (root, tag, rest) => {
  expect(formatted(`${root}\n   ${tag}a\nb${rest}`, "", { preset: "reindent", indent: 2 })).toBe(
    `${root}\n  ${tag}a\nb${rest}`,
  );
});

test("a preset leaves an end tag as 2.0 did, and the user's attribute-wrap tidies it", () => {
  expect(formatted("<a></a\n>", "", { preset: "minify" })).toBe("<a></a\n>\n");
  expect(formatted("<a></a\n>", "*DEFAULT\n attribute-wrap join", { preset: "minify" })).toBe("<a></a>\n");
});

describe("a signed document", () => {
  const input = '<r xmlns:d="http://www.w3.org/2000/09/xmldsig#"><a><d:Signature/></a></r>';
  test("passes the check, though it can be printed formatted", () => {
    expect([check(input), format(input) === input]).toEqual([true, false]);
  });
  test.each([
    ["signed = format", input, { rules: [{ match: "*DOCUMENT", signed: "format" }] }],
    ["compat", input, { compat: true }],
    ["another namespace", input.replace("xmldsig#", "other"), {}],
  ])("is like any other with %s", (_, text, options) => expect(check(text, options)).toBe(false));
});

describe("in HTML", () => {
  const page = (input, options) => formatted(input, "", { parser: "html", ...options });
  test.each([
    ["a break after br", "<p>a<br>\nb <br> c</p>", lines("<p>a<br>", "  b <br> c</p>")],
    [
      "the lines of a video",
      "<video>\n<source src=a>\n\n<source src=b>\n</video>",
      lines("<video>", "  <source src=a>", "", "  <source src=b>", "</video>"),
    ],
    [
      "a button that is spread",
      "<div><button>\nSave\nit\n</button></div>",
      lines("<div>", "  <button>", "    Save it", "  </button>", "</div>"),
    ],
    [
      "the attributes of an inline tag",
      "<div>\n<input\n  a\n  b>\n</div>",
      lines("<div>", "  <input", "    a", "    b>", "</div>"),
    ],
    [
      "an inline SVG, but not its text",
      "<div>\n<svg>\n <g/>\n <text>a\nb</text>\n</svg>\n</div>",
      lines("<div>", "  <svg>", "   <g/>", "   <text>a", "b</text>", "  </svg>", "</div>"),
    ],
    [
      "a style sheet",
      "<div>\n<style>\n  a {}\n</style>\n</div>",
      lines("<div>", "  <style>", "    a {}", "  </style>", "</div>"),
    ],
  ])("%s is indented with its tag", (_, input, output) => expect(page(input)).toBe(output));

  test.each([
    ["a string over several lines", "<script>\na = `b\nc`\n</script>", ""],
    ["another language", "<script type=text/python>\na\n</script>", ""],
    ["a hash that a policy names", "<script>\na\n</script>", "<meta content=\"script-src 'sha256-AA=='\">"],
  ])("a script with %s stays", (_, script, before) => {
    expect(page(`${before}<div>\n${script}\n</div>`)).toContain(script);
  });

  test("an item whose first child has a line of its own keeps that break and its last", () => {
    expect(page("<ul><li>\n<a>b</a> c\n</li><li>\nd\n</li></ul>")).toBe(
      lines("<ul>", "  <li>", "    <a>b</a> c", "  </li>", "  <li>d</li>", "</ul>"),
    );
  });

  test("a partial template keeps the indent of its root", () => {
    expect(page("    <ul>\n      <li>{{ a }}</li>\n<li>b</li>\n</ul>\n")).toBe(
      lines("    <ul>", "      <li>{{ a }}</li>", "      <li>b</li>", "    </ul>"),
    );
  });

  test("an element's text takes in its template code", () => {
    const rules = [{ match: ({ text }) => text === "a {{ b }}", attributeQuote: "double" }];
    expect(page("<p c='1'>a {{ b }}</p>", { rules })).toBe('<p c="1">a {{ b }}</p>');
  });

  test("a short label is not wrapped, however long its tag", () => {
    const button = `<button class="${"a ".repeat(45)}">Update the settings</button>`;
    expect(page(`<div>${button}</div>`)).toBe(lines("<div>", `  ${button}`, "</div>"));
  });

  test("minify keeps no break", () => {
    expect(page("<ul>\n<li><p><b>a</b>\n<i>b</i></p></li></ul>", { preset: "minify" })).toBe(
      "<ul><li><p><b>a</b> <i>b</i></p></li></ul>\n",
    );
  });
});

test("a broken template is called one", () => {
  expect(() => format("<a>{% if x %}<b>{% else %}<b>{% endif %}</b></a>")).toThrow(
    /seems to be a template.*--ignore/,
  );
});
