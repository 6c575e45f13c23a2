// Damages gzip files and ZIP archives. Each must give back exactly what was packed, or an error that names it.
const assert = require("node:assert");
const zlib = require("node:zlib");
const { gzipSync, zipSync } = require("fflate");
const { createFuzzer } = require("./mutation");

const rows = (count) =>
  Array.from({ length: count }, (_, i) => `<row n="${(i * i * 7919) % 100003}">é</row>`);
const CONTENTS = [
  "<a><b/></a>",
  `<table>${rows(40).join("")}</table>`,
  `<table>${rows(4000).join("")}</table>`,
];
const [tiny, small, large] = CONTENTS.map((content) => Buffer.from(content));
const mtime = new Date(2020, 0, 1);

const samples = [
  zlib.gzipSync(tiny),
  zlib.gzipSync(small, { level: 0 }),
  zlib.gzipSync(large),
  gzipSync(small, { filename: "a.xml", mtime }),
  Buffer.concat([zlib.gzipSync(small), zlib.gzipSync(tiny)]),
  zipSync({ "a.xml": tiny, "_rels/.rels": small, "b.png": tiny, "empty.xml": Buffer.alloc(0) }, { mtime }),
  zipSync({ mimetype: [tiny, { level: 0 }], "a.xml": [small, { level: 0 }], "b.xml": large }, { mtime }),
].map((sample) => Buffer.from(sample));

const pieces = [
  "1f8b08",
  "504b0304",
  "504b0102",
  "504b0506",
  "504b0606",
  "504b0607",
  "ffffffff",
  "00000000",
  "00",
].map((hex) => Buffer.from(hex, "hex").toString("latin1"));

function unpack({ gunzip, inMemory, isGzip, isZip, wholeOf, xmlParts }, bytes) {
  const source = inMemory(bytes);
  if (isZip(source)) return xmlParts(source, "sample").map(({ content }) => content.toString());
  if (!isGzip(source)) return undefined;
  const unpacked = gunzip(source, "sample");
  const content = wholeOf(unpacked, "sample").toString();
  unpacked.close();
  return [content];
}

function exercise(api, bytes) {
  let contents;
  try {
    contents = unpack(api, bytes);
  } catch (error) {
    if (error instanceof api.XmlFormatError && error.file === "sample") return false;
    throw error;
  }
  // A mutation can repeat or drop a whole member of a gzip file.
  for (const content of contents ?? [])
    assert.equal(
      CONTENTS.reduce((rest, whole) => rest.replaceAll(whole, ""), content),
      "",
    );
  return contents !== undefined;
}

const MODULES = ["files/gzip", "files/zip", "files/read-file", "core/text/byte-source", "core/text/error"];
module.exports = { fuzz: createFuzzer({ samples, pieces, exercise }), MODULES };
