// Lets Jest load the TypeScript source, and the presets and the scanner that it bundles.
const fs = require("node:fs");
const esbuild = require("esbuild");

const ENCODINGS = { conf: "utf8", wasm: "base64" };

exports.process = (source, sourcefile) => {
  const encoding = ENCODINGS[sourcefile.split(".").pop()];
  const code = encoding ? `export default ${JSON.stringify(fs.readFileSync(sourcefile, encoding))}` : source;
  return esbuild.transformSync(code, {
    loader: "ts",
    format: "cjs",
    target: "node20",
    sourcemap: true,
    sourcefile,
  });
};
