const fs = require("node:fs");
const path = require("node:path");
const { run } = require("../support/command");
const { applied, TWO_SPACES } = require("./client");
const { range, session } = require("./session");

const indentBy = (count) => `*DEFAULT\n  subindent = ${count}\n`;
const nested = (indent) => `<r>\n${indent}<a/>\n</r>\n`;
const MINIFIED = "<r><a/></r>";
const TABS = { insertSpaces: false, tabSize: 8 };

describe("with no config", () => {
  test("a document keeps its lines and its own indent", async () => {
    const client = await session();
    const tidy = "<r>\n   <a><b/></a>\n\n   <c/>\n   <d/>\n</r>";
    expect(await client.format("a.xml", tidy.replace("   <d", "<d"), { options: TABS })).toBe(tidy);
  });

  test("it tidies, unless the project asks for reindent", async () => {
    const note = (indent) => `<r>\n  <a/>\n${indent}<note>\n${indent}  Text.\n${indent}</note>\n</r>\n`;
    const client = await session({ "strict/.xmlformatrc": "[xml]\nfiles[] = **\npreset = reindent" });
    expect(await client.format("a.xml", note("     "))).toBe(note("  "));
    expect(await client.format("strict/a.xml", note("     "))).toBe(note("     "));
    expect(await client.format("strict/b.xml", MINIFIED)).toBe(MINIFIED);
  });

  test("the editor's indent serves where the document has none", async () => {
    const client = await session();
    const options = { insertSpaces: true, tabSize: 3 };
    expect(await client.format("a.xml", MINIFIED, { options })).toBe(nested("   "));
    expect(await client.format("b.xml", `<?xml version="1.0"?>\n${MINIFIED}\n`, { options: TABS })).toBe(
      `<?xml version="1.0"?>\n${nested("\t")}`,
    );
    expect(await client.format("c.xml", "<r>\n<a><b/></a>\n</r>", { options })).toBe(
      "<r>\n   <a><b/></a>\n</r>",
    );
  });

  test(".editorconfig comes before both", async () => {
    const client = await session({ ".editorconfig": "root = true\n[*]\nindent_size = 5\n" });
    expect(await client.format("a.xml", MINIFIED)).toBe(nested("     "));
    expect(await client.format("b.xml", nested(" "))).toBe(nested("     "));
  });

  test("a buffer with no file is HTML if the editor says so", async () => {
    const client = await session();
    const page = "<ul><li>a<br>b</li></ul>";
    expect(await client.format("untitled:1", page, { languageId: "html" })).toBe(
      "<ul>\n  <li>a<br>b</li>\n</ul>\n",
    );
    expect(await client.format("untitled:2", page)).toBe(page);
    expect(await client.format("a.xhtml", page, { languageId: "html" })).toBe(page);
  });
});

test("edits are small, and placed in UTF-16 units across CRLF", async () => {
  const client = await session({}, ["--stdio", "--preset", "data"]);
  await client.open("ü #1.xml", "<r>\r\n <a>😀é</a><b/>\r\n</r>\r\n");
  expect(await client.edits("ü #1.xml")).toEqual([
    { range: range(1, 1, 1, 1), newText: " " },
    { range: range(1, 11, 1, 11), newText: "\r\n  " },
  ]);
});

test("the buffer is formatted as it is now, not the file", async () => {
  const client = await session({ "a.xml": "<old/>" }, ["--preset", "data"]);
  await client.open("a.xml", "<r>😀</r>");
  await client.change("a.xml", "<a/>", range(0, 3, 0, 5));
  expect(applied(MINIFIED, await client.edits("a.xml"))).toBe(nested("  "));
});

test("a range takes the lines that it touches, but not one that it only reaches", async () => {
  const client = await session({}, ["--preset", "data"]);
  const flat = "<r>\n<a/>\n<b/>\n</r>\n";
  expect(await client.format("a.xml", flat, { range: range(1, 2, 2, 0) })).toBe("<r>\n  <a/>\n<b/>\n</r>\n");
  expect(await client.format("a.xml", flat, { range: range(2, 0, 2, 0) })).toBe("<r>\n<a/>\n  <b/>\n</r>\n");
});

test("line endings are left to the editor", async () => {
  const client = await session({ "xmlformat.conf": "*DOCUMENT\n  line-ending = crlf\n" });
  expect(await client.format("a.xml", "<r>\n<a/></r>")).toBe(nested(" "));
});

test("a declaration that the saved file needs is not removed", async () => {
  const client = await session({ "xmlformat.conf": "*DOCUMENT\n  declaration = remove\n" });
  const declared = (name) => `<?xml version="1.0" encoding="${name}"?>\n<r>é</r>\n`;
  expect(await client.format("a.xml", declared("UTF-8"))).toBe("<r>é</r>\n");
  expect(await client.format("b.xml", declared("ISO-8859-1"))).toBe(declared("ISO-8859-1"));
});

test("configs and ignores are found as by the command, and changes to them are noticed", async () => {
  const client = await session({ "xmlformat.conf": indentBy(3), "doc/base": indentBy(5) });
  const write = (name, text) => fs.writeFileSync(path.join(client.cwd, name), text);
  async function expectIndent(indent) {
    const { stdout } = run("xmlformat", ["--stdin-filepath", "doc/a.xml"], {
      cwd: client.cwd,
      input: MINIFIED,
    });
    expect(stdout).toBe(indent ? nested(indent) : MINIFIED);
    expect(applied(MINIFIED, await client.edits("doc/a.xml"))).toBe(stdout);
  }
  await client.open("doc/a.xml", MINIFIED);
  await expectIndent("   ");
  write("xmlformat.conf", indentBy(4));
  await expectIndent("    ");
  write("doc/xmlformat.conf", "*DOCUMENT\n  extends = ./base\n");
  await expectIndent("     ");
  write("doc/base", indentBy(1));
  await expectIndent(" ");
  write(".xmlformatrc", "[all]\nfiles[] = **/*.xml\npreset = data\n");
  await expectIndent("  ");
  write(".xmlformatrc", "ignore[] = doc\n");
  await expectIndent(undefined);
});

test("the flags of the command apply", async () => {
  const client = await session({ "my.conf": "a\n  format = verbatim\n  indent-verbatim = yes\n" }, [
    ...["-f", "my.conf", "--indent", "tab", "--ignore", "made/"],
  ]);
  expect(await client.format("a.xml", "<r><a><b/></a></r>")).toBe("<r>\n\t<a><b/></a>\n</r>\n");
  expect(await client.format("made/a.xml", MINIFIED)).toBe(MINIFIED);
});

test("a faulty flag stops the server from starting", () => {
  const { status, stderr } = run("xmlformat", ["--lsp", "--preset", "dta"]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^xmlformat: unknown preset "dta"/)]);
});

test("a config's commands run only with --allow-commands", async () => {
  const files = { "xmlformat.conf": "s\n  text-command = tee ran | tr a-z A-Z\n" };
  const wary = await session(files);
  expect(await wary.format("a.xml", "<s>a</s>")).toBe("<s>a</s>");
  expect((await wary.diagnostics("a.xml"))[0].message).toMatch(/^xmlformat.conf:2:.*--allow-commands/);
  expect(fs.existsSync(path.join(wary.cwd, "ran"))).toBe(false);
  const trusting = await session(files, ["--allow-commands"]);
  expect(await trusting.format("a.xml", "<s>a</s>")).toBe("<s>A</s>\n");
});

test("a signed document gets no edits, and a note that says why", async () => {
  const client = await session({}, ["--preset", "data"]);
  await client.open(
    "a.xml",
    '<r><Signature xmlns="http://www.w3.org/2000/09/xmldsig#"><SignedInfo/><SignatureValue>AA</SignatureValue></Signature></r>',
  );
  expect(await client.edits("a.xml")).toEqual([]);
  expect(await client.diagnostics("a.xml")).toMatchObject([
    { severity: 3, message: expect.stringMatching(/signed/) },
  ]);
});

test("a DTD is formatted too", async () => {
  const client = await session({}, ["--preset", "auto"]);
  const text = "<!ELEMENT a EMPTY><!ELEMENT b EMPTY>\n";
  expect(await client.format("a.dtd", text)).toBe(text.replace("><", ">\n<"));
});

describe("commands", () => {
  const execute = (client, command, name) =>
    client.connection.sendRequest("workspace/executeCommand", {
      command,
      arguments: [client.uri(name), TWO_SPACES],
    });

  test.each([
    ["xmlformat.layOut", {}, "<r>\n  <a>\n    <b/>\n  </a>\n</r>\n"],
    ["xmlformat.layOut", { "xmlformat.conf": "" }, "<r>\n <a>\n  <b/>\n </a>\n</r>\n"],
    ["xmlformat.minify", { "xmlformat.conf": "" }, "<r><a><b/></a></r>\n"],
  ])("%s with %j", async (command, files, expected) => {
    const client = await session(files);
    const text = "<r>\n  <a><b/></a>\n</r>\n";
    await client.open("a.xml", text);
    await execute(client, command, "a.xml");
    const { edit } = await client.next("workspace/applyEdit");
    expect(applied(text, edit.documentChanges[0].edits)).toBe(expected);
  });

  test("one that cannot be carried out says why", async () => {
    const client = await session();
    await client.open("a.xml", "<r>");
    await execute(client, "xmlformat.minify", "a.xml");
    expect((await client.next("window/showMessage")).message).toMatch(/a\.xml:1:1: .*<r>/);
  });
});

test("a file's group decides its parser, whatever the editor calls it", async () => {
  const client = await session({
    ".xmlformatrc": "[a]\nfiles[] = *.twig\npreset = html\n[b]\nfiles[] = *.xml\nparser = html",
  });
  for (const name of ["a.twig", "a.xml"])
    expect(await client.format(name, "<ul><li>a<br>b</li></ul>")).toBe("<ul>\n  <li>a<br>b</li>\n</ul>\n");
});
