// Runs the same random commands through `xmlformat-catalog update` and Debian's update-xmlcatalog, and compares
// their exit codes and what xmlcatalog then resolves. Usage: node checks/peers/compare-update.js [COMMANDS] [SEED]
//
// Debian's command can only write to /etc/xml and /var/lib/xml-core, so it runs in a private mount namespace in
// which scratch folders cover both. That takes root, or user namespaces.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { generator } = require("../../test/support/mutation");
const { SideBySide, withFiles } = require("./side-by-side");

const IDS = {
  public: ["-//A//DTD One//EN", "-//A//DTD Two//EN", "-//A//"],
  system: ["https://a.example/one.dtd", "https://a.example/two.dtd", "https://a.example/"],
  uri: ["https://a.example/one.dtd", "urn:a:two", "urn:a:"],
};
const COVER = 'mount --bind theirs/etc /etc/xml && mount --bind theirs/var /var/lib/xml-core && exec "$@"';
const FILES = {
  "one.dtd": "",
  "two.dtd": "",
  "theirs/etc/.keep": "",
  "theirs/var/.keep": "",
  "ours/.keep": "",
};

/** `SIDE` stands for each side's own folder. */
function randomCommand(random, folder) {
  const pick = (list) => list[random(list.length)];
  const type = pick(Object.keys(IDS));
  const chain = [
    ["--root"],
    ["--package", pick(["p", "p", "q"])],
    ["--local", `SIDE/${pick(["a", "a", "b"])}.xml`],
    ["--file", path.join(folder, pick(["one.dtd", "one.dtd", "two.dtd", "none.dtd"]))],
  ];
  const level = random(3);
  const action = random(3) > 0 ? ["--add", ...chain[level + 1]] : ["--del"];
  return [...action, ...chain[level], "--type", type, "--id", pick(IDS[type]), ...pick([[], ["--sort"]])];
}

function compare(count, seed) {
  const sides = new SideBySide("xmlformat-catalog", []);
  const random = generator(seed);
  let [done, resolved] = [0, 0];
  withFiles(FILES, (cwd) => {
    const run = (...words) => spawnSync(words[0], words.slice(1), { cwd, encoding: "utf8" });
    const privately = (...words) =>
      run(
        "unshare",
        "--map-root-user",
        "--mount",
        "--propagation",
        "private",
        "sh",
        "-c",
        COVER,
        "sh",
        ...words,
      );
    if (privately("ls", "-A", "/etc/xml").stdout !== ".keep\n")
      throw new Error("cannot make a mount namespace");
    const everyId = Object.values(IDS).flat();
    for (let at = 0; at < count; at++) {
      const args = randomCommand(random, cwd);
      const of = (side) => args.map((word) => word.replace("SIDE", path.join(cwd, side)));
      const ours = run(
        process.execPath,
        sides.launcher,
        "update",
        "--catalog-dir",
        "ours/etc",
        ...of("ours"),
      );
      const theirs = privately("/usr/sbin/update-xmlcatalog", ...of("theirs"));
      sides.tally("exit codes", args.join(" "), ours, theirs);
      const files = (side) => fs.readdirSync(path.join(cwd, side)).filter((name) => name.endsWith(".xml"));
      const answers = [
        run("xmlcatalog", "ours/etc/catalog", ...everyId).stdout + files("ours"),
        privately("xmlcatalog", "/etc/xml/catalog", ...everyId).stdout + files("theirs"),
      ];
      sides.tally("look-ups", args.join(" "), ...answers.map((stdout) => ({ stdout })));
      done += Number(theirs.status === 0);
      resolved += answers[1].match(/^(file:)?\/.*\.dtd$/gm)?.length ?? 0;
    }
  });
  console.log(`seed ${seed}: ${done} of ${count} commands succeeded, and ${resolved} look-ups found a file`);
  return sides.report() && resolved > 0;
}

const [count = 200, seed = 1] = process.argv.slice(2).map(Number);
if (!compare(count, seed)) process.exitCode = 1;
