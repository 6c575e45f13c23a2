// Loads modules of src/ that the built commands do not export.
const path = require("node:path");
const vm = require("node:vm");

/** The exports of `modules`, which are paths inside src/. */
function loadSource(modules) {
  const { outputFiles } = require("esbuild").buildSync({
    stdin: {
      contents: modules.map((name) => `export * from "./src/${name}";`).join(""),
      resolveDir: path.join(__dirname, ".."),
    },
    bundle: true,
    write: false,
    platform: "node",
    loader: { ".conf": "text", ".wasm": "base64" },
    packages: "external",
  });
  const loaded = {};
  vm.compileFunction(outputFiles[0].text, ["module", "require"])(loaded, require);
  return loaded.exports;
}

module.exports = { loadSource };
