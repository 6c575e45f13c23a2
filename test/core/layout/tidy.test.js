const fc = require("fast-check");
const { format, parseConfig, tokenize } = require("../../../src");
const { documents, tagSoup } = require("../../support/generate");
const { indentedDocuments } = require("../../support/indented");
const { formatted, throughPipeline } = require("../../support/library");

const lines = (...list) => list.join("\n");
const tidied = (input, options = {}, config = "") => formatted(input, config, { preset: "tidy", ...options });
const reindented = (input, options) => tidied(input, { preset: "reindent", ...options });
const HTML = { parser: "html" };
const XSLT = 'xsl:stylesheet xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';

/** A document in which a block stands at some indent among siblings that are indented by two spaces. */
function withBlock(root, block, indent) {
  const moved = block.map((line) => (line.startsWith("|") ? line.slice(1) : " ".repeat(indent) + line));
  return lines(`<${root}>`, "  <hr/>", "  <hr/>", ...moved, `</${root.split(" ")[0]}>`, "");
}

// A line that begins with "|" is in column 1, wherever its block is.
describe("an element moves whole or not at all", () => {
  const NESTED = [
    ["a value of one line", "r", ["<n>", "  One.", "</n>"]],
    ["a blank value", "r", ["<n>", "</n>"]],
    ["mixed content on deeper lines", "r", ["<q>", "  one", "  two <i/>", "</q>"]],
    ["mixed content that begins on its tag's line", "r", ["<q>one <i/>", "two", "</q>"]],
    [
      "a MyBatis statement",
      'mapper namespace="m"',
      ["<select>", "  a 'b'", "  c <![CDATA[<]]>", "</select>"],
    ],
    ["a Godot description", "class", ["<brief_description>", "  One.", "  Two.", "</brief_description>"]],
  ];
  test.each(NESTED)("%s moves under tidy, and stays under reindent", (_, root, block) => {
    const input = withBlock(root, block, 6);
    expect(tidied(input)).toBe(withBlock(root, block, 2));
    expect(tidied(withBlock(root, block, 0))).toBe(withBlock(root, block, 2));
    expect(reindented(input)).toBe(input);
  });

  test.each([
    ["plain text of several lines", "r", ["<run>", "  one", "  two", "</run>"]],
    ["a CDATA section", "r", ["<run>", "  <![CDATA[x]]>", "</run>"]],
    ["a line left of the tag", "r", ["<q>", "  one <i/>", "|two", "</q>"]],
    ["a listing of one line", "r", ["<pre>", "git pull", "</pre>"]],
    ["a listing with a placeholder", "r", ["<source>", "  run <arg/>", "</source>"]],
    ["mixed content level with its tag", "r", ["<q>", "one <i/>", "</q>"]],
    ["preserved content", "r", ['<n xml:space="preserve">', "  x", "</n>"]],
    ["a processing instruction", "r", ["<?php", "  x();", "?>"]],
    ["an SQL string over two lines", 'mapper namespace="m"', ["<select>", "  'a", "  b'", "</select>"]],
    ["literal text in XSLT", XSLT, ["<xsl:template>", "  Hello", "</xsl:template>"]],
  ])("%s stays", (_, root, block) => {
    for (const input of [withBlock(root, block, 6), withBlock(root, block, 0)]) {
      expect(tidied(input)).toBe(input);
      expect(reindented(input)).toBe(input);
    }
  });

  test("any other value is copied, and its start tag moves", () => {
    expect(tidied(withBlock("r", ["<m>One", "  Two</m>"], 6))).toBe(
      withBlock("r", ["<m>One", "      Two</m>"], 2),
    );
  });

  test.each([
    ["a listing in prose", "section xmlns='http://docbook.org/ns/docbook'", "para", "screen"],
    ["a script in nested text", "r", "q", "run"],
  ])("%s stays while the text around it moves", (_, root, outer, inner) => {
    const fixed = [`<${inner}>`, "  one", "  two", `</${inner}>`].map((line) => `|        ${line}`);
    const block = [`<${outer}>`, "  Type:", ...fixed, `</${outer}>`];
    expect(tidied(withBlock(root, block, 6))).toBe(withBlock(root, block, 2));
  });

  test("a listing that starts in the middle of moved text keeps its lines", () => {
    const block = ["<q>Type <source>a", "|        b</source> and", "go.</q>"];
    expect(tidied(withBlock("r", block, 6))).toBe(withBlock("r", block, 2));
  });

  test("in HTML a script moves, unless its indent could matter", () => {
    const script = (code) => ["<script>", `  ${code}`, "</script>"];
    expect(tidied(withBlock("div", script("go();"), 6), HTML)).toBe(withBlock("div", script("go();"), 2));
    const literal = withBlock("div", script("go(`a\nb`);"), 6);
    expect(tidied(literal, HTML)).toBe(literal);
  });

  test("an element that a section lays out is not held in place by how its name is used elsewhere", () => {
    const block = (indent) => withBlock("r", ["<p>x<i/></p>", "<p>", "  <i/>", "</p>"], indent);
    expect(reindented(block(6), { config: parseConfig("p\n line-breaks layout") })).toBe(block(2));
  });

  test("`shift-lines = indented` moves nested text in a layout too", () => {
    const laidOut = (block) =>
      tidied(withBlock("r", block, 6), { preset: "data" }, "*DEFAULT\n shift-lines indented");
    expect(laidOut(["<n>", "  One.", "</n>"])).toBe(withBlock("r", ["<n>", "  One.", "</n>"], 2));
    expect(laidOut(["<n>", "  One.", "  Two.", "</n>"])).toContain("\n        One.\n        Two.\n");
  });
});

describe("a minified file", () => {
  test.each([
    [
      "<?xml version='1.0'?><r> <a/> <!--x--><b>1</b></r>",
      "<?xml version='1.0'?>\n<r>\n  <a/> <!--x-->\n  <b>1</b>\n</r>\n",
    ],
    [
      "<r><p>H<b>2</b><c><d/></c></p><e></e><f><!--x--></f></r>",
      "<r>\n  <p>H<b>2</b><c><d/></c></p>\n  <e></e>\n  <f><!--x--></f>\n</r>\n",
    ],
    ["<!--x-->\r\n\r\n\r\n<r><a/></r>", "<!--x-->\r\n\r\n\r\n<r>\r\n  <a/>\r\n</r>\r\n"],
  ])("is opened up: %j", (input, output) => {
    expect(tidied(input)).toBe(output);
    expect(reindented(input)).toBe(input);
  });

  test("needs a line of over 120 characters, unless its root is on one line", () => {
    const row = (length) => lines("<r>", `    <a><b/><b>${"é".repeat(length - 18)}</b></a>`, "</r>");
    expect(tidied(row(120))).toBe(row(120));
    expect(tidied(row(121))).toContain("\n    <a>\n        <b/>\n");
  });

  test("is known as one in the first run, where the config joins the lines of its tags", () => {
    expect(tidied("<r><a b='1'\n c='2'/></r>", {}, "*DEFAULT\n attribute-wrap join")).toBe(
      "<r>\n  <a b='1' c='2'/>\n</r>\n",
    );
  });

  test("gets the html layout if it is a page, but not if it is a template", () => {
    const page = "<!DOCTYPE html><html><body><ul><li>a</li><li><b>b</b></li></ul></body></html>";
    expect(tidied(page, HTML)).toBe(format(page, HTML));
    const template = page.replace("a<", "{{ a }}<");
    expect(tidied(template, HTML)).toBe(template);
  });
});

describe("the file's habits", () => {
  test.each([
    [
      "a long pasted block",
      ["<r>", "\t<a/>", "<b>", "  <c/>", "  <c/>", "</b>", "</r>"],
      "\n\t<b>\n\t\t<c/>\n",
    ],
    [
      "lines that are copied",
      ["<r>", " <b>t<s/></b>", " <b>", "    <b/>", "    <b/>", " </b>", "</r>"],
      "\n <b>t",
    ],
    ["flush children after an indented one", ["<r>", "  <t/>", "<p/>", "<p/>", "</r>"], "\n  <p/>\n  <p/>\n"],
    [
      "an only child that is too deep",
      ["<r>", "      <a>", "        <b/>", "      </a>", "</r>"],
      "\n  <a>\n    <b/>\n",
    ],
    [
      "a stray line in a flush root",
      ["<r>", "<a>", "  <b/>", "  <b/>", "</a>", "     <s/>", "</r>"],
      "\n</a>\n<s/>\n",
    ],
    [
      "an only child in column 1",
      ["<r>", "<a>", "    <b>", "      <c/>", "      <c/>", "    </b>", "  </a>", "</r>"],
      "\n  <a>\n    <b>",
    ],
    [
      "an only child right of its own",
      ["<r>", "       <a>", "    <b>", "      <c/>", "    </b>", "  </a>", "</r>"],
      "\n  <a>\n    <b>",
    ],
    [
      "lines pasted too deep",
      ["<r>", "    <a/>", "        <b/>", "        <b/>", "</r>"],
      "\n    <a/>\n    <b/>\n",
    ],
  ])("are not decided by %s", (_, input, part) => {
    expect(tidied(lines(...input))).toContain(part);
    expect(reindented(lines(...input))).toContain(part);
  });

  test.each([
    [
      "lines that stay, if there are no others",
      lines("<r>", "\t<a>", "\t</a><a>", "\t\t<b>", "\t\t</b>", "\t</a>", "</r>"),
    ],
    [
      "the lines that are not turned off",
      lines("<r>", "  <a/>", "  <!-- xmlformat off -->", "\t<b/>", "\t<b/>", "\t<b/>", "</r>"),
    ],
  ])("are taken from %s", (_, input) => expect(reindented(input)).toBe(input));

  test("do not grow with each run where the document has a subindent", () => {
    const config = "*DOCUMENT\n indent-from file\n subindent 2";
    expect(tidied("<r>\n<a/>\n</r>\n", { preset: "data" }, config)).toContain("\n    <a/>\n");
  });

  test("a comment in column 1 moves with the element below it, if that moves", () => {
    const block = ["<!-- about b -->", "<b/>"];
    expect(reindented(withBlock("r", block, 0))).toBe(withBlock("r", block, 2));
    const beforeListing = withBlock("r", ["<!-- about b -->", "<b>1", "2</b>"], 0);
    expect(reindented(beforeListing)).toBe(beforeListing);
  });
});

describe("a template", () => {
  const loop = (item) => [
    "<ul>",
    "  {% for x in y %}",
    "    <li>",
    `${item}<p>x</p>`,
    "    </li>",
    "  {% endfor %}",
    "</ul>",
  ];
  test.each([[HTML], [{}]])("keeps the shape of its code, and is tidied inside each child: %j", (options) => {
    expect(tidied(withBlock("div", loop(""), 6), options)).toBe(withBlock("div", loop("      "), 2));
  });

  test("does not tear a child whose line has spaces in a file of tabs", () => {
    const input = lines(
      "<r>",
      "\t<a/>",
      "\t<b>",
      "\t\t{% if x %}",
      "  <c>",
      "    <d/>",
      "  </c>",
      "\t</b>",
      "</r>",
    );
    expect(tidied(input)).toBe(input);
  });

  test("has no flush root", () => {
    const block = (inner) => lines("{% block a %}", "<div>", ...inner, "</div>", "{% endblock %}");
    const list = ["<ul>", "  <li>a</li>", "</ul>"];
    expect(tidied(block(list), HTML)).toBe(block(list.map((line) => `  ${line}`)));
  });

  test("moves a tag that holds code, apart from the lines inside the code", () => {
    const tag = ["<input {{ a", "|   }}", "       b>"];
    expect(tidied(withBlock("div", tag, 6), HTML)).toBe(withBlock("div", tag, 2));
  });
});

describe(".editorconfig", () => {
  const input = '<r> \n  <a \n     b="x \n"/>\t\n \n  <v>x \n  y</v> <!-- c \n-->\n</r> ';
  const request = { selfCheck: true, editorConfig: () => ({ trimsLines: true, endsLastLine: true }) };
  test("trims lines and ends the last one, outside text and values", () => {
    const output = '<r>\n  <a\n     b="x \n"/>\n\n  <v>x \n  y</v> <!-- c\n-->\n</r>\n';
    expect(throughPipeline(input, { preset: "tidy" }, request)).toBe(output);
  });

  test("gives reindent only its indent", () => {
    expect(throughPipeline(input, { preset: "reindent" }, request)).toBe(input);
  });
});

describe.each(["tidy", "reindent"])("%s, on files with mixed indents", (preset) => {
  const holds = (numRuns, ...property) => fc.assert(fc.property(...property), { seed: 5, numRuns });
  const xml = fc.oneof(...["unknown", "xhtml", "xslt"].map(indentedDocuments), documents({ switches: true }));

  test("settles in one run, passes the self-check, and does not depend on windows", () => {
    holds(400, xml, fc.integer({ min: 1, max: 60 }), (input, windowSize) => {
      const output = tidied(input, { preset });
      expect(throughPipeline(input, { preset }, { selfCheck: true, windowSize })).toBe(output);
    });
    holds(200, fc.oneof(indentedDocuments("html"), tagSoup()), (input) => {
      const options = { preset, ...HTML };
      expect(throughPipeline(input, options, { selfCheck: true })).toBe(tidied(input, options));
    });
  });

  test("never parts an end tag from a start tag that it lined up with", () => {
    const linedUp = (text) => {
      const open = [];
      let line = "";
      return tokenize(text).flatMap(({ kind, text }) => {
        const indent = /^[ \t]*$/.test(line) ? line : undefined;
        line = (line + text).split("\n").at(-1);
        if (kind === "start-tag") open.push(indent);
        return kind === "end-tag" ? [open.pop() === indent && indent !== undefined] : [];
      });
    };
    holds(400, fc.oneof(...["unknown", "xhtml", "xslt"].map(indentedDocuments)), (input) => {
      const after = linedUp(format(input, { preset }));
      expect(linedUp(input).filter((was, i) => was && !after[i])).toEqual([]);
    });
  });
});
