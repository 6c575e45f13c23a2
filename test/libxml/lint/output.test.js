const fs = require("node:fs");
const path = require("node:path");
const zlib = require("node:zlib");
const iconv = require("iconv-lite");
const { read } = require("../../support/command");
const { DECLARATION, lint, XI } = require("./lint");

const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n`;

describe("the document", () => {
  const doctype = '<!DOCTYPE a SYSTEM "t">';
  const files = { t: '<!ENTITY e "E"><!ATTLIST a b CDATA "B">', part: "<p><![CDATA[x]]></p>" };

  test.each([
    ["--push --memory --nonet", "<a  b='é'></a>", '<a b="&#xE9;"/>'],
    ["--loaddtd --noent", `${doctype}<a>&e;</a>`, `${doctype}\n<a>E</a>`],
    ["--noent", `${doctype}<a>1&e;2</a>`, `${doctype}\n<a>1&e;2</a>`],
    ["--dtdattr --dropdtd", `${doctype}<a>&e;</a>`, '<a b="B">&e;</a>'],
    ["--noent --dropdtd", '<!DOCTYPE a [<!ENTITY e "1\r\n2">]><a b="&e;"/>', '<a b="1 2"/>'],
    ["--nocdata", "<a><![CDATA[<]]></a>", "<a>&lt;</a>"],
    ["--noblanks", "<a> <b/> </a>", "<a><b/></a>"],
    ["--nsclean", '<a xmlns="u:u"><b xmlns="u:u"/></a>', '<a xmlns="u:u"><b/></a>'],
    ["--format", "<a> <b><c/></b></a>", "<a>\n  <b>\n    <c/>\n  </b>\n</a>"],
    ["--recover", "<a><b>text", "<a><b>text</b></a>"],
    ["--xinclude --nocdata", `<a><xi:include href="part" ${XI}/></a>`, "<a><p>x</p></a>"],
  ])("%s", (flags, input, expected) => {
    expect(lint(`${flags} -`, files, { input })).toMatchObject({
      status: 0,
      stdout: `${DECLARATION}${expected}\n`,
    });
  });

  test.each(["\t", ""])("XMLLINT_INDENT=%j", (XMLLINT_INDENT) => {
    const { stdout } = lint("--format d", { d: "<a><b/></a>" }, { env: { XMLLINT_INDENT } });
    expect(stdout).toBe(`${DECLARATION}<a>\n${XMLLINT_INDENT}<b/>\n</a>\n`);
  });

  test.each([
    ["--c14n", '<a xmlns:u="u:u" x="1" y="2"><!--c--><b></b></a>'],
    ["--c14n11", '<a xmlns:u="u:u" x="1" y="2"><!--c--><b></b></a>'],
    ["--exc-c14n", '<a x="1" y="2"><!--c--><b></b></a>'],
  ])("%s", (flag, expected) => {
    const d = '<!DOCTYPE a [<!ATTLIST a x CDATA "1">]><a y="2" xmlns:u="u:u"><!--c--><b/></a>';
    expect(lint(`${flag} d`, { d }).stdout).toBe(expected);
  });

  test("--c14n refuses to leave out an undeclared entity", () => {
    const { status, stdout, stderr } = lint("--c14n d", { ...files, d: `${doctype}<a>&u;</a>` });
    expect([status, stdout]).toEqual([6, ""]);
    expect(stderr).toContain('cannot canonicalize: the entity "u" is not declared');
  });

  test("--debug shows the marks of an include, and --noxincludenode leaves none", () => {
    const all = {
      ...files,
      d: `<!DOCTYPE a PUBLIC "p" "s" [<!ENTITY e SYSTEM "f">]><a b="é"><xi:include href="part" ${XI}/></a>`,
    };
    const tree = `DOCUMENT\nversion=1.0\nURL=d\nstandalone=true
  DTD(a), PUBLIC p, SYSTEM s
    ENTITYDECL(e), external parsed
     SystemID=f
     URI=f
  ELEMENT a
    ATTRIBUTE b
      TEXT
        content=#C3#A9
    INCLUDE START
    ELEMENT p
      CDATA_SECTION
        content=x
    INCLUDE END\n`;
    expect(lint("--debug --xinclude d", all).stdout).toBe(tree);
    expect(lint("--debug --noxincludenode d", all).stdout).toBe(tree.replace(/ *INCLUDE .*\n/g, ""));
  });

  test("--timing goes to standard error", () => {
    expect(lint("--timing --noout d", { d: "<a/>" })).toMatchObject({
      stdout: "",
      stderr: expect.stringMatching(/^Parsing took \d+ ms\n/),
    });
  });
});

describe("--xpath", () => {
  const d = '<a xmlns:n="u:n" b="é"><c>1</c><c>é&lt;</c></a>';

  test.each([
    ["a/c", "<c>1</c>\n<c>é&lt;</c>"],
    ["//@b", ' b="&#xE9;"'],
    ["/a/namespace::n", ' xmlns:n="u:n"'],
    ["string(//c[2])", "é<"],
    ["//c = 1", "true"],
    ["1 div 3", "0.333333"],
    ["1234565", "1.23456e+06"],
    ["999999.5", "1e+06"],
    ["-0.00001", "-1e-05"],
    ["1 div 0", "Infinity"],
  ])("%s", (expression, expected) => {
    expect(lint(["--xpath", expression, "d"], { d })).toMatchObject({ status: 0, stdout: `${expected}\n` });
  });

  test.each([
    ["//none", "XPath set is empty"],
    ["a[[", "XPath:1:3: Invalid expression\n> 1 | a[["],
  ])("%s gives 10", (expression, message) => {
    expect(lint(["--xpath", expression, "d"], { d })).toMatchObject({
      status: 10,
      stderr: expect.stringContaining(message),
    });
  });
});

describe("encodings", () => {
  const bytesOf = (args, files) => lint(args, files, { encoding: "buffer" }).stdout;

  test.each([
    ["KOI8-R", "я&#128512;"],
    ["GBK", "я&#128512;"],
    ["US-ASCII", "&#1103;&#128512;"],
    ["UTF-16", "я😀"],
  ])("%s is written and read back with nothing lost", (encoding, text) => {
    const expected = iconv.encode(`${declared(encoding)}<a>${text}</a>\n`, encoding);
    expect(bytesOf(`--encode ${encoding} d`, { d: "<a>я😀</a>" })).toEqual(expected);
    expect(bytesOf("d", { d: expected })).toEqual(expected);
    expect(lint("--xpath string(a) d", { d: expected }).stdout).toBe("я😀\n");
  });

  test.each([
    ["latin1", "<a><![CDATA[€]]></a>", 'latin1 has no "€", which is in a CDATA section'],
    ["latin1", '<a я=""/>', "which is in a name"],
    ["none", "<a/>", "cannot write the encoding none"],
  ])("--encode %s refuses %s", (encoding, d, message) => {
    expect(lint(`--encode ${encoding} d`, { d })).toMatchObject({
      status: 6,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });

  test("included text is read in the encoding that the include gives", () => {
    const files = {
      d: `<a><xi:include href="t" parse="text" encoding="ISO-8859-1" ${XI}/></a>`,
      t: Buffer.alloc(9000, 0xe9),
    };
    expect(lint("--xinclude --xpath string(a) d", files).stdout).toBe(`${"é".repeat(9000)}\n`);
  });
});

describe("--output", () => {
  test("--compress writes gzip, which is read back", () => {
    const { cwd, stdout } = lint("--compress -o z d", { d: "<a/>" });
    expect(stdout).toBe("");
    expect(zlib.gunzipSync(fs.readFileSync(path.join(cwd, "z"))).toString()).toBe(`${DECLARATION}<a/>\n`);
    expect(lint("--c14n z", {}, { cwd }).stdout).toBe("<a></a>");
  });

  test.each([
    ["--format", "<a>", 1],
    ["--xinclude", `<a><xi:include href="none" ${XI}/></a>`, 6],
    ["--noent", '<!DOCTYPE a [<!ENTITY e SYSTEM "none">]><a>&e;</a>', 6],
    ["--format", '<!DOCTYPE a SYSTEM "none"><a b="&e;"/>', 6],
  ])("%s does not overwrite %s with less", (flag, d, status) => {
    const result = lint(`${flag} --output d d`, { d });
    expect([result.status, read(result.cwd, "d")]).toEqual([status, d]);
  });

  test("a document may be overwritten when only its DTD is missing", () => {
    const doctype = '<!DOCTYPE a SYSTEM "none">';
    const { cwd } = lint("--loaddtd --noent --output d d", { d: `${doctype}<a>&e;</a>` });
    expect(read(cwd, "d")).toBe(`${DECLARATION}${doctype}\n<a>&e;</a>\n`);
  });
});

describe("--html", () => {
  const doctype = '<!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.01//EN">\n';
  const page = (head, body) => `<html><head>${head}</head><body>${body}</body></html>\n`;
  const d = `${doctype}<script>a<b</script><pre>\n\né</pre><p>1<br><p>2`;

  test("writes HTML, keeping the DOCTYPE and the newline in pre", () => {
    const expected = page("<script>a<b</script>", "<pre>\n\né</pre><p>1<br></p><p>2</p>");
    expect(lint("--html d", { d })).toMatchObject({ status: 0, stderr: "", stdout: doctype + expected });
    expect(lint("--html --dropdtd d", { d }).stdout).toBe(expected);
  });

  test("--xmlout writes XML, and warns if it cannot be well-formed", () => {
    expect(lint("--html --xmlout d", { d }).stdout).toContain(
      "<script>a&lt;b</script></head><body><pre>\n&#xE9;</pre><p>1<br/></p>",
    );
    expect(lint("--html --xmlout d", { d: "<p @click=x>" }).stderr).toContain(
      "warning: the result is not well-formed",
    );
  });

  test.each([
    Buffer.from("<p>é"),
    Buffer.from("<p>é", "latin1"),
    iconv.encode("<meta charset=macintosh><p>é", "macintosh"),
  ])("--xpath needs no namespace, and finds the encoding (%#)", (bytes) =>
    expect(lint("--html --xpath string(//p) d", { d: bytes }).stdout).toBe("é\n"),
  );

  test("--encode labels the page, and refuses to damage a script", () => {
    const expected = page('<meta charset="ascii">', "&#233;");
    for (const text of ["é", "<meta charset=utf-8>é"])
      expect(lint("--html --encode ascii d", { d: text }).stdout).toBe(expected);
    expect(lint("--html --encode ascii d", { d: "<script>é</script>" }).status).toBe(6);
  });

  test("faults have places", () => {
    expect(lint("--html --noout d", { d: "é\n<p a a>" }).stderr).toMatch(
      /^d:2:7: warning: duplicate attribute/,
    );
    const t = "<!ELEMENT html ANY><!ELEMENT head ANY><!ELEMENT body ANY>";
    expect(lint("--html --noout --dtdvalid t d", { d: "é\n <p>", t }).stderr).toMatch(
      /^d:2:2: No declaration for element p/,
    );
  });
});
