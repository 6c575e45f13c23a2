// The two builds that are compared.
const { execFileSync, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const esbuild = require("esbuild");

/** Version 2.0.0. */
const RELEASED = "c45bebd";
const checkout = path.join(__dirname, "../..");

function openBuild(root) {
  const file = (name) => path.join(root, name);
  if (!fs.existsSync(file("dist/index.js"))) throw new Error(`${root} is not built; run "npm run build"`);
  return { file, library: require(root), read: (name) => fs.readFileSync(file(name), "utf8") };
}

/** Builds it in a folder that goes when this process ends. The folder also serves for scratch files. */
function buildReleased() {
  if (spawnSync("git", ["cat-file", "-e", `${RELEASED}^{commit}`], { cwd: checkout }).status !== 0)
    throw new Error(
      `the released commit ${RELEASED} is not in this checkout's history; in a shallow clone, run "git fetch --unshallow"`,
    );
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "xmlformat-released-")));
  process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));
  const root = path.join(scratch, "build");
  fs.mkdirSync(root);
  const input = execFileSync("git", ["archive", RELEASED], { cwd: checkout, maxBuffer: Infinity });
  execFileSync("tar", ["-x"], { cwd: root, input });
  // `ini` is among the development dependencies for this build alone.
  fs.symlinkSync(path.join(checkout, "node_modules"), path.join(root, "node_modules"));
  execFileSync(process.execPath, ["scripts/build.js"], { cwd: root });

  // Its own tables say what it offered, so that nothing is left out of the comparison by oversight.
  const contents = ["cli/arguments", "cli/flags", "config/options"]
    .map((name) => `export * from "./src/${name}";`)
    .join("");
  const outfile = path.join(root, "dist/tables.js");
  const options = { bundle: true, platform: "node", packages: "external" };
  esbuild.buildSync({ ...options, stdin: { contents, resolveDir: root }, outfile });
  return { ...openBuild(root), scratch, tables: require(outfile) };
}

module.exports = { buildReleased, openBuild };
