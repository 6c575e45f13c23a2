// Lets Jest load the TypeScript source, and the presets that it bundles.
const esbuild = require("esbuild");

exports.process = (source, sourcefile) =>
  esbuild.transformSync(sourcefile.endsWith(".conf") ? `export default ${JSON.stringify(source)}` : source, {
    loader: "ts",
    format: "cjs",
    target: "node20",
    sourcemap: true,
    sourcefile,
  });
