const path = require("node:path");
const { read } = require("../../support/command");
const { EXAMPLES, lint, XI } = require("./lint");

const GUIDE = read(EXAMPLES, "guide.xml");
const GUIDE_ID = "-//Example//DTD Guide 1.0//EN";
const GUIDE_URL = "https://example.org/guide/1.0/guide.dtd";
const xsd = (content) => `<schema xmlns="http://www.w3.org/2001/XMLSchema">${content}</schema>`;
const guide = (body, subset = "") =>
  `<!DOCTYPE guide SYSTEM "${GUIDE_URL}" [${subset}]><guide><title/>${body}</guide>`;

describe("verdicts", () => {
  test.each([
    [["--valid"], 4],
    [["--valid", "--stream"], 3],
    [["--postvalid"], 3],
    [["--dtdvalid", GUIDE_URL], 3],
    [["--dtdvalidfpi", GUIDE_ID], 3],
    [["--relaxng", "https://example.org/schemas/guide.rng"], 3],
  ])("%j passes a valid document and places the fault in another", (flags, status) => {
    const files = { good: GUIDE, bad: GUIDE.replace("<code>", '<code x="1">') };
    expect(lint(["--noout", ...flags, "good"], files).status).toBe(0);
    const result = lint(["--noout", ...flags, "bad", "good"], files);
    expect(result.stderr).toMatch(/^bad:7:23: .*\bx\b.*\n> 7 \| .*\n {4}\| {23}\^$/m);
    expect(result.status).toBe(status);
  });

  test("--schema reports each file", () => {
    const files = { s: xsd('<element name="a" type="int"/>'), good: "<a>1</a>", bad: "\n<a>x</a>" };
    const { status, stderr } = lint("--noout --schema s good bad", files);
    expect(stderr).toMatch(
      /^good validates\nbad:2:1: .*'x' is not a valid value[^]*bad fails to validate\n$/,
    );
    expect(status).toBe(3);
  });

  test.each([
    ["d", { d: "<a>\n<b></a>" }, 1, "d:2:8: Opening and ending tag mismatch"],
    ["d", { d: "<a>\r<b></a>" }, 1, "d:2:8: "],
    ["d", { d: Buffer.from("\ufeff<a>\r\né<b></a>", "utf16le") }, 1, "d:2:9: "],
    ["d", { d: "<a>\x1b[2J</a>" }, 1, "<a>\\x1b[2J"],
    ["d", { d: "" }, 1, "d:1:1: Document is empty"],
    ["d", { d: "<x:a/>\ntext" }, 1, "d:2:1: Extra content"],
    ["--valid d", { d: "<a/><b/>" }, 1, "d:1:5: Extra content"],
    [
      "--xinclude d",
      { d: `<a><xi:include href="e" ${XI}/></a>`, e: "<x:a/><b/>" },
      1,
      "e:1:7: Extra content",
    ],
    ["none", {}, 1, "none: cannot read: no such file"],
    ["--dtdvalid t d", { d: "<a/>", t: "<!ELEMENT a" }, 2, "t:1:12: "],
    ["--dtdvalidfpi -//X d", { d: "<a/>" }, 2, "-//X: no catalog maps this public identifier"],
    ["--postvalid d", { d: "<a/>" }, 3, "there is no DTD"],
    ["--postvalid d", { d: "<!DOCTYPE b [<!ELEMENT a EMPTY>]><a/>" }, 3, "d:1:34: the root element is a"],
    ["--schema s d", { d: "<a/>", s: xsd('\n <element name="a" type="none"/>') }, 5, "s:2:2: "],
    ["--relaxng d d", { d: "<a/>" }, 5, "Relax-NG schema d failed to compile"],
    ["--repeat d", {}, 1, "--repeat is a flag of xmllint that is not supported"],
    ["--fromat d", {}, 1, 'did you mean "--format"?'],
    ["d --xpath", {}, 1, "--xpath needs EXPRESSION"],
  ])("%s on %j fails clearly", (args, files, status, message) => {
    expect(lint(`--noout ${args}`, files)).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
  });

  test("RELAX NG places a reference to a missing ID", () => {
    const s = `<element name="a" xmlns="http://relaxng.org/ns/structure/1.0"
      datatypeLibrary="http://www.w3.org/2001/XMLSchema-datatypes">
      <attribute name="to"><data type="IDREF"/></attribute></element>`;
    expect(lint("--noout --relaxng s d", { s, d: '\n <a to="x"/>' })).toMatchObject({
      status: 3,
      stderr: expect.stringMatching(/^d:2:2: .*unknown ID "x"/),
    });
  });

  test("--postvalid uses both subsets", () => {
    const body = '<section id="a" x="1"><title/><para/></section>';
    expect(
      lint("--noout --postvalid d", { d: guide(body, "<!-- ] --><!ATTLIST section x CDATA ']'>") }).status,
    ).toBe(0);
    expect(lint("--noout --postvalid d", { d: guide(body, '<!ENTITY x "">') }).status).toBe(3);
  });

  test("--postvalid lets a standalone document lean on its internal subset", () => {
    const d =
      '<?xml version="1.0" standalone="yes"?><!DOCTYPE a [<!ELEMENT a (b)><!ELEMENT b EMPTY>]><a> <b/></a>';
    expect(lint("--noout --postvalid d", { d }).status).toBe(0);
  });
});

describe("the place of a fault", () => {
  const part = '<section id="a"><title/>\n<para/><para><title/></para></section>';
  const entity = guide("&part;", '<!ENTITY part SYSTEM "sub/part">');

  test.each([
    ["--valid", entity],
    ["--noent --postvalid", entity],
    ["--xinclude --postvalid", guide(`<xi:include href="outer" ${XI}/>`)],
    ["--noxincludenode --postvalid", guide(`<xi:include href="sub/part" xpointer="xpointer(/*)" ${XI}/>`)],
  ])("%s names the file that it is in", (flags, d) => {
    const { stderr } = lint(`--noout ${flags} d`, {
      d,
      "sub/part": part,
      outer: `<xi:include href="sub/part" ${XI}/>`,
    });
    expect(stderr).toMatch(/^sub.part:2:8: Element title is not declared in para/m);
  });

  test("a broken entity is named", () => {
    expect(lint("--noent d", { d: entity, "sub/part": "\n<a></b>" }).stderr).toMatch(/^sub.part:2:8: /);
    const d = '<!DOCTYPE a [<!ENTITY e "<b>">]>\n<a>&e;</a>';
    expect(lint("d", { d }).stderr).toMatch(/^d:2:7: .*\(in the entity "e"\)/);
  });

  test("lines past 65535 are right, and a flood of errors is cut short", () => {
    const s = xsd(
      '<element name="a"><complexType><sequence><element name="b" type="int" form="qualified" maxOccurs="unbounded"/></sequence></complexType></element>',
    );
    const { stderr } = lint("--noout --schema s d", {
      s,
      d: `<a>${"\n".repeat(70000)}${"<b/>".repeat(150)}</a>`,
    });
    expect(stderr).toMatch(/^d:70001:5: /m);
    expect(stderr).toContain("d: 50 more messages are not shown");
  });
});

describe("outside files", () => {
  test("none is read unless a flag asks", () => {
    const d = `<!DOCTYPE a SYSTEM "t" [<!ENTITY % p SYSTEM "t">%p;<!ENTITY e SYSTEM "e">]><a>&e;<xi:include href="e" parse="text" ${XI}/></a>`;
    const files = { d, t: "", e: "private" };
    const { stdout, stderr } = lint("--load-trace --xpath string(/) d", files);
    expect([stdout, stderr]).toEqual(["\n", 'Loaded URL="d" ID="(null)"\n']);
    expect(lint("--noent --xinclude --xpath string(/) d", files).stdout).toBe("privateprivate\n");
  });

  test("an unmapped URL says how to map it, and --nowarning silences it", () => {
    const { status, stderr } = lint("--noout --nocatalogs --valid d", { d: GUIDE });
    expect(stderr).toMatch(
      /^d:2:\d+: https:\S+guide.dtd: no catalog maps this URL.*xmlformat-catalog.*XML_CATALOG_FILES/,
    );
    expect(status).toBe(4);
    expect(lint("--noout --nocatalogs --nowarning --loaddtd d", { d: guide("") })).toMatchObject({
      status: 0,
      stderr: "",
    });
  });

  test("a DTD is found by its public identifier, in an SGML catalog, or on --path", () => {
    const d = GUIDE.replace("example.org", "example.com");
    const env = { XML_CATALOG_FILES: "", SGML_CATALOG_FILES: path.join(EXAMPLES, "catalog.sgml") };
    const status = (flags, options) => lint(["--noout", "--valid", ...flags, "d"], { d }, options).status;
    expect(status([])).toBe(0);
    expect(status([], { env })).toBe(4);
    expect(status(["--catalogs"], { env })).toBe(0);
    expect(status(["--path", `none${path.delimiter}${path.join(EXAMPLES, "dtd")}`], { env })).toBe(0);
  });

  test("schemas are mapped at any depth, and refer on from the mapped file", () => {
    const rng = (href) => `<externalRef href="${href}" xmlns="http://relaxng.org/ns/structure/1.0"/>`;
    const include = (href) => xsd(`<include schemaLocation="${href}"/>`);
    const files = {
      d: "<a/>",
      c: 'SYSTEM "https://example.org/x" "l ib/x" SYSTEM "https://example.org/r" "l ib/r"',
      x1: include("x2"),
      x2: include("https://example.org/x"),
      "l ib/x": include("x3"),
      "l ib/x3": xsd('<element name="a"/>'),
      r1: rng("https://example.org/r"),
      "l ib/r": rng("r2"),
      "l ib/r2": '<element name="a" xmlns="http://relaxng.org/ns/structure/1.0"><empty/></element>',
    };
    for (const flags of ["--schema x1", "--schema x2", "--relaxng r1"]) {
      expect(lint(`--noout ${flags} d`, files, { env: { XML_CATALOG_FILES: "c" } }).stderr).toBe(
        "d validates\n",
      );
    }
  });
});

describe("limits", () => {
  const levels = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`);
  const d = `<!DOCTYPE a [<!ENTITY e0 "ha">${levels.join("")}]><a>&e12;</a>`;

  test.each(["d", "--noent --huge d", "--recover --c14n d"])("%s refuses runaway entities", (args) => {
    expect(lint(args, { d })).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("amplification"),
    });
  });

  test("--huge allows deep nesting", () => {
    const deep = "<a>".repeat(2000) + "</a>".repeat(2000);
    expect(lint("deep", { deep })).toMatchObject({ status: 1, stderr: expect.stringContaining("--huge") });
    expect(lint("--huge --c14n deep", { deep }).stdout).toBe(deep);
  });
});
