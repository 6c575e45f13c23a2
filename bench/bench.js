// Times the command beside its peers, and says which targets it meets.
//
//   npm run bench -- [--runs N] [--limit SECONDS] [--rivals] [WORK…]
//
// --rivals leaves out the peers that no target names.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { parseArgs } = require("node:util");
const inputs = require("./inputs");
const { measure } = require("./measure");

const options = {
  runs: { type: "string", default: "9" },
  limit: { type: "string", default: "150" },
  rivals: { type: "boolean" },
};
const { values: flags, positionals } = parseArgs({ options, allowPositionals: true });
const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "xmlformat-bench-"));
const input = inputs.inputsIn(cwd);

const node = (script, ...args) => ({ argv: [process.execPath, script, ...args] });
const ours = (...args) => node(path.join(__dirname, "../bin/xmlformat.js"), ...args);
const xmllint = (...args) => ({ argv: ["xmllint", "--nonet", "--format", ...args] });
const prettier = (...args) => node(require.resolve("prettier/bin/prettier.cjs"), "--no-config", ...args);

function pugixml(file) {
  const program = input("pugixml", (output) => {
    execFileSync("g++", ["-O2", path.join(__dirname, "pugixml.cpp"), "-lpugixml", "-o", output]);
  });
  return { argv: [program, file] };
}

const everyone = (files, config = []) => ({
  xmlformat: ours(...config, ...files),
  xmllint: xmllint(...files),
  ...(files.length === 1 && { pugixml: pugixml(files[0]), xmlindent: { argv: ["xmlindent", files[0]] } }),
  "xmlformat 1.04": { argv: ["/usr/bin/xmlformat", ...config, ...files] },
  Prettier: prettier(
    "--plugin",
    require.resolve("@prettier/plugin-xml"),
    "--parser",
    "xml",
    "--xml-whitespace-sensitivity",
    "ignore",
    ...files,
  ),
  "xml-formatter": node(path.join(__dirname, "xml-formatter.js"), ...files),
});

const cldr = () => input("cldr.xml", inputs.joinedCldr);
const proseConfig = () => ["-f", input("prose.conf", () => inputs.PROSE_CONFIG)];
const prose = (size) => input(`prose-${size}.xml`, () => inputs.prose(size));
const gio = (size) => input(`gio-${size}.xml`, () => inputs.repeatedGio(size));
const manyCldr = (times) => input(`cldr-${times}.xml`, (file) => inputs.writeManyCldr(file, times));
const copyOf = (file) => () => fs.copyFileSync(file, path.join(cwd, "copy.xml"));

const VOCABULARIES =
  "android android-strings data dita docbook jats maven minify msbuild ooxml reindent svg tei xhtml xliff xslt";

/** A preset as `auto` chooses it, and `--reindent` on the same file. */
function presetWork(name) {
  const file = input(`${name}.xml`, () => inputs.repeated(inputs.sampleOf(name), 30));
  const preset = ["minify", "reindent"].includes(name) ? name : "auto";
  const commands = { xmlformat: ours("--preset", preset, file), xmllint: xmllint(file) };
  return {
    commands: { ...commands, ...(preset === "auto" && { "--reindent": ours("--reindent", file) }) },
    times: { xmllint: 1 },
  };
}

function flatMemory(file, runs) {
  const commands = {
    xmlformat: ours(file),
    piped: { argv: ["sh", "-c", 'cat "$0" | "$@"', file, ...ours().argv] },
    "-i": { ...ours("-i", "copy.xml"), before: copyOf(file) },
  };
  return { commands, times: {}, memory: 128, runs };
}

/** `times` says how many times as fast as each rival the command must be, and `memory` the most it may take. */
const WORK = {
  cldr: () => ({ commands: everyone([cldr()]), times: { xmllint: 4, pugixml: 1.5 } }),
  gio: () => ({ commands: everyone([gio(100)]), times: { xmllint: 3 } }),
  files: () => ({ commands: everyone(inputs.cldrFiles()), times: { xmllint: 3 } }),
  prose: () => ({ commands: everyone([prose(50)], proseConfig()), times: { "xmlformat 1.04": 30 } }),
  ...Object.fromEntries(VOCABULARIES.split(" ").map((name) => [`preset-${name}`, () => presetWork(name)])),
  "580-mb": () => flatMemory(manyCldr(10), 3),
  "5-gb": () => flatMemory(manyCldr(87), 1),
  "in-place"() {
    const before = copyOf(cldr());
    const commands = {
      xmlformat: { ...ours("-i", "copy.xml"), before },
      xmllint: { ...xmllint("--output", "copy.xml", "copy.xml"), before },
    };
    return { commands, times: { xmllint: 2.5 } };
  },
  small() {
    const commands = {
      ...everyone([input("small.xml", () => "<a><b>c</b></a>")]),
      "empty script": node(input("empty.js", () => "")),
    };
    return { commands, times: { "empty script": 1 / 1.6 }, bare: true, runs: flags.runs * 7 };
  },
  html() {
    // Prettier refuses some pages, which only saves it time.
    const pages = inputs.htmlFiles();
    return {
      commands: {
        xmlformat: ours(...pages),
        Prettier: { ...prettier("--parser", "html", ...pages), tolerated: 2 },
      },
      times: { Prettier: 10 },
    };
  },
};

function verdict(what, isMet) {
  console.log(`  ${isMet ? "met" : "MISSED"}: ${what}`);
  if (!isMet) process.exitCode = 1;
}

function run(name) {
  const { commands, times, memory, ...how } = WORK[name]();
  const isOurs = ({ argv }) => argv.includes(ours().argv[1]);
  const chosen = Object.fromEntries(
    Object.entries(commands).filter(([tool, command]) => !flags.rivals || tool in times || isOurs(command)),
  );
  const results = measure(chosen, { cwd, runs: Number(flags.runs), limit: Number(flags.limit), ...how });
  const own = results.xmlformat;
  console.log(name);
  for (const [tool, { failure, seconds, megabytes }] of Object.entries(results)) {
    const cells = failure
      ? [failure]
      : [
          `${seconds.toFixed(3)} s`,
          megabytes ? `${megabytes.toFixed(0)} MB` : "",
          `${(seconds / own.seconds).toFixed(2)}×`,
        ];
    console.log(`  ${tool.padEnd(16)}${cells.map((cell) => cell.padStart(12)).join("")}`);
  }
  for (const [tool, { seconds, megabytes }] of Object.entries(results)) {
    if (!isOurs(commands[tool])) continue;
    for (const [rival, target] of Object.entries(times)) {
      // A rival that was cut off took at least the limit.
      const ratio = (results[rival].isCutOff ? Number(flags.limit) : results[rival].seconds) / seconds;
      const aim =
        target >= 1
          ? `${target}× as fast as ${rival}`
          : `at most ${(1 / target).toFixed(1)}× the time of ${rival}`;
      verdict(`${tool}: ${aim} (${(target >= 1 ? ratio : 1 / ratio).toFixed(2)}×)`, ratio >= target);
    }
    if (memory) verdict(`${tool}: at most ${memory} MB`, megabytes <= memory);
  }
}

try {
  const unknown = positionals.find((name) => !Object.hasOwn(WORK, name));
  if (unknown) throw new Error(`unknown work "${unknown}"; choose from ${Object.keys(WORK).join(", ")}`);
  console.log(
    `Node ${process.version}, ${os.availableParallelism()} × ${os.cpus()[0].model}; medians of ${flags.runs}`,
  );
  (positionals.length > 0 ? positionals : Object.keys(WORK)).forEach(run);
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
} finally {
  fs.rmSync(cwd, { recursive: true });
}
