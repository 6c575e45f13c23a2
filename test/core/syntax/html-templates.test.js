const fc = require("fast-check");
const { format, parseConfig, tokenize } = require("../../../src");
const { formatted } = require("../../support/library");
const { PIECES, templateSoup } = require("../../support/templates");

const SORT = "*DEFAULT\n attribute-order sort\n attribute-quote single";
const WAYS = [
  ["by default", "", {}],
  ["reindented", "", { preset: "reindent" }],
  ["minified", "", { preset: "minify" }],
  ["with tags restyled", SORT, {}],
  ["in narrow lines", "*DEFAULT\n wrap-length 10", {}],
];
const LONG = "Thank you for your order. It will leave our warehouse on the next working day by post";

const html = (input, config, options) => formatted(input, config, { parser: "html", ...options });
const unindented = (text) => text.replace(/^[ \t]+/gm, "");

describe.each(WAYS)("%s", (_, config, options) => {
  test.each(Object.entries(PIECES))("the code of %s is kept, wherever it stands", (_, pieces) => {
    for (const piece of pieces) {
      const places = [
        `<p>${LONG}  ${piece}  ${LONG}</p>`,
        piece,
        `<a  z="1"\n${piece} b="2">c</a>`,
        `<!--\n${piece} -->`,
        // Angular reads no blocks in a script.
        piece.startsWith("@for ") ? piece : `<script>\n${piece}\n</script>`,
        `<table>\n${piece}\n<tr><td>a</td></tr></table>`,
      ];
      const page = `<div>\n  <div>\n${places.join("\n  </div>\n  <div>\n")}\n  </div>\n</div>\n`;
      const output = html(page, config, options);
      expect(output.split(piece)).toHaveLength(places.length + 1);
      expect(unindented(output)).toBe(unindented(page));
    }
  });

  test.each([
    `<p>\n  ${LONG}\n  {% if express %}before noon{% endif %}.\n</p>\n`,
    '<p>{{ names|join:",  " }}</p>\n',
    "---\nlayout: page\ntitle: About\n---\n<p>Hello</p>\n",
    '+++\n[a]\n  b = "c"\n+++\n<p>Hello</p>\n',
    "{% load a %}\n{% load b %}\n",
    '<div {% if x %}class="a"{% endif %} id="1">x</div>\n',
    "<p>a</p>\n<?php\n  echo $a->b; // c\n  echo 1;",
    "<div>\n  {% if a %}\n  <div id=a>\n  {% else %}\n  <div id=b>\n  {% endif %}\n    <p>c</p>\n  </div>\n</div>\n",
    "      <p>{{ a }}</p>\n    </div>\n  </main>\n</body>\n",
  ])("%j stays as it is", (page) => expect(html(page, config, options)).toBe(page));

  test("PHP's lines stay apart", () => {
    const code = "<?php\n$n = $cart->count(); // how many\necho $n;\n?>";
    expect(html(`<div>\n${code}\n</div>\n`, config, options)).toContain(code);
  });
});

test("a template's lines are indented", () => {
  expect(html("<ul>\n  <li>{{ a }}</li>\n     <li>b</li>\n  <li>c</li>\n </ul>\n")).toBe(
    "<ul>\n  <li>{{ a }}</li>\n  <li>b</li>\n  <li>c</li>\n</ul>\n",
  );
});

test("a template's other tags are restyled", () => {
  expect(html('<p z="1" a="2"><b z="{{ c }}" a="2">d</b></p>\n', SORT)).toBe(
    "<p a='2' z='1'><b z=\"{{ c }}\" a=\"2\">d</b></p>\n",
  );
});

test("a page that only shows code is laid out, and keeps the code", () => {
  expect(html("<div><p><code>{{ a  b }}</code></p><script>\nc = {{ d }}\n</script></div>")).toBe(
    "<div>\n  <p><code>{{ a  b }}</code></p>\n  <script>\nc = {{ d }}\n</script>\n</div>\n",
  );
});

test("a command is not run on a script that holds code", () => {
  const config = parseConfig("script\n text-command tr a-z A-Z");
  const page = "<script>a = {{ b }}</script>\n";
  expect(format(page, { parser: "html", config, allowCommands: true })).toBe(page);
});

test("any template keeps its code and its characters, and once is enough", () => {
  const code = (page) => tokenize(page, { parser: "html" }).filter(({ kind }) => kind === "unparsed");
  const property = fc.property(templateSoup(), (page) => {
    const output = html(page);
    expect(output.replace(/\s/g, "")).toBe(page.replace(/\s/g, ""));
    expect(code(output)).toEqual(code(page));
  });
  fc.assert(property, { seed: 11, numRuns: 1000 });
});
