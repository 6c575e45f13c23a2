const fc = require("fast-check");
const { format, parseConfig, tokenize } = require("../../../src");
const { documents, tagSoup } = require("../../support/generate");
const { formatted, throughPipeline } = require("../../support/library");

const reindented = (input, options = {}, config = "") =>
  formatted(input, config, { preset: "reindent", ...options });
const lines = (...list) => list.join("\n");
const DOCBOOK = 'xmlns="http://docbook.org/ns/docbook"';

describe("its promise", () => {
  const holds = (numRuns, ...property) => fc.assert(fc.property(...property), { seed: 11, numRuns });
  const withoutIndents = (text) => text.replace(/^[ \t]+/gm, "");
  const kind = { switches: true, code: true };

  test("only the start of lines changes, and once is enough", () => {
    holds(600, fc.oneof(documents(kind), documents({ ...kind, facts: true })), (input) => {
      const output = reindented(input);
      expect(withoutIndents(output)).toBe(withoutIndents(input));
      expect(throughPipeline(input, { preset: "reindent" }, { selfCheck: true })).toBe(output);
    });
  });

  test("the same holds in HTML", () => {
    holds(400, tagSoup(), (input) => {
      expect(withoutIndents(reindented(input, { parser: "html" }))).toBe(withoutIndents(input));
    });
  });

  test("no text, CDATA section or attribute value changes in a vocabulary that is not known", () => {
    const valuesOf = (text) =>
      tokenize(text).flatMap(({ kind, text }) => {
        if (kind === "start-tag" || kind === "empty-tag") return text.match(/"[^"]*"|'[^']*'/g) ?? [];
        return kind === "cdata" || (kind === "text" && /[^ \t\r\n]/.test(text.replaceAll("&ent;", "")))
          ? [text]
          : [];
      });
    holds(600, documents(kind), (input) => expect(valuesOf(reindented(input))).toEqual(valuesOf(input)));
  });
});

test.each([
  ["a minified file", "<a><b><c/></b></a>"],
  [
    "a comment in column 1 among indented siblings",
    lines("<a>", "  <b/>", "<!--  <c/>", "  <d/> -->", "</a>"),
  ],
  ["a root's flush children", lines("<TS>", "<context>", "    <name>a</name>", "</context>", "</TS>")],
  ["an empty property list", lines("<plist>", "<dict/>", "</plist>")],
  ["a blank value", lines("<a>", "  <b>", "      </b>", "</a>")],
  ["preserved content", lines('<a xml:space="preserve">', "<b/>", "   </a>")],
  ["a name that is mixed elsewhere", lines("<a>", "  <p>x<b/></p>", "  <p>", "<b/>", "</p>", "</a>")],
  ["a stretch that is turned off", lines("<a>", "  <!-- xmlformat off -->", "<b/>", "</a>")],
  ["blank lines, trailing spaces and CRLF", "\r\n<a> \r\n \t\r\n\t<b/>\t\r\n</a>\r\n\r\n"],
  [
    "a line whose parent starts in mid-line",
    lines("<a><b>x", "      y</b><c>", "        <d/>", "      </c></a>"),
  ],
  [
    "a known block that starts in mid-line",
    lines(
      `<note ${DOCBOOK}>`,
      "  <orderedlist><listitem>",
      "      <para/>",
      "    </listitem></orderedlist>",
      "</note>",
    ),
  ],
])("%s stays", (_, input) => expect(reindented(input)).toBe(input));

test.each([
  [
    "a flat file takes two spaces",
    lines("<a>", "<!--c-->", "<b/>", "</a>"),
    lines("<a>", "  <!--c-->", "  <b/>", "</a>"),
  ],
  [
    "a flat file of Android's takes four",
    lines("<resources>", "<color/>", "</resources>"),
    lines("<resources>", "    <color/>", "</resources>"),
  ],
  [
    "the commonest step wins",
    lines("<a>", "\t<b/>", "  <b/>", "\t<b/>", "</a>"),
    lines("<a>", "\t<b/>", "\t<b/>", "\t<b/>", "</a>"),
  ],
  [
    "a line goes by the line on which its parent starts",
    lines("<a><b>", "<c/>", "   </b></a>"),
    lines("<a><b>", "  <c/>", "</b></a>"),
  ],
  [
    "an entity among elements is indented",
    lines("<a>", "&e;", "  <b/>", "     &f;", " </a>"),
    lines("<a>", "  &e;", "  <b/>", "  &f;", "</a>"),
  ],
  [
    "a value's lines stay, and a tag's move",
    lines("<a>", "  <e/>", "  <e/>", " <b c='1", "2'", "    d='3'>x", "y</b>", "</a>"),
    lines("<a>", "  <e/>", "  <e/>", "  <b c='1", "2'", "     d='3'>x", "y</b>", "</a>"),
  ],
  [
    "known prose moves, but not a listing in it",
    lines(`<note ${DOCBOOK}>`, "<para>a", "  b<screen>c", "d</screen>", "</para>", "</note>"),
    lines(`<note ${DOCBOOK}>`, "  <para>a", "    b<screen>c", "d</screen>", "  </para>", "</note>"),
  ],
])("%s", (_, input, output) => expect(reindented(input)).toBe(output));

test.each([
  ['Grid xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation"', "TextBlock"],
  ['div xmlns="http://www.tei-c.org/ns/1.0"', "note"],
  ['body xmlns="http://www.w3.org/1999/xhtml"', "noscript"],
])("in <%s>, the text of <%s> moves with its tag, though it could hold blocks instead", (root, name) => {
  const at = (pad) =>
    lines(`<${root}>`, `${pad}<${name}>`, `${pad}  Text`, `${pad}</${name}>`, `</${root.split(" ")[0]}>`);
  expect(throughPipeline(at(""), { preset: "reindent" }, { selfCheck: true })).toBe(at("  "));
});

test("prose that the config names moves, and is not wrapped", () => {
  expect(
    reindented(lines("<a>", "<p>one two", "three</p>", "</a>"), {}, "p\n normalize yes\n wrap-length 5"),
  ).toBe(lines("<a>", "  <p>one two", "  three</p>", "</a>"));
});

describe("the unit", () => {
  const input = lines("<a>", "    <!--", "        c", "    -->", "    <b x='1'", "       y='2'/>", "</a>");
  test("goes by --indent, without mixing tabs into spaces", () => {
    const tabs = reindented(input, { indent: "tab" });
    expect(tabs).toBe(lines("<a>", "\t<!--", "\t\tc", "\t-->", "\t<b x='1'", "\t   y='2'/>", "</a>"));
    expect(reindented(tabs, { indent: 4 })).toBe(input);
  });
  test("goes by a config that is laid over the preset", () => {
    expect(reindented("<a>\n    <b/>\n</a>", {}, "*DEFAULT\n subindent 1")).toBe("<a>\n <b/>\n</a>");
  });
  test("falls back on the config that asks for the file's", () => {
    const config = parseConfig("*DOCUMENT\n indent-from file\n*DEFAULT\n subindent 3");
    expect(format("<a><b/></a>", { config })).toBe("<a>\n   <b/>\n</a>\n");
    expect(format("<a>\n\t<b><c/></b></a>", { config })).toBe("<a>\n\t<b>\n\t\t<c/>\n\t</b>\n</a>\n");
  });
});

test("options that the user sets still apply", () => {
  const config = "*DEFAULT\n attribute-quote double\nb\n line-breaks layout";
  expect(reindented("<a x='1'>\n<b><c/></b></a>", {}, config)).toBe('<a x="1">\n  <b>\n    <c/>\n  </b></a>');
});

test("HTML keeps its lines, with pre as it was and a script moved", () => {
  const input = lines(
    "<div>",
    "<p>a",
    "b</p>",
    "<pre>",
    "c</pre>",
    "<script>",
    "  d();",
    "</script>",
    "</div>",
  );
  expect(reindented(input, { parser: "html" })).toBe(
    lines(
      "<div>",
      "  <p>a",
      "  b</p>",
      "<pre>",
      "c</pre>",
      "  <script>",
      "    d();",
      "  </script>",
      "</div>",
    ),
  );
});
