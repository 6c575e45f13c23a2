// Bundles each entry point into one file, since loading many small modules would dominate a short run.
const fs = require("node:fs");
const path = require("node:path");
const esbuild = require("esbuild");
const { compileScanner } = require("./compile-scanner");
const { dependencies } = require("../package.json");

const root = path.join(__dirname, "..");
const entryPoints = {
  index: "src/index.ts",
  xmlformat: "src/cli/format/main.ts",
  lsp: "src/lsp/server.ts",
  worker: "src/project/worker.ts",
  "xmlformat-catalog": "src/cli/catalog/main.ts",
  "xmlformat-lint": "src/cli/lint/main.ts",
};
const wanted = process.argv.slice(2);

compileScanner();

esbuild.buildSync({
  absWorkingDir: root,
  entryPoints: Object.fromEntries(
    Object.entries(entryPoints).filter(([name]) => wanted.length === 0 || wanted.includes(name)),
  ),
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20.19",
  loader: { ".conf": "text", ".wasm": "base64" },
  external: Object.keys(dependencies),
  logLevel: "warning",
});

// This package is ESM only, which not every supported Node can require, so it is bundled.
fs.copyFileSync(
  path.join(root, "node_modules/get-east-asian-width/license"),
  path.join(root, "dist/get-east-asian-width.LICENSE"),
);
