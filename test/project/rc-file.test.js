const fc = require("fast-check");
const { Config } = require("../../src/core/config/config");
const { inMemory } = require("../../src/core/text/byte-source");
const { ConfigFinder } = require("../../src/project/find/find-config");
const { RcFile } = require("../../src/project/find/rc-file");
const { decodeSetting, encodeSetting } = require("../../src/project/find/rc-setting");
const { run, scratch } = require("../support/command");

const groupOf = (lines, files) => {
  const cwd = scratch({ ".xmlformatrc": `[a]\nfiles[] = **\n${lines}`, ...files });
  return new RcFile(`${cwd}/.xmlformatrc`).groupOf(`${cwd}/a.xml`);
};

test.each([
  ["'1.0'", "1.0"],
  ["null", "null"],
  ["'a' 'b'", "'a' 'b'"],
  ['"doc\\xml" ; Windows', "doc\\xml"],
  ['"a\\tb"', "a\tb"],
  ["a\\\\#b", "a\\#b"],
  ["a=b", "a=b"],
])("files[] = %s is the path %j", (written, path) =>
  expect(decodeSetting(`files[] = ${written}`)).toMatchObject({ key: "files", path }),
);

test("every path that is written reads back", () => {
  const path = fc.string({ unit: fc.constantFrom(..."a #;\\\"'=[\n\u2028é"), minLength: 1, maxLength: 6 });
  const readsBack = (text) => decodeSetting(encodeSetting("files[]", text)).path === text;
  fc.assert(fc.property(path, readsBack), { seed: 1, numRuns: 2000 });
});

test("a comment may touch a value that is no path, or a config that is found without it", () => {
  expect(groupOf("preset = data;ours").preset.value).toBe("data");
  expect(groupOf("config = a.conf#1", { "a.conf": "" }).config.path).toMatch(/a\.conf$/);
  expect(groupOf("config = a.conf#1", { "a.conf": "", "a.conf#1": "" }).config.path).toMatch(/a\.conf#1$/);
});

test("an unknown parser is an error with its place", () =>
  expect(() => groupOf("parser = twig")).toThrow(
    /\.xmlformatrc:3:1: parser must be xml or html, not "twig"/,
  ));

test.each([
  ["preset = html", {}, "a.twig", "<p>", "html"],
  ["preset = html", {}, "a.twig", '\ufeff<?xml version="1.0"?>', undefined],
  ["preset = html", {}, "a.svg", "<svg/>", undefined],
  ["preset = html", { preset: "reindent" }, "a.twig", "<p>", "html"],
  ["config = web.conf", {}, "a.twig", "<p>", "html"],
  ["preset = data", { preset: "html" }, "a.twig", "<p>", "html"],
  ["preset = data", {}, "a.twig", "<p>", undefined],
  ["preset = html\nparser = xml", {}, "a.html", "<p/>", "xml"],
  ["parser = HTML", {}, "a.xml", "<p>", "html"],
  ["parser = html", { parser: "xml" }, "a.twig", "<p/>", "xml"],
  ["parser = html", { compat: true }, "a.twig", "<p/>", undefined],
  ["broken", { preset: "data" }, "a.twig", "<p/>", undefined],
])("%j with %j gives %s, which holds %j, the parser %s", (lines, flags, name, text, parser) => {
  const cwd = scratch({
    ".xmlformatrc": `[a]\nfiles[] = **\n${lines}`,
    "web.conf": "*DOCUMENT\n extends = html",
  });
  const configs = new ConfigFinder(flags, new Config());
  expect(configs.parserFor(`${cwd}/${name}`, inMemory(Buffer.from(text)))).toBe(parser);
});

test.each(["preset = html", "preset = reindent\nparser = html"])(
  "under %j a template keeps its strings",
  (lines) => {
    const code = '{{ "one\n    two"|length }}';
    const cwd = scratch({
      ".xmlformatrc": `[views]\nfiles[] = **/*.twig\n${lines}`,
      "p.html.twig": `{% block body %}\n  ${code}\n  <p>x<br></p>\n{% endblock %}\n`,
    });
    expect(run("xmlformat", ["."], { cwd })).toEqual({
      status: 0,
      stdout: expect.stringContaining(code),
      stderr: "",
    });
  },
);
