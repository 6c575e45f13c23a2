// Mutates the example catalogs and documents. Each input must give a result or an error with a place.
const assert = require("node:assert");
const fs = require("node:fs");
const path = require("node:path");
const { createFuzzer } = require("./mutation");

const root = path.join(__dirname, "../..");
const EXAMPLES = path.join(root, "examples/catalog");
const MODULES = [
  "libxml/catalog/catalog",
  "libxml/catalog/catalog-store",
  "libxml/catalog/resolver",
  "libxml/lint/markup",
  "core/text/error",
];

const PIECES = [
  ...`< > /> </ " ' -- <!-- --> <![CDATA[ ]]> <? ?> [ ] & &amp; &#0; &e; % %zz %ff # : .. // = \r \0 é \u{1f600}
    PUBLIC SYSTEM CATALOG BASE DELEGATE ENTITY OVERRIDE <group> </group> urn:publicid: file: \ufeff`.split(
    /[ \n]+/,
  ),
  " ",
  "\n",
  ' xml:base="../%/"',
  ' prefer="system"',
  ' xmlns=""',
  ' encoding="ISO-8859-1"',
  '<!DOCTYPE catalog [<!ENTITY e "v">]>',
  '<nextCatalog catalog=""/>',
  '<delegatePublic publicIdStartString="" catalog="fuzzed"/>',
  "<system uri='a'/>",
];

/** True if the bytes are a catalog. Then it must keep them, answer look-ups and take an edit. */
function exercise({ Catalog, CatalogStore, Resolver, XmlFormatError, ...markup }, bytes) {
  const text = bytes.toString("latin1");
  assert.equal(
    markup.rewriteStartTags(text, (attributes) => attributes),
    text,
  );
  assert.ok(text.includes(markup.internalSubset(text)));

  let catalog;
  try {
    catalog = Catalog.parse(bytes, "fuzzed");
  } catch (error) {
    if (error instanceof XmlFormatError && (error.line || /is not supported/.test(error.reason)))
      return false;
    throw error;
  }
  assert.ok(catalog.toBytes().equals(bytes));
  const store = new CatalogStore({ read: () => Buffer.alloc(0), warn() {} });
  store.put("fuzzed", catalog);
  const resolver = new Resolver(store, ["fuzzed"]);
  for (const { key } of catalog.entries.slice(0, 8)) {
    resolver.resolveExternalId(key, key);
    resolver.resolveUri(key);
  }
  const added = catalog.isXml ? catalog.withEntry("system", "new", "new") : catalog.withSubcatalog("new");
  assert.ok(added.entries.some(({ written }) => written === "new"));
  assert.ok(added.without("new").entries.every(({ written }) => written !== "new"));
  for (const { key, type, written } of catalog.entries.slice(0, 2)) {
    try {
      assert.ok(catalog.without(written).entries.length < catalog.entries.length);
    } catch (error) {
      // An edit is refused if stray words would be left at the start of an SGML catalog.
      if (catalog.isXml || !/^not a catalog/.test(error.reason)) throw error;
    }
    if (catalog.isXml)
      assert.ok(catalog.withEntry(type, key, "moved").entries.some((entry) => entry.written === "moved"));
  }
  return true;
}

const samples = ["catalog.xml", "catalog.sgml", "catalog.xml", "catalog.sgml", "guide.xml"].map((name) =>
  fs.readFileSync(path.join(EXAMPLES, name)),
);

module.exports = { fuzz: createFuzzer({ samples, pieces: PIECES, exercise }), MODULES };
