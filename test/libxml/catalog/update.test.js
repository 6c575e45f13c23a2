const fs = require("node:fs");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { read, run, scratch } = require("../../support/command");

const OPEN = '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">';
const update = (cwd, line) =>
  run("xmlformat-catalog", ["update", "--catalog-dir", "etc", ...line.split(" ")], { cwd });
const folder = (files) => scratch({ "dtd/a.dtd": "", "dtd/b.dtd": "", ...files });

test.each([
  ["public", "-//A//", "-//A//DTD_A&B//EN|"],
  ["system", "https://a.example/", "https://a.example/a.dtd"],
  ["uri", "urn:a:", "urn:a:b"],
])("a %s identifier resolves from the root through a package and a local catalog", (type, start, id) => {
  const cwd = folder();
  const lookUp = () => run("xmlformat-catalog", ["etc/catalog", id], { cwd });
  for (const line of [
    `--add --local dtd/c.xml --file dtd/a.dtd --type ${type} --id ${id}`,
    `--add --package p --local dtd/c.xml --type=${type} --id=${start}`,
    `--add --root --package p --type ${type} --id ${start}`,
  ]) {
    expect(update(cwd, line)).toEqual({ status: 0, stdout: "", stderr: "" });
  }
  expect(lookUp().stdout).toContain(`${pathToFileURL(path.join(cwd, "dtd/a.dtd"))}\n`);
  expect(update(cwd, `--del --package p --type ${type} --id ${start}`).status).toBe(0);
  expect([lookUp().status, fs.readdirSync(path.join(cwd, "etc"))]).toEqual([4, ["catalog"]]);
});

test("an edit keeps comments and entries of other types, and --sort orders the entries", () => {
  const lines = (...entries) =>
    `${OPEN}\n  <!-- kept -->\n${entries.map((entry) => `  ${entry}\n`).join("")}</catalog>\n`;
  const [uri, system] = ['<uri name="z" uri="dtd/b.dtd"/>', '<system systemId="z" uri="dtd/a.dtd"/>'];
  const cwd = folder({ c: lines(uri) });
  update(cwd, "--add --local c --file dtd/a.dtd --type system --id z");
  expect(read(cwd, "c")).toBe(lines(uri, system));
  update(cwd, "--sort --add --local c --file dtd/a.dtd --type system --id z");
  expect(read(cwd, "c")).toBe(lines(system, uri));
  update(cwd, "--del --local c --type system --id z");
  expect(read(cwd, "c")).toBe(lines(uri));
  update(cwd, "--del --local c --type uri --id z");
  expect(read(cwd, "c")).toBe(lines());
});

test.each([
  [
    "--add --local c --file dtd/b.dtd --type uri --id z",
    'c: "z" is registered with another target, dtd/a.dtd',
  ],
  ["--del --local c --file dtd/b.dtd --type uri --id z", "another target"],
  ["--del --local c --type system --id z", 'c: "z" is not registered as a system entry'],
  ["--add --local c --file none --type uri --id y", "none: there is no such file"],
  ["--add --root --package p --type uri --id y", "p.xml: there is no such file; add an entry to it first"],
  ["--add --package ../p --local c --type uri --id y", "not a package's name"],
  ["--add --root --local c --type uri --id y", "--local does not go with --root"],
  ["--add --local c --type uri --id y", "--add --local needs --file"],
  ["--add --del --local c", "either --add or --del"],
  ["--del --local c --type url --id z", "--type public, system or uri"],
  ["--del --local c --type uri", "needs --id"],
])("%s is refused", (line, message) => {
  const c = `${OPEN}<uri name="z" uri="dtd/a.dtd"/></catalog>`;
  const cwd = folder({ c });
  expect(update(cwd, line)).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining(message) });
  expect([read(cwd, "c"), fs.readdirSync(cwd)]).toEqual([c, ["c", "dtd"]]);
});

test("a catalog that is named update can still be asked", () => {
  const cwd = scratch({ update: `${OPEN}<public publicId="-//A//B C" uri="a.dtd"/></catalog>` });
  expect(run("xmlformat-catalog", ["update", "-//A//B C"], { cwd }).stdout).toBe("a.dtd\n");
});
