// Mutates the example catalogs and documents. Each input must give a result or an error with a place.
// Usage: node checks/fuzz-catalog.js [SECONDS] [SEED]
const assert = require("node:assert");
const fs = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");

const root = path.join(__dirname, "..");
const EXAMPLES = path.join(root, "examples/catalog");
const HANG_MS = 5000;
const MODULES = ["catalog/catalog", "catalog/catalog-store", "catalog/resolver", "lint/markup", "text/error"];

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

/** Xorshift, so that a seed repeats a run. Gives whole numbers below `limit`. */
function generator(seed) {
  let state = seed || 1;
  return (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % limit;
  };
}

function mutate(sample, random) {
  let bytes = sample;
  for (let count = 1 + random(4); count > 0; count--) {
    const start = random(bytes.length + 1);
    const end = start + [0, 0, 1, random(40)][random(4)];
    const from = random(sample.length);
    const piece = PIECES[random(PIECES.length)];
    const inserted = [
      () => "",
      () => piece,
      () => piece.repeat(random(50) === 0 ? 5000 : 2),
      () => [random(256)],
      () => sample.subarray(from, from + random(120)),
    ][random(5)]();
    bytes = Buffer.concat([bytes.subarray(0, start), Buffer.from(inserted), bytes.subarray(end)]);
  }
  return random(20) === 0 ? Buffer.from(`\ufeff${bytes}`, "utf16le") : bytes;
}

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

/** `api` holds the exports of MODULES. Runs while `goOn(count)`, and throws at the first failure. */
function fuzz(api, seed, goOn) {
  const random = generator(seed);
  const samples = ["catalog.xml", "catalog.sgml", "catalog.xml", "catalog.sgml", "guide.xml"].map((name) =>
    fs.readFileSync(path.join(EXAMPLES, name)),
  );
  const guarded = new vm.Script("step()");
  const context = vm.createContext();
  const counts = { inputs: 0, accepted: 0 };
  for (; goOn(counts.inputs); counts.inputs++) {
    const bytes = mutate(samples[random(samples.length)], random);
    context.step = () => exercise(api, bytes);
    try {
      if (guarded.runInContext(context, { timeout: HANG_MS })) counts.accepted++;
    } catch (cause) {
      throw new Error(`seed ${seed}, input ${counts.inputs}: ${JSON.stringify(bytes.toString("latin1"))}`, {
        cause,
      });
    }
  }
  return counts;
}

function loadSource() {
  const { outputFiles } = require("esbuild").buildSync({
    stdin: {
      contents: MODULES.map((name) => `export * from "./src/${name}";`).join(""),
      resolveDir: root,
    },
    bundle: true,
    write: false,
    platform: "node",
    packages: "external",
  });
  const loaded = {};
  vm.compileFunction(outputFiles[0].text, ["module", "require"])(loaded, require);
  return loaded.exports;
}

if (require.main === module) {
  const [seconds = 60, seed = Date.now() % 2 ** 31] = process.argv.slice(2).map(Number);
  const end = Date.now() + seconds * 1000;
  const { inputs, accepted } = fuzz(loadSource(), seed, () => Date.now() < end);
  console.log(`seed ${seed}: ${inputs} inputs, ${accepted} of them catalogs, no failure`);
}

module.exports = { fuzz, MODULES };
