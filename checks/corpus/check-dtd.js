// Checks with xmllint that a formatted DTD declares the same, and validates the same documents, as the original.
// A tidy DTD hardly changes, so a copy with its declarations run together is formatted too.
//
//   node checks/corpus/check-dtd.js [DTD [FOLDER…]]   by default DocBook 4.5, and a few valid and invalid documents
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { filesUnder } = require("../files");
const cases = require("../peers/lint-cases");
const { withFiles } = require("../peers/side-by-side");

const [dtd = "/usr/share/xml/docbook/schema/dtd/4.5/docbookx.dtd", ...folders] = process.argv.slice(2);
const launcher = path.join(__dirname, "../../bin/xmlformat.js");
const read = (file) => fs.readFileSync(file, "latin1");

const modules = Object.fromEntries(
  filesUnder([path.dirname(dtd)], ["dtd", "mod", "ent"]).map((file) => [
    path.relative(path.dirname(dtd), file),
    read(file),
  ]),
);
// Literals and comments are passed over, so that only the breaks between declarations go.
const crowded = (text) => text.replace(/(<!--[^]*?--(?=>)|"[^"]*"|'[^']*')|(?<=>)\s+(?=<!)/g, "$1");

function xmllint(cwd, ...args) {
  const options = { cwd, encoding: "latin1", maxBuffer: Infinity };
  const { status, stdout, stderr, error } = spawnSync("xmllint", ["--nonet", ...args], options);
  if (error) throw new Error(`cannot run xmllint: ${error.message}`);
  return { status, stdout, stderr };
}

/** xmllint prints notations in a different order each time. */
function notationsSorted(printed) {
  const notation = /^<!NOTATION[^>]*>/gm;
  const sorted = printed.match(notation)?.sort();
  return printed.replace(notation, () => sorted.shift());
}

/** What xmllint makes of the DTD after `prepare`, and with `formats`, after formatting. */
function verdicts(prepare, formats) {
  const files = Object.entries(modules).map(([name, text]) => [name, Buffer.from(prepare(text), "latin1")]);
  const name = path.basename(dtd);
  const including = `<!DOCTYPE a [<!ENTITY % all SYSTEM "${name}"> %all;]><a/>`;
  return withFiles({ ...cases.files, ...Object.fromEntries(files), "including.xml": including }, (cwd) => {
    const lines = () => files.reduce((sum, [file]) => sum + read(path.join(cwd, file)).split("\n").length, 0);
    const linesBefore = lines();
    if (formats) {
      const run = spawnSync(process.execPath, [launcher, "-i", ...Object.keys(modules)], { cwd });
      if (run.status !== 0) throw new Error(`formatting failed: ${run.stderr}`);
    }
    const own = Object.keys(cases.files).filter((file) => /^[45]-/.test(file));
    const documents = [...own, ...filesUnder(folders, ["xml"])];
    return {
      added: lines() - linesBefore,
      // xmllint prints what an internal subset declares, with its modules read and its sections resolved.
      declared: notationsSorted(xmllint(cwd, "--loaddtd", "including.xml").stdout),
      results: documents.map((file) => xmllint(cwd, "--noout", "--noent", "--dtdvalid", name, file)),
    };
  });
}

const asItIs = (text) => text;
const original = verdicts(asItIs, false);
const declarations = original.declared.match(/^<!(ELEMENT|ATTLIST|ENTITY|NOTATION)/gm)?.length ?? 0;
const valid = original.results.filter(({ status }) => status === 0).length;
console.log(
  `${dtd}: ${declarations} declarations; ${valid} of ${original.results.length} documents are valid`,
);
let isSound = valid > 0 && valid < original.results.length && declarations > 1;

for (const [label, prepare] of Object.entries({ "as it is": asItIs, "run together": crowded })) {
  const { added, declared, results } = verdicts(prepare, true);
  const differing = results.filter(
    (result, i) => JSON.stringify(result) !== JSON.stringify(original.results[i]),
  );
  const same = declared === original.declared;
  console.log(
    `formatted ${label}: ${added} lines added, ${same ? "the same" : "OTHER"} declarations, ${differing.length} other verdicts`,
  );
  isSound &&= same && differing.length === 0 && (prepare === asItIs || added > 0);
}
process.exitCode = isSound ? 0 : 1;
