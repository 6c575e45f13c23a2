const { spawnSync } = require("node:child_process");
const { environment, launcher, run, scratch } = require("../support/command");

const project = (more) => scratch({ "a.xml": "<a><b>one two</b></a>", ...more });
const stderrOf = (line, cwd = project()) => run("xmlformat", line.split(" "), { cwd }).stderr;

const hasScript = /util-linux/.test(spawnSync("script", ["--version"]).stdout);
const onTerminal = (line, cwd = project()) =>
  spawnSync("script", ["-qec", `"$NODE" "$COMMAND" ${line}`, "/dev/null"], {
    cwd,
    env: environment({ NODE: process.execPath, COMMAND: launcher("xmlformat") }),
    encoding: "utf8",
  });

(hasScript ? describe : describe.skip)("on a terminal", () => {
  test("a run with no config points to the ways to get one, once", () => {
    const cwd = project({ "b.xml": "<b/>" });
    expect(onTerminal("a.xml b.xml", cwd).stdout.match(/--tidy.*--preset auto.*--init/g)).toHaveLength(1);
    expect(stderrOf("a.xml")).toBe("");
  });

  test.each(["--preset data a.xml", "--indent 2 a.xml", "--compat a.xml", "-p a.xml"])(
    "%s gets no such line",
    (line) =>
      expect(onTerminal(line)).toMatchObject({ status: 0, stdout: expect.not.stringContaining("--init") }),
  );

  test("a folder is not printed", () => {
    expect(onTerminal(".")).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(/^\.: .*-i .*--check.*\s*$/),
    });
    expect(onTerminal(". | cat").stdout).toContain("<b>one two</b>");
  });
});

test.each([
  ["--wrap 5 a.xml", true],
  ["--wrap 5 --preset auto a.xml", true],
  ["--wrap 5 --normalize b a.xml", false],
  ["--wrap 5 --set b attribute-wrap=fit a.xml", false],
  ["--wrap 5 --preset auto book.xml", false],
  ["--wrap 5 a.html", false],
])("%s says that it does nothing: %s", (line, says) => {
  const cwd = project({ "book.xml": '<book xmlns="http://docbook.org/ns/docbook"/>', "a.html": "<p>a" });
  expect(stderrOf(line, cwd)).toEqual(says ? expect.stringContaining("--wrap does nothing") : "");
});

test.each([
  ["a.xml -o out.xml", true],
  ["-o out.xml a.xml", true],
  ["-o out.xml", true],
  ["a.xml -o b.xml", true],
  ["-o a.xml b.xml", false],
])("%s mentions --output: %s", (line, mentions) =>
  expect(stderrOf(line, project({ "b.xml": "<b/>" })).includes("--output FILE")).toBe(mentions),
);

test.each([
  ["--recursive", "unknown flag --recursive; see --help"],
  ["--reidnent", 'did you mean "--reindent"?'],
  ["--preset json", 'unknown preset "json"; choose from auto, android,'],
])("a suggestion is made only when it is close: %s", (line, message) =>
  expect(stderrOf(`a.xml ${line}`)).toContain(message),
);
