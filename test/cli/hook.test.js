const fs = require("node:fs");
const { Arguments } = require("../../src/cli/format/arguments");
const { read, root, run, scratch } = require("../support/command");
const { git, repository } = require("../project/repository");

const UGLY = '<?xml version="1.0"?>\n<a>\n  <b/>\n  <b/>\n<b/>\n</a>\n';
const TAKEN = ["-b.xml", "App.config", "[x].xml", "form.ui", "wide.xml"];
const LEFT = ["-", "--", "-i", "gen/a.xml", "node_modules/a.xml", "notes.txt", "page.html"];

test("the hooks take exactly what the working folder gives", () => {
  const cwd = repository({
    ...Object.fromEntries(TAKEN.map((name) => [name, UGLY])),
    ...Object.fromEntries(LEFT.map((name) => [name, name.endsWith("xml") ? UGLY : "text"])),
    "wide.xml": Buffer.from(`\ufeff${UGLY}`, "utf16le"),
    "Info.plist": "bplist00\0",
    ".gitignore": "out.xml",
    ".xmlformatrc": "ignore[] = gen\n[xml]\nfiles[] = **\npreset = reindent",
  });
  git(cwd, "submodule", "-q", "add", repository({ "a.xml": UGLY }), "vendor");
  fs.writeFileSync(`${cwd}/out.xml`, UGLY);
  const names = [...git(cwd, "ls-files").match(/.+/g), "out.xml", "vendor/a.xml"];
  const expected = { status: 1, stdout: `${TAKEN.join("\n")}\n`, stderr: "" };
  expect(run("xmlformat", ["-l", "."], { cwd })).toEqual(expected);
  expect(run("xmlformat", ["-l", "--hook", ...names], { cwd })).toEqual(expected);

  const [write, check] = read(root, ".pre-commit-hooks.yaml").match(/(?<=entry: xmlformat ).*/g);
  const hook = (entry) => run("xmlformat", [...entry.split(" "), ...names], { cwd }).status;
  expect([check, write, check].map(hook)).toEqual([1, 0, 0]);
  expect(git(cwd, "diff", "--name-only").match(/.+/g)).toEqual(TAKEN);
});

test("with no file to take it does nothing, and a missing file is still an error", () => {
  const cwd = scratch({ "a.txt": "text" });
  const hook = (...names) => run("xmlformat", ["--check", "--hook", ...names], { cwd, input: "<a" });
  for (const result of [hook(), hook("a.txt")]) expect(result).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(hook("gone.xml").status).toBe(2);
});

test.each([
  ["-i --hook -f my.conf -b.xml -i", ["in-place", "hook", "config-file"], ["-b.xml", "-i"]],
  ["-i -b.xml --hook", ["in-place", "hook"], ["-b.xml"]],
  ["-i -b.xml", ["in-place", "backup"], []],
])("%s has the flags %j", (line, flags, files) => {
  const cwd = scratch({ "-i": "", "-b.xml": "", "my.conf": "" });
  const before = process.cwd();
  process.chdir(cwd);
  try {
    const args = new Arguments(line.split(" "));
    expect([args.flags.map(([name]) => name), args.files]).toEqual([flags, files]);
  } finally {
    process.chdir(before);
  }
});
