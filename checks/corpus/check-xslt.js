// Formats a copy of docbook-xsl in several ways; xsltproc must make the same output with both.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { check } = require("../..");
const { formatIn, TIDYING } = require("./ways");

const SAMPLE = path.join(__dirname, "../../examples/presets/docbook.xml");
const WAYS = { "the xslt preset": [{ preset: "xslt" }], ...TIDYING };
const STYLESHEETS = ["html/docbook.xsl", "xhtml/docbook.xsl", "fo/docbook.xsl"];

function transform(folder, stylesheet, document) {
  // Without consistent ids, generate-id() depends on where a node lies in memory.
  const options = ["--nonet", "--param", "generate.consistent.ids", "1"];
  const output = execFileSync("xsltproc", [...options, path.join(folder, stylesheet), document], {
    maxBuffer: Infinity,
    stdio: "pipe",
  });
  if (output.length === 0) throw new Error(`${stylesheet} makes nothing of ${document}`);
  return output;
}

/** Returns the number of files that a second run would change. */
function formatStylesheets(folder, way) {
  const files = fs.readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".xsl"));
  let changed = 0;
  let unstable = 0;
  for (const file of files) {
    const original = fs.readFileSync(path.join(folder, file));
    const formatted = formatIn(way, original);
    if (!original.equals(formatted)) changed++;
    if (!check(formatted, way.at(-1))) {
      unstable++;
      console.log(`${file}: a second run changes it`);
    }
    fs.writeFileSync(path.join(folder, file), formatted);
  }
  if (changed === 0) throw new Error("no stylesheet changed, so there is nothing to compare");
  console.log(`${files.length} stylesheets, ${changed} changed, ${unstable} changed again by a second run`);
  return unstable;
}

const [folder, ...given] = process.argv.slice(2);
if (!folder) {
  console.error("usage: node checks/corpus/check-xslt.js DOCBOOK_XSL_FOLDER [DOCUMENT...]");
  process.exit(2);
}

function checkWay(way, copy) {
  // Each file is copied by content: a copied link would lead the writes back to the original.
  for (const file of fs.readdirSync(folder, { recursive: true })) {
    if (!fs.statSync(path.join(folder, file), { throwIfNoEntry: false })?.isFile()) continue;
    fs.mkdirSync(path.dirname(path.join(copy, file)), { recursive: true });
    fs.writeFileSync(path.join(copy, file), fs.readFileSync(path.join(folder, file)));
  }
  const unstable = formatStylesheets(copy, way);
  const documents = given.length > 0 ? given.map((file) => path.resolve(file)) : [SAMPLE];
  let different = 0;
  for (const document of documents) {
    for (const stylesheet of STYLESHEETS) {
      if (transform(path.resolve(folder), stylesheet, document).equals(transform(copy, stylesheet, document)))
        continue;
      different++;
      console.log(`${document}: ${stylesheet} gives different output`);
    }
  }
  console.log(`${documents.length * STYLESHEETS.length} transformations, ${different} different`);
  if (unstable + different > 0) process.exitCode = 1;
}

const copy = fs.mkdtempSync(path.join(os.tmpdir(), "xmlformat-xslt-"));
try {
  for (const [name, way] of Object.entries(WAYS)) {
    console.log(`# ${name}`);
    checkWay(way, copy);
  }
} finally {
  fs.rmSync(copy, { recursive: true });
}
