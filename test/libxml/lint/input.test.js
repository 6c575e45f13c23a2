const fs = require("node:fs");
const path = require("node:path");
const { spawnSync } = require("node:child_process");
const { gzipSync } = require("node:zlib");
const { launcher, read, run, scratch } = require("../../support/command");
const { DECLARATION, lint } = require("./lint");

const latin1 = (text) => Buffer.from(text, "latin1");
const declared = (encoding, body) => `<?xml version="1.0" encoding="${encoding}"?>\n${body}\n`;
const catalog = (uri) =>
  `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><system systemId="urn:a" uri="${uri}"/></catalog>`;

describe("how a file was saved", () => {
  const mislabelled = declared("utf-16", "<a/>");

  test.each(["--noout", "--stream"])("%s names stray bytes and a false UTF-16", (flag) => {
    const files = { m: mislabelled, z: "<a/>\n\x1a", n: "<a/>\n\0", b: "\ufeff\ufeff<a/>" };
    const { status, stderr } = lint(`${flag} m z n b`, files);
    expect([status, stderr.match(/^\w:.*/gm)]).toEqual([
      1,
      [
        "m:1:31: the file declares the encoding utf-16, but it is saved as UTF-8; declare that instead",
        "z:2:1: a stray Ctrl-Z follows the document; remove it",
        "n:2:1: a stray NUL byte follows the document; remove it",
        "b:1:1: the byte-order mark is repeated; remove all but one",
      ],
    ]);
  });

  test("a false UTF-16 is named in an entity, and is only a warning after a byte-order mark", () => {
    const d = '<!DOCTYPE d [<!ENTITY e SYSTEM "e">]><d>&e;</d>';
    expect(lint("--noent --noout d", { d, e: mislabelled }).stderr).toContain("e:1:31: the file declares");
    expect(lint("--noout d", { d: `\ufeff${mislabelled}` })).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("warning: the file declares"),
    });
    expect(lint("--recover --xpath name(*) d", { d: mislabelled })).toMatchObject({
      status: 0,
      stdout: "a\n",
    });
  });

  test.each([
    ["EUC-JP", "\xa1\xc1"],
    ["Shift_JIS", "\x87\x90\x81\xe0\xed\x40\xfa\x5c"],
  ])("each character of %s keeps its own bytes", (encoding, text) => {
    const d = latin1(declared(encoding, `<a>${text}</a>`));
    expect(lint("d", { d }, { encoding: "buffer" })).toMatchObject({ status: 0, stdout: d });
  });

  test("in HTML, Latin-1 means windows-1252", () => {
    const d = latin1('<meta charset="iso-8859-1"><p>\x93hi\x94 \x80');
    expect(lint("--nowarning --html --xpath string(//p) d", { d }).stdout).toBe("“hi” €\n");
    expect(lint("--html d", { d }, { encoding: "latin1" }).stdout).toContain("\x93hi\x94 \x80");
  });

  test("a catalog keeps its stray bytes through an edit", () => {
    const cwd = scratch({ c: `\ufeff\ufeff${catalog("a")}\n\x1a` });
    expect(run("xmlformat-catalog", ["--noout", "--add", "system", "urn:a", "b", "c"], { cwd }).status).toBe(
      0,
    );
    expect(read(cwd, "c")).toBe(`\ufeff\ufeff${catalog("b")}\n\x1a`);
  });
});

describe("large files", () => {
  const records = "<r k='v'>é &e;</r>\n".repeat(150_000);
  const large = (end) => `<!DOCTYPE a [<!ENTITY e "<b/>">]><a>\n${records}${end}`;

  test.each([
    ["UTF-8", (text) => text],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["Latin-1", (text) => latin1(`<?xml version="1.0" encoding="latin1"?>${text}`)],
    ["gzip", (text) => gzipSync(text)],
  ])("--stream reads %s to its end", (_, save) => {
    const { status, stderr } = lint(
      "--stream good -",
      { good: save(large("</a>")) },
      { input: save(large("é</b>")) },
    );
    expect([status, stderr.match(/^\S+:\d.*/gm)]).toEqual([
      1,
      ["-:150002:6: Opening and ending tag mismatch: a line 1 and b"],
    ]);
  });

  test("--stream refuses text after the root, and entities that explode", () => {
    const entities = Array.from({ length: 12 }, (_, at) => `<!ENTITY e${at} "${`&e${at + 1};`.repeat(9)}">`);
    const d = `<!DOCTYPE a [${entities.join("")}<!ENTITY e12 "x">]><a>&e0;</a>`;
    expect(lint("--stream --recover d", { d })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("amplification"),
    });
    expect(lint("--stream d", { d: "<p:a/>text" })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("Extra content"),
    });
  });

  test.each([
    ["--xpath /", "XML of 64 MiB"],
    ["--html", "HTML of 8 MiB"],
    ["--sgml", "SGML of 16 MiB"],
  ])("%s refuses a file over the limit, and goes on to the next", (flags, limit) => {
    const cwd = scratch({ big: "<a>", small: "<para>small</para>" });
    fs.truncateSync(path.join(cwd, "big"), 65 << 20);
    const { status, stdout, stderr } = lint(`${flags} big small`, {}, { cwd });
    expect([status, stdout, stderr]).toEqual([
      1,
      expect.stringContaining("small"),
      expect.stringContaining(`big: the file is over the size limit for ${limit}`),
    ]);
  });

  test("a page whose unclosed tags multiply is refused", () => {
    const d = Array.from({ length: 1000 }, (_, at) => `<li><font color="${at}">item`).join("");
    expect(lint("--html --noout d", { d })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("never closed"),
    });
  });
});

describe("xmllint's flags", () => {
  test("--sax prints the events", () => {
    const d =
      '<!DOCTYPE p:a [<!ENTITY e "t">]><p:a xmlns:p="u:p" k="value"><!--c--><?i d?>&e;<![CDATA[x]]></p:a>';
    const events = `setDocumentLocator()|startDocument()|internalSubset(p:a, , )|entityDecl(e, 1, (null), (null), t)|getEntity(e)|externalSubset(p:a, , )|startElementNs(a, p, 'u:p', 1, xmlns:p='u:p', 1, 0, k='valu...', 5)|comment(c)|processingInstruction(i, d)|getEntity(e)|characters(t, 1)|reference(e)|pcdata(x, 1)|endElementNs(a, p, 'u:p')|endDocument()`;
    const stdout = events
      .split("|")
      .map((event) => `SAX.${event}\n`)
      .join("");
    expect(lint("--sax d", { d })).toMatchObject({ status: 0, stdout, stderr: "" });
    expect(lint("--sax --noout d", { d: "<a>" })).toMatchObject({ status: 1, stdout: "" });
    expect(lint("--sax --valid d", { d }).status).toBe(4);
  });

  test.each([
    ["--pretty 0", '<a k="v"> <b/></a>\n'],
    ["--format --pretty 0", '<a k="v"> <b/></a>\n'],
    ["--pretty 1", '<a k="v">\n  <b/>\n</a>\n'],
    ["--pretty 2", '<a\n    k="v"\n  > <b\n  /></a\n>\n'],
  ])("%s", (flags, expected) => {
    expect(lint(`${flags} d`, { d: '<a k="v"> <b/></a>' }).stdout).toBe(DECLARATION + expected);
  });

  test("--pedantic warns of more", () => {
    const d = '<a xml:lang="9 9"/>';
    expect([lint("d", { d }).stderr, lint("--pedantic d", { d }).stderr]).toEqual([
      "",
      expect.stringContaining("xml:lang"),
    ]);
  });

  test("a RELAX NG error about a list is a failure to validate, and --quiet hides only success", () => {
    const s = `<element name="p" xmlns="http://relaxng.org/ns/structure/1.0"><attribute name="k"><list><oneOrMore>
      <data type="token" datatypeLibrary="http://www.w3.org/2001/XMLSchema-datatypes"/></oneOrMore></list></attribute></element>`;
    const files = { s, a: '<p k=""/>', b: '<p k="x"/>' };
    expect(lint("--noout --relaxng s a b", files)).toMatchObject({
      status: 3,
      stderr: expect.stringMatching(/b validates\n$/),
    });
    expect(lint("--noout --quiet --relaxng s a b", files).stderr).toMatch(/a fails to validate\n$/);
  });

  test("--xpath knows the root's prefixes", () => {
    const d = '<a xmlns="u:d" xmlns:p="u:p"><p:b>1</p:b></a>';
    expect(lint("--xpath string(/defaultns:a/p:b) d", { d }).stdout).toBe("1\n");
  });

  test("the oasis-xml-catalog instruction counts for its own document alone", () => {
    const other = '<!DOCTYPE a SYSTEM "urn:a"><a/>';
    const d = `<!-- c --><?oasis-xml-catalog catalog='c'?>${other}`;
    const files = {
      "in/d": d,
      "in/c": catalog("t"),
      "in/t": "<!ELEMENT a EMPTY>",
      other,
      "far/d": d.replace("'c'", "'in/c'"),
    };
    const statuses = ["in/d", "far/d", "in/d other", "--nocatalogs in/d"].map(
      (args) => lint(`--noout --valid ${args}`, files).status,
    );
    expect(statuses).toEqual([0, 0, 4, 4]);
  });

  test("no file's name starts a workflow command", () => {
    const s = '<element name="p" xmlns="http://relaxng.org/ns/structure/1.0"><empty/></element>';
    const { cwd, stderr } = lint("--noout --relaxng s ::error::a ::b", {
      s,
      "::error::a": "<p/>",
      "::b": "<p>##[c]",
    });
    const messages = stderr + run("xmlformat-catalog", ["-v", "::b", "a"], { cwd }).stderr;
    expect(messages).toContain("./::error::a validates");
    expect(messages).not.toMatch(/^::|##\[/m);
  });

  test("--output /dev/stdout writes to the descriptor", () => {
    const cwd = scratch({ d: "<a/>" });
    const script = '{ echo before; "$0" "$1" --output /dev/stdout d; echo after; } > log';
    spawnSync("sh", ["-c", script, process.execPath, launcher("xmlformat-lint")], { cwd });
    expect(read(cwd, "log")).toBe(`before\n${DECLARATION}<a/>\nafter\n`);
  });
});

describe("--sgml", () => {
  const d =
    '<!doctype note public "-//OASIS//DTD DocBook V4.1//EN" [<!entity e system "in/e">]>\r\n<note>&e;</note>\r\n\x1a';
  const files = { d, "in/e": latin1("<para>caf\xe9\r\n<para><emphasis>a</> <emphasis>b</>") };

  test("reads entities' files, however they were saved, and --format keeps the blank between words", () => {
    expect(lint("--sgml --format d", files).stdout).toBe(
      declared(
        "UTF-8",
        "<note>\n  <para>café</para>\n  <para><emphasis>a</emphasis> <emphasis>b</emphasis></para>\n</note>",
      ),
    );
  });

  test("a validity error has its place in the SGML", () => {
    const t = "<!ELEMENT note ANY><!ELEMENT para ANY>";
    expect(lint("--sgml --noout --dtdvalid t d", { ...files, t }).stderr).toMatch(
      /^in.e:2:7: No declaration for element emphasis/m,
    );
  });

  test("a fault stops the reading, unless --recover is given", () => {
    expect(lint("--sgml d", { d })).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining('d:2:7: cannot load "e"'),
    });
    expect(lint("--sgml --recover d", { d })).toMatchObject({
      status: 0,
      stdout: declared("UTF-8", "<note/>"),
    });
    expect(lint("--sgml --recover --output d d", { d }).status).toBe(6);
  });
});
