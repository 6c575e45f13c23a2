const fc = require("fast-check");
const { tokenize } = require("../../../src");
const { tokenizeHtml } = require("../../../src/core/syntax/html/tokenizer");
const { Flag, Kind } = require("../../../src/core/syntax/tree");
const { PIECES, templateSoup } = require("../../support/templates");

const read = (text, file) => tokenizeHtml({ bytes: Buffer.from(text), file });
const tokensOf = (tree) => Array.from({ length: tree.count }, (_, token) => token);
const sourcesOf = (tree, test) =>
  tokensOf(tree)
    .filter(test)
    .map((token) => tree.source(token));

function unparsed(text, file) {
  const tree = read(text, file);
  return sourcesOf(tree, (token) => tree.kind(token) === Kind.Unparsed);
}

function flagged(text) {
  const tree = read(text);
  return sourcesOf(tree, (token) => tree.has(token, Flag.Code) && tree.kind(token) !== Kind.EndTag);
}

describe.each(Object.entries(PIECES))("%s", (_, pieces) => {
  test.each(pieces)("%j is one token", (piece) => {
    const page = `<div>a\n${piece}\nb <i>c</i> 'd' "e"</div>`;
    expect(unparsed(page)).toEqual([piece]);
    expect(read(page).isTemplate).toBe(true);
  });

  test.each(pieces)("%j stays inside a tag", (piece) => {
    for (const tag of [`<a title="\n${piece}\n" id=b>`, `<a\n${piece}\nid=b>`])
      expect(flagged(`<p>${tag}c</a></p>`)).toEqual([tag]);
  });
});

test.each([
  "---\ntitle: <b>a\n---",
  "---\r\na: 1\r\n---",
  "---\n---",
  "---\na: 1\n...",
  "---js\n{ a: 1 }\n---",
  '+++\ntitle = "a"\n+++',
])("front matter %j is one token", (matter) => {
  expect(unparsed(`${matter}\n<p>a</p>\n---\n`)).toEqual([matter]);
});

test.each([
  ["<p>a</p>\n<?php\necho 1 > 2;\n", ["<?php\necho 1 > 2;\n"]],
  ['{% trans "a" %} b {% trans %}c{% endtrans %}', ['{% trans "a" %}', "{% trans %}c{% endtrans %}"]],
  ["{% raw %} a", ["{% raw %}"]],
  ["{{ a <p>b</p>\n{{ c }}", ["{{ c }}"]],
  ["{% a don't %} b {% c won't %}", ["{% a don't %}", "{% c won't %}"]],
  ['<%= a.tr(/"/) %> <a href="<%= b %>"></a>', ['<%= a.tr(/"/) %>']],
  ["<? // a ?> b <? c ?>", ["<? // a ?>", "<? c ?>"]],
  ['<?= "<pre>" ?>\n a\n<?= "</pre>" ?> b', ['<?= "<pre>" ?>\n a\n<?= "</pre>" ?>']],
  ["<% a %> ${f(b,  '}')} <c:if test='${a > b}'>", ["<% a %>", "${f(b,  '}')}", "<c:if test='${a > b}'>"]],
  ["@model List<A>\n@a.b[0]?.c(1, 2). d@e.f @@g", ["@model List<A>", "@a.b[0]?.c(1, 2)", "@@"]],
  ["@if (a <b) {\n<p>c</p>\n} @else {\n}", ["@if (a <b) {", "}", "@else {", "}"]],
  ["<table>@for (a of b) {<tr><td>{a}</td></tr>}</table>", ["@for (a of b) {", "}"]],
  ["<table>{% for %}<tr><td>a</td></tr>{% end %}</table>", ["{% for %}", "{% end %}"]],
  ["<head>{{ a }}<meta></head><body></body>{{ b }}", ["{{ a }}", "{{ b }}"]],
])("finds the code in %j", (page, pieces) => expect(unparsed(page)).toEqual(pieces));

test("a file's ending shows Razor", () => {
  expect(unparsed("<p>@a</p>", "a.cshtml")).toEqual(["@a"]);
  expect(unparsed("<p>@a</p>", "a.html")).toEqual([]);
});

test("no newline may follow PHP that is left open", () => {
  expect(read("<?php a();").endsOpen).toBe(true);
  expect(read("<?php a(); ?>").endsOpen).toBe(false);
});

test.each([
  ['<a href={{ a }} title="b>c">', "</a>"],
  ['<a {{ a }}="b>c">', "</a>"],
  ['<{{ a }} id="b">', "</{{ name }}>"],
  ["<h{{ a }}>", "</h{{ a }}>"],
  ['<a href="<c:url value="/b"/>">', "</a>"],
  ['<a href="@Url.Action("a", "b")" @onclick="() => c()">', "</a>"],
  ["<script>", "a('{{ b }}')</script>"],
  ["<script>", "a(<?= '</script>' ?>)</script>"],
  ["<title>", "{{ a }}</title>"],
  ["<!-- {{ '-->' }} -->", ""],
])("%s holds code", (first, rest) => {
  expect(flagged(`<div>${first}${rest}</div>`)).toEqual([first]);
  expect(unparsed(`<div>${first}${rest}</div>`)).toEqual([]);
});

test.each([
  "<script>a = {{ b }};</script><style>a { b: {{ c }} }</style>",
  "<pre><b>{% a %}</b></pre><p><code><?php a(); ?></code></p>",
  "<p><code>{{</code> and <code>}}</code>, <code>{% raw %}</code> and <code>{% endraw %}</code></p>",
  "<style>@media print{#a{b:c}}</style><p>#}</p>",
  '<script>a = "<?", b = "<%"</script><p>100%></p>',
  "<p>Open with {{.</p>\n<p>Close with }}.</p>",
  "<p>Ask @ann or a@if.example about HEAD@{1}, @{u} and ${HOME}. <o:p></o:p></p>",
  "<p>\n@using this is prose\n</p><pre>@if (a) { @Html.Raw(b) }</pre>",
  '<?xml version="1.0"?><?xml:namespace prefix = o /><p>a</p>',
  "<p>a</p>\n---\nb\n---\n",
])("%j is no template", (page) => {
  const tree = read(`${page}<div></div>`);
  expect(tree.isTemplate).toBe(false);
  expect(tree.source(tree.count - 3)).toBe("<div>");
});

test.each([
  ["{% if a %}<div id=a>{% else %}<div id=b>{% endif %}<p>c</p></div>", "<div id=a>"],
  ["<div>{% if a %}</div>{% else %}</div>{% endif %}", "<div>"],
])("tags that pair up only in each branch are copied: %j", (inner, first) => {
  const page = `<ul><li>a</li></ul><main>${inner}</main>`;
  expect(unparsed(page).at(-1)).toBe(inner.slice(inner.indexOf(first)));
  expect(read(page).source(1)).toBe("<ul>");
});

test("a custom element may close itself", () => {
  const kinds = (page) => tokenize(page, { parser: "html" }).map(({ kind }) => kind);
  expect(kinds("<a-b /><partial/><div/>")).toEqual(["empty-tag", "empty-tag", "start-tag"]);
  expect(kinds("<a-b/></a-b><a-b hidden />")).toEqual(["start-tag", "end-tag", "start-tag"]);
});

test("the tokens of any template, joined, are the template", () => {
  const property = fc.property(templateSoup(), (page) => {
    const tree = read(page);
    expect(tokensOf(tree).every((token) => tree.start(token) <= tree.end(token))).toBe(true);
    expect(sourcesOf(tree, () => true).join("")).toBe(page);
  });
  fc.assert(property, { seed: 7, numRuns: 1500 });
});
