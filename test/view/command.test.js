// --view and --color through the command.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { gzipSync } = require("node:zlib");
const { zipSync } = require("fflate");
const { Arguments } = require("../../src/cli/format/arguments");
const { environment, launcher, read, run, scratch } = require("../support/command");

const SOUND = "<a><b>1</b></a>";
const SHOWN = "<a>\n  <b>1</b>\n</a>\n";
const xmlformat = (args, options) => run("xmlformat", args, options);

describe("--view", () => {
  test("shows each file whatever the project says, and fails only for one that it cannot read", () => {
    const cwd = scratch({
      "xmlformat.conf": "not a config = at all",
      ".xmlformatrc": "[[[",
      "a.xml": SOUND,
      "b.gz": gzipSync(SOUND).subarray(0, -4),
      "c.docx": zipSync({ "d.xml": Buffer.from(SOUND) }),
    });
    expect(xmlformat(["--view", "a.xml", "none.xml", "b.gz", "c.docx"], { cwd })).toEqual({
      status: 2,
      stdout: `${SHOWN}${SHOWN}==> d.xml <==\n${SHOWN}`,
      stderr:
        "none.xml: cannot read: no such file or directory\nb.gz: warning: the gzip data is damaged or cut short\n",
    });
  });

  test("takes --indent, lists only the first faults, and exits 0", () => {
    const { status, stdout, stderr } = xmlformat(["--view", "--indent", "tab"], {
      input: `<a>${"</b>".repeat(50)}`,
    });
    expect([status, stdout]).toEqual([0, `<a>\n${"\t</b>\n".repeat(50)}`]);
    expect(stderr).toMatch(/^<stdin>:1:4: warning: <\/b> has no start tag\n(.*\n){9}.*not listed\n$/);
  });

  test.each(["--in-place", "--check"])("refuses %s", (flag) => {
    const cwd = scratch({ "a.xml": SOUND });
    expect(xmlformat(["--view", flag, "a.xml"], { cwd })).toEqual({
      status: 2,
      stdout: "",
      stderr: `xmlformat: --view and ${flag} cannot be used together\n`,
    });
    expect(read(cwd, "a.xml")).toBe(SOUND);
  });

  test("prints while a pipe is idle, and ends quietly when the reader goes", async () => {
    const child = spawn(process.execPath, [launcher("xmlformat"), "--view"], { env: environment() });
    let stderr = "";
    child.stderr.on("data", (data) => (stderr += data));
    child.stdin.write("<a><b>1</b>");
    expect(String(await once(child.stdout, "data"))).toBe("<a>\n  <b>1</b>");
    child.stdout.destroy();
    child.stdin.write("<b>2</b>");
    expect([await once(child, "close"), stderr]).toEqual([[0, null], ""]);
  });
});

describe("--color always", () => {
  const colored = (args, options) => xmlformat(["--color", "always", "--preset", "data", ...args], options);
  const paint = (color, text) => `\x1b[${color}m${text}\x1b[0m`;

  test("colours a document and keeps its encoding", () => {
    const input = Buffer.from('<a b="c">\xe9</a>', "latin1");
    const [tag, name, value] = ["38;5;32", "38;5;166", "38;5;64"];
    const parts = [
      paint(tag, "<a"),
      paint(name, " b"),
      ...['="', "c", '"'].map((text) => paint(value, text)),
    ];
    expect(colored([], { input, encoding: "latin1" }).stdout).toBe(
      `${parts.join("")}${paint(tag, ">")}\xe9${paint(tag, "</a>")}\n`,
    );
  });

  test("leaves UTF-16 as it is", () => {
    const input = Buffer.from(`\ufeff${SOUND}`, "utf16le");
    expect(colored([], { input, encoding: "utf16le" }).stdout).toBe(`\ufeff${SHOWN}`);
  });

  test("colours a diff, but no report and no file", () => {
    const cwd = scratch({ "a.xml": SOUND });
    expect(colored(["--diff", "a.xml"], { cwd }).stdout).toContain(paint(32, "+<a>"));
    for (const reporter of ["json", "github"])
      expect(colored(["--diff", "--reporter", reporter, "a.xml"], { cwd }).stdout).toMatch(
        /^(?![^]*\[32m)[^]*\+<a>/,
      );
    colored(["--output", "b.xml", "a.xml"], { cwd });
    colored(["-i", "a.xml"], { cwd });
    expect([read(cwd, "a.xml"), read(cwd, "b.xml")]).toEqual([SHOWN, SHOWN]);
  });
});

test("released abbreviations keep their meaning beside --view and --color", () => {
  const names = (...words) => new Arguments(words).flags.map(([name]) => name);
  expect(names("--v", "--verb", "--co", "x", "--compa", "--vi", "--col", "never")).toEqual([
    "verbose",
    "verbose",
    "config-file",
    "compat",
    "view",
    "color",
  ]);
});
