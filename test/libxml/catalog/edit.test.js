const fs = require("node:fs");
const path = require("node:path");
const { read, run, scratch } = require("../../support/command");

const OPEN = '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">';
const CATALOG = `<!-- café -->
${OPEN}
\t<system  uri='a.dtd'
\t         systemId='a'/> <!-- kept -->
\t<group xml:base="g/">
\t\t<public publicId="P" uri="p.dtd"></public>
\t</group>
</catalog>
`;
const command = (args, options) => run("xmlformat-catalog", args, options);
const withLine = (text, line) => text.replace("</catalog>", `${line}\n</catalog>`);

function edited(content, ...args) {
  const cwd = scratch({ c: content });
  const result = command(["--noout", ...args, "c"], { cwd });
  return { ...result, bytes: fs.readFileSync(path.join(cwd, "c")), text: read(cwd, "c") };
}

describe("XML catalogs", () => {
  test("--del removes the group that has this id, whatever it holds", () => {
    const group = '\t<group id="g">\n\t\t<system systemId="g" uri="x"/>\n\t</group>';
    expect(edited(withLine(CATALOG, group), "--del", "g").text).toBe(CATALOG);
  });

  test.each([
    ["a new entry", '--add uri u&<" v', withLine(CATALOG, '\t<uri name="u&amp;&lt;&quot;" uri="v"/>')],
    ["a new target", "--add system a b.dtd", CATALOG.replace("'a.dtd'", '"b.dtd"')],
    [
      "an entry ahead of one under xml:base",
      "--add public P q",
      CATALOG.replace("<group", '<public publicId="P" uri="q"/>\n\t<group'),
    ],
    [
      "nextCatalog, once",
      "--add nextCatalog x n --add nextCatalog x n",
      withLine(CATALOG, '\t<nextCatalog catalog="n"/>'),
    ],
    ["a removal by key", "--del P", CATALOG.replace(/\t\t<public.*\n/, "")],
    ["a removal by target", "--del a.dtd", CATALOG.replace(/<system[^>]*>/, "")],
    ["--create with --add", "--create --add system a a.dtd", CATALOG],
  ])("%s changes nothing else", (_, args, expected) => {
    expect(edited(CATALOG, ...args.split(" "))).toMatchObject({ status: 0, stdout: "", text: expected });
  });

  test.each([
    ["CRLF", (text) => Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["a byte-order mark", (text) => Buffer.from(`\ufeff${text}`)],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    [
      "Latin-1",
      (text) =>
        Buffer.from(`<?xml version="1.0" encoding="latin1"?>${text.replace("€", "&#8364;")}`, "latin1"),
    ],
  ])("a catalog saved with %s stays so", (_, save) => {
    const { bytes } = edited(save(CATALOG), "--add", "uri", "€", "v");
    expect(bytes).toEqual(save(withLine(CATALOG, '\t<uri name="€" uri="v"/>')));
  });

  test("without --noout the result is printed and the file is left", () => {
    const cwd = scratch({ c: CATALOG });
    expect(command(["--del", "P", "c"], { cwd }).stdout).not.toContain("<public");
    expect(read(cwd, "c")).toBe(CATALOG);
  });

  test("--create makes a catalog that takes entries, through a symlink and keeping the mode", () => {
    const cwd = scratch();
    expect(command(["--noout", "--create", "real"], { cwd }).status).toBe(0);
    fs.chmodSync(path.join(cwd, "real"), 0o640);
    fs.symlinkSync("real", path.join(cwd, "link"));
    command(["-noout", "-add", "public", "-//A B", "a.dtd", "link"], { cwd });
    expect(command(["real", "-//A B"], { cwd }).stdout).toBe("a.dtd\n");
    expect(fs.statSync(path.join(cwd, "real")).mode & 0o777).toBe(0o640);
  });

  test.each([
    [CATALOG, "--del P --add sytem a b", 3, 'did you mean "system"?'],
    [CATALOG, "--add uri \x01 b", 3, '"\\x01" holds a character that XML does not allow'],
    [CATALOG, "--del absent", 0, 'no entry matches "absent"'],
    [CATALOG, "--ad", 1, 'did you mean "--add"?'],
    [`${OPEN}<a>`, "--del a", 1, "c:1:"],
    ["<book/>", "--create", 2, "c:1:1: not a catalog"],
    ["Dear diary", "--create", 2, "c:1:1: not a catalog"],
    ["CATALOG x", "--add uri a b", 3, "use --sgml"],
  ])("on %j, %s leaves the file as it was", (text, args, status, message) => {
    expect(edited(text, ...args.split(" "))).toMatchObject({
      status,
      text,
      stderr: expect.stringContaining(message),
    });
  });

  test("a catalog that cannot be saved gives 2", () => {
    expect(command(["--noout", "--create", "no/c"])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^no\/c: cannot write/),
    });
  });

  test("the shell edits in memory, and goes on after a mistake", () => {
    const cwd = scratch({ c: CATALOG });
    const input = 'add public "X Y" x\r\npublic "X Y"\npublic X Y\nnonsense\ndel a\nsystem a\nexit\ndump\n';
    const { stdout, stderr } = command(["--shell", "c"], { cwd, input });
    expect(stdout).toBe("> > x\n> > > > No entry for SYSTEM a\n> ");
    expect(stderr).toMatch(/usage: public PUBLIC-ID.*\n.*unknown command "nonsense"/);
    expect(read(cwd, "c")).toBe(CATALOG);
  });
});

describe("SGML catalogs", () => {
  const sgml = (cwd, args) =>
    command(["--sgml", "--noout", ...args.split(" ")], { cwd, env: { SGML_CATALOG_FILES: "super" } });

  test("a catalog joins the super catalog with its first entry, and leaves with its last", () => {
    const cwd = scratch({ super: "-- all --" });
    sgml(cwd, "--add c /a --add c /a");
    expect(read(cwd, "c")).toBe('CATALOG "/a"\n');
    expect(read(cwd, "super")).toBe(`-- all --\nCATALOG "${path.join(cwd, "c")}"\n`);
    expect(sgml(cwd, "--del c /b").status).toBe(1);
    expect(sgml(cwd, "--del c /a").status).toBe(0);
    expect(fs.readdirSync(cwd)).toEqual(["super"]);
    expect(read(cwd, "super")).toBe("-- all --\n");
  });

  test("--no-super-update leaves it alone, and a comment keeps a catalog", () => {
    const cwd = scratch({ c: Buffer.from("-- café --\r\nCATALOG /a\r\n", "latin1") });
    sgml(cwd, "--no-super-update --del c /a");
    expect(fs.readdirSync(cwd)).toEqual(["c"]);
    expect(fs.readFileSync(path.join(cwd, "c"), "latin1")).toBe("-- café --\r\n");
  });
});
