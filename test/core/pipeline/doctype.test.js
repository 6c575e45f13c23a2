const { errorOf, formatted, throughPipeline } = require("../../support/library");
const { parseConfig } = require("../../../src");

const REMOVE = "*DOCUMENT\n doctype remove";

// prettier-ignore
test.each([
  ["an entity", '[<!ENTITY e "text">]', "<a>&e;</a>"],
  ["an entity in an attribute", '[<!ENTITY e "text">]', '<a b="&e;"/>'],
  ["an entity of the external subset", 'SYSTEM "a.dtd"', "<a>&nbsp;</a>"],
  ["an external parameter entity", '[<!ENTITY % e SYSTEM "e.ent">%e;]', "<a/>"],
  ["an entity that a parameter entity declares", `[<!ENTITY % p "<!ENTITY e 'x'>">%p;]`, "<a>&e;</a>"],
  ["a default", '[<!ATTLIST a b CDATA "1">]', "<a/>"],
  ["a fixed namespace", '[<!ATTLIST a xmlns CDATA #FIXED "urn:x">]', "<a/>"],
  ["an ID", "[<!ATTLIST a b ID #IMPLIED>]", '<a b="x"/>'],
  ["a value that its type trims", "[<!ATTLIST a b NMTOKEN #IMPLIED>]", '<a b=" x"/>'],
  ["an unparsed entity", 'SYSTEM "a.dtd" [<!ENTITY f SYSTEM "f.png" NDATA png>]', '<a entityref="f"/>'],
  ["a prefix that only the DTD declares", 'SYSTEM "a.dtd"', '<a xlink:href="x"/>'],
])("remove keeps a DOCTYPE for %s", (_, doctype, root) => {
  const input = `<!DOCTYPE a ${doctype}>\n${root}\n`;
  expect(formatted(input, REMOVE)).toBe(input);
});

// prettier-ignore
test.each([
  ['SYSTEM "a.dtd"', '<a x:b="&amp;" xmlns:x="urn:x" xml:lang="en">&#160;</a>'],
  ['[<!ENTITY e "text">]', '<a b="e"><![CDATA[&e;]]></a>'],
  ['[<!ATTLIST a b CDATA "1" c (x|y) #IMPLIED><!ATTLIST z b CDATA "1">]', '<a b="2" c="x"/>'],
  ['[<!ENTITY % p "<!ELEMENT a EMPTY>">%p;]', "<a/>"],
])("remove drops the unneeded DOCTYPE %s", (doctype, root) => {
  expect(formatted(`<!DOCTYPE a ${doctype}>\n${root}\n`, REMOVE)).toBe(formatted(root));
});

test("a use in a later window counts", () => {
  const input = `<!DOCTYPE a [<!ATTLIST c d CDATA "1">]>\n<a>\n${" <b/>\n".repeat(200)} <c/>\n</a>\n`;
  expect(throughPipeline(input, { config: parseConfig(REMOVE) }, { windowSize: 64 })).toBe(input);
});

describe("another DOCTYPE", () => {
  const replaced = (input) => formatted(input, '*DOCUMENT\n doctype <!DOCTYPE a SYSTEM "new.dtd">');

  test("may bring the entities of an external subset", () => {
    expect(replaced('<!DOCTYPE a SYSTEM "old.dtd"><a>&e;</a>')).toContain("new.dtd");
  });

  test.each([
    ['<!ENTITY e "text">', /^2:4: .*entity "e"/],
    ['<!ENTITY % p SYSTEM "p.ent">%p;', /^2:4: .*entity "e"/],
    ['<!ATTLIST a b CDATA "1">', /^2:1: .*attribute "b"/],
  ])("is refused if %s would be lost", (subset, message) => {
    expect(errorOf(() => replaced(`<!DOCTYPE a [${subset}]>\n<a>&e;</a>`)).message).toMatch(message);
  });
});
