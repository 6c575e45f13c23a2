// Writes src/libxml/sgml/docbook-3.json and docbook-4.json: which elements hold which, and which end tags are optional.
//
//   node scripts/derive-docbook.js /usr/share/sgml/docbook/dtd
//
// The folder has one folder for each release, with its catalog, as Debian's package docbook installs them.
const fs = require("node:fs");
const path = require("node:path");
const { loadSource } = require("../checks/source");

const RELEASES = { 3: ["3.1", "3.0"], 4: ["4.5", "4.4", "4.3", "4.2", "4.1", "4.0"] };
const { Catalog, DoctypeReader, Dtd, Entities, Input } = loadSource([
  "libxml/catalog/catalog",
  ...["doctype", "dtd", "entities", "input"].map((name) => `libxml/sgml/${name}`),
]);

function readRelease(folder) {
  const catalog = path.join(folder, "catalog");
  const { entries } = Catalog.parse(fs.readFileSync(catalog), catalog);
  const fail = ({ source }, reason) => {
    throw new Error(`${source.file}: ${reason}`);
  };
  const open = ({ publicId, systemId }) => {
    const file = path.resolve(folder, entries.find(({ key }) => key === publicId)?.written ?? systemId);
    // The reader would answer the XML DTD's public identifier from the tables that are being made.
    const text = fs.readFileSync(file, "latin1").replaceAll("//DTD DocBook XML V", "//DTD DocBook-XML V");
    return { file, bytes: Buffer.from(text.replaceAll("\r", "")) };
  };
  // The DTD's parameter entities expand further than a document's may.
  const input = Object.assign(new Input({ bytes: Buffer.from(' book SYSTEM "docbook.dtd">') }), {
    spend() {},
  });
  const dtd = new Dtd();
  new DoctypeReader(input, new Entities(input, { open, error: fail, warning: fail }), dtd).read();
  return dtd;
}

const list = (names) => [...new Set(names)].sort().join(" ") || undefined;

/** The attributes that are not plain text in the newest release that has them. */
function attributesOf(element, releases, spell) {
  const declared = releases.flatMap(({ attributes }) => [...(attributes.get(element) ?? [])]);
  const attributes = {};
  for (const name of new Set(declared.map(([key]) => key))) {
    const types = declared.filter(([key]) => key === name).map(([, type]) => type);
    if (!types[0].isNames) continue;
    const choices = [
      ...new Set(types.flatMap((type) => type.choices ?? []).map((choice) => spell(name, choice))),
    ];
    attributes[name] = {
      isNames: true,
      choices: choices.length > 0 ? choices : undefined,
      empties: types[0].empties || undefined,
    };
  }
  return attributes;
}

function rowOf(name, releases, spell) {
  const types = releases.flatMap(({ elements }) => elements.get(name) ?? []);
  const children = types.flatMap(({ holds }) => [...holds]);
  const many = new Set(children.filter(([, count]) => count > 1).map(([child]) => child));
  return {
    endIsOptional: types.some(({ endIsOptional }) => endIsOptional) || undefined,
    content: types[0].content === "model" ? undefined : types[0].content,
    like: undefined,
    many,
    once: list(children.map(([child]) => child).filter((child) => !many.has(child))),
    includes: list(types.flatMap(({ includes }) => includes)),
    excludes: list(
      types[0].excludes.filter((child) => types.every(({ excludes }) => excludes.includes(child))),
    ),
    attributes: attributesOf(name, releases, spell),
  };
}

function tableOf(releases, spell) {
  const names = [...new Set(releases.flatMap(({ elements }) => [...elements.keys()]))].sort();
  const rows = names.map((name) => [name, rowOf(name, releases, spell)]);
  const common = new Map(rows).get("para").attributes;
  const bySize = rows.toSorted(([, a], [, b]) => b.many.size - a.many.size);
  const lines = rows.map(([name, row]) => {
    const [like, base] =
      bySize
        .slice(bySize.findIndex(([other]) => other === name) + 1)
        .find(([, { many }]) => many.size > 3 && [...many].every((child) => row.many.has(child))) ?? [];
    const own = Object.entries(row.attributes).filter(
      ([key, type]) => JSON.stringify(type) !== JSON.stringify(common[key]),
    );
    const many = list([...row.many].filter((child) => !base?.many.has(child)));
    const attributes = own.length > 0 ? Object.fromEntries(own) : undefined;
    return `    "${name}": ${JSON.stringify({ ...row, like, many, attributes })}`;
  });
  return `{\n  "commonAttributes": ${JSON.stringify(common)},\n  "elements": {\n${lines.join(",\n")}\n  }\n}\n`;
}

const [folder] = process.argv.slice(2);
// DocBook 4.5 is one DTD for SGML and XML, so its spelling of a value is XML's.
const spellings = new Map(
  [...readRelease(path.join(folder, "4.5")).attributes.values()]
    .flatMap((attributes) => [...attributes])
    .flatMap(([name, { choices = [] }]) =>
      choices.map((choice) => [`${name}=${choice.toLowerCase()}`, choice]),
    ),
);
const spell = (name, choice) => spellings.get(`${name}=${choice.toLowerCase()}`) ?? choice.toLowerCase();
for (const [version, numbers] of Object.entries(RELEASES)) {
  const releases = numbers.map((number) => readRelease(path.join(folder, number)));
  fs.writeFileSync(
    path.join(__dirname, `../src/libxml/sgml/docbook-${version}.json`),
    tableOf(releases, spell),
  );
}
