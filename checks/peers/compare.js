// Compares the three commands with their Debian peers, as black boxes.
//
//   npm run compare -- [-f CONF] FOLDER…   the formatter, on real files
//   npm run compare -- --lint FOLDER…      xmlformat-lint
//   npm run compare -- --catalog           xmlformat-catalog
//   npm run compare -- [--quick]           all three, on inputs that need no folder

const SUITES = {
  "--format": "./compare-format",
  "--lint": "./compare-lint",
  "--catalog": "./compare-catalog",
};

async function main(words) {
  // npm runs scripts from the package's root; the paths are the caller's.
  process.chdir(process.env.INIT_CWD ?? ".");
  const quick = words.includes("--quick");
  const args = words.filter((word) => word !== "--quick" && !(word in SUITES));
  const named = words.filter((word) => word in SUITES);
  const suites = named.length > 0 ? named : args.length > 0 ? ["--format"] : Object.keys(SUITES);
  for (const suite of suites) {
    if (!(await require(SUITES[suite]).compare(args, { quick }))) process.exitCode = 1;
  }
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error.message);
  process.exitCode = 2;
});
