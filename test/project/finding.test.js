const fs = require("node:fs");
const path = require("node:path");
const { read, run, scratch } = require("../support/command");

const UGLY = "<a><b/></a>";
const ugly = (names) => Object.fromEntries(names.split(/\s+/).map((name) => [name, UGLY]));
const listed = (args, cwd) =>
  run("xmlformat", ["-l", ...args], { cwd })
    .stdout.trim()
    .split("\n")
    .join(" ");

describe("files", () => {
  test("a walk takes XML, and skips what git and the project ignore", () => {
    const cwd = scratch({
      ...ugly(`a.xml B.SVG .hidden/c.xsl page.html notes.txt .git/d.xml node_modules/e.xml out/f.xml sub/g.gen.xml
        sub/keep.gen.xml sub/h.xml vendor/i.xml sub/skip.xml private.xml`),
      ".git/info/exclude": "private.xml",
      ".gitignore": "out/\r\n*.gen.xml\r\n",
      "sub/.gitignore": "!keep.gen.xml",
      ".xmlformatrc": "ignore[] = vendor/**",
    });
    fs.symlinkSync(scratch(ugly("far.xml")), path.join(cwd, "link"));
    expect(listed([".", "--ignore", "skip.xml"], cwd)).toBe(
      ".hidden/c.xsl B.SVG a.xml sub/h.xml sub/keep.gen.xml",
    );
    expect(listed(["."], path.join(cwd, "sub"))).toBe("h.xml keep.gen.xml skip.xml");
    expect(listed(["out", "sub/g.gen.xml"], cwd)).toBe("out/f.xml sub/g.gen.xml");
    expect(listed(["**/*.gen.xml"], cwd)).toBe("sub/keep.gen.xml");
  });

  test("a walk takes HTML and other endings on request", () => {
    const files = { ...ugly("a.xml web.config doc/logo.png"), "doc/p.html": "<p> x", "q.htm": "<p> x" };
    expect(listed([".", "--parser", "html"], scratch(files))).toBe("doc/p.html q.htm");
    const rc = "[site]\nfiles[] = doc/*.html\nfiles[] = **/*.config\nfiles[] = doc/**";
    expect(listed(["."], scratch({ ...files, ".xmlformatrc": rc }))).toBe("a.xml doc/p.html web.config");
  });

  test("a name that exists is not a glob, and a file named twice is done once", () => {
    const cwd = scratch(ugly("[ab].xml a.xml b.txt d[1]/c.xml"));
    fs.symlinkSync("a.xml", path.join(cwd, "same.xml"));
    expect(listed(["[ab].xml", "d[1]"], cwd)).toBe("[ab].xml d[1]/c.xml");
    expect(listed(["a.xml", "./a.xml", "same.xml", "{a,b}.*"], cwd)).toBe("a.xml b.txt");
  });

  test.each(["*.none", "docs"])("no match for %s is an error", (argument) => {
    const result = run("xmlformat", [argument], { cwd: scratch(ugly("docs/a.txt")) });
    expect([result.status, result.stderr.split(": no ")[0]]).toEqual([2, argument]);
  });

  test("a folder that holds only HTML says how to take it", () => {
    const result = run("xmlformat", ["site"], { cwd: scratch(ugly("site/a.html")) });
    expect(result.stderr).toMatch(/^site: no XML files .* pass --parser html\n$/);
  });

  test("an ignored file is not rewritten even by name, and passes through an editor unchanged", () => {
    const cwd = scratch({ ...ugly("gen/a.xml"), ".xmlformatrc": "ignore[] = gen" });
    expect(run("xmlformat", ["-i", "gen/a.xml"], { cwd })).toEqual({
      status: 0,
      stdout: "",
      stderr: "gen/a.xml: ignored\n",
    });
    expect(read(cwd, "gen/a.xml")).toBe(UGLY);
    expect(run("xmlformat", ["--stdin-filepath", "gen/b.xml"], { cwd, input: UGLY }).stdout).toBe(UGLY);
  });
});

describe("configs", () => {
  const indent = (n) => `*DEFAULT\n subindent ${n}`;
  const indentOf = (args, options) => /\n( *)<b/.exec(run("xmlformat", args, options).stdout)[1].length;

  test("the first in the order of look-up applies", () => {
    const top = scratch({
      ...ugly("repo/doc/sub/a.xml"),
      "repo/.git/HEAD": "",
      "xmlformat.conf": indent(9),
      "flag.conf": indent(2),
      "env/xmlformat.conf": indent(3),
      "repo/.xmlformatrc":
        "[2]\nfiles[] = doc/**/*.xml\nconfig = group.conf\n[1]\nfiles[] = **\npreset = minify",
      "repo/group.conf": indent(4),
      "repo/doc/xmlformat.conf": indent(5),
      "cwd/xmlformat.conf": indent(6),
      "home/xmlformat.conf": indent(7),
    });
    const env = { XDG_CONFIG_HOME: `${top}/home` };
    const now = (args = [], more = {}) =>
      indentOf([...args, "../repo/doc/sub/a.xml"], { cwd: `${top}/cwd`, env: { ...env, ...more } });
    expect(now(["-f", "../flag.conf"], { XMLFORMAT_CONF: "../env" })).toBe(2);
    expect([
      now([], { XMLFORMAT_CONF: "../env" }),
      now([], { XMLFORMAT_CONF: "../env/xmlformat.conf" }),
    ]).toEqual([3, 3]);
    expect([now(), now(["--compat"])]).toEqual([4, 6]);
    const after = (file, args) => (fs.rmSync(path.join(top, file)), now(args));
    expect([
      after("repo/.xmlformatrc"),
      after("repo/doc/xmlformat.conf"),
      after("cwd/xmlformat.conf"),
    ]).toEqual([5, 6, 7]);
    expect([now(["--compat"]), after("home/xmlformat.conf")]).toEqual([1, 1]);
  });

  test("-v says which each file got, and --stdin-filepath stands for a file", () => {
    const cwd = scratch({
      ...ugly("a.xml b.svg"),
      ".xmlformatrc": "\ufeff; c\r\n[v1.icons]\r\nfiles[] = *.svg\r\npreset = data\r\n",
    });
    expect(run("xmlformat", ["-v", "a.xml", "b.svg"], { cwd }).stderr).toBe(
      "a.xml: using built-in defaults\nb.svg: using preset data, from .xmlformatrc [v1.icons]\n",
    );
    expect(indentOf(["--stdin-filepath", "new.svg"], { cwd, input: UGLY })).toBe(2);
  });

  test("a file is laid over a preset", () => {
    const cwd = scratch({ "my.conf": indent(4) });
    const { stdout } = run("xmlformat", ["--preset", "data", "-f", "my.conf"], {
      cwd,
      input: "<a>\n<!--c--></a>",
    });
    expect(stdout).toBe("<a>\n    <!--c-->\n</a>\n");
  });

  test("HTML takes only the indent from a config found for XML", () => {
    const cwd = scratch({
      "xmlformat.conf": `${indent(4)}\n format block\nb pre\n format block\n normalize yes`,
      "a.html": "<div>a<b>c</b><pre> x</pre></div>",
    });
    expect(run("xmlformat", ["a.html"], { cwd }).stdout).toBe(
      "<div>\n    a<b>c</b>\n    <pre> x</pre>\n</div>\n",
    );
  });

  test.each([
    ["**", "<p>a<b>c</b></p>\n"],
    ["*.html", "<p>a\n  <b>c</b>\n</p>\n"],
  ])("a group for %s gives HTML its config only if it names HTML", (files, output) => {
    const rc = `[g]\nfiles[] = ${files}\nconfig = my.conf`;
    const cwd = scratch({
      ".xmlformatrc": rc,
      "my.conf": "b\n format verbatim",
      "a.html": "<p>a<b>c</b></p>",
    });
    expect(run("xmlformat", ["a.html"], { cwd }).stdout).toBe(output);
  });

  test("a bad config is reported once, and files with another are still done", () => {
    const cwd = scratch({ ...ugly("bad/a.xml bad/b.xml c.xml"), "bad/xmlformat.conf": "a\n oops 1" });
    const { status, stderr } = run("xmlformat", ["-i", "."], { cwd });
    expect([status, stderr.match(/unknown option/g).length, read(cwd, "bad/a.xml")]).toEqual([2, 1, UGLY]);
    expect(stderr).toContain("3 files: 1 changed, 2 errors\n");
  });

  test.each([
    ["[a]\nfiles[] = *\npresett = svg", /^\.xmlformatrc:3:1: .*did you mean "preset"/],
    ["preset = svg", /^\.xmlformatrc:1:1: .*belongs in a \[group\]/],
    ["\n[a]\npreset = svg", /^\.xmlformatrc:2:1: .*needs a files\[\] line/],
    ["[a]\nfiles[] = *\npreset = nope", /^\.xmlformatrc:3:1: unknown preset/],
    ["[a]\nfiles[] = *\nconfig = nope", /^\.xmlformatrc:3:1: there is no config file/],
  ])("a bad .xmlformatrc gives its line (%#)", (rc, message) => {
    const { status, stderr } = run("xmlformat", ["a.xml"], {
      cwd: scratch({ ...ugly("a.xml"), ".xmlformatrc": rc }),
    });
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});
