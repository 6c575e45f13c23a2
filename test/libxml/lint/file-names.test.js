// References to files whose names are not URIs, and files that must not be overwritten.
const fs = require("node:fs");
const path = require("node:path");
const { spawnSync } = require("node:child_process");
const { launcher, read, scratch } = require("../../support/command");
const { lint, XI } = require("./lint");

const XS = 'xmlns="http://www.w3.org/2001/XMLSchema"';
const RNG = 'xmlns="http://relaxng.org/ns/structure/1.0"';

test("entities and DTDs load, and their names stay as written", () => {
  const doctype =
    '<!DOCTYPE a SYSTEM "my dtd/é.dtd" [\n<!ENTITY e SYSTEM "ch 1.xml">\n<!ENTITY f SYSTEM "100% [x].xml">\n]>';
  const { cwd, status, stderr } = lint("--noent --valid --output a.xml a.xml", {
    "a.xml": `${doctype}<a>&e;&f;&g;</a>`,
    "my dtd/é.dtd": '<!ENTITY % m SYSTEM "a module.ent">%m;',
    "my dtd/a module.ent": '<!ELEMENT a (#PCDATA)><!ENTITY g SYSTEM "日本.xml">',
    "my dtd/日本.xml": "three",
    "ch 1.xml": "one ",
    "100% [x].xml": "two ",
  });
  expect([status, stderr]).toEqual([0, ""]);
  expect(read(cwd, "a.xml")).toContain(`${doctype}\n<a>one two three</a>`);
});

test("includes load, with their own includes and entities", () => {
  const { status, stdout, stderr } = lint("--xinclude --noent a.xml", {
    "a.xml": `<a ${XI}><include href="a b"/><xi:include href="part 1/é.xml"/></a>`,
    "part 1/é.xml": `<!DOCTYPE b [<!ENTITY e SYSTEM "an entity">]><b ${XI}>&e;<xi:include parse="text" href="a text"/></b>`,
    "part 1/an entity": "one ",
    "part 1/a text": "two",
  });
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/<include href="a b"\/><b .*>one two<\/b>/);
});

test("an include starts from an xml:base that holds a space", () => {
  const files = { "c.xml": "<wrong/>", "my part/c.xml": "<right/>" };
  const input = `<a ${XI} xml:base="my part/"><xi:include href="c.xml"/></a>`;
  expect(lint("--xinclude -", files, { input }).stdout).toContain("<right/>");
});

test("the parts of schemas load", () => {
  const { status, stderr } = lint("--noout --schema s.xsd --relaxng s.rng a.xml", {
    "a.xml": "<p/>",
    "s.xsd": `<schema ${XS}><include schemaLocation="my parts/é.xsd"/></schema>`,
    "my parts/é.xsd": `<schema ${XS}><include schemaLocation="the end.xsd"/></schema>`,
    "my parts/the end.xsd": `<schema ${XS}><element name="p"/></schema>`,
    "s.rng": `<externalRef ${RNG} href="my parts/é.rng"/>`,
    "my parts/é.rng": `<externalRef ${RNG} href="the end.rng"/>`,
    "my parts/the end.rng": `<element ${RNG} name="p"><empty/></element>`,
  });
  expect([status, stderr]).toEqual([0, "a.xml validates\na.xml validates\n"]);
});

test("catalogs see an identifier that is a Windows path, holds a space or is relative", () => {
  const files = {
    "a.xml": '<!DOCTYPE a PUBLIC "-//A//DTD x//EN" "C:\\dtd\\a.dtd"><a/>',
    "b.xml": '<!DOCTYPE a SYSTEM "http://example.org/my é.dtd"><a/>',
    "sub/d.xml": '<!DOCTYPE a SYSTEM "d.dtd" [<!ENTITY % e SYSTEM "e.ent">%e;]><a/>',
    "empty.ent": "",
    "x.dtd": "<!ELEMENT a EMPTY>",
    "c.xml": `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
      <system systemId="d.dtd" uri="x.dtd"/><system systemId="e.ent" uri="empty.ent"/>
      <public publicId="-//A//DTD x//EN" uri="x.dtd"/><system systemId="http://example.org/my é.dtd" uri="x.dtd"/></catalog>`,
  };
  const { status, stderr } = lint("--noout --valid a.xml b.xml sub/d.xml", files, {
    env: { XML_CATALOG_FILES: "c.xml" },
  });
  expect([status, stderr]).toEqual([0, ""]);
});

const MISSING = '<!DOCTYPE a [<!ENTITY e SYSTEM "no such.xml">]><a>&e;</a>';
/** libxml2 gives no more messages after a hundred of a kind. */
const NOISE = '<b xml:space="x" p:q=""/>'.repeat(120);

// prettier-ignore
test.each([
  ["a missing entity", "--noent", MISSING],
  ["an entity whose name cannot be resolved", "--noent", '<!DOCTYPE a [<!ENTITY e SYSTEM "1:x.xml">]><a>&e;</a>'],
  ["a missing entity after many messages", "--noent", MISSING.replace("&e;", `${NOISE}&e;`)],
  ["an undeclared entity after many messages", "--noent", `<!DOCTYPE a SYSTEM "a.dtd"><a>${NOISE}<c d="&e;"/></a>`],
  ["a broken entity", "--noent --recover", MISSING.replace("no such", "broken")],
  ["a missing parameter entity", "--loaddtd", '<!DOCTYPE a [<!ENTITY % p SYSTEM "none.ent">%p;]><a/>'],
  ["a parameter entity that cannot be resolved", "--loaddtd", '<!DOCTYPE a [<!ENTITY % p SYSTEM "1:x">%p;]><a/>'],
  ["a parameter entity that is not loaded", "--format", '<!DOCTYPE a [<!ENTITY % p SYSTEM "p.ent">%p;]><a>&e;</a>'],
  ["a missing entity in an include", "--noent --xinclude", `<a ${XI}><xi:include href="part.xml"/></a>`],
])("the input is not overwritten after %s", (_, flags, input) => {
  const files = { "a.xml": input, "part.xml": MISSING, "broken.xml": "<p>a</p></q>b", "p.ent": '<!ENTITY e "x">' };
  const { cwd, status, stderr } = lint(`${flags} --output a.xml a.xml`, files);
  expect([status, read(cwd, "a.xml")]).toEqual([6, input]);
  expect(stderr).toContain("a.xml: not overwritten");
});

test("a reference to an undeclared entity stays, even after many messages", () => {
  const input = `<!DOCTYPE a SYSTEM "a.dtd"><a>${"&e;".repeat(150)}</a>`;
  expect(lint("--noent -", {}, { input }).stdout).toContain("&e;".repeat(150));
});

test("nor is it overwritten through standard input, or by the shell's write", () => {
  const cwd = scratch({ "a.xml": MISSING });
  const input = fs.openSync(path.join(cwd, "a.xml"));
  const args = [launcher("xmlformat-lint"), "--noent", "--output", "a.xml", "-"];
  expect(spawnSync(process.execPath, args, { cwd, stdio: [input] }).status).toBe(6);
  fs.closeSync(input);
  expect(lint("--noent --shell a.xml", {}, { cwd, input: "write a.xml\n" }).stderr).toContain(
    "not overwritten",
  );
  expect(read(cwd, "a.xml")).toBe(MISSING);
});
