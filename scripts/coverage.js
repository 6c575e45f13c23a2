// Runs the tests, and reports the lines of src/ that they reach, in Jest's own processes or in a command that they start.
// The report for each file is in coverage/index.html.
//
//   npm run coverage [-- JEST'S ARGUMENTS]
const { execFileSync, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { fileURLToPath, pathToFileURL } = require("node:url");
const { mergeProcessCovs } = require("@bcoe/v8-coverage");
const { createCoverageMap } = require("istanbul-lib-coverage");
const { createContext } = require("istanbul-lib-report");
const reports = require("istanbul-reports");
const v8ToIstanbul = require("v8-to-istanbul");

const root = path.join(__dirname, "..");
const dir = path.join(root, "coverage");
const fromCommands = path.join(dir, "commands");
const readJson = (file) => JSON.parse(fs.readFileSync(file, "utf8"));
const build = (...flags) => execFileSync(process.execPath, [path.join(__dirname, "build.js"), ...flags]);

/** What V8 counted in each bundle, over all the commands that were started. */
function countsInBundles() {
  const bundles = pathToFileURL(path.join(root, "dist")).href;
  const processes = fs.readdirSync(fromCommands).map((name) => ({
    result: readJson(path.join(fromCommands, name)).result.filter(({ url }) => url.startsWith(bundles)),
  }));
  return mergeProcessCovs(processes).result;
}

/** Jest and the bundles compile the source differently, so only their counts of lines can be added up. */
function addLines(coverageMap, files) {
  for (const file of Object.values(files))
    coverageMap.addFileCoverage({ ...file, fnMap: {}, f: {}, branchMap: {}, b: {} });
}

async function main(args) {
  fs.rmSync(dir, { recursive: true, force: true });
  fs.mkdirSync(fromCommands, { recursive: true });
  build("--source-maps");
  const flags = ["--coverage", "--coverageProvider=v8", "--coverageReporters=json"];
  const options = { cwd: root, stdio: "inherit", env: { ...process.env, COMMAND_COVERAGE: fromCommands } };
  process.exitCode =
    spawnSync(process.execPath, [require.resolve("jest/bin/jest"), ...flags, ...args], options).status ?? 1;

  const coverageMap = createCoverageMap();
  addLines(coverageMap, readJson(path.join(dir, "coverage-final.json")));
  const sources = new Set(coverageMap.files());
  for (const { url, functions } of countsInBundles()) {
    const bundle = fileURLToPath(url);
    const sourceMap = { sourcemap: readJson(`${bundle}.map`) };
    const converter = v8ToIstanbul(bundle, 0, { source: fs.readFileSync(bundle, "utf8"), sourceMap });
    await converter.load();
    converter.applyCoverage(functions);
    addLines(coverageMap, converter.toIstanbul());
  }
  coverageMap.filter((file) => sources.has(file));
  reports.create("html").execute(createContext({ dir, coverageMap }));
  const printLine = (name, { lines }) => console.log(`${lines.pct.toFixed(1).padStart(6)}%  ${name}`);
  for (const file of coverageMap.files().sort())
    printLine(path.relative(root, file), coverageMap.fileCoverageFor(file).toSummary());
  printLine("of all lines", coverageMap.getCoverageSummary());
  fs.rmSync(fromCommands, { recursive: true });
  build();
}

main(process.argv.slice(2));
