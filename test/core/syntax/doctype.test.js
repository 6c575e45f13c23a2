const { parseDoctype } = require("../../../src/core/syntax/dtd/doctype");

const subset = (text) => parseDoctype(`<!DOCTYPE a [${text}]>`);

test.each([
  ["<!DOCTYPE a>", { name: "a", mayDeclareMore: false }],
  ["<!doctype html>", { name: "html", mayDeclareMore: false }],
  ["<!DOCTYPE a[]>", { name: "a", mayDeclareMore: false }],
  ['<!DOCTYPE a SYSTEM "x[1].dtd">', { systemId: "x[1].dtd", mayDeclareMore: true }],
  [`<!DOCTYPE a PUBLIC "p (q)" 's'[<!-- c -->]>`, { publicId: "p (q)", systemId: "s", isSubsetRead: true }],
  ['<!DOCTYPE a [<!ENTITY % e SYSTEM "e">]>', { mayDeclareMore: false, isSubsetRead: true }],
  ['<!DOCTYPE a [<!ENTITY % e SYSTEM "e">%e;]>', { mayDeclareMore: true, isSubsetRead: false }],
  ['<!DOCTYPE a [<!ENTITY % e "">%e;]>', { mayDeclareMore: true, isSubsetRead: true }],
])("reads %s", (text, expected) => {
  expect(parseDoctype(text)).toMatchObject(expected);
});

test("the first declaration of an entity counts, and one in a comment does not", () => {
  const { entities } = subset(
    `<!--<!ENTITY a "0">--><!ENTITY a "1>%2;"><!ENTITY a "2"><!ENTITY b SYSTEM "b"><!ENTITY % c "3">`,
  );
  expect([...entities]).toEqual([
    ["a", "1>%2;"],
    ["b", undefined],
  ]);
});

test("tells unparsed entities from other external ones", () => {
  const { unparsedEntities } = subset('<!ENTITY a SYSTEM "a" NDATA png><!ENTITY b SYSTEM "NDATA">');
  expect([...unparsedEntities]).toEqual(["a"]);
});

test("parameter entities may hold declarations", () => {
  const { entities } = subset(`<!ENTITY % p "&#60;!ENTITY a 'x'>"> %p;`);
  expect([...entities]).toEqual([["a", "x"]]);
});

test("tells mixed content from other content", () => {
  const { elements } = subset("<!ELEMENT E (#PCDATA|b)*><!ELEMENT b ((c, d?) | e)+><!ELEMENT c EMPTY>");
  expect(Array.from(elements, ([name, { isMixed, children }]) => [name, isMixed, ...children])).toEqual([
    ["E", true, "b"],
    ["b", false, "c", "d", "e"],
    ["c", false],
  ]);
});

test("reads SGML's lists of names, omitted tags and comments", () => {
  const { elements } = subset("<!ELEMENT (a|b) - O (#PCDATA|c)* -- it's text -->");
  const mixed = { isMixed: true, children: new Set(["c"]) };
  expect(Object.fromEntries(elements)).toEqual({ a: mixed, b: mixed });
});

test("reads every form of attribute declaration", () => {
  const { attributes } = subset(
    `<!ATTLIST a b ( x | y ) "x" c NOTATION (n) #IMPLIED d ID #FIXED ''><!ATTLIST a c CDATA "late">`,
  );
  expect(attributes).toEqual([
    { element: "a", name: "b", type: "(x|y)", defaultValue: "x" },
    { element: "a", name: "c", type: "NOTATION(n)" },
    { element: "a", name: "d", type: "ID", defaultValue: "" },
  ]);
});

test("reads on after a fault", () => {
  const doctype = subset('<!-- a -- b > c --><!BOGUS><!ENTITY a "1">');
  expect([doctype.isSubsetRead, [...doctype.entities.keys()]]).toEqual([false, ["a"]]);
});

test("gives up on a parameter entity that includes itself", () => {
  expect(subset('<!ENTITY % a "&#37;a;&#37;a;">%a;').isSubsetRead).toBe(false);
});
