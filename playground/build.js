// Builds dist/playground.html: one file that holds its script, its worker and its style.
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");
const esbuild = require("esbuild");
const { version } = require("../package.json");

const here = (...parts) => path.join(__dirname, ...parts);
const packages = new Set();

function bundle(entryPoint, options) {
  const { outputFiles, metafile } = esbuild.buildSync({
    absWorkingDir: __dirname,
    entryPoints: [entryPoint],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    legalComments: "none",
    target: "es2023",
    loader: { ".conf": "text", ".wasm": "base64", ".xml": "text", ".html": "text" },
    nodePaths: [here("node_modules")],
    logLevel: "warning",
    ...options,
  });
  for (const input of Object.keys(metafile.inputs))
    packages.add(/^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0]);
  return outputFiles[0].text;
}

function licenceOf(folder) {
  const file = fs.readdirSync(here(folder)).find((name) => /^licen[cs]e/i.test(name));
  const { name, license } = require(here(folder, "package.json"));
  return `${name}\n\n${file ? fs.readFileSync(here(folder, file), "utf8") : license}`;
}

const worker = bundle("src/worker/main.ts", {
  inject: ["src/node/buffer.ts"],
  alias: {
    "node:buffer": "./src/node/buffer.ts",
    "node:fs": "./src/node/fs.ts",
    "node:path": "path-browserify",
    "node:string_decoder": "string_decoder",
  },
});
// esbuild escapes `</script`, but `<!--` too would change where the script element ends.
const script = bundle("src/page/main.ts", { define: { WORKER_SOURCE: JSON.stringify(worker) } }).replaceAll(
  "<!--",
  "\\x3c!--",
);
const policy = [
  "default-src 'none'",
  `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'wasm-unsafe-eval'`,
  "worker-src blob:",
  // CodeMirror writes its styles into the page, and draws whitespace with inline images.
  "style-src 'unsafe-inline'",
  "img-src data:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");
const licences = ["..", ...packages].filter(Boolean).map(licenceOf).join("\n\n");
const parts = {
  policy,
  version,
  style: `<style>${bundle("src/page/style.css")}</style>`,
  script: `<script>${script}</script>`,
  licences: licences.replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
};

const page = fs.readFileSync(here("src/page/index.html"), "utf8");
const target = here("dist/playground.html");
fs.mkdirSync(here("dist"), { recursive: true });
fs.writeFileSync(
  target,
  page.replace(/\{\{ (\w+) \}\}/g, (_, name) => parts[name]),
);
console.log(`Open ${target} in a browser.`);
