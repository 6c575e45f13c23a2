// Measures how a formatter treats repositories that people keep tidy: how many lines it changes, and how many
// it puts back after a tenth of the element lines are knocked out of place. It works on copies.
// The target for the second figure is judged on the free lines: those whose indent is not part of some text.
//
//   node checks/corpus/check-tidy.js [--peers] [--misses] REPOSITORY...
const { execFileSync, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { diffArrays } = require("diff");
const { SaxesParser } = require("saxes");
const fc = require("fast-check");

const MOST_CHANGED = 0.01;
const LEAST_RESTORED = 0.97;
const SEED = 1;

const xmlformat = (cwd, ...args) =>
  spawnSync(process.execPath, [path.join(__dirname, "../../bin/xmlformat.js"), ...args], {
    cwd,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
const readAll = (cwd, files) => files.map((file) => fs.readFileSync(path.join(cwd, file), "latin1"));
const linesOf = (text) => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** Each takes the files' texts and gives them back formatted. One that a peer refuses stays as it is. */
const formatters = {
  xmlformat(texts, files, cwd) {
    files.forEach((file, i) => fs.writeFileSync(path.join(cwd, file), texts[i], "latin1"));
    const { status, stderr } = xmlformat(cwd, "-i", ".");
    if (status !== 0) throw new Error(stderr);
    return readAll(cwd, files);
  },
  xmllint: (texts) =>
    texts.map((text) => {
      const options = { input: text, encoding: "latin1", maxBuffer: Infinity };
      const { status, stdout, error } = spawnSync("xmllint", ["--nonet", "--format", "-"], options);
      if (error) throw error;
      return status === 0 ? stdout : text;
    }),
  async Prettier(texts, files, cwd) {
    const prettier = require("prettier");
    const plugins = [require.resolve("@prettier/plugin-xml")];
    const results = [];
    for (const [i, text] of texts.entries()) {
      const own = await prettier.resolveConfig(path.join(cwd, files[i]), {
        editorconfig: true,
        config: emptyConfig(cwd),
      });
      const options = { ...own, plugins, parser: "xml", xmlWhitespaceSensitivity: "ignore" };
      const result = await prettier
        .format(Buffer.from(text, "latin1").toString(), options)
        .catch(() => undefined);
      results.push(result === undefined ? text : Buffer.from(result).toString("latin1"));
    }
    return results;
  },
};

/** Prettier gets the repository's .editorconfig, but not its own config, which may load plugins. */
function emptyConfig(cwd) {
  const file = path.join(cwd, ".git/prettier.json");
  fs.writeFileSync(file, "{}");
  return file;
}

/** For each line of `original`, whether `result` has it too. Lines are matched by what follows the indent. */
function survivors(original, result) {
  const [before, after] = [linesOf(original), linesOf(result)];
  const [oldWords, newWords] = [before, after].map((lines) => lines.map((line) => line.trim()));
  const kept = [];
  let at = 0;
  for (const { added, removed, count } of diffArrays(oldWords, newWords)) {
    for (let n = 0; n < count; n++) {
      if (!added) kept.push(!removed && before[kept.length] === after[at]);
      if (!removed) at++;
    }
  }
  return kept;
}

/** The numbers, from 0, of the lines that start with a start or end tag. Those in comments and CDATA do not. */
function elementLines(text) {
  const bare = text.replace(/<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>/g, (found) => found.replace(/[^\n]/g, "x"));
  return linesOf(bare).flatMap((line, at) => (/^[ \t]*<\/?[A-Za-z_]/.test(line) ? [at] : []));
}

/** The lines, from 0, that start inside an element which holds text or has `xml:space="preserve"`. */
function boundLines(text) {
  const parser = new SaxesParser();
  const [bound, open] = [new Set(), []];
  const noteText = (data) => open.length > 0 && /\S/.test(data) && (open.at(-1).binds = true);
  parser.on("error", () => {});
  parser.on("text", noteText);
  parser.on("cdata", noteText);
  parser.on("opentag", ({ attributes }) =>
    open.push({ line: parser.line, binds: attributes["xml:space"] === "preserve" }),
  );
  parser.on("closetag", () => {
    const { line, binds } = open.pop();
    if (binds) for (let at = line; at < parser.line; at++) bound.add(at);
  });
  parser.write(text.replace(/^\xef\xbb\xbf/, "")).close();
  return bound;
}

/** Gives a tenth of the element lines no indent, too little, too much, or a stray tab. */
function knock(text, dice) {
  const lines = linesOf(text);
  const knocked = elementLines(text).filter(() => dice.next().value % 10 === 0);
  for (const at of knocked) {
    const [indent] = /^[ \t]*/.exec(lines[at]);
    const wrong = ["", indent.slice(1), `${indent} `, `${indent}   `, `${indent}\t`].filter(
      (other) => other !== indent,
    );
    lines[at] = wrong[dice.next().value % wrong.length] + lines[at].slice(indent.length);
  }
  return { text: lines.join(""), knocked };
}

async function measure(source, names, top) {
  const cwd = path.join(top, path.basename(source));
  execFileSync("git", ["clone", "-q", source, cwd]);
  const { status, stderr } = xmlformat(cwd, "--init");
  if (status !== 0) throw new Error(stderr);
  const files = JSON.parse(xmlformat(cwd, "--reporter", "json", ".").stdout).files.map(({ file }) => file);
  const originals = readAll(cwd, files);
  const lines = originals.flatMap(linesOf).length;
  const dice = fc.sample(fc.noBias(fc.nat(59_999)), { seed: SEED, numRuns: 2 * lines }).values();
  const damaged = originals.map((text) => knock(text, dice));
  const knocked = damaged.flatMap(({ knocked }, file) => {
    const [own, bound] = [linesOf(originals[file]), boundLines(originals[file])];
    const labelOf = (at) => `${files[file]}:${at + 1}: ${own[at].trim().slice(0, 80)}`;
    return knocked.map((at) => ({ file, at, isFree: !bound.has(at), label: labelOf(at) }));
  });
  const free = knocked.filter(({ isFree }) => isFree);

  const rows = [];
  for (const name of names) {
    const kept = async (texts) =>
      (await formatters[name](texts, files, cwd)).map((result, i) => survivors(originals[i], result));
    const changed = (await kept(originals)).flat().filter((isKept) => !isKept).length;
    const isBack = await kept(damaged.map(({ text }) => text));
    const missed = (some) => some.filter(({ file, at }) => !isBack[file][at]);
    const [restored, freeRestored] = [knocked, free].map((some) => 1 - missed(some).length / some.length);
    rows.push({ changed: changed / lines, restored, freeRestored, misses: missed(free) });
  }
  return { size: `${files.length} | ${lines} | ${knocked.length} (${free.length})`, rows };
}

async function main() {
  const options = { peers: { type: "boolean" }, misses: { type: "boolean" } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (positionals.length === 0)
    throw new Error("usage: node checks/corpus/check-tidy.js [--peers] [--misses] REPOSITORY...");
  const names = values.peers ? Object.keys(formatters) : ["xmlformat"];
  const percent = (share) => `${(100 * share).toFixed(1)}%`;
  console.log(
    `Repository | Files | Lines | Knocked (free) | ${names.map((name) => `${name}: changed, restored (free)`).join(" | ")}`,
  );
  for (const source of positionals.map((folder) => path.resolve(folder))) {
    const top = fs.mkdtempSync(path.join(os.tmpdir(), "xmlformat-tidy-"));
    const { size, rows } = await measure(source, names, top).finally(() =>
      fs.rmSync(top, { recursive: true }),
    );
    const figures = rows.map(
      (row) => `${percent(row.changed)}, ${percent(row.restored)} (${percent(row.freeRestored)})`,
    );
    console.log([path.basename(source), size, ...figures].join(" | "));
    const [{ changed, freeRestored, misses }] = rows;
    if (values.misses) for (const { label } of misses) console.log(`  ${label}`);
    if (!(changed <= MOST_CHANGED && freeRestored >= LEAST_RESTORED)) process.exitCode = 1;
  }
}

main().catch(({ message }) => {
  console.error(message);
  process.exitCode = 2;
});
