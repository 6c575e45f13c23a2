// Slips that newcomers make. Each gets a line that names the remedy, and correct use gets none.
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { format, parseConfig } = require("../../src");
const { Arguments } = require("../../src/cli/format/arguments");
const { planFiles } = require("../../src/cli/format/plan");
const { MANUAL_PAGES } = require("../../src/core/text/manual");
const { Folders } = require("../../src/project/find/folders");
const { hiddenSettings } = require("../../src/project/find/unused-settings");
const { FileProcessor } = require("../../src/project/run/file-processor");
const { read, root, run, scratch } = require("../support/command");
const { errorOf } = require("../support/library");

const TIDY = "<r>\n  <p>one two</p>\n</r>\n";
const REINDENT_ALL = "[xml]\nfiles[] = **\npreset = reindent\n";
const project = (files) => scratch({ ".git/HEAD": "", "a.xml": TIDY, ...files });
const xmlformat = (line, options) => run("xmlformat", line.split(" "), { cwd: project(), ...options });
const saying = (text) => (text ? expect.stringContaining(text) : "");

describe("a flag that makes a block of part of a word", () => {
  function formatted(line, text, name = "a.xml") {
    const plan = planFiles(new Arguments(line.split(" ")));
    const file = path.join(scratch({ [name]: text }), name);
    const { problems, output } = new FileProcessor({ ...plan, configFile: os.devNull }).run(file);
    return { warnings: problems.map(({ reason }) => reason).join("\n"), output: `${output}` };
  }
  const DOCBOOK =
    '<para xmlns="http://docbook.org/ns/docbook">Steps<itemizedlist><listitem/></itemizedlist></para>';

  test.each([
    ["--normalize p --verbatim code", "<p>Two <code>x</code>s</p>", "use --literal code"],
    ["--normalize p --verbatim //p/code", "<p>é<code>x</code></p>", "use --literal code"],
    ["--normalize sub", "<p>H<sub>2</sub>O</p>", "use --inline sub"],
    ["--normalize p,b", "<p>東<b>京</b></p>", "use --inline b"],
    ["--normalize p --block b", "<p><b>un</b>done</p>", "--block makes <b>"],
    ["--preset docbook --verbatim code", "<para>Two <code>x</code>s</para>", "use --literal code"],
    ["--parser html --verbatim code", "<p>Two <code>x</code>s", "use --literal code"],
    ["--verbatim code", "<p>Two <code>x</code>s</p>", ""],
    ["--normalize p --verbatim code", "<p>See <code>x</code>.</p>", ""],
    ["--normalize p --verbatim code", "<p>See <code>x </code>s</p>", ""],
    ["--normalize p --block br", "<p>one<br/>two</p>", ""],
    ["--normalize para --block itemizedlist", DOCBOOK, ""],
    ["--normalize p --verbatim code --compat", "<p>Two <code>x</code>s</p>", ""],
    ["--normalize sub --inline sub", "<p>H<sub>2</sub>O</p>", ""],
  ])("%s on %s says %j", (line, text, remedy) =>
    expect(formatted(line, text).warnings).toEqual(saying(remedy)),
  );

  test("is named once, however many words it splits", () => {
    const { warnings } = formatted("--normalize sub", "<p>H<sub>2</sub>SO<sub>4</sub></p>");
    expect(warnings.split("\n")).toHaveLength(1);
  });

  test("--literal keeps the word and the content", () => {
    expect(formatted("--normalize p --literal code", "<p>Two   <code>a  b</code>s</p>")).toEqual({
      warnings: "",
      output: "<p>\n Two <code>a  b</code>s\n</p>\n",
    });
  });
});

describe("settings that no file can get", () => {
  function warningsIn(files, folder = ".") {
    const warnings = hiddenSettings([path.join(project(files), folder)], new Folders());
    return warnings.map(({ reason }) => reason).join("\n");
  }

  test.each([
    ["**", "docs/**", true],
    ["**/*", "*.{svg,xml}", true],
    ["**/*.xml", "docs/**/*.xml", true],
    ["docs/**", "docs/api/a.xml", true],
    ["docs/**", "**", false],
    ["docs/*", "docs/**", false],
    ["docs/*/**", "docs/**/*.xml", false],
    ["?.xml", "*.xml", false],
    ["**/*.xml", "docs/**", false],
    ["**\nfiles[] = !docs/**", "docs/**", false],
  ])("a group for %j hides a later one for %j: %s", (first, second, hides) => {
    const rc = `[a]\nfiles[] = ${first}\npreset = data\n[b]\nfiles[] = ${second}\npreset = svg`;
    expect(warningsIn({ ".xmlformatrc": rc })).toEqual(
      saying(hides && "[a] matches its files first; move it"),
    );
  });

  test.each([
    [REINDENT_ALL, "xmlformat.conf", "config = xmlformat.conf there in place of the preset"],
    [REINDENT_ALL, "docs/xmlformat.conf", "add a group above that one with config = docs/xmlformat.conf"],
    ["[a]\nfiles[] = **\nconfig = xmlformat.conf", "xmlformat.conf", ""],
    [`[a]\nfiles[] = docs/**\nconfig = house.conf\n${REINDENT_ALL}`, "xmlformat.conf", ""],
    ["[a]\nfiles[] = **/*.svg\npreset = svg", "xmlformat.conf", ""],
    ["[a]\nfiles[] = **\nparser = xml", "xmlformat.conf", ""],
  ])("under %j, %s gets %j", (rc, config, remedy) => {
    const files = {
      ".xmlformatrc": rc,
      [config]: "p",
      "house.conf": "*DOCUMENT\n extends = ./xmlformat.conf",
    };
    expect(warningsIn(files, path.dirname(config))).toEqual(saying(remedy));
  });

  test("the command reports them once, unless a flag chooses the config", () => {
    const cwd = project({
      ".xmlformatrc": REINDENT_ALL,
      "xmlformat.conf": "p",
      "b/b.xml": TIDY,
      ".xmlformatignore": "b",
    });
    const { status, stderr } = xmlformat("--check .", { cwd });
    expect(status).toBe(0);
    expect(stderr.split("\n")).toEqual([
      expect.stringMatching(/^\.xmlformatignore: warning: .*ignore\[\].*--ignore/),
      expect.stringMatching(/^xmlformat\.conf: warning: this config is never used/),
      "2 files: 0 would change",
      "",
    ]);
    expect(xmlformat("--reindent a.xml", { cwd }).stderr).toBe("");
  });
});

test.each([
  [
    "--reindent --normalize p --wrap 5 a.xml",
    "nothing while line breaks are kept, as with --tidy; add --set p line-breaks=layout",
  ],
  ["--reindent --wrap 5 a.xml", "--wrap does nothing while line breaks are kept"],
  ["--reindent --normalize p --wrap 5 --set p line-breaks=layout a.xml", ""],
  ["--check a.xml", "run xmlformat --init"],
  ["--hook -i a.xml", "run xmlformat --init"],
  ["-i a.xml", ""],
  ["--check --indent 2 a.xml", ""],
  ["--set * attribute-order=sorted a.xml", "did you mean attribute-order = sort?"],
  ["-i 2 a.xml", "use --indent 2"],
])("%s says %j", (line, remedy) => expect(xmlformat(line).stderr).toEqual(saying(remedy)));

test.each([
  ["--normalize p", "add --inline em,tt"],
  ["--normalize p --inline em,tt", ""],
  ["--tidy", ""],
])("%s on a sentence with unnamed elements says %j", (line, remedy) => {
  const input = "<p>Use <em>cold</em> H<sub>2</sub>O and <tt>boil</tt> it:\n<list>a</list> b</p>";
  expect(xmlformat(line, { input }).stderr).toEqual(saying(remedy));
});

test("a check that passes with no config says nothing", () => {
  expect(xmlformat("--check", { input: "<a/>\n" })).toMatchObject({ status: 0, stderr: "" });
});

test.each([
  ["-", "<ul><li>a<br>b</ul>", 2, /pass --parser html, or --view/],
  ["-", "<!DOCTYPE html><html><body/></html>", 0, /pass --parser html/],
  ["-", '<!DOCTYPE html><html xmlns="http://www.w3.org/1999/xhtml"/>', 0, /^$/],
  ["-", "<div><span/></div>", 0, /^$/],
  ["-", "<a><b></a>", 2, /does not match[^]*pass --view\n$/],
  ["--check", "<a><b></a>", 2, /\^\n$/],
])("%s on piped %s exits %d and says %s", (line, input, status, message) => {
  expect(xmlformat(line, { input })).toMatchObject({ status, stderr: expect.stringMatching(message) });
});

test("--in before a number is refused, unless the number is a file", () => {
  const cwd = project();
  expect(xmlformat("--in 2 a.xml", { cwd })).toMatchObject({ status: 2, stderr: saying("--indent 2") });
  expect(read(cwd, "a.xml")).toBe(TIDY);
  fs.writeFileSync(path.join(cwd, "2"), TIDY);
  expect(xmlformat("--in 2 a.xml", { cwd })).toMatchObject({ status: 0, stderr: "" });
  expect(read(cwd, "a.xml")).not.toBe(TIDY);
});

test.each([
  ["--i 4", "--indent 4"],
  ["--in=4", "--indent 4"],
  ["--exclude build", "--ignore GLOB, or ignore[]"],
  ["--ignore-path x", "--ignore GLOB"],
  ["--schema=a.xsd", "xmlformat-lint --noout --schema"],
  ["--format", "--view"],
])("%s leads to %s", (line, remedy) =>
  expect(errorOf(() => new Arguments(line.split(" "))).reason).toContain(remedy),
);

test.each([
  ["a\n attribute-order = Alphabetical", "attribute-order = sort"],
  ["a\n attribute-order = none", "attribute-order = keep"],
  ["a\n attribute-order = sorted,*", ""],
  ["indent = 2", "to set subindent"],
  ["indent_size 2", "to set subindent"],
  ["indent width\n format = inline", ""],
  ["[xml]\nfiles[] = **", "belongs in .xmlformatrc"],
])("the config %j gets the warning %j", (text, remedy) => {
  expect(parseConfig(text).warnings[0]?.reason ?? "").toEqual(saying(remedy));
});

test.each([
  ["*DEFAULT\n indent = 2", 'did you mean "subindent"?'],
  ["*DEFAULT\n printWidth = 80", 'did you mean "wrap-length"?'],
  ['{\n  "indent": 2\n}', "this is JSON"],
  ['{"indent": 2}', "this is JSON"],
])("the config %j is refused with %j", (text, remedy) => {
  expect(errorOf(() => format("<a/>", { config: parseConfig(text) })).reason).toContain(remedy);
});

test.each([
  ['{\n  "indent": 2\n}', "this is JSON"],
  ['{ "preset": "auto" }', "this is JSON"],
  ["indent = 2", "subindent belongs in an xmlformat.conf"],
  ["[a]\nexclude[] = build", "ignore[] = GLOB"],
  ["preset: auto", 'write "=" in place of ":"'],
])("%j in .xmlformatrc is refused with %j", (text, remedy) => {
  expect(errorOf(() => new Folders().rcFile(project({ ".xmlformatrc": text }))).reason).toContain(remedy);
});

test("--help fits 80 columns, opens with the common jobs, and names the other commands", () => {
  const { stdout } = xmlformat("--help", { cwd: root });
  const lines = stdout.trimEnd().split("\n");
  expect(lines.filter((line) => line.length > 80)).toEqual([]);
  expect(lines.slice(0, 8).join()).toMatch(/--tidy.*--view.*--init.*--check/);
  expect(Object.keys(require("../../package.json").bin).filter((name) => !stdout.includes(name))).toEqual([]);
  expect(lines.at(-1)).toBe("docs");
});

test("a message names a page of the manual that exists", () => {
  const [, page] = /see (.*)\n$/.exec(xmlformat("--set a colour=red a.xml").stderr);
  expect(page).toBe(path.join(root, "docs/options.md"));
  expect(MANUAL_PAGES.filter((name) => !fs.existsSync(path.join(root, `docs/${name}.md`)))).toEqual([]);
});
