// Files and pipes that are too large to be held.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const { environment, launcher, read, run, scratch } = require("../support/command");

const ROWS = Array.from({ length: 350_000 }, (_, i) => `<b>é${i}</b>`);
const OLD = `<a>${ROWS.join("")}</a>`;
const NEW = `<a>\n ${ROWS.join("\n ")}\n</a>\n`;
/** It differs only near its end. */
const NEARLY = NEW.replace("\n <b>é349990<", "\n   <b>é349990<");
const xmlformat = (cwd, ...args) => run("xmlformat", args, { cwd });
/** A failure should not print megabytes. */
const nameOf = (text) =>
  ({ [OLD.length]: OLD, [NEW.length]: NEW })[text.length] === text && (text === OLD ? "old" : "new");

test("printing, --output and -i agree", () => {
  const cwd = scratch({ "a.xml": OLD, "b.xml": NEARLY, "longer.xml": `${NEW}\n\n` });
  const { stdout } = xmlformat(cwd, "a.xml");
  xmlformat(cwd, "--output", "out.xml", "a.xml");
  xmlformat(cwd, "-i", "-b~", "a.xml", "b.xml", "longer.xml");
  const files = ["out.xml", "a.xml", "b.xml", "longer.xml", "a.xml~"].map((name) => read(cwd, name));
  expect([stdout, ...files].map(nameOf)).toEqual(["new", "new", "new", "new", "new", "old"]);
});

test.each([
  ["utf8", ""],
  ["utf16le", "\ufeff"],
])("--check finds the first change in %s", (encoding, mark) => {
  const cwd = scratch({
    "a.xml": Buffer.from(mark + NEARLY, encoding),
    "b.xml": Buffer.from(mark + NEW, encoding),
  });
  expect(xmlformat(cwd, "--check", "a.xml", "b.xml")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^a.xml:349992:2: not formatted\n(?!b.xml)/),
  });
});

test("an unchanged file leaves even its folder untouched", () => {
  const cwd = scratch({ "a.xml": NEW });
  const { mtimeMs } = fs.statSync(cwd);
  expect(xmlformat(cwd, "-i", "a.xml").status).toBe(0);
  expect(fs.statSync(cwd).mtimeMs).toBe(mtimeMs);
});

test("hard links stay linked", () => {
  const cwd = scratch({ "a.xml": NEARLY });
  fs.linkSync(`${cwd}/a.xml`, `${cwd}/twin`);
  xmlformat(cwd, "-i", "a.xml");
  expect([nameOf(read(cwd, "twin")), fs.readdirSync(cwd)]).toEqual(["new", ["a.xml", "twin"]]);
});

test.each([[["-i", "-b~"]], [["--output", "out.xml"]], [[]]])(
  "with %j, an edit of the same size is noticed",
  (flags) => {
    const cwd = scratch({ "a.xml": OLD.replace("<b>é349990</b>", "<s>x</s>") });
    const edit = "text-command=printf E | dd of=a.xml bs=1 seek=8 conv=notrunc 2>/dev/null; cat";
    const result = xmlformat(cwd, ...flags, "--set", "s", edit, "a.xml");
    expect([result.status, result.stderr]).toEqual([
      2,
      expect.stringMatching(/^a\.xml: .*edited in the meantime.*\n$/),
    ]);
    expect([read(cwd, "a.xml").slice(0, 12), fs.readdirSync(cwd)]).toEqual(["<a><b>éE</b>", ["a.xml"]]);
  },
);

test("threads print large and small results in order", () => {
  const cwd = scratch({ "a.xml": OLD, "b.xml": "<b/>", "c.xml": NEARLY, "d.xml": "<d/>" });
  const { stdout } = xmlformat(cwd, "-j", "2", "a.xml", "b.xml", "c.xml", "d.xml");
  expect(stdout === `${NEW}<b/>\n${NEW}<d/>\n`).toBe(true);
});

describe("a large pipe", () => {
  test.each([".", "missing"])("is formatted with the temporary folder %j", (folder) => {
    const cwd = scratch();
    const { stdout } = run("xmlformat", [], { cwd, input: OLD, env: { TMPDIR: `${cwd}/${folder}` } });
    expect([nameOf(stdout), fs.readdirSync(cwd)]).toEqual(["new", []]);
  });

  test("prints nothing if it is broken at its end", () => {
    expect(run("xmlformat", [], { input: `${OLD}<` })).toMatchObject({ status: 2, stdout: "" });
  });

  test("is spooled to a private file that a kill does not leave", async () => {
    const cwd = scratch();
    const child = spawn(process.execPath, [launcher("xmlformat")], {
      cwd,
      env: environment({ TMPDIR: cwd }),
    });
    await new Promise((resolve) => child.stdin.write(OLD, resolve));
    if (process.platform === "linux") {
      const open = fs.readdirSync(`/proc/${child.pid}/fd`).map((name) => `/proc/${child.pid}/fd/${name}`);
      const spools = open.filter((link) => fs.readlinkSync(link).startsWith(`${cwd}/`));
      expect(spools.map((link) => fs.statSync(link).mode & 0o777)).toEqual([0o600]);
    }
    child.kill("SIGKILL");
    await once(child, "exit");
    expect(fs.readdirSync(cwd)).toEqual([]);
  });
});
