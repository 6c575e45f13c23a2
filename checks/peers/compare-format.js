// Runs --compat beside xmlformat 1.04, and judges the promises of the default layout on the same files.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { parseArgs } = require("node:util");
const fc = require("fast-check");
const { format, parseConfig } = require("../..");
const { configs, documents } = require("../../test/support/generate");
const { brokenPromise } = require("../../test/support/promises");
const { filesUnder, XML } = require("../files");
const { withFiles } = require("./side-by-side");

const PEER = "/usr/bin/xmlformat";
const OURS = path.join(__dirname, "../../bin/xmlformat.js");
const REPORTS = ["--show-config", "--show-unconfigured-elements", "--canonized-output", "--check-parser"];
const DOCUMENTS_PER_CONFIG = 5;

/** What 1.04 prints, or undefined if it refuses the file, which it does with exit status 0. */
function peer(args) {
  const { error, status, stdout, stderr } = spawnSync(PEER, args, { maxBuffer: Infinity });
  if (error) throw new Error(`cannot run ${PEER}: install Debian's xmlformat-perl`);
  const complaints = stderr.toString().replace(/^(LOGIC ERROR: trailing newline|Deep recursion).*\n/gm, "");
  return status === 0 && complaints === "" ? stdout : undefined;
}

function ours(args) {
  return spawnSync(process.execPath, [OURS, ...args], { maxBuffer: Infinity }).stdout;
}

class Score {
  counts = { same: 0, different: 0, "refused by 1.04": 0 };

  note(kind, detail) {
    this.counts[kind] = (this.counts[kind] ?? 0) + 1;
    if (detail && this.counts[kind] <= 10) console.log(`${kind}: ${detail}`);
  }

  compare(expected, produce, label) {
    if (expected === undefined) return this.note("refused by 1.04");
    let actual;
    try {
      actual = produce();
    } catch (error) {
      return this.note("different", `${label}: ${error.message}`);
    }
    return expected.equals(actual) ? this.note("same") : this.note("different", label);
  }

  print(title) {
    const counts = Object.entries(this.counts).map(([kind, count]) => `${count} ${kind}`);
    console.log(`${title}: ${counts.join(", ")}`);
    return this.counts.same > 0 && this.counts.different === 0 && !this.counts["broken promises"];
  }
}

/** Promise 5 allows rewrapped lines, other line ends and stray spaces gone: no change to lines of ASCII alone. */
function differsBeyondPromise5(before, after) {
  const loosely = (text) => text.replace(/ +$/gm, "").replace(/\r/g, "").replace(/^ +/gm, "");
  const words = (text) => text.split(/[ \t\r\n]+/).join(" ");
  return /[^\0-\x7f]/.test(before) ? words(before) !== words(after) : loosely(before) !== loosely(after);
}

function judge(file, configText, config, classic, score) {
  const bytes = fs.readFileSync(file);
  const encoding = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString("latin1", 0, 200))?.[1] ?? "utf-8";
  const marked = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)];
  const text = (content) => new TextDecoder(marked ?? encoding).decode(content);
  const once = Buffer.from(format(bytes, { config }));
  const twice = Buffer.from(format(once, { config }));
  const fault =
    brokenPromise(text(bytes), text(once), configText) ??
    (once.equals(twice) ? undefined : "formatting twice");
  score.note(fault ? "broken promises" : "keep promises 1 to 4", fault && `${file}: ${fault}`);
  if (!classic || !classic.equals(format(classic, { config, compat: true }))) return;
  const switched = differsBeyondPromise5(text(classic), text(format(classic, { config })));
  score.note(switched ? "broken promises" : "keep promise 5", switched && `${file}: switching from 1.04`);
}

function compareFiles(files, configFile) {
  const configText = fs.readFileSync(configFile, "utf8");
  const config = parseConfig(configText);
  const score = new Score();
  for (const file of files) {
    const expected = peer(["-f", configFile, file]);
    score.compare(expected, () => format(fs.readFileSync(file), { config, compat: true }), file);
    try {
      judge(file, configText, config, expected, score);
    } catch (error) {
      score.note(expected ? "broken promises" : "refused by both", expected && `${file}: ${error.message}`);
    }
  }
  return score.print(`${files.length} files`);
}

function compareGenerated(total, folder) {
  const samples = fc.sample(
    fc.tuple(
      configs(),
      fc.array(documents(), { minLength: DOCUMENTS_PER_CONFIG, maxLength: DOCUMENTS_PER_CONFIG }),
    ),
    {
      seed: 104,
      numRuns: total / DOCUMENTS_PER_CONFIG,
    },
  );
  const [layouts, reports] = [new Score(), new Score()];
  const [configFile, file] = [path.join(folder, "x.conf"), path.join(folder, "x.xml")];
  samples.forEach(([configText, texts], index) => {
    fs.writeFileSync(configFile, configText);
    const config = parseConfig(configText);
    for (const text of texts) {
      fs.writeFileSync(file, text);
      const produce = () => format(Buffer.from(text), { config, compat: true });
      layouts.compare(peer(["-f", configFile, file]), produce, JSON.stringify([text, configText]));
    }
    const args = [REPORTS[index % REPORTS.length], "-f", configFile, file];
    reports.compare(peer(args), () => ours(args), JSON.stringify([args[0], texts.at(-1), configText]));
  });
  return [layouts.print(`${total} generated documents`), reports.print("the four reports")].every(Boolean);
}

/** With folders, compares their files; with none, generated documents. */
async function compare(args, { quick }) {
  const options = { "config-file": { type: "string", short: "f" } };
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  return withFiles({ "empty.conf": "" }, (folder) =>
    positionals.length === 0
      ? compareGenerated(quick ? 200 : 4000, folder)
      : compareFiles(filesUnder(positionals, XML), values["config-file"] ?? path.join(folder, "empty.conf")),
  );
}

module.exports = { compare };
