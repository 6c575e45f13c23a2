// On real files: all the edits give what format does, and a range changes only its lines, and only once.
// Usage: node checks/corpus/check-edits.js FOLDER…
const fs = require("node:fs");
const { format, formatEdits, XmlFormatError } = require("../..");
const { filesUnder } = require("../files");

const RANGE = 7;
const SETUPS = [
  { preset: "auto" },
  { preset: "reindent", indent: 3 },
  { preset: "tidy", indent: 3 },
  { preset: "minify" },
];

function applied(text, edits) {
  const kept = edits.map(({ start, text: added }, i) => text.slice(edits[i - 1]?.end ?? 0, start) + added);
  return kept.join("") + text.slice(edits.at(-1)?.end ?? 0);
}
const withoutSpace = (text) => text.replace(/[ \t\r\n]/g, "");
const linesOf = (text) => text.split(/(?<=\n|\r(?!\n))/);

function faultIn(text, options) {
  const edits = formatEdits(text, options);
  // A signed document has none.
  if (edits.length === 0) return undefined;
  const whole = format(text, options);
  if (applied(text, edits) !== whole) return "the edits do not give the formatted form";
  const lines = linesOf(text);
  for (const share of [0.1, 0.5, 0.9]) {
    const first = Math.ceil(lines.length * share);
    const ranged = { ...options, lines: [[first, first + RANGE - 1]] };
    const part = applied(text, formatEdits(text, ranged));
    const [before, after] = [lines.slice(0, first - 1), lines.slice(first + RANGE - 1)];
    if (!part.startsWith(before.join("")) || !part.endsWith(after.join("")))
      return `line ${first}: others changed`;
    if (withoutSpace(part) !== withoutSpace(text)) return `line ${first}: more than whitespace changed`;
    // Reindenting adds no line, so the range is still the same one.
    const movesAgain = options.preset === "reindent" && formatEdits(part, ranged).length > 0;
    if (movesAgain) return `line ${first}: moves again`;
  }
  return undefined;
}

const tally = { checked: 0, broken: 0, faults: 0 };
for (const filePath of filesUnder(process.argv.slice(2), [
  "xml",
  "xsl",
  "dita",
  "csproj",
  "svg",
  "plist",
  "html",
])) {
  try {
    for (const setup of SETUPS) {
      const fault = faultIn(fs.readFileSync(filePath, "utf8"), { ...setup, filePath });
      if (fault) console.log(`${filePath}, ${setup.preset}: ${fault}`);
      if (fault) tally.faults++;
    }
    tally.checked++;
  } catch (error) {
    if (!(error instanceof XmlFormatError)) throw error;
    tally.broken++;
  }
}
console.log(tally);
process.exitCode = tally.faults > 0 ? 1 : 0;
