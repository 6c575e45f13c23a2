// Builds the released commit from git history, and checks that what worked there works in this checkout's build.
//
//   node checks/released/compare.js [--quick] [FOLDER…]
//
// The files in the folders are tried with no config, each preset, and stored and generated configs. A quick run gives
// each of them no config, "auto" and one of the rest; it also generates less, and tries abbreviations together.
const fs = require("node:fs");
const path = require("node:path");
const { buildReleased, openBuild } = require("./build");
const { compareCommands } = require("./commands");
const { compareLayouts } = require("./layouts");
const { compareLibraries } = require("./library");
const { Tally } = require("./tally");

async function main(words) {
  const quick = words.includes("--quick");
  const folders = words.filter((word) => word !== "--quick");
  const missing = folders.find((folder) => !fs.existsSync(folder));
  if (missing) throw new Error(`${missing} is neither a folder nor a flag of this script`);

  const current = openBuild(path.join(__dirname, "../.."));
  const released = buildReleased();
  const run = { current, released, folders, quick, tally: new Tally() };
  compareLibraries(run);
  await compareCommands(run);
  compareLayouts(run);
  process.exitCode = run.tally.report() ? 0 : 1;
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error.message);
  process.exitCode = 2;
});
