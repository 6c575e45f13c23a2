// For a global install from git, as pre-commit makes, npm prepares the clone in global mode too, and so leaves
// out the development dependencies that the build needs. This installs them if they are missing.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const root = path.join(__dirname, "..");

if (process.env.npm_config_global === "true" && !fs.existsSync(path.join(root, "node_modules/esbuild"))) {
  const flags = ["--global=false", "--include=dev", "--ignore-scripts", "--no-audit", "--prefix", root];
  execFileSync(process.execPath, [process.env.npm_execpath, "ci", ...flags], { stdio: ["ignore", 2, 2] });
}
