const { spawn, spawnSync } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const { environment, launcher, read, run, scratch } = require("../support/command");

const OLD = "<a><b/></a>";
const NEW = "<a>\n <b/>\n</a>\n";
const inPlace = (cwd, ...args) => run("xmlformat", ["-i", ...args], { cwd });
const stat = (cwd, name) => fs.lstatSync(path.join(cwd, name));
/** Runs a fixed script in which "$@" is the command. */
const shell = (script, cwd) =>
  spawnSync("bash", ["--norc", "-c", script, "bash", process.execPath, launcher("xmlformat")], {
    cwd,
    env: environment(),
    encoding: "utf8",
    maxBuffer: Infinity,
  });

test("mode and owner are kept, in the backup too", () => {
  const cwd = scratch({ "a.xml": OLD });
  fs.chmodSync(`${cwd}/a.xml`, 0o750);
  if (process.getuid() === 0) fs.chownSync(`${cwd}/a.xml`, 1234, 5678);
  const { mode, uid, gid, ino } = stat(cwd, "a.xml");
  inPlace(cwd, "-b", ".bak", "a.xml");
  for (const name of ["a.xml", "a.xml.bak"]) expect(stat(cwd, name)).toMatchObject({ mode, uid, gid });
  expect(stat(cwd, "a.xml").ino).not.toBe(ino);
  expect(fs.readdirSync(cwd)).toEqual(["a.xml", "a.xml.bak"]);
});

test("a symlink stays a link, and hard links stay linked", () => {
  const cwd = scratch({ "real/a.xml": OLD, "b.xml": `${OLD}          \n` });
  fs.symlinkSync("real/a.xml", `${cwd}/link.xml`);
  fs.linkSync(`${cwd}/b.xml`, `${cwd}/twin`);
  inPlace(cwd, "link.xml", "b.xml");
  expect([stat(cwd, "link.xml").isSymbolicLink(), stat(cwd, "twin").nlink]).toEqual([true, 2]);
  expect([read(cwd, "real/a.xml"), read(cwd, "twin")]).toEqual([NEW, NEW]);
});

test("a read-only file is refused", () => {
  const cwd = scratch({ "a.xml": OLD });
  fs.chmodSync(`${cwd}/a.xml`, 0o444);
  expect(inPlace(cwd, "a.xml")).toMatchObject({
    status: 2,
    stderr: "a.xml: cannot write: the file is read-only\n",
  });
  expect(read(cwd, "a.xml")).toBe(OLD);
});

test("an unchanged file is not rewritten, but has its backup", () => {
  const cwd = scratch({ "a.xml": NEW });
  const { ino, mtimeMs } = stat(cwd, "a.xml");
  inPlace(cwd, "-b~", "a.xml");
  expect(stat(cwd, "a.xml")).toMatchObject({ ino, mtimeMs });
  expect(read(cwd, "a.xml~")).toBe(NEW);
});

test("a second run leaves the original in the backup", () => {
  const cwd = scratch({ "a.xml": OLD });
  shell('"$@" -i -b~ a.xml & "$@" -i -b~ a.xml; wait; "$@" -i -b~ a.xml', cwd);
  expect([read(cwd, "a.xml"), read(cwd, "a.xml~"), fs.readdirSync(cwd).length]).toEqual([NEW, OLD, 2]);
});

test("the backup's name is on disk before the file is replaced", () => {
  const cwd = scratch({ "a.xml": OLD });
  const spy = `const fs = require("fs"), { fsyncSync, renameSync } = fs;
    fs.fsyncSync = (fd) => (console.log(fs.fstatSync(fd).isDirectory() ? "folder" : "file"), fsyncSync(fd));
    fs.renameSync = (from, to) => (console.log(to.split("/").pop()), renameSync(from, to));`;
  fs.writeFileSync(`${cwd}/spy.js`, spy);
  const { stdout } = run("xmlformat", ["-i", "-b~", "a.xml"], { cwd, env: { NODE_OPTIONS: "-r ./spy.js" } });
  expect(stdout).toBe("file\nfile\na.xml~\nfolder\na.xml\n");
});

test.each(["/dev/stdout", "/dev/fd/1", "/dev/fd/7", "link"])(
  "--output %s writes to the descriptor",
  (name) => {
    const cwd = scratch({ "a.xml": OLD });
    fs.symlinkSync("/dev/stdout", `${cwd}/link`);
    const lint = launcher("xmlformat-lint");
    const script = `{ echo before; "$@" --output ${name} a.xml 7>&1; "$1" "$LINT" --output ${name} a.xml 7>&1; echo after; } > log`;
    spawnSync("bash", ["-c", script, "bash", process.execPath, launcher("xmlformat")], {
      cwd,
      env: environment({ LINT: lint }),
    });
    expect(read(cwd, "log")).toBe(`before\n${NEW}<?xml version="1.0"?>\n${OLD}\nafter\n`);
  },
);

test("--output writes into a named pipe", () => {
  const cwd = scratch({ "a.xml": OLD });
  expect(shell('mkfifo p; "$@" --output p a.xml & cat p', cwd).stdout).toBe(NEW);
  expect(stat(cwd, "p").isFIFO()).toBe(true);
});

test("without a backup there is no change", () => {
  const cwd = scratch({ "a.xml": OLD, "a.xml.bak/in-the-way": "" });
  expect(inPlace(cwd, "-b.bak", "a.xml").stderr).toMatch(/^a\.xml\.bak: cannot write the backup/);
  expect(read(cwd, "a.xml")).toBe(OLD);
});

test("--output writes only a whole result", () => {
  const cwd = scratch({ "a.xml": OLD, "bad.xml": "<a>" });
  expect(run("xmlformat", ["--output", "out.xml", "a.xml"], { cwd })).toEqual({
    status: 0,
    stdout: "",
    stderr: "",
  });
  expect(run("xmlformat", ["--output", "out.xml", "bad.xml"], { cwd }).status).toBe(2);
  expect([read(cwd, "a.xml"), read(cwd, "out.xml")]).toEqual([OLD, NEW]);
});

describe.each([
  ["a plain file", false],
  ["a hard-linked file", true],
])("%s", (_, isLinked) => {
  test.each(["kill", "full"])("is old or new, whole, after a %s fault at any step", (fault) => {
    const seen = new Set();
    for (let step = 1, status = null; status !== 0; step++) {
      const cwd = scratch({ "a.xml": OLD });
      if (isLinked) fs.linkSync(`${cwd}/a.xml`, `${cwd}/twin`);
      const env = {
        SABOTAGE: `${fault} ${step}`,
        NODE_OPTIONS: `--require "${require.resolve("../support/sabotage")}"`,
      };
      const result = run("xmlformat", ["-i", "-b.bak", "a.xml"], { cwd, env });
      ({ status } = result);
      const content = read(cwd, "a.xml");
      seen.add(content);
      if (content === NEW || fs.existsSync(`${cwd}/a.xml.bak`)) expect(read(cwd, "a.xml.bak")).toBe(OLD);
      if (fault === "kill" || status === 0) continue;
      expect([status, content, result.stderr]).toEqual([
        2,
        OLD,
        expect.stringMatching(/^a\.xml.*no space left on device\n$/),
      ]);
      expect(fs.readdirSync(cwd).filter((name) => name.endsWith(".tmp"))).toEqual([]);
    }
    expect([...seen]).toEqual([OLD, NEW]);
  });
});

test("a file edited meanwhile keeps the edit", () => {
  const cwd = scratch({ "a.xml": "<r><s>x</s></r>" });
  const result = inPlace(cwd, "--set", "s", "text-command=printf '<edited/>' > a.xml; cat", "a.xml");
  expect([result.status, read(cwd, "a.xml"), fs.readdirSync(cwd)]).toEqual([2, "<edited/>", ["a.xml"]]);
  expect(result.stderr).toMatch(/edited in the meantime/);
});

test("a failing command leaves the file as it was", () => {
  const cwd = scratch({ "a.xml": "<r><s>x</s></r>" });
  expect(inPlace(cwd, "--set", "s", "text-command=exit 1", "a.xml").status).toBe(2);
  expect(read(cwd, "a.xml")).toBe("<r><s>x</s></r>");
});

test("an interrupt lets the current file finish, and starts no other", async () => {
  const cwd = scratch({ "a.xml": "<s>x</s>", "b.xml": "<s>x</s>" });
  const args = [
    launcher("xmlformat"),
    "-i",
    "--set",
    "s",
    "text-command=kill -INT $PPID; tr x y",
    "a.xml",
    "b.xml",
  ];
  const [, signal] = await once(spawn(process.execPath, args, { cwd, env: environment() }), "exit");
  expect([signal, read(cwd, "a.xml"), read(cwd, "b.xml")]).toEqual(["SIGINT", "<s>y</s>\n", "<s>x</s>"]);
});

test("an interrupt lets --output finish too", async () => {
  const cwd = scratch({ "a.xml": "<s>x</s>" });
  const flags = ["--output", "b.xml", "--set", "s", "text-command=kill -INT $PPID; tr x y", "a.xml"];
  const [, signal] = await once(
    spawn(process.execPath, [launcher("xmlformat"), ...flags], { cwd, env: environment() }),
    "exit",
  );
  expect([signal, read(cwd, "b.xml"), fs.readdirSync(cwd)]).toEqual([
    "SIGINT",
    "<s>y</s>\n",
    ["a.xml", "b.xml"],
  ]);
});

test("--diff refuses a file of 2 GiB unread", () => {
  const cwd = scratch({ "big.xml": "" });
  fs.truncateSync(`${cwd}/big.xml`, 2 ** 31);
  expect(run("xmlformat", ["--diff", "big.xml"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^big\.xml: .*2 GiB\n$/),
  });
});

describe("pipes", () => {
  const big = () => scratch({ "a.xml": `<a>${"<b/>".repeat(200_000)}</a>` });
  const expected = `<a>\n${" <b/>\n".repeat(200_000)}</a>\n`;

  test("a closed one ends quietly", () => {
    expect(shell('set -o pipefail; "$@" a.xml | head -1', big())).toMatchObject({
      status: 0,
      stdout: "<a>\n",
      stderr: "",
    });
  });

  test("slow ones lose nothing, even if they do not block", () => {
    // Touching process.stdin and process.stdout makes Node set the pipes to non-blocking.
    const cwd = big();
    fs.writeFileSync(`${cwd}/touch.js`, "process.stdin; process.stdout;");
    const { stdout } = shell(
      `(sleep 0.3; cat a.xml) | NODE_OPTIONS="-r ./touch.js" "$@" | (sleep 0.8; cat)`,
      cwd,
    );
    expect(stdout === expected).toBe(true);
  });
});
