// Runs the manual's examples, and checks that it covers what the code offers.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const library = require("../src");
const { FLAG_NAMES } = require("../src/cli/format/flags");
const { OPTION_KEYS, optionName } = require("../src/core/config/options");
const { environment, read, root, scratch } = require("./support/command");

const PAGES = [
  "README.md",
  ...fs
    .readdirSync(path.join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const blocksOf = (page) =>
  Array.from(read(root, page).matchAll(/^```(\w+)\n([^]*?)^```$/gm), ([, kind, text]) => ({ kind, text }));

/** A repository with the examples and the root config, in which the package is installed. */
function workspace() {
  const cwd = scratch({
    ".git/HEAD": "",
    "node_modules/.bin/.keep": "",
    "xmlformat.conf": read(root, "xmlformat.conf"),
  });
  fs.cpSync(path.join(root, "examples"), path.join(cwd, "examples"), { recursive: true });
  fs.symlinkSync(root, path.join(cwd, "node_modules/xmlformat"));
  fs.symlinkSync(path.join(root, "node_modules/js-beautify"), path.join(cwd, "node_modules/js-beautify"));
  for (const [name, file] of Object.entries(require("../package.json").bin)) {
    fs.symlinkSync(path.join(root, file), path.join(cwd, "node_modules/.bin", name));
  }
  const env = environment({ PATH: `${cwd}/node_modules/.bin:${process.env.PATH}`, XML_CATALOG_FILES: "" });
  return (program, ...args) => spawnSync(program, args, { cwd, env, encoding: "utf8", input: "" });
}

const runnable = PAGES.filter((page) =>
  blocksOf(page).some(({ kind }) => ["console", "js", "conf"].includes(kind)),
);

test.each(runnable)("the examples in %s are true", (page) => {
  const run = workspace();
  // A page is followed in one shell, from top to bottom.
  const session = blocksOf(page)
    .flatMap(({ kind, text }) => (kind === "console" ? text : []))
    .join("");
  expect(run("sh", "-c", (session.match(/(?<=^\$ ).*/gm) ?? []).join("\n")).stdout).toBe(
    session.replace(/^\$ .*\n/gm, ""),
  );
  blocksOf(page).forEach(({ kind, text }, i, blocks) => {
    if (kind === "conf") expect(library.parseConfig(text).warnings).toEqual([]);
    if (kind === "js") {
      const { stdout, stderr } = run(process.execPath, "--input-type=module", "-e", text);
      expect([stdout.trimEnd(), stderr]).toEqual([blocks[i + 1].text.trimEnd(), ""]);
    }
  });
});

test.each([
  ["docs/command-line.md", FLAG_NAMES.map((name) => `\`--${name}`)],
  ["man/xmlformat.1", FLAG_NAMES.map((name) => `--${name}`.replaceAll("-", "\\-"))],
  ["docs/configuration.md", OPTION_KEYS.map((key) => `| [\`${optionName(key)}\`]`)],
  ["docs/library.md", Object.keys(library).map((name) => `\`${name}`)],
  ["README.md", PAGES.slice(1)],
])("%s leaves nothing out", (page, names) => {
  expect(names.filter((name) => !read(root, page).includes(name))).toEqual([]);
});

test.each(OPTION_KEYS.map(optionName))("%s has a true before and after", (name) => {
  const section = read(root, "docs/options.md")
    .split(/^##/m)
    .find((each) => each.startsWith(`# \`${name}\``));
  const [config, before, after] = Array.from(section.matchAll(/^```\w+\n([^]*?)^```$/gm), ([, text]) => text);
  const result = library.format(Buffer.from(before), {
    config: library.parseConfig(config),
    allowCommands: true,
  });
  expect(config).toContain(`${name} = `);
  expect(result.toString().replaceAll("\r", "")).toBe(after);
  expect(after).not.toBe(before);
});

test("every link in the manual leads somewhere", () => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  const broken = PAGES.flatMap((page) =>
    Array.from(read(root, page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g))
      .filter(([, file, anchor]) => {
        const target = file ? path.join(root, path.dirname(page), file) : path.join(root, page);
        if (!fs.existsSync(target)) return true;
        return (
          anchor &&
          !read(target)
            .match(/(?<=^#+ ).*/gm)
            .map(anchorOf)
            .includes(anchor)
        );
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test.each(["guide.xml", "page.html"])("examples/%s has its formatted form beside it", (name) => {
  const file = path.join(root, "examples", name);
  const config = name.endsWith(".xml")
    ? library.loadConfig(path.join(root, "xmlformat.conf"))
    : library.parseConfig("");
  expect(library.formatFile(file, { config })).toBe(read(file.replace(/\.\w+$/, ".formatted$&")));
});
