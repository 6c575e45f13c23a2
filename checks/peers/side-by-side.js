// Runs one of our commands beside Debian's on the same arguments, and tallies how they differ.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const SHOWN = 20;

function run(command, args, { cwd, env, input = "" }) {
  const options = { cwd, input, env: { PATH: process.env.PATH, ...env }, maxBuffer: Infinity };
  const { status, stdout, error } = spawnSync(command, args, options);
  if (error && error.code !== "EPIPE") throw new Error(`cannot run ${command}: ${error.message}`);
  return { status, stdout: stdout.toString("latin1") };
}

/** Calls `use` with a temporary folder that holds `files`. */
function withFiles(files, use) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "xmlformat-compare-"));
  try {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), content);
    }
    return use(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

function firstDifference(ours, theirs) {
  if (ours.status !== theirs.status) return `exit ${ours.status}, theirs ${theirs.status}`;
  let at = 0;
  while (ours.stdout[at] === theirs.stdout[at]) at++;
  const around = ({ stdout }) => JSON.stringify(stdout.slice(Math.max(0, at - 30), at + 50));
  return `${around(ours)}, theirs ${around(theirs)}`;
}

class SideBySide {
  #groups = new Map();
  #explained = new Map();
  #unexplained = [];

  /** `peer` is Debian's command with the arguments that it always gets. */
  constructor(command, peer) {
    this.launcher = path.join(__dirname, "../../bin", `${command}.js`);
    this.peer = peer;
  }

  runBoth(args, options = {}) {
    const [peer, ...always] = this.peer;
    return [
      run(process.execPath, [this.launcher, ...args], options),
      run(peer, [...always, ...args], options),
    ];
  }

  /** Counts one pair of results. `explain` gives the known reason for a difference, if there is one. */
  tally(group, label, ours, theirs, explain = () => undefined) {
    const counts = this.#groups.get(group) ?? { same: 0, explained: 0, unexplained: 0 };
    this.#groups.set(group, counts);
    const same = ours.status === theirs.status && ours.stdout === theirs.stdout;
    const reason = same ? undefined : explain(ours, theirs);
    counts[same ? "same" : reason ? "explained" : "unexplained"]++;
    if (reason) this.#explained.set(reason, (this.#explained.get(reason) ?? 0) + 1);
    else if (!same) this.#unexplained.push(`${JSON.stringify(label)}: ${firstDifference(ours, theirs)}`);
  }

  /** Prints the tallies. True if something was compared and every difference is explained. */
  report() {
    for (const [group, { same, explained, unexplained }] of this.#groups) {
      console.log(`${group}: ${same} same, ${explained} explained, ${unexplained} unexplained`);
    }
    for (const [reason, count] of this.#explained) console.log(`  explained, ${count} times: ${reason}`);
    for (const difference of this.#unexplained.slice(0, SHOWN)) console.log(`  DIFFERENT ${difference}`);
    return this.#groups.size > 0 && this.#unexplained.length === 0;
  }
}

module.exports = { SideBySide, withFiles };
