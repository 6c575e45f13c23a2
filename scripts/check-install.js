// Installs the package outside the checkout, from a tarball and from the last commit, and uses it.
// It tries the node and npm that come first on PATH.
const assert = require("node:assert");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { devDependencies } = require("../package.json");

const root = path.join(__dirname, "..");
const top = fs.mkdtempSync(path.join(os.tmpdir(), "xmlformat-install-"));

const TYPED_USE = `import { format, hasClass, parseConfig, XmlFormatError, type Rule } from "xmlformat";
const rules: Rule[] = [
  { match: hasClass("a"), normalize: true, wrapLength: 72 },
  { match: (element) => element.attributes.length > 4, attributeWrap: "each" },
  { match: "//s", formatText: (text, { indent }) => indent + text },
];
// @ts-expect-error: there is no such format
const wrong: Rule = { match: "a", format: "bold" };
const text: string = format("<a/>", { rules, config: parseConfig("") });
const bytes: Uint8Array = format(new Uint8Array());
const line: number | undefined = new XmlFormatError("x").line;
`;

function check(name, ...source) {
  const cwd = path.join(top, name);
  const run = (program, ...args) => execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });
  const command = (bin, ...args) => run(path.join(cwd, "node_modules/.bin", bin), ...args);
  fs.mkdirSync(cwd);
  const files = {
    "package.json": "{}",
    "a.xml": "<a><b/></a>",
    "b.html": "<p>a  b",
    "use.mts": TYPED_USE,
    "use.cts": TYPED_USE,
  };
  for (const [file, content] of Object.entries(files)) fs.writeFileSync(path.join(cwd, file), content);
  run("npm", "install", "--prefer-offline", ...source);
  assert(!fs.existsSync(path.join(cwd, "node_modules/@types/node")), "@types/node is for the user to choose");

  assert.equal(command("xmlformat", "a.xml"), "<a>\n <b/>\n</a>\n");
  assert.equal(
    command("xmlformat", "-j2", "--preset", "auto", "--strict", "*.xml", "b.html"),
    "<a>\n  <b/>\n</a>\n<p>a b\n",
  );
  assert.equal(command("xmlformat-lint", "--xpath", "count(//*)", "a.xml"), "2\n");
  assert.match(command("xmlformat-catalog", "--create", "new.xml"), /<catalog/);
  run("npm", "install", "--prefer-offline", ...source, `@types/node@${devDependencies["@types/node"]}`);
  run(
    process.execPath,
    require.resolve("typescript/bin/tsc"),
    "--noEmit",
    "--strict",
    "--module",
    "node16",
    "use.mts",
    "use.cts",
  );
  console.log(`installed from ${name}: works`);
}

/** As pre-commit installs a hook. */
function checkGlobal(...source) {
  const prefix = path.join(top, "global");
  const flags = ["--global", "--install-links", "--prefer-offline", "--prefix", prefix];
  execFileSync("npm", ["install", ...flags, ...source], { cwd: top, stdio: "pipe" });
  const options = { cwd: top, input: "<a><b/></a>", encoding: "utf8" };
  assert.equal(execFileSync(path.join(prefix, "bin/xmlformat"), ["--strict"], options), "<a>\n <b/>\n</a>\n");
  console.log("installed from git, globally: works");
}

try {
  // As pre-commit does, take all that is printed for the name.
  const printed = execFileSync("npm", ["pack", "--pack-destination", top], { cwd: root, stdio: "pipe" });
  check("a tarball", path.join(top, printed.toString().trim()));
  // npm 12 installs from git only with leave to, and older versions pass over the flag.
  const fromGit = ["--allow-git=root", `git+${pathToFileURL(root)}`];
  check("git", ...fromGit);
  checkGlobal(...fromGit);
} finally {
  fs.rmSync(top, { recursive: true });
}
