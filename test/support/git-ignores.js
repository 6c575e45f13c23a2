// Generates repositories with ignore rules; a folder run must take the files that `git ls-files` lists.
const { execFileSync, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const fc = require("fast-check");

const FOLDERS = ["a", "b", "build", "Ab", "é", "x y", "[a]", "!n", "#h", ".d", "a*", "(p)"];
const STEMS = ["a", "b", "ab", "A", "é", "x y", "[a]", "!n", "#h", "1"];
// NUL stands for "é" in Latin-1. There is no "a**", which git 2.39 lets cross folders, against its manual.
const PIECES =
  String.raw`* * ** ** *.xml a* *b ? ?? ?.xml ??.xml a.xml b.xml é.xml [ab] [a-b].xml [!a] [^a].xml
  [[:upper:]]* [[:digit:]].xml \[a\] \[a].xml \!n* \#h* a\* x\ y [ **b ***`
    .split(/(?<!\\)\s+/)
    .concat(FOLDERS, FOLDERS.slice(0, 3), "\0");

const folder = fc.array(fc.constantFrom(...FOLDERS, "a", "a", "a", "b", "b"), { maxLength: 3 });
const file = fc
  .tuple(folder, fc.constantFrom(...STEMS))
  .map(([steps, stem]) => [...steps, `${stem}.xml`].join("/"));
const rule = fc
  .tuple(
    fc.constantFrom("", "", "!"),
    fc.constantFrom("", "", "/"),
    fc.oneof(
      ...[1, 1, 2, 3].map((maxLength) => fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength })),
    ),
    fc.constantFrom("", "", "", "/", "/", " ", "\r"),
  )
  .map(([not, anchor, pieces, end]) => `${not}${anchor}${pieces.join("/")}${end}\n`);
const rules = fc
  .tuple(fc.constantFrom("", "", "\ufeff"), fc.array(rule, { maxLength: 4 }))
  .map(([mark, lines]) => Buffer.from(mark + lines.join("")).map((byte) => byte || 0xe9));
const repository = fc.record({
  files: fc.array(file, { minLength: 80, maxLength: 120 }),
  ignoreFiles: fc.array(fc.tuple(folder, rules), { minLength: 8, maxLength: 16 }),
  exclude: rules,
  personal: rules,
  tracked: fc.nat(10),
  nested: fc.constantFrom(...FOLDERS.slice(2)),
});

function write(file, content) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
}

/** Returns how many files git listed in all, and a line for each that only one side took. */
function compareOne({ files, ignoreFiles, exclude, personal, tracked, nested }, top) {
  const root = path.join(top, "repository");
  const env = { PATH: process.env.PATH, HOME: top, GIT_CONFIG_NOSYSTEM: "1" };
  const git = (cwd, ...args) => execFileSync("git", args, { cwd, env, encoding: "utf8" });
  for (const name of files) write(path.join(root, name), "<a><b/></a>");
  for (const [steps, content] of ignoreFiles) write(path.join(root, ...steps, ".gitignore"), content);
  git(root, "init", "-q");
  git(root, "init", "-q", "--", nested);
  write(path.join(root, ".git/info/exclude"), exclude);
  write(path.join(top, ".config/git/ignore"), personal);

  const result = { listed: 0, differences: [] };
  function compare(label, cwd, PATH) {
    const names = git(cwd, "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
    const theirs = names.filter((name) => name.endsWith(".xml"));
    const command = [path.join(__dirname, "../../bin/xmlformat.js"), "-l", "."];
    const { stdout } = spawnSync(process.execPath, command, { cwd, env: { ...env, PATH }, encoding: "utf8" });
    const ours = stdout.split("\n").filter(Boolean);
    result.listed += theirs.length;
    for (const name of new Set([...ours, ...theirs]))
      if (ours.includes(name) !== theirs.includes(name))
        result.differences.push(
          `${label}: ${name} is taken only by ${ours.includes(name) ? "xmlformat" : "git"}`,
        );
  }
  // A folder that is itself ignored is walked when it is named, so it is not compared.
  const hasInner =
    fs.existsSync(path.join(root, "a")) &&
    spawnSync("git", ["check-ignore", "-q", "a"], { cwd: root, env }).status === 1;
  const compareAll = (label, PATH) => {
    compare(label, root, PATH);
    if (hasInner) compare(`${label}, in a/`, path.join(root, "a"), PATH);
  };
  // Only git knows which files are tracked, so none is until it can be asked.
  compareAll("without git", os.devNull);
  const added = files.filter((name) => !name.startsWith(`${nested}/`)).slice(0, tracked);
  if (added.length > 0) git(root, "--literal-pathspecs", "add", "-f", "--", ...added);
  compareAll("with git", env.PATH);
  return result;
}

function compareWithGit(repositories, seed) {
  const total = { listed: 0, differences: [] };
  fc.sample(repository, { numRuns: repositories, seed, unbiased: true }).forEach((sample, index) => {
    const top = fs.mkdtempSync(path.join(os.tmpdir(), "xmlformat-ignores-"));
    const { listed, differences } = compareOne(sample, top);
    total.listed += listed;
    total.differences.push(...differences.map((line) => `repository ${index}, kept in ${top}, ${line}`));
    if (differences.length === 0) fs.rmSync(top, { recursive: true });
  });
  return total;
}

module.exports = { compareWithGit };
