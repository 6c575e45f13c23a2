// Mutates the project's own examples and feeds them to one of its parsers, for as long as asked.
//
//   node checks/fuzz/fuzz.js documents|html|configs|selectors [SECONDS] [SEED]
const { fuzzer, TARGETS } = require("../../test/support/fuzz");

const [target, seconds = "600", seed = String(Date.now() % 1e9)] = process.argv.slice(2);
if (!TARGETS.includes(target)) throw new Error(`name a target: ${TARGETS.join(", ")}`);

const step = fuzzer(target, Number(seed));
const counts = { accepted: 0, refused: 0, faults: 0 };
let slowest = 0;
for (const end = Date.now() + seconds * 1000; Date.now() < end && counts.faults < 10;) {
  const start = performance.now();
  const { verdict, detail } = step();
  slowest = Math.max(slowest, performance.now() - start);
  counts[verdict]++;
  if (detail) console.log(detail);
}
console.log(`${target}, seed ${seed}: ${JSON.stringify(counts)}; the slowest took ${slowest.toFixed(0)} ms`);
process.exitCode = counts.faults > 0 ? 1 : 0;
