// Generates repositories with ignore rules; a folder run must take the files that `git ls-files` lists.
//
//   node checks/corpus/check-ignores.js [REPOSITORIES] [SEED]
const { compareWithGit } = require("../../test/support/git-ignores");

const [repositories = 100, seed = 1] = process.argv.slice(2).map(Number);
const { listed, differences } = compareWithGit(repositories, seed);
for (const line of differences) console.log(line);
console.log(
  `seed ${seed}: ${repositories} repositories, ${listed} names from git, ${differences.length} differences`,
);
process.exitCode = differences.length > 0 ? 1 : 0;
