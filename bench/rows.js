// What the benchmark times. Each row is a function from the inputs to:
//
//   commands   what to run, by name
//   judged     the commands that must meet the targets; by default, `xmlformat`
//   times      how many times as fast as each rival those must be
//   memory     the most megabytes that they may take
//   note, cwd, runs
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { cldrFiles, htmlFiles, writeJoinedCldr } = require("./inputs");
const { adopt, COMMAND, writeDocument, writeRepository } = require("./real-files");

const node = (script, ...args) => ({ argv: [process.execPath, script, ...args] });
const ours = (...args) => node(COMMAND, ...args);
const xmllint = (...args) => ({ argv: ["xmllint", "--nonet", "--format", ...args] });
const prettier = (...args) => node(require.resolve("prettier/bin/prettier.cjs"), "--no-config", ...args);

function pugixml(inputs, file) {
  const program = inputs.file("pugixml", (output) => {
    execFileSync("g++", ["-O2", path.join(__dirname, "pugixml.cpp"), "-lpugixml", "-o", output]);
  });
  return { argv: [program, file] };
}

const everyone = (inputs, files, config = []) => ({
  xmlformat: ours(...config, ...files),
  xmllint: xmllint(...files),
  ...(files.length === 1 && {
    pugixml: pugixml(inputs, files[0]),
    xmlindent: { argv: ["xmlindent", files[0]] },
  }),
  "xmlformat 1.04": { argv: ["/usr/bin/xmlformat", ...config, ...files] },
  Prettier: prettier(
    ...["--plugin", require.resolve("@prettier/plugin-xml"), "--parser", "xml"],
    ...["--xml-whitespace-sensitivity", "ignore", ...files],
  ),
  "xml-formatter": node(path.join(__dirname, "xml-formatter.js"), ...files),
});

const cldr = (inputs, times = 1) => inputs.file(`cldr-${times}.xml`, (file) => writeJoinedCldr(file, times));
const documentFor = (inputs, preset) =>
  inputs.real(`${preset}.xml`, (file, sources) => writeDocument(file, preset, sources));
const copyOf = (inputs, file) => () => fs.copyFileSync(file, path.join(inputs.folder, "copy.xml"));

function repository(inputs) {
  const { file: cwd, note } = inputs.real("repository", writeRepository);
  const checked = adopt(cwd);
  const changed = checked.filter(({ status }) => status === "changed");
  return {
    cwd,
    note: `${note}; after --init, ${checked.length} are checked and ${changed.length} would change`,
    commands: {
      xmlformat: { ...ours("--check", "."), tolerated: 1 },
      "-j 1": { ...ours("--check", "-j", "1", "."), tolerated: 1 },
      // It fails on a file whose entities are declared elsewhere, and goes on to the next.
      xmllint: { ...xmllint(...checked.map(({ file }) => file)), tolerated: 1 },
    },
    // Where no thread starts, the two do the same work, so a little is allowed for noise.
    times: { xmllint: 2.5, "-j 1": 1 / 1.03 },
  };
}

/** These presets suit every vocabulary, or none in XML, so no document is theirs. */
const GENERAL_PRESETS = ["html", "minify", "reindent", "tidy"];
const VOCABULARY_PRESETS = fs
  .readdirSync(path.join(__dirname, "../conf"))
  .filter((name) => name.endsWith(".conf"))
  .map((name) => path.basename(name, ".conf"))
  .filter((name) => !GENERAL_PRESETS.includes(name));

/** A preset on the documents that `--preset auto` gives it, and `--tidy` on the same. */
const presetRow = (preset) => (inputs) => {
  const { file, note } = documentFor(inputs, preset);
  const judged = {
    xmlformat: ours("--preset", preset, file),
    "--tidy": ours("--tidy", file),
    ...(preset === "data" && { "--minify": ours("--minify", file) }),
  };
  return {
    note,
    commands: { ...judged, xmllint: xmllint(file) },
    judged: Object.keys(judged),
    times: { xmllint: 1.5 },
  };
};

const PROSE_CONFIG = `para
  normalize = yes
  wrap-length = 79
title
  normalize = yes
  entry-break = 0
  exit-break = 0
emphasis filename command literal link option replaceable ulink xref
  format = inline
screen programlisting
  format = verbatim
`;

/** Paragraphs are wrapped by a config that 1.04 reads too. */
function prose(inputs) {
  const { file, note } = documentFor(inputs, "docbook");
  const config = ["-f", inputs.file("prose.conf", () => PROSE_CONFIG)];
  return { note, commands: everyone(inputs, [file], config), times: { "xmlformat 1.04": 30 } };
}

const flatMemory = (times, runs) => (inputs) => {
  const file = cldr(inputs, times);
  const commands = {
    xmlformat: ours(file),
    piped: { argv: ["sh", "-c", 'cat "$0" | "$@"', file, ...ours().argv] },
    "-i": { ...ours("-i", "copy.xml"), before: copyOf(inputs, file) },
  };
  return { commands, judged: Object.keys(commands), times: {}, memory: 128, runs };
};

function inPlace(inputs) {
  const before = copyOf(inputs, cldr(inputs));
  const commands = {
    xmlformat: { ...ours("-i", "copy.xml"), before },
    xmllint: { ...xmllint("--output", "copy.xml", "copy.xml"), before },
  };
  return { commands, times: { xmllint: 2.5 } };
}

function small(inputs) {
  const commands = {
    ...everyone(inputs, [inputs.file("small.xml", () => "<a><b>c</b></a>")]),
    "empty script": node(inputs.file("empty.js", () => "")),
  };
  return { commands, times: { "empty script": 1 / 1.7 }, runs: 63 };
}

function html() {
  const pages = htmlFiles();
  // Prettier refuses some pages, which only saves it time.
  const commands = {
    xmlformat: ours(...pages),
    Prettier: { ...prettier("--parser", "html", ...pages), tolerated: 2 },
  };
  return { commands, times: { Prettier: 10 } };
}

const USUAL_ROWS = {
  repository,
  cldr: (inputs) => ({
    commands: everyone(inputs, [cldr(inputs)]),
    times: { xmllint: 4, pugixml: 1.1 },
    memory: 80,
  }),
  files: (inputs) => ({ commands: everyone(inputs, cldrFiles()), times: { xmllint: 2.2 } }),
  ...Object.fromEntries(VOCABULARY_PRESETS.map((preset) => [`preset-${preset}`, presetRow(preset)])),
  small,
};

/** These take long or fill the disk, so they run only when they are named. */
const OTHER_ROWS = {
  prose,
  "in-place": inPlace,
  "580-mb": flatMemory(10, 3),
  "5-gb": flatMemory(87, 1),
  html,
};

module.exports = { OTHER_ROWS, USUAL_ROWS };
