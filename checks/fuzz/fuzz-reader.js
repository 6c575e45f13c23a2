// Feeds mutated archives, catalogs or SGML to their reader, for as long as asked.
//
//   node checks/fuzz/fuzz-reader.js archives|catalog|sgml [SECONDS] [SEED]
const { loadSource } = require("../source");

const READERS = ["archives", "catalog", "sgml"];
const [reader, seconds = 60, seed = Date.now() % 2 ** 31] = process.argv.slice(2);
if (!READERS.includes(reader)) throw new Error(`name a reader: ${READERS.join(", ")}`);

const { fuzz, MODULES } = require(`../../test/support/fuzz-${reader}`);
const source = loadSource(MODULES);
const end = Date.now() + seconds * 1000;
const { inputs, accepted } = fuzz(source, Number(seed), () => Date.now() < end);
console.log(`seed ${seed}: ${inputs} inputs, ${accepted} of them accepted, no failure`);
