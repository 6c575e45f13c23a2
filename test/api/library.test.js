const { execFileSync, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const library = require("../../src");
const { read, root, scratch } = require("../support/command");
const { errorOf } = require("../support/library");

const { allOf, anyOf, check, createFormatter, format, formatFile, not, parseConfig } = library;
const { hasAttribute, hasClass, hasMixedContent, inNamespace, matchesXPath, tagIn } = library;

const EXPORTS =
  `XmlFormatError allOf anyOf check createFormatStream createFormatter createTokenizer format formatEdits
  formatFile hasAttribute hasClass hasMixedContent inNamespace inferConfig loadConfig matchesXPath not
  parse parseConfig tagIn tokenize`.split(/\s+/);

const node = (...args) => execFileSync(process.execPath, args, { cwd: root, encoding: "utf8" }).trim();

test("the built package has these exports, by import and by require", () => {
  const list = ".filter((name) => !/^(default|module|__)/.test(name)).sort().join()";
  expect(node("-p", `Object.keys(require("xmlformat"))${list}`)).toBe(EXPORTS.join());
  expect(
    node("--input-type=module", "-e", `import * as x from "xmlformat"; console.log(Object.keys(x)${list})`),
  ).toBe(EXPORTS.join());
});

test("plain formatting loads no other package", () => {
  const script =
    'require("xmlformat").format("<a/>"); Object.keys(require.cache).filter((f) => /node_modules/.test(f))';
  expect(node("-p", script)).toBe("[]");
});

test("it never prints", () => {
  const script = `const x = require("xmlformat");
    x.format(Buffer.from([60, 97, 62, 233, 60, 47, 97, 62]), { config: x.parseConfig("*OOPS\\n//a[trace(., 'x')]") });`;
  expect(spawnSync(process.execPath, ["-e", script], { cwd: root, encoding: "utf8" })).toMatchObject({
    status: 0,
    stdout: "",
    stderr: "",
  });
});

test("a string gives a string, and bytes give bytes", () => {
  expect(format("<a><b/></a>")).toBe("<a>\n <b/>\n</a>\n");
  expect(format(new TextEncoder().encode("..<a/>").subarray(2))).toEqual(Buffer.from("<a/>\n"));
});

test("check says whether a document is formatted", () => {
  expect([check("<a/>\n"), check("<a/>"), check(Buffer.from("<a/>\n")), check(Buffer.from("<a/>"))]).toEqual([
    true,
    false,
    true,
    false,
  ]);
});

test("indent and wrap are the flags of those names", () => {
  const rules = [{ match: "p", normalize: true }];
  expect(format("<a><p>aa bb cc</p></a>", { indent: 2, wrap: 9, rules })).toBe(
    "<a>\n  <p>\n    aa bb\n    cc\n  </p>\n</a>\n",
  );
  expect(createFormatter({ preset: "data" }).with({ indent: "tab" }).format("<a><b/></a>")).toBe(
    "<a>\n\t<b/>\n</a>\n",
  );
});

test.each([
  { indent: -1 },
  { indent: "2" },
  { wrap: 1.5 },
  { lines: [1, 2] },
  { lines: [[0, 1]] },
  { lines: [[3, 2]] },
])("%j is refused by name", (options) =>
  expect(errorOf(() => format("<a/>", options)).message).toMatch(`${Object.keys(options)[0]} must be`),
);

test("indent auto asks the .editorconfig of filePath, and else the document", () => {
  const filePath = `${scratch({ ".editorconfig": "root = true\n[*.xml]\nindent_size = 5\n" })}/a.xml`;
  const input = "<a>\n   <b><c/></b>\n</a>\n";
  expect(format(input, { indent: "auto", filePath })).toBe(
    "<a>\n     <b>\n          <c/>\n     </b>\n</a>\n",
  );
  expect(format(input, { indent: "auto" })).toBe("<a>\n   <b>\n      <c/>\n   </b>\n</a>\n");
});

test("lines limits the change", () => {
  expect(format("<a>\n<b/>\n<c/>\n</a>\n", { lines: [[3, 3]] })).toBe("<a>\n<b/>\n <c/>\n</a>\n");
});

test("the tidy preset gives one result as a string, as edits and as a stream", async () => {
  const { createFormatStream, formatEdits } = require("../../src");
  const [input, options] = ["<a><b/></a>\n", { preset: "tidy" }];
  const result = "<a>\n  <b/>\n</a>\n";
  expect(format(input, options)).toBe(result);
  expect(formatEdits(input, options)).toEqual([
    { start: 3, end: 3, text: "\n  " },
    { start: 7, end: 7, text: "\n" },
  ]);
  expect((await createFormatStream(options).end(input).toArray()).join("")).toBe(result);
});

test("rules go over the config, and that over the preset", () => {
  const options = {
    preset: "data",
    config: parseConfig("a b\n subindent 3"),
    rules: [{ match: "b", subindent: 1 }],
  };
  expect(format("<r><a><b><c/></b></a></r>", options)).toBe(
    "<r>\n  <a>\n     <b>\n      <c/>\n     </b>\n  </a>\n</r>\n",
  );
});

test("with derives a formatter and leaves the first as it was", () => {
  const base = createFormatter({ rules: [{ match: "a", subindent: 2 }] });
  const derived = base.with({ rules: [{ match: "a", exitBreak: 0 }] });
  expect([derived.format("<a><b/></a>"), base.format("<a><b/></a>")]).toEqual([
    "<a>\n  <b/></a>\n",
    "<a>\n  <b/>\n</a>\n",
  ]);
});

test("formatFile finds the file's config, and writes only when asked", () => {
  const folder = scratch({ "xmlformat.conf": "a\n subindent 3", "a.xml": "<a><b/></a>" });
  const file = path.join(folder, "a.xml");
  expect(formatFile(file)).toBe("<a>\n   <b/>\n</a>\n");
  expect(read(file)).toBe("<a><b/></a>");
  formatFile(file, { preset: "data", write: true });
  expect(read(file)).toBe("<a>\n  <b/>\n</a>\n");
  fs.rmSync(file);
  expect(errorOf(() => formatFile(file))).toMatchObject({
    file,
    reason: "cannot read: no such file or directory",
  });
});

describe("predicates", () => {
  const DOCUMENT =
    '<r xmlns:n="u"><a class="x y" k="1&amp;">t<![CDATA[<]]><n:b>u</n:b></a><c class="xy" k=""/></r>';
  function matched(predicate) {
    const elements = [];
    format(DOCUMENT, { rules: [{ match: (element) => predicate(element) && elements.push(element) }] });
    return elements;
  }

  test.each([
    [tagIn("a", ["n:b"]), "a n:b"],
    [hasAttribute("k"), "a c"],
    [hasAttribute("k", "1&"), "a"],
    [hasAttribute("class", /^x/g), "a c"],
    [hasClass("x"), "a"],
    [inNamespace("u"), "n:b"],
    [hasMixedContent(), "a"],
    [hasMixedContent, "a"],
    [matchesXPath("(//*)[last()]"), "c"],
    [anyOf(tagIn("r"), hasClass("xy")), "r c"],
    [allOf(hasAttribute("k"), not(tagIn("a"))), "c"],
  ])("%#: %s", (predicate, names) =>
    expect(
      matched(predicate)
        .map(({ name }) => name)
        .join(" "),
    ).toBe(names),
  );

  test("see a read-only view", () => {
    const [r, a, b] = matched(() => true);
    expect([b.name, b.localName, b.namespace, a.namespace, a.text]).toEqual(["n:b", "b", "u", "", "t<u"]);
    expect(a.attributes).toEqual([
      { name: "class", value: "x y" },
      { name: "k", value: "1&" },
    ]);
    expect([b.parent === a, a.children[0] === b, r.parent]).toEqual([true, true, undefined]);
    expect([a, a.attributes, a.attributes[0], a.children].every(Object.isFrozen)).toBe(true);
  });
});

test("orderAttributes can neither drop nor invent an attribute", () => {
  const rules = [{ match: "a", orderAttributes: () => ["z", "new", "z"] }];
  expect(format('<a x="1" y="2" z="3"/>', { rules })).toBe('<a z="3" x="1" y="2"/>\n');
});

test.each([
  [{ presets: "data" }, 'unknown option "presets"; did you mean "preset"?'],
  [{ preset: "../package" }, /^unknown preset/],
  [{ config: "a" }, "config must come from parseConfig or loadConfig"],
  [{ parser: "json" }, 'parser must be "xml" or "html"'],
  [
    { rules: [{ match: "a", wraplength: 1 }] },
    'rules[0]: unknown option "wraplength"; did you mean "wrapLength"?',
  ],
  [{ rules: [{ match: "a", subindent: 1.5 }] }, /^rules\[0\]: subindent must be a whole number/],
  [{ rules: [{ match: "a", formatText: "cat" }] }, "rules[0]: formatText must be a function"],
  [{ rules: [{ format: "inline" }] }, "rules[0]: match must be a selector or a predicate"],
])("refuses the options %j", (options, message) =>
  expect(errorOf(() => format("<a/>", options)).message).toMatch(message),
);

test("refuses what is not a document", () =>
  expect(errorOf(() => format(undefined)).reason).toMatch(/string or a Uint8Array/));

describe("a template is read as HTML", () => {
  const PAGE = "<ul><li>a<br>b</li></ul>";
  const FORMATTED = "<ul>\n  <li>a<br>b</li>\n</ul>\n";

  test.each(["preset = html", "parser = html"])("by formatFile, if its group says %s", (line) => {
    const cwd = scratch({ ".xmlformatrc": `[a]\nfiles[] = *.twig\n${line}`, "a.twig": PAGE });
    expect(formatFile(`${cwd}/a.twig`)).toBe(FORMATTED);
  });

  test("if it is given the html preset", async () => {
    const options = { preset: "html", filePath: "a.twig" };
    expect(format(PAGE, options)).toBe(FORMATTED);
    expect(formatFile(`${scratch({ "a.twig": PAGE })}/a.twig`, { preset: "html" })).toBe(FORMATTED);
    expect(library.formatEdits(FORMATTED, options)).toEqual([]);
    expect((await library.createFormatStream(options).end(PAGE).toArray()).join("")).toBe(FORMATTED);
    expect(() => format(PAGE, { ...options, filePath: "a.xml" })).toThrow(/does not match/);
  });
});
