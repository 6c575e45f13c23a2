const fs = require("node:fs");
const path = require("node:path");
const { format } = require("../../src");
const { read, run, scratch } = require("../support/command");

const CROWDED = "<!ELEMENT a EMPTY><!ELEMENT b EMPTY>\n";
const TIDY = "<!ELEMENT a EMPTY>\n<!ELEMENT b EMPTY>\n";

const printed = (file, content, ...args) =>
  run("xmlformat", [...args, file], { cwd: scratch({ [file]: content }) });

test.each([
  ["a.dtd", CROWDED, ["--preset", "auto"], TIDY],
  ["a.ENT", CROWDED, [], TIDY],
  ["a.mod", `<!--${"x".repeat(50_000)}-->${CROWDED}`, [], `<!--${"x".repeat(50_000)}-->\n${TIDY}`],
  ["a.dtd", CROWDED, ["--set", "*DOCUMENT", "line-ending=crlf"], TIDY.replaceAll("\n", "\r\n")],
  ["chapter.ent", "<a><b/></a>", [], "<a>\n <b/>\n</a>\n"],
  ["go.mod", "module example.org/a\n\ngo 1.22\n", [], "module example.org/a\n\ngo 1.22\n"],
  [
    "a.xml",
    '<!DOCTYPE a [<!ENTITY b "1"><!ENTITY c "2">]>\n<a/>\n',
    ["--preset", "auto", "--set", "*DOCUMENT", "subset=lines"],
    '<!DOCTYPE a [\n  <!ENTITY b "1">\n  <!ENTITY c "2">\n]>\n<a/>\n',
  ],
])("%s is laid out (%#)", (file, input, args, stdout) => {
  expect(printed(file, input, ...args)).toEqual({ status: 0, stdout, stderr: "" });
  expect(printed(file, stdout, "--check", ...args).status).toBe(0);
});

test("a DTD is checked, and replaced in its own encoding", () => {
  const bytes = (text) => Buffer.from(`\ufeff<!--é-->\n${text}`, "utf16le");
  const cwd = scratch({ "a.dtd": bytes(CROWDED) });
  expect(run("xmlformat", ["--check", "a.dtd"], { cwd }).status).toBe(1);
  expect(run("xmlformat", ["-i", "a.dtd"], { cwd }).status).toBe(0);
  expect(fs.readFileSync(path.join(cwd, "a.dtd"))).toEqual(bytes(TIDY));
});

test("a broken DTD is reported with its place, and left as it is", () => {
  const broken = `${CROWDED}<!ENTITY c "3>\n`;
  const cwd = scratch({ "a.dtd": broken });
  const { status, stderr } = run("xmlformat", ["-i", "a.dtd"], { cwd });
  expect([status, stderr.split("\n")[0]]).toEqual([2, "a.dtd:2:12: this literal is never closed"]);
  expect(read(cwd, "a.dtd")).toBe(broken);
});

test("the library knows a DTD by its filePath", () => {
  expect(format(CROWDED, { filePath: "a.dtd" })).toBe(TIDY);
});
