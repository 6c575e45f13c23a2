const { Catalog } = require("../../../src/libxml/catalog/catalog");
const { Resolver } = require("../../../src/libxml/catalog/resolver");

function resolved(subset, entry, systemId = "urn:x") {
  const text = `<!DOCTYPE catalog [${subset}]><catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entry}</catalog>`;
  const store = { host: {}, get: () => Catalog.parse(Buffer.from(text), "c.xml") };
  return new Resolver(store, ["c.xml"]).resolveExternalId(undefined, systemId);
}

const ENTRY = '<system systemId="urn:x" uri="&d;/x.dtd"/>';

test.each([
  ["<!ENTITY r '/opt'><!ENTITY d '&r;/dtd'>", "/opt/dtd/x.dtd"],
  ["<!ENTITY d '&r;/dtd'><!ENTITY r '/opt'>", "/opt/dtd/x.dtd"],
  ["<!ENTITY d '/a&amp;b&#38;#38;c%20'>", "/a&b&c%20/x.dtd"],
  [`<!ENTITY % p "<!ENTITY d '/opt'>">%p;`, "/opt/x.dtd"],
])("a catalog may use the entities of %s", (subset, target) => {
  expect(resolved(subset, ENTRY)).toBe(target);
});

test("an entity that includes itself is a fault", () => {
  expect(() => resolved("<!ENTITY d '&d;&d;'>", ENTRY)).toThrow("entity");
});

test("a rewrite to the catalog's own folder stays relative", () => {
  const entry = '<rewriteSystem systemIdStartString="http://a" rewritePrefix="./"/>';
  expect(resolved("", entry, "http://a/x.dtd")).toBe("./x.dtd");
});
