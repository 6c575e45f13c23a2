const fs = require("node:fs");
const path = require("node:path");
const { run, scratch } = require("../../support/command");

const NAMESPACE = "urn:oasis:names:tc:entity:xmlns:xml:catalog";
const catalog = (entries, attributes = "") =>
  `<catalog xmlns="${NAMESPACE}"${attributes}>${entries}</catalog>`;
const command = (args, options) => run("xmlformat-catalog", args, options);

/** The answers of the shell to `questions`, with null for each miss. */
function ask(files, questions, first = Object.keys(files)[0]) {
  const { stdout, stderr } = command(["--shell", first], {
    cwd: scratch(files),
    input: questions.join("\n"),
  });
  expect(stderr).toBe("");
  const answers = stdout.split("> ").slice(1, -1);
  return answers.map((answer) => (/^(No entry|Resolver failed)/.test(answer) ? null : answer.trim()));
}

describe("XML catalogs", () => {
  test("an exact entry beats the longest rewrite, which beats the longest suffix", () => {
    const main = catalog(`
      <systemSuffix systemIdSuffix=".dtd" uri="any.dtd"/><systemSuffix systemIdSuffix="/b.dtd" uri="b"/>
      <rewriteSystem systemIdStartString="http://x/" rewritePrefix="short/"/>
      <rewriteSystem systemIdStartString="http://x/y/" rewritePrefix="file:///long/"/>
      <system systemId="http://x/y/a.dtd" uri="exact"/><system systemId="http://x/y/a.dtd" uri="later"/>`);
    const ids = ["http://x/y/a.dtd", "http://x/y/b.dtd", "http://x/b.dtd", "http://z/b.dtd", "c.dtd", "c"];
    expect(
      ask(
        { "d/c.xml": main },
        ids.map((id) => `system ${id}`),
      ),
    ).toEqual(["d/exact", "file:///long/b.dtd", "d/short/b.dtd", "d/b", "d/any.dtd", null]);
  });

  test("a URI is tried as a system identifier, then against the uri entries", () => {
    const cwd = scratch({
      "c.xml": catalog(`<uri name="u:a" uri="a"/><rewriteURI uriStartString="r:" rewritePrefix="r/"/>
        <uriSuffix uriSuffix=".xsd" uri="s"/><delegateURI uriStartString="del:" catalog="d.xml"/>`),
      "d.xml": catalog('<uri name="del:1" uri="one"/>'),
    });
    const { stdout, status } = command(["c.xml", "u:a", "r:b", "c.xsd", "del:1", "-//A B//EN"], { cwd });
    expect(stdout.replace(/No entry for SYSTEM .*\n/g, "")).toBe(
      "a\nr/b\ns\none\nNo entry for PUBLIC -//A B//EN\n",
    );
    expect(status).toBe(4);
  });

  test("prefer decides whether a public entry counts beside a system identifier", () => {
    const main = catalog(
      '<public publicId="A" uri="a"/><group prefer="public"><public publicId="B" uri="b"/></group>',
      ' prefer="system"',
    );
    expect(ask({ main }, ["resolve A x", "resolve B x", "public A"])).toEqual([null, "b", "a"]);
  });

  test("xml:base nests, and ends with its element", () => {
    const main = catalog(
      `<group xml:base="g/"><system systemId="a" uri="a"/><system xml:base="../h/" systemId="b" uri="b"/></group>
       <system systemId="c" uri="c d.dtd"/>`,
      ' xml:base="file:///top/"',
    );
    expect(ask({ main }, ["system a", "system b", "system c"])).toEqual([
      "file:///top/g/a",
      "file:///top/h/b",
      "file:///top/c%20d.dtd",
    ]);
  });

  test("identifiers are normalized, and a urn:publicid: is unwrapped", () => {
    const main = catalog(
      '<public publicId=" -//A//DTD  B::C+//EN" uri="p"/><system systemId="é x" uri="s"/>',
    );
    const urn = "urn:publicid:-:A:DTD+B;C%2B:EN";
    const questions = [
      'public "-//A//DTD B::C+//EN "',
      `public ${urn}`,
      `system ${urn}`,
      "system %c3%a9%20x",
    ];
    expect(ask({ main }, questions)).toEqual(["p", "p", "p", "s"]);
  });

  test("delegation goes longest first, forgets the other identifier, and is final", () => {
    const files = {
      main: catalog(`<delegatePublic publicIdStartString="A" catalog="short"/>
        <delegatePublic publicIdStartString="AB" catalog="long"/>
        <delegateSystem systemIdStartString="s" catalog="long"/><nextCatalog catalog="next"/>`),
      short: catalog('<public publicId="AB1" uri="short1"/><public publicId="AB2" uri="short2"/>'),
      long: catalog('<public publicId="AB1" uri="long1"/>', ' prefer="system"'),
      next: catalog('<public publicId="AB3" uri="next3"/><public publicId="Z" uri="z"/>'),
    };
    const questions = ["resolve AB1 x", "public AB2", "public AB3", "public Z", "resolve AB1 s"];
    expect(ask(files, questions)).toEqual(["long1", "short2", null, "z", null]);
  });

  test("nextCatalog goes depth first, past missing files and around loops", () => {
    const files = {
      main: catalog('<nextCatalog catalog="none"/><nextCatalog catalog="a"/><nextCatalog catalog="b"/>'),
      a: catalog('<nextCatalog catalog="main"/><nextCatalog catalog="deep"/>'),
      deep: catalog(
        '<system systemId="x" uri="from-deep"/><delegatePublic publicIdStartString="" catalog="main"/>',
      ),
      b: catalog('<system systemId="x" uri="from-b"/><system systemId="y" uri="y"/>'),
    };
    expect(ask(files, ["system x", "system y", "system z", "public P"])).toEqual([
      "from-deep",
      "y",
      null,
      null,
    ]);
  });

  test("a loop through symlinks ends", () => {
    const cwd = scratch({ c: catalog('<nextCatalog catalog="x/c"/><nextCatalog catalog="y/c"/>') });
    for (const link of ["x", "y"]) fs.symlinkSync(".", path.join(cwd, link));
    expect(command(["c", "id"], { cwd }).status).toBe(4);
  });

  test("prefixes and plain entities work, and other vocabularies are skipped", () => {
    const main = `<!DOCTYPE catalog [<!ENTITY dir "/opt">]><c:catalog xmlns:c="${NAMESPACE}">
      <c:system systemId="a" uri="&dir;/a"/><other><c:system systemId="b" uri="b"/></other></c:catalog>`;
    expect(ask({ main }, ["system a", "system b"])).toEqual(["/opt/a", null]);
  });

  test("a broken catalog or entry is reported with its place, and the others still count", () => {
    const cwd = scratch({
      bad: catalog("\n<system>"),
      good: catalog(
        '\n <system uri="x"/><nextCatalog catalog="https://example.org/c"/><nextCatalog catalog="last"/>',
      ),
      last: catalog('<system systemId="a" uri="found"/>'),
    });
    const { stdout, stderr } = command(["", "a"], { cwd, env: { XML_CATALOG_FILES: "bad good" } });
    expect(stdout).toBe("found\n");
    expect(stderr).toMatch(/^bad:2:\d+: warning: /m);
    expect(stderr).toContain("good:2:2: warning: this system entry has no systemId");
    expect(stderr).toContain("https://example.org/c: warning: this catalog is not a local file");
  });

  test("-v traces a look-up", () => {
    const cwd = scratch({ c: catalog('<system systemId="a" uri="b"/>') });
    expect(command(["-v", "c", "a"], { cwd }).stderr).toContain('c: system "a" gives b');
  });
});

describe("SGML catalogs", () => {
  test("every kind of entry is read or passed over", () => {
    const files = {
      "d/main": `-- PUBLIC "A" "comment" -- DTDDECL "A" x.dcl ENTITY % public system EXTENSION "x"
        public 'A' a.dtd SYSTEM "http://x/s" "s.dtd" CATALOG "sub/next" DELEGATE "D" delegate
        OVERRIDE NO BASE "/base/" PUBLIC "B" "b.dtd"`,
      "d/sub/next": 'PUBLIC "N" n.dtd',
      "d/delegate": 'PUBLIC "D1" d.dtd',
    };
    const questions = [
      "resolve A x",
      "system http://x/s",
      "public B",
      "resolve B x",
      "public N",
      "public D1",
    ];
    expect(ask(files, questions)).toEqual([
      "d/a.dtd",
      "d/s.dtd",
      "/base/b.dtd",
      null,
      "d/sub/n.dtd",
      "d/d.dtd",
    ]);
  });

  test("--sgml with no catalog named takes SGML_CATALOG_FILES", () => {
    const cwd = scratch({ one: "", two: 'PUBLIC "A B" found' });
    const env = { SGML_CATALOG_FILES: ["one", "two"].join(path.delimiter), XML_CATALOG_FILES: "" };
    expect(command(["--sgml", "", "A B"], { cwd, env }).stdout).toBe("found\n");
    expect(command(["", "A B"], { cwd, env }).status).toBe(4);
  });

  test.each([
    ['PUBLIC "A" "b', "1:12: warning: this quote is not closed"],
    ["\n-- note", "2:1: warning: this comment is not closed"],
    ['PUBLIC "A"', "1:1: warning: PUBLIC needs two values"],
  ])("%j is refused with a place", (text, message) => {
    expect(command(["c", "a"], { cwd: scratch({ c: text }) }).stderr).toContain(`c:${message}`);
  });
});
