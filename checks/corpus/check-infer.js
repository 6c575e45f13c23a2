// Scores the config inferred from a project's documents against the config that the project wrote.
//
//   node checks/corpus/check-infer.js CONF FOLDER
const fs = require("node:fs");
const { diffLines } = require("diff");
const { format, inferConfig, parseConfig, tokenize } = require("../..");
const { readSections } = require("../../test/support/promises");
const { filesUnder } = require("../files");

const [configFile, folder] = process.argv.slice(2);
const documents = filesUnder([folder], ["xml"]).map((file) => fs.readFileSync(file, "utf8"));
const inferredText = inferConfig(documents);
const [own, inferred] = [fs.readFileSync(configFile, "utf8"), inferredText].map(readSections);

const tags = documents
  .flatMap((text) => tokenize(text))
  .filter(({ kind }) => /^(start|empty)-tag$/.test(kind));
const named = tags.map(({ name }) => name).filter((name) => own.of(name).named);
const disagreeing = named.filter(
  (name) => (own.of(name).format === "inline") !== (inferred.of(name).format === "inline"),
);
const agreement = 1 - disagreeing.length / named.length;
console.log(`inline or not: ${(agreement * 100).toFixed(1)}% of ${named.length} occurrences agree`);
console.log(`  not: ${[...new Set(disagreeing)].join(" ")}`);
console.log(`screen: ${JSON.stringify(inferred.of("screen"))}`);

function changedLines(config) {
  const parts = documents.flatMap((text) => diffLines(text, format(text, { config })));
  const total = (side) => parts.filter((part) => part[side]).reduce((sum, { count }) => sum + count, 0);
  return { removed: total("removed"), added: total("added") };
}
const [learned, builtIn] = [changedLines(parseConfig(inferredText)), changedLines(undefined)];
console.log(
  `lines changed, inferred: ${JSON.stringify(learned)}; built-in defaults: ${JSON.stringify(builtIn)}`,
);

const isBetter = learned.removed < builtIn.removed && learned.added < builtIn.added;
process.exitCode = agreement >= 0.95 && inferred.of("screen").normalize === "no" && isBetter ? 0 : 1;
