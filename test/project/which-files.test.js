const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { compareWithGit } = require("../support/git-ignores");
const { escapeGlob, ignoreMatcher } = require("../../src/project/find/patterns");
const { run, scratch } = require("../support/command");
const { git, repository } = require("./repository");

const UGLY = "<a>\n<b/></a>";
const ugly = (...names) => Object.fromEntries(names.map((name) => [name, UGLY]));
const listed = (args, cwd, env) => run("xmlformat", ["-l", ...args], { cwd, env }).stdout.match(/.+/g);
const WITHOUT_GIT = { PATH: os.devNull };

describe("in a repository", () => {
  test("the files taken are git's, whether or not it can be asked", () => {
    const { listed, differences } = compareWithGit(4, 7);
    expect(differences).toEqual([]);
    expect(listed).toBeGreaterThan(100);
  });

  test("a tracked file is taken though a rule ignores it, and a deleted one is no error", () => {
    const cwd = repository({
      ...ugly("conf/a.xml", "gone.xml", "node_modules/b.xml"),
      ".gitignore": "conf/",
    });
    fs.rmSync(`${cwd}/gone.xml`);
    fs.writeFileSync(`${cwd}/conf/new.xml`, UGLY);
    expect(run("xmlformat", ["-l", "."], { cwd })).toEqual({ status: 1, stdout: "conf/a.xml\n", stderr: "" });
    expect(listed(["conf"], cwd)).toEqual(["conf/a.xml", "conf/new.xml"]);
  });

  test.each([{}, WITHOUT_GIT])(
    "a submodule is entered only by name, and a worktree shares excludes (%#)",
    (env) => {
      const main = repository(ugly("a.xml"));
      const cwd = path.join(scratch(), "tree");
      git(main, "worktree", "add", "-q", cwd);
      git(cwd, "submodule", "-q", "add", repository(ugly("v.xml")), "vendor");
      fs.writeFileSync(`${main}/.git/info/exclude`, "mine.xml");
      fs.writeFileSync(`${cwd}/mine.xml`, UGLY);
      expect([".", "**/*.xml", "vendor", ".."].map((name) => listed([name], cwd, env))).toEqual([
        ["a.xml"],
        ["a.xml"],
        ["vendor/v.xml"],
        ["../tree/a.xml"],
      ]);
    },
  );

  test("its config starts no program", () => {
    const cwd = repository({ ...ugly("a.xml", "b.xml"), ".gitattributes": "*.xml filter=f diff=d" });
    git(cwd, "mv", "b.xml", "c.xml");
    const keys =
      "core.fsmonitor core.pager filter.f.clean filter.f.smudge diff.d.textconv diff.d.command diff.external";
    for (const key of keys.split(" ")) git(cwd, "config", key, `touch ${cwd}/ran; cat`);
    fs.appendFileSync(`${cwd}/a.xml`, "\n<!-- new -->");
    expect(listed(["."], cwd)).toEqual(["a.xml", "c.xml"]);
    expect(run("xmlformat", ["--check", "--since", "HEAD"], { cwd }).stderr).toMatch(/^1 file: /m);
    expect(fs.existsSync(`${cwd}/ran`)).toBe(false);
    git(cwd, "status");
    expect(fs.existsSync(`${cwd}/ran`)).toBe(true);
  });
});

test.each([{}, WITHOUT_GIT])("a name that is not UTF-8, and a link to nothing, are reported (%#)", (env) => {
  const cwd = repository(ugly("a.xml"));
  fs.mkdirSync(Buffer.from(`${cwd}/d\xe9`, "latin1"));
  for (const name of ["caf\xe9.xml", "d\xe9/b.xml", "\xe9.txt"])
    fs.writeFileSync(Buffer.from(`${cwd}/${name}`, "latin1"), UGLY);
  fs.symlinkSync("nowhere", `${cwd}/link.xml`);
  const reason = "its name is not UTF-8; rename the file, or ignore it";
  expect(run("xmlformat", ["-l", "."], { cwd, env })).toEqual({
    status: 2,
    stdout: "a.xml\n",
    stderr: `link.xml: warning: this link leads to no file\ncaf\ufffd.xml: ${reason}\nd\ufffd/b.xml: ${reason}\n`,
  });
  fs.writeFileSync(`${cwd}/.gitignore`, "caf\xe9.xml\nd\xe9\nlink.xml", "latin1");
  expect(run("xmlformat", ["-l", "."], { cwd, env })).toEqual({ status: 1, stdout: "a.xml\n", stderr: "" });
});

describe("patterns", () => {
  test("parentheses are literal, except around a choice", () => {
    const cwd = scratch(ugly("app (old)/a.xml", "app old/b.xml", "c (1).xml", "c 1.xml", "d.svg"));
    expect(listed(["app (old)/*.xml", "*(1).xml", "*.@(svg|xsl)"], cwd)).toEqual([
      "app (old)/a.xml",
      "c (1).xml",
      "d.svg",
    ]);
    expect(listed([".", "--ignore", "app (old)", "--ignore", "*(1).xml"], cwd)).toEqual([
      "app old/b.xml",
      "c 1.xml",
      "d.svg",
    ]);
  });

  test.each([
    ["?/*.xml", ["a/!c.xml", "a/B.xml"]],
    ["@(a|b)/[[:upper:]]*", ["a/B.xml"]],
    ["a/!*", ["a/!c.xml"]],
    ["**.xml", ["top.xml"]],
    ["**/d.xml", null],
    ["{top,out/*}.xml", ["out/d.xml", "top.xml"]],
  ])("the glob %s gives %j", (glob, files) => {
    const cwd = scratch({ ...ugly("top.xml", "a/B.xml", "a/!c.xml", "out/d.xml"), ".gitignore": "out/" });
    expect(listed([glob], cwd)?.sort() ?? null).toEqual(files);
  });

  test.each(["gen", "**/gen/**", "../b/gen", "z.xml", "..\\b\\gen"])(
    "--ignore %s works outside the working folder",
    (glob) => {
      const top = scratch(ugly("a/x.xml", "b/y.xml", "b/gen/z.xml"));
      expect(listed(["--ignore", glob, "../b"], `${top}/a`)).toEqual(["../b/y.xml"]);
    },
  );

  test("on Windows every backslash is a separator", () => {
    jest.isolateModules(() => {
      jest.doMock("node:path", () => jest.requireActual("node:path").win32);
      const ignores = require("../../src/project/find/patterns").ignoreMatcher(
        ["doc\\*.xml", "a\\(b)"],
        "C:\\p",
      );
      jest.dontMock("node:path");
      expect(
        ["doc\\a.xml", "a\\(b)\\c.xml", "doc\\sub\\a.xml"].map((name) => ignores(`C:\\p\\${name}`)),
      ).toEqual([true, true, false]);
    });
  });

  test.each([
    "[ab].xml",
    "{a,b}.xml",
    "!a.xml",
    "*.xml",
    "?.xml",
    "@(a|b).xml",
    "a+(b).xml",
    "a\\b.xml",
    "a$^.xml",
    'a"b".xml',
  ])("the escaped %s matches only itself", (name) => {
    const ignores = ignoreMatcher([escapeGlob(name).replace(/^(?!\.\/)/, "/")], "/p");
    expect([name, "a.xml", `sub/${name}`].map((file) => ignores(`/p/${file}`))).toEqual([true, false, false]);
  });

  test.each([
    ["src/C#", "src/C#"],
    ["src/C#  # generated", "src/C#"],
    ["src/a;b ; old", "src/a;b"],
    ["src/C\\#", "src/C#"],
    ['"src/a #1" # quoted', "src/a #1"],
    ["'src/a ;b'", "src/a ;b"],
  ])("ignore[] = %s", (value, folder) => {
    const cwd = scratch({
      ...ugly("src/C/a.xml", "src/a/a.xml", `${folder}/b.xml`),
      ".xmlformatrc": `ignore[] = ${value}`,
    });
    expect(listed(["src"], cwd)).toEqual(["src/C/a.xml", "src/a/a.xml"]);
  });
});

describe("by content", () => {
  const declared = '<?xml version="1.0"?>\n<a>\n  <b/>\n</a>\n';
  const xml = {
    "a.xml": UGLY,
    "app.ts": '<?xml version="1.0"?>\n<!DOCTYPE TS>\n<TS/>\n',
    "icons.qrc": "<!-- (c) -->\n<!DOCTYPE RCC><RCC>\n</RCC>\n",
    "robot.launch": "\ufeff<launch>\r\n</launch>\r\n",
    "web.config": Buffer.from("\ufeff<configuration>\n</configuration>", "utf16le"),
  };
  const others = {
    "main.ts": "<T>(a: T) => a;\n",
    "a.vue": "<template>\n</template>\n",
    "a.xml.bak": declared,
    "a.xml.j2": declared,
    "git.config": "[core]\n",
    "page.inc": "<div>\n</div>\n",
    "site.conf": "<VirtualHost *:80>\n  Listen 80\n</VirtualHost>\n",
    "book.sgml": '<!DOCTYPE book PUBLIC "-//OASIS//DTD DocBook V4.1//EN">\n<book><para>a</book>\n',
    "index.html": "<p>a",
    README: '<p align="center">a</p>\n',
  };
  const taken = (args, more) => {
    const { stdout } = run("xmlformat", [...args, "--reporter", "json", "."], {
      cwd: scratch({ ...xml, ...others, ...more }),
    });
    return JSON.parse(stdout).files.map(({ file }) => file);
  };

  test("reindenting takes XML whatever its ending, and nothing else", () => {
    expect(taken(["--reindent"])).toEqual(Object.keys(xml));
    expect(taken(["--tidy"])).toEqual(Object.keys(xml));
    expect(taken([], { ".xmlformatrc": "[a]\nfiles[] = **\npreset = reindent" })).toEqual(Object.keys(xml));
    expect(taken([], { ".xmlformatrc": "[a]\nfiles[] = *.config\npreset = reindent" })).toEqual([
      "a.xml",
      "web.config",
    ]);
  });

  test("other runs say what they passed over", () => {
    const { stderr } = run("xmlformat", ["-i", "--ignore", "*.launch", "."], {
      cwd: scratch({ ...xml, ...others }),
    });
    expect(stderr).toBe(
      "passed over 4 files (1 .config, 1 .html, 1 .qrc, 1 .ts); --tidy also finds XML by its content, and --parser html formats the HTML\n" +
        "1 file: 1 changed\n",
    );
  });
});
