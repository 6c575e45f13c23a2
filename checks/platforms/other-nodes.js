// Runs this checkout's build on other releases of Node, and on Windows' own Node under Wine. Each must pass the
// trials in trials.js, and format the folder to the same bytes as the Node that runs this script.
//
//   node checks/platforms/other-nodes.js FOLDER NODE…
//
// NODE is the path of a program. One that ends in .exe is run by `wine`. get-node.sh fetches either kind.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const [folder, ...nodes] = process.argv.slice(2).map((name) => path.resolve(name));
if (nodes.length === 0) throw new Error("usage: node checks/platforms/other-nodes.js FOLDER NODE…");

const top = fs.mkdtempSync(path.join(os.tmpdir(), "xmlformat-nodes-"));
process.on("exit", () => fs.rmSync(top, { recursive: true, force: true }));

/** Node under Wine cannot use the pipes or the terminal that it inherits from Linux, so its streams are files. */
function runUnderWine(node, files) {
  const log = path.join(top, "wine.log");
  fs.writeFileSync(log, "");
  const stdio = ["r", "a", "a"].map((mode) => fs.openSync(log, mode));
  const options = { stdio, env: { WINEPREFIX: path.join(top, "wine"), WINEDEBUG: "-all", ...process.env } };
  try {
    execFileSync("wine", ["winecfg", "-v", "win10"], options);
    execFileSync("wine", [node, ...files.map((file) => `Z:${file.replaceAll("/", "\\")}`)], options);
    execFileSync("wineserver", ["--wait"], options);
  } catch (error) {
    throw new Error(fs.readFileSync(log, "utf8"), { cause: error });
  }
}

function resultsOn(node) {
  const results = path.join(top, "results.json");
  fs.rmSync(results, { force: true });
  const files = [path.join(__dirname, "trials.js"), folder, results];
  if (node.endsWith(".exe")) runUnderWine(node, files);
  else execFileSync(node, files, { stdio: "inherit" });
  return JSON.parse(fs.readFileSync(results, "utf8"));
}

function* faultsOf({ trials, folders }, reference) {
  for (const { name, expected, actual } of trials)
    if (actual !== expected) yield `${name}: ${JSON.stringify(actual)}, not ${JSON.stringify(expected)}`;
  for (const [style, { failure, digests }] of Object.entries(folders)) {
    if (failure) yield `${style}: ${failure}`;
    const wanted = reference.folders[style].digests;
    for (const file of Object.keys({ ...wanted, ...digests }))
      if (digests[file] !== wanted[file]) yield `${style}: ${file} differs`;
  }
}

const reference = resultsOn(process.execPath);
for (const node of nodes) {
  const results = resultsOn(node);
  const faults = [...faultsOf(results, reference)];
  const styles = Object.keys(results.folders).length;
  console.log(
    `${results.node}: ${results.trials.length} trials, the folder in ${styles} styles, ${faults.length} faults`,
  );
  for (const fault of faults) console.log(`  ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
}
