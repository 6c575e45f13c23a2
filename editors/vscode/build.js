// Bundles the client and the server with all that they need, so that the extension installs nothing.
const fs = require("node:fs");
const path = require("node:path");
const esbuild = require("esbuild");

const root = path.join(__dirname, "../..");
const dist = path.join(__dirname, "dist");

fs.rmSync(dist, { recursive: true, force: true });
const { metafile } = esbuild.buildSync({
  absWorkingDir: __dirname,
  entryPoints: ["src/extension.ts", "src/server.ts"],
  outdir: dist,
  bundle: true,
  platform: "node",
  target: "node20.19",
  loader: { ".conf": "text", ".wasm": "base64" },
  external: ["vscode"],
  metafile: true,
  logLevel: "warning",
});

const bundled = new Set(
  Object.keys(metafile.inputs).flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
);
const notices = Array.from(bundled, (name) => {
  const folder = path.resolve(__dirname, name);
  const about = require(path.join(folder, "package.json"));
  const texts = fs.readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
  return [
    `${about.name} ${about.version} (${about.license})`,
    ...texts.map((file) => fs.readFileSync(path.join(folder, file), "utf8")),
  ].join("\n\n");
});
fs.writeFileSync(path.join(dist, "NOTICES.txt"), notices.join("\n\n"));
fs.copyFileSync(path.join(root, "LICENSE"), path.join(__dirname, "LICENSE"));
