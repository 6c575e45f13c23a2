// Feeds damaged DTDs to the layout of files and of internal subsets, for as long as asked.
//
//   node checks/fuzz/fuzz-dtd.js [SECONDS] [SEED]
const fc = require("fast-check");
const { judgeDtd, mutatedDtds } = require("../../test/support/generate-dtd");
const { loadSource } = require("../source");

const [seconds = "600", seed = String(Date.now() % 1e9)] = process.argv.slice(2);

const judge = judgeDtd(loadSource(["core/layout/dtd"]));

const counts = { accepted: 0, refused: 0, faults: 0 };
for (let round = 0, end = Date.now() + seconds * 1000; Date.now() < end && counts.faults < 10; round++) {
  for (const verdict of fc.sample(mutatedDtds, { seed: Number(seed) + round, numRuns: 1000 }).map(judge)) {
    if (verdict in counts) counts[verdict]++;
    else console.log(++counts.faults, verdict);
  }
}
console.log(`DTDs, seed ${seed}: ${JSON.stringify(counts)}`);
process.exitCode = counts.faults > 0 ? 1 : 0;
