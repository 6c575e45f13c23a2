const fs = require("node:fs");
const { version } = require("../../package.json");
const { Arguments } = require("../../src/cli/format/arguments");
const { FLAG_NAMES, RELEASED_FLAGS } = require("../../src/cli/format/flags");
const { read, run, scratch } = require("../support/command");

const UGLY = "<a><b/></a>";
const TIDY = "<a>\n <b/>\n</a>\n";
const xmlformat = (line, options) => run("xmlformat", Array.isArray(line) ? line : line.split(" "), options);
const project = (more) => scratch({ "a.xml": UGLY, "my.conf": "a\n subindent 3", ...more });

test("standard input goes to standard output", () => {
  expect(xmlformat([], { input: UGLY })).toEqual({ status: 0, stdout: TIDY, stderr: "" });
});

test.each([
  "-fmy.conf",
  "-f my.conf",
  "--config-file=my.conf",
  "--con my.conf",
  "--f my.conf",
  "-f none -f my.conf",
])("%s names the config", (flags) =>
  expect(xmlformat(`a.xml ${flags}`, { cwd: project() }).stdout).toBe("<a>\n   <b/>\n</a>\n"),
);

test.each([
  ["-i -b -old a.xml", "a.xml", "-old"],
  ["-ib.bak a.xml", "a.xml", ".bak"],
  ["--in --back=.0 a.xml", "a.xml", ".0"],
  ["--write -b .bak a.xml", "a.xml", ".bak"],
  ["-b ~ -i true", "true", "~"],
  ["-b 1.0 -i 1e3", "1e3", "1.0"],
  ["-b .bak -i -- -v", "-v", ".bak"],
])("%s", (line, file, suffix) => {
  const cwd = scratch({ [file]: UGLY });
  expect(xmlformat(line, { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
  expect([read(cwd, file), read(cwd, file + suffix)]).toEqual([TIDY, UGLY]);
});

test.each([
  [["--show-unconf", "-u"], "The following document elements were assigned no formatting options:\nb\n"],
  [["--canon", "-o"], "<a><b/></a>\n"],
  [["--check-p", "--ch", "-p"], "Parser is okay\n"],
  [["--show-c", "-s"], expect.stringMatching(/^\*DEFAULT\n[^]*\na\n {2}format = block\n/)],
])("%j prints what 1.04 prints, and overrides -i", (flags, stdout) => {
  for (const flag of flags) {
    const cwd = project({ "a.xml": "<a> <b/> </a>" });
    expect(xmlformat(`-i -fmy.conf ${flag} a.xml`, { cwd })).toEqual({ status: 0, stdout, stderr: "" });
    expect(read(cwd, "a.xml")).toBe("<a> <b/> </a>");
  }
});

test.each([
  ["--in", "in-place"],
  ["--w", "wrap"],
  ["--wr", "wrap"],
  ["--r", "reporter"],
  ["--re", "reporter"],
  ["--stdi", "stdin-filepath"],
  ["--ini", "init"],
  ["--wri", "write"],
  ["--h", "help"],
  ["--ho", "hook"],
  ["--line", "lines"],
])("%s means --%s: a newer flag never takes over an abbreviation", (written, name) =>
  expect(new Arguments([written, "json"]).flags[0][0]).toBe(name),
);

test("every abbreviation that a release took keeps its meaning beside the flags added since", () => {
  const meaning = (word) => {
    try {
      return new Arguments([`--${word}`, "xml", "xml"]).flags[0][0];
    } catch (error) {
      return /^--([\w-]+) must be/.exec(error.message)?.[1];
    }
  };
  RELEASED_FLAGS.forEach((added, release) => {
    const known = RELEASED_FLAGS.slice(0, release + 1).flat();
    for (const name of added)
      for (let length = 2; length <= name.length; length++) {
        const word = name.slice(0, length);
        const fitting = known.filter((other) => other.startsWith(word));
        // --check became a flag of its own in 2.0.
        if (fitting.length === 1 && word !== "check") expect([word, meaning(word)]).toEqual([word, name]);
      }
  });
});

test("--minify is that preset", () =>
  expect(xmlformat("--minify", { input: TIDY }).stdout.trim()).toBe(UGLY));

test("-i on standard input warns and prints, as in 1.04", () => {
  expect(xmlformat("-i", { input: UGLY })).toEqual({
    status: 0,
    stdout: TIDY,
    stderr: expect.stringMatching(/warning/),
  });
});

test("the version's second word is the package's", () =>
  expect(xmlformat("-V").stdout).toBe(`xmlformat ${version}\n`));

test("the help lists every flag", () => {
  const { stdout } = xmlformat("-h");
  expect(FLAG_NAMES.filter((name) => !new RegExp(`--${name}\\s`).test(stdout))).toEqual([]);
});

test("completion gives a script, and answers it", () => {
  expect(xmlformat("--completion").stdout).toMatch(
    /xmlformat --get-yargs-completions[^]*complete .* xmlformat/,
  );
  expect(xmlformat("--get-yargs-completions xmlformat --pre").stdout).toContain("--preset\n");
  expect(xmlformat(["--get-yargs-completions", "xmlformat", ""]).stdout).toBe("");
});

test.each([
  ["--chekc", /unknown flag --chekc; did you mean "--check"/],
  ["-iz", /unknown flag -z/],
  ["--show", /could mean --show-config or --show-unconfigured-elements/],
  ["--compat=yes", /takes no value/],
  ["-f", /needs FILE/],
  ["-i --backup=", /may not be empty/],
  ["-b .bak", /needs --in-place/],
  ["-i --check", /cannot be used together/],
  ["--output x a.xml my.conf", /takes one document/],
  ["--parser json", /must be one of xml, html/],
  ["--lines 0:3", /--lines takes a first and a last line/],
  ["--lines 5:4", /--lines takes a first and a last line/],
  ["--lines 1:2 --since HEAD", /cannot be used together/],
  ["--reindent --preset auto", /cannot be used together/],
  ["--write --check", /--write and --check cannot be used together/],
  ["--stdio", /needs --lsp/],
  ["-j 0", /--jobs must be/],
  ["--indent wide", /--indent: subindent must be/],
  ["--set a format", /OPTION=VALUE/],
  ["--set a fromat=inline", /did you mean "format"/],
  ["--inline //a[", /--inline: the XPath/],
  ["--preset dokbook", /did you mean "docbook"/],
  ["-f missing.conf", /^missing\.conf: cannot read the config: no such file/],
])("%s is an error", (line, message) => {
  const cwd = project();
  const { status, stdout, stderr } = xmlformat(`a.xml ${line}`, { cwd });
  expect([status, stdout, stderr.split("\n").length, read(cwd, "a.xml")]).toEqual([2, "", 2, UGLY]);
  expect(stderr).toMatch(message);
});

test("a broken file is reported and untouched, and the others are still done", () => {
  const cwd = project({ "bad.xml": "<a>\n<b></a>", "z.xml": UGLY });
  expect(xmlformat("-i -b .bak a.xml bad.xml none.xml z.xml", { cwd })).toEqual({
    status: 2,
    stdout: "",
    stderr: `bad.xml:2:4: </a> does not match <b>, opened at 2:1
> 2 | <b></a>
    |    ^
none.xml: cannot read: no such file or directory
`,
  });
  expect([read(cwd, "a.xml"), read(cwd, "bad.xml"), read(cwd, "z.xml")]).toEqual([
    TIDY,
    "<a>\n<b></a>",
    TIDY,
  ]);
  expect(fs.existsSync(`${cwd}/bad.xml.bak`)).toBe(false);
});

test("bytes that are not UTF-8 pass through with a warning", () => {
  const { status, stdout, stderr } = xmlformat([], {
    input: Buffer.from("<a>\xe9</a>", "latin1"),
    encoding: "latin1",
  });
  expect([status, stdout]).toEqual([0, "<a>\xe9</a>\n"]);
  expect(stderr).toMatch(/^<stdin>:1:4: warning: these bytes are not UTF-8/);
});

describe("rule flags", () => {
  const input = "<r><p>aa <i>bb</i>  cc</p><v> <x/></v></r>";

  test("each stand for a section", () => {
    const line =
      "--indent tab --wrap 21 --normalize p --inline i --verbatim v --block r --set r exit-break=2";
    expect(xmlformat(line, { input }).stdout).toBe(
      "<r>\n\t<p>\n\t\taa <i>bb</i>\n\t\tcc\n\t</p>\n<v> <x/></v>\n\n</r>\n",
    );
  });

  test("--indent and --wrap override a config's sections, but not its zeros", () => {
    const cwd = scratch({
      "xmlformat.conf": "p\n normalize yes\n wrap-length 99\n subindent 5\nr\n subindent 0",
    });
    expect(xmlformat("--indent 2 --wrap 4", { cwd, input: "<r><p>a b</p></r>" }).stdout).toBe(
      "<r>\n<p>\n  a\n  b\n</p>\n</r>\n",
    );
  });

  test("a command needs no leave from --set, but does from a file", () => {
    const cwd = scratch({ "xmlformat.conf": "a\n text-command touch ran; cat", "a.xml": "<a>x</a>" });
    expect(xmlformat("a.xml", { cwd })).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^xmlformat\.conf:2:/),
    });
    expect(fs.existsSync(`${cwd}/ran`)).toBe(false);
    expect(xmlformat("--allow-commands a.xml", { cwd }).status).toBe(0);
    expect(fs.existsSync(`${cwd}/ran`)).toBe(true);
    expect(xmlformat(["--set", "a", "text-command=tr x y"], { input: "<a>x</a>" }).stdout).toBe("<a>y</a>\n");
  });
});

test("--explain gives the line behind each value", () => {
  const cwd = scratch({
    "xmlformat.conf": "*DEFAULT\n subindent 2\n//b[@k]\n format inline",
    "a.xml": '<a><b/>\n<b k=""/><b/></a>',
  });
  const groups = xmlformat("--explain --wrap 9 a.xml", { cwd }).stdout.replace(/ +/g, " ").split("\n\n");
  expect(groups).toEqual([
    "a.xml: xmlformat.conf",
    expect.stringMatching(/^\*DOCUMENT\n[^]* subindent = 0 built-in/),
    expect.stringMatching(
      /^a \(1\), b \(2\): matched by no section[^]* subindent = 2 xmlformat.conf:2\n[^]* wrap-length = 9 --wrap$/,
    ),
    expect.stringMatching(
      /^b \(1\): matched by \/\/b\[@k\]; first on line 2\n format = inline xmlformat.conf:4\n/,
    ),
  ]);
});
