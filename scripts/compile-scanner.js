// Compiles the AssemblyScript scanner to the WebAssembly that the bundles take in.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const root = path.join(__dirname, "..");
const folder = path.join(root, "src/syntax/scanner");
const binary = path.join(root, "build/scanner.wasm");
const changed = (file) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function compileScanner() {
  const sources = [__filename, ...fs.readdirSync(folder).map((name) => path.join(folder, name))];
  if (sources.every((source) => changed(source) < changed(binary))) return;
  const compiler = path.join(root, "node_modules/assemblyscript/bin/asc.js");
  // The scanner's few strings go below the report, which is the first thing in its own layout.
  const flags = "-O3 --noAssert --enable simd --runtime stub --use abort= --memoryBase 16".split(" ");
  execFileSync(process.execPath, [compiler, path.join(folder, "scanner.ts"), "--outFile", binary, ...flags], {
    stdio: ["ignore", "ignore", "inherit"],
  });
}

module.exports = { compileScanner };
