const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const zlib = require("node:zlib");
const { gzipSync, zipSync } = require("fflate");
const { fuzz, MODULES } = require("../support/fuzz-archives");
const { formatFile } = require("../../src");
const { inMemory } = require("../../src/core/text/byte-source");
const { gunzip, gzipPieces } = require("../../src/files/gzip");
const { isZip, xmlParts } = require("../../src/files/zip");
const { environment, launcher, read, run, scratch } = require("../support/command");

const OLD = "<a><b/></a>";
const NEW = "<a>\n <b/>\n</a>\n";
const xmlformat = (cwd, ...args) => run("xmlformat", args, { cwd });
const bytesOf = (cwd, name) => fs.readFileSync(`${cwd}/${name}`);
const unpacked = (cwd, name) => zlib.gunzipSync(bytesOf(cwd, name)).toString();

describe("gzip", () => {
  test("prints as plain text, from a file, a pipe or several members", () => {
    const members = Buffer.concat(["<a><b", "", "/></a>"].map((part) => zlib.gzipSync(part)));
    const cwd = scratch({ "a.svgz": zlib.gzipSync(OLD), "b.xml.gz": members });
    expect(xmlformat(cwd, "a.svgz", "b.xml.gz").stdout).toBe(NEW + NEW);
    expect(run("xmlformat", [], { input: members }).stdout).toBe(NEW);
    expect(formatFile(`${cwd}/a.svgz`, { preset: "minify" })).toBe(`${OLD}\n`);
  });

  test("the name before .gz chooses the parser", () => {
    expect(xmlformat(scratch({ "a.html.gz": zlib.gzipSync("<p>a<br>b") }), "a.html.gz").status).toBe(0);
  });

  test("-i packs it again with its stored name, once", () => {
    const packed = Buffer.from(gzipSync(Buffer.from(OLD), { filename: "a.xml" }));
    const cwd = scratch({ "a.xml.gz": packed });
    expect(xmlformat(cwd, "--check", "a.xml.gz").stderr).toMatch(/^a.xml.gz:1:4: not formatted\n/);
    xmlformat(cwd, "-i", "-b~", "a.xml.gz");
    expect([unpacked(cwd, "a.xml.gz"), bytesOf(cwd, "a.xml.gz~")]).toEqual([NEW, packed]);
    expect(bytesOf(cwd, "a.xml.gz").subarray(0, 16)).toEqual(packed.subarray(0, 16));
    const { ino } = fs.statSync(`${cwd}/a.xml.gz`);
    expect(xmlformat(cwd, "-i", "a.xml.gz").status).toBe(0);
    expect(fs.statSync(`${cwd}/a.xml.gz`).ino).toBe(ino);
  });

  test("a large one is packed as a single member", () => {
    const rows = Array.from({ length: 400_000 }, (_, i) => `<b n="${i}"/>`);
    const cwd = scratch({ "a.xml.gz": zlib.gzipSync(`<a>${rows.join("")}</a>`) });
    xmlformat(cwd, "-i", "a.xml.gz");
    const expected = `<a>\n ${rows.join("\n ")}\n</a>\n`;
    expect(unpacked(cwd, "a.xml.gz") === expected).toBe(true);
    expect(zlib.inflateRawSync(bytesOf(cwd, "a.xml.gz").subarray(10)).length).toBe(expected.length);
  });

  test("--output packs for a name that says so", () => {
    const cwd = scratch({ "a.svgz": zlib.gzipSync(OLD) });
    for (const name of ["b.svgz", "b.svg"]) xmlformat(cwd, "--output", name, "a.svgz");
    expect([unpacked(cwd, "b.svgz"), read(cwd, "b.svg")]).toEqual([NEW, NEW]);
  });

  const stored = zlib.gzipSync(OLD, { level: 0 });
  const emptyMember = zlib.gzipSync("");
  test.each([1, 3, 4, 512, 20_000])("%i zeros after the last member are padding", (count) => {
    for (const members of [[stored], [zlib.gzipSync(OLD)], [stored, emptyMember]]) {
      const source = inMemory(Buffer.concat([...members, Buffer.alloc(count)]));
      expect(gunzip(source, "a.gz").held.toString()).toBe(OLD);
    }
  });

  test("packing again keeps the time, name and comment, but no field about the old bytes", () => {
    const header = (flags, fields) => `\x1f\x8b\x08${flags}TIME\0\x03${fields}`;
    const model = Buffer.from(header("\x1e", "\x04\0BC\0\0a.xml\0note\0??"), "latin1");
    const packed = Buffer.concat([...gzipPieces([Buffer.from(NEW)], inMemory(model))]);
    expect(packed.toString("latin1", 0, 21)).toBe(header("\x18", "a.xml\0note\0"));
    expect(zlib.gunzipSync(packed).toString()).toBe(NEW);
  });

  test.each([
    ["with a reserved flag", Buffer.from(stored).fill(0x20, 3, 4)],
    ["cut short and padded", Buffer.concat([stored.subarray(0, 10), Buffer.alloc(512)])],
    ["cut short", stored.subarray(0, -3)],
    ["with a changed byte", Buffer.from(stored.toString("latin1").replace("<b/>", "<c/>"), "latin1")],
    ["with other data after it", Buffer.concat([stored, Buffer.from("\0more")])],
  ])("one %s is refused", (_, bytes) => {
    const cwd = scratch({ "a.gz": bytes });
    const stderr = "a.gz: cannot unpack: the gzip data is damaged or cut short\n";
    expect([xmlformat(cwd, "-i", "a.gz"), bytesOf(cwd, "a.gz")]).toEqual([
      { status: 2, stdout: "", stderr },
      bytes,
    ]);
  });

  test("one that says it is over the limit is refused unread", () => {
    const bomb = Buffer.concat([stored.subarray(0, 10), Buffer.alloc(2_100_000), Buffer.of(0, 0, 0, 0x80)]);
    expect(xmlformat(scratch({ "a.gz": bomb }), "a.gz").stderr).toMatch(/^a\.gz: .*limit of 1 GB/);
  });
});

describe("a zipped document", () => {
  const zip = (parts) =>
    Buffer.from(
      zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, Buffer.from(text)]))),
    );

  test("prints each XML part under its name, sorted and in UTF-8, and unpacks nothing", () => {
    const cwd = scratch({
      "in/a.docx": zip({
        "word/document.xml": OLD,
        "word/a.png": "\x89PNG",
        "../x\x1b.rels": Buffer.from("\ufeff<é/>", "utf16le"),
      }),
    });
    expect(xmlformat(cwd, "in/a.docx")).toEqual({
      status: 0,
      stdout: `==> ../x\\x1b.rels <==\n<é/>\n\n==> word/document.xml <==\n${NEW}`,
      stderr: "",
    });
    expect(fs.readdirSync(cwd, { recursive: true })).toEqual(["in", "in/a.docx"]);
  });

  const namesIn = (archive) => xmlParts(inMemory(archive), "a.zip").map(({ name }) => name);
  const DIRECTORY = "PK\x01\x02";

  test("the attributes that macOS adds and symlinks are no parts", () => {
    const archive = zipSync({
      "a.xml": Buffer.from(OLD),
      "__MACOSX/._a.xml": Buffer.from("\0\x05\x16\x07Mac OS X\0"),
      "link.xml": [Buffer.from("a.xml"), { os: 3, attrs: 0o120777 << 16 }],
    });
    expect(namesIn(Buffer.from(archive))).toEqual(["a.xml"]);
  });

  const unicodePath = (of) => {
    const field = Buffer.from("\x01....ж.xml");
    field.writeUInt32LE(zlib.crc32(of), 1);
    return { 0x7075: field };
  };
  test.each([
    ["é.xml", "\xc3\xa9.xml", {}],
    ["éü.xml", "\x82\x81.xml", {}],
    ["ж.xml", "__.xml", unicodePath("__.xml")],
    ["__.xml", "__.xml", unicodePath("renamed.xml")],
  ])("the name %s is read without the flag for UTF-8", (expected, written, extra) => {
    const archive = Buffer.from(zipSync({ "ab.xml": [Buffer.from(OLD), { extra }] }));
    archive.write(written, archive.lastIndexOf(DIRECTORY) + 46, "latin1");
    expect(namesIn(archive)).toEqual([expected]);
  });

  test("sizes may be given in a Zip64 field", () => {
    const sizes = Buffer.alloc(16);
    for (const at of [0, 8]) sizes.writeUInt32LE(OLD.length, at);
    const archive = Buffer.from(
      zipSync({ "a.xml": [Buffer.from(OLD), { level: 0, extra: { 0x99: sizes } }] }),
    );
    const header = archive.lastIndexOf(DIRECTORY);
    // fflate will not write a field with Zip64's id.
    archive.writeUInt16LE(1, header + 46 + "a.xml".length);
    expect(namesIn(archive.fill(0xff, header + 20, header + 28))).toEqual(["a.xml"]);
  });

  test("the archive's comment may look like its end", () => {
    const comment = `PK\x05\x06${"x".repeat(30)}`;
    const archive = zip({ "a.xml": OLD });
    archive.writeUInt16LE(comment.length, archive.length - 2);
    expect(namesIn(Buffer.concat([archive, Buffer.from(comment)]))).toEqual(["a.xml"]);
  });

  test.each([
    [8, 1, "a.xml is encrypted"],
    [10, 12, "a.xml is compressed by a method other than deflate"],
    [16, 0, "a.xml is damaged or cut short"],
  ])("a part with field %i set to %i is refused: %s", (field, value, reason) => {
    const archive = zip({ "a.xml": OLD, "b.xml": OLD });
    archive.writeUInt16LE(value, archive.indexOf(DIRECTORY) + field);
    expect(() => namesIn(archive)).toThrow(`a.zip: cannot unpack: ${reason}`);
  });

  test("an empty archive is known for one", () => {
    expect(isZip(inMemory(zip({})))).toBe(true);
    expect(() => namesIn(zip({}))).toThrow("holds no XML");
  });

  test("a broken part is named, and the others are printed", () => {
    const result = xmlformat(scratch({ "a.odt": zip({ "a.xml": "<a>", "b.xml": OLD }) }), "a.odt");
    expect(result).toMatchObject({ status: 2, stdout: `==> a.xml <==\n\n==> b.xml <==\n${NEW}` });
    expect(result.stderr).toMatch(/^a\.odt\/a\.xml:1:1: <a> is never closed/);
  });

  test.each([["-i"], ["--check"], ["--diff"], ["--output", "a.docx"]])("%s refuses it", (...flags) => {
    const archive = zip({ "a.xml": OLD });
    const cwd = scratch({ "a.docx": archive });
    const stderr = "a.docx: a ZIP archive can be printed, but not checked or replaced\n";
    expect(xmlformat(cwd, ...flags, "a.docx")).toEqual({ status: 2, stdout: "", stderr });
    expect(bytesOf(cwd, "a.docx")).toEqual(archive);
  });

  test("one over the limit is refused from its directory", () => {
    const archive = zip({ "a.xml": require("node:crypto").randomBytes(600_000) });
    archive.writeUInt32LE(2 ** 29 + 1, archive.lastIndexOf("PK\x01\x02") + 24);
    expect(xmlformat(scratch({ "a.xlsx": archive }), "a.xlsx").stderr).toMatch(
      /^a\.xlsx: .*limit of 512 MiB/,
    );
  });

  test("one that understates a part's size is refused", () => {
    const archive = zip({ "a.xml": `<a/>${" ".repeat(100)}` });
    archive.writeUInt32LE(4, archive.lastIndexOf("PK\x01\x02") + 24);
    expect(xmlformat(scratch({ "a.xlsx": archive }), "a.xlsx").stderr).toMatch(/a\.xml is damaged/);
  });

  test("git diff shows it through textconv", () => {
    const cwd = scratch({ ".gitattributes": "*.docx diff=office\n", "a.docx": zip({ "a.xml": OLD }) });
    const env = environment({ NODE: process.execPath, XMLFORMAT: launcher("xmlformat") });
    const git = (...args) => spawnSync("git", args, { cwd, env, encoding: "utf8" }).stdout;
    git("init");
    git("add", ".");
    fs.writeFileSync(`${cwd}/a.docx`, zip({ "a.xml": "<a><b/><c/></a>" }));
    expect(git("-c", 'diff.office.textconv="$NODE" "$XMLFORMAT"', "diff")).toContain(
      "  <b/>\n+ <c/>\n </a>\n",
    );
  });
});

test("damaged archives give what was packed, or an error", () => {
  const api = Object.assign({}, ...MODULES.map((name) => require(`../../src/${name}`)));
  expect(fuzz(api, 1, (count) => count < 1500).accepted).toBeGreaterThan(20);
});
