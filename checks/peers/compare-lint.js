// Compares xmlformat-lint with Debian's xmllint, by exit code and standard output.
const fs = require("node:fs");
const path = require("node:path");
const { docbookCommands, files, flagCommands, RELAX_NG, SHELL_SCRIPT, XSD } = require("./lint-cases");
const { SideBySide, withFiles } = require("./side-by-side");

const QUICK_SAMPLE = 4;

/** Each known difference. man/xmlformat-lint.1 lists them all. */
const KNOWN = [
  {
    reason: "--debug does not say how libxml2 stores a text",
    applies: (args, ours, theirs) =>
      args.includes("--debug") && ours.stdout === theirs.stdout.replace(/TEXT (compact|interned)/g, "TEXT"),
  },
  {
    reason: "--sax shows other bytes after the end of a short attribute value",
    applies: (args, ours, theirs) =>
      args.includes("--sax") &&
      ours.stdout.replaceAll('"...', "...") === theirs.stdout.replaceAll('"...', "..."),
  },
  {
    reason: "--pattern prints the matches right up to a fault",
    applies: (args, ours, theirs) =>
      args.includes("--pattern") &&
      ours.status === 1 &&
      theirs.status === 1 &&
      ours.stdout.startsWith(theirs.stdout),
  },
  {
    reason: "ls gives only elements the marks for attributes and namespaces",
    applies: (args, ours, theirs) =>
      args.includes("--shell") && ours.stdout === theirs.stdout.replace(/([t?])[a-][n-](?= {8})/g, "$1--"),
  },
  {
    reason: "the newer libxml2 leaves a failed include out of the output",
    applies: (args, ours, theirs) =>
      args.includes("--xinclude") &&
      ours.status === 1 &&
      ours.stdout === theirs.stdout.replace(/<xi:include [^>]*>/g, ""),
  },
  {
    reason: "Debian's xmllint uses the catalogs in spite of --nocatalogs",
    applies: (args, ours, theirs) =>
      args.includes("--nocatalogs") && ours.status === 4 && theirs.status === 0,
  },
];

function commandsFor(file) {
  const firstTag = /<\w[^>]*>/.exec(fs.readFileSync(file, "latin1"))?.[0] ?? "";
  const isDocbook5 = firstTag.includes("http://docbook.org/ns/docbook");
  const validations = isDocbook5
    ? [RELAX_NG, XSD].map((flags) => ["--xinclude", "--noent", ...flags])
    : [
        ["--noout", "--valid"],
        ["--noout", "--postvalid"],
      ];
  const queries = [
    ["--xpath", "/* | //@* | /*//text()"],
    ["--stream", "--pattern", "*"],
  ];
  return [["--noout"], ["--c14n"], ...queries, ...validations];
}

function documentsIn(folder, quick) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".xml"));
  if (names.length === 0) throw new Error(`${folder} holds no .xml file`);
  const step = quick ? Math.ceil(names.length / QUICK_SAMPLE) : 1;
  return names.sort().flatMap((name, at) => (at % step === 0 ? path.resolve(folder, name) : []));
}

/** `folders` hold real documents. `quick` takes a few from each, and fewer of the DocBook cases. */
async function compare(folders, { quick = false } = {}) {
  const sides = new SideBySide("xmlformat-lint", ["/usr/bin/xmllint", "--nonet"]);
  const check = (group, args, options) => {
    const explain = (ours, theirs) => KNOWN.find(({ applies }) => applies(args, ours, theirs))?.reason;
    sides.tally(group, args.join(" "), ...sides.runBoth(args, options), explain);
  };
  withFiles(files, (cwd) => {
    for (const [group, commands] of Object.entries({ flags: flagCommands, ...docbookCommands(quick) })) {
      for (const args of commands) check(group, args, { cwd });
    }
    for (const XMLLINT_INDENT of ["\t", ""])
      check("flags", ["--format", "plain.xml"], { cwd, env: { XMLLINT_INDENT } });
    check("flags", ["--shell", "all.xml"], { cwd, input: SHELL_SCRIPT });
  });
  for (const folder of folders) {
    for (const file of documentsIn(folder, quick)) {
      for (const flags of commandsFor(file)) check(folder, [...flags, file]);
    }
  }
  return sides.report();
}

module.exports = { compare };
