// Bundles each entry point into one file, since loading many small modules would dominate a short run.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const esbuild = require("esbuild");
const { dependencies } = require("../package.json");

const root = path.join(__dirname, "..");
const entryPoints = {
  index: "src/index.ts",
  xmlformat: "src/cli/format/main.ts",
  "other-jobs": "src/cli/format/other-jobs.ts",
  lsp: "src/lsp/server.ts",
  worker: "src/project/run/worker.ts",
  "xmlformat-catalog": "src/cli/catalog/main.ts",
  "xmlformat-edit": "src/cli/edit/main.ts",
  "xmlformat-lint": "src/cli/lint/main.ts",
};

const changed = (file) => fs.statSync(path.join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const scanner = fs
  .readdirSync(path.join(root, "src/core/syntax/scanner"))
  .map((name) => `src/core/syntax/scanner/${name}`);
if (
  [...scanner, "scripts/compile-scanner.mjs"].some((file) => changed(file) >= changed("build/scanner.wasm"))
)
  execFileSync(process.execPath, ["scripts/compile-scanner.mjs"], {
    cwd: root,
    stdio: ["ignore", "ignore", "inherit"],
  });

for (const name of Object.keys(entryPoints))
  fs.rmSync(path.join(root, `dist/${name}.js.map`), { force: true });
esbuild.buildSync({
  absWorkingDir: root,
  entryPoints,
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20.19",
  loader: { ".conf": "text", ".wasm": "base64" },
  // Less to read at each start. A profile needs the names.
  minify: !process.argv.includes("--readable"),
  // Coverage needs every line, and where it came from.
  ...(process.argv.includes("--source-maps") && { sourcemap: "external", minify: false, treeShaking: false }),
  external: Object.keys(dependencies),
  logLevel: "warning",
});

// This package is ESM only, which not every supported Node can require, so it is bundled.
fs.copyFileSync(
  path.join(root, "node_modules/get-east-asian-width/license"),
  path.join(root, "dist/get-east-asian-width.LICENSE"),
);
