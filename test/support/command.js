// Runs the built commands in scratch folders.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const root = path.join(__dirname, "../..");
const folders = [];

afterAll(() => folders.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

/** Makes a folder that holds `files` (relative path to content) and is removed after the test file. */
function scratch(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "xmlformat-test-")));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

const launcher = (command) => path.join(root, "bin", `${command}.js`);

/** The environment of a user with no settings of their own. `npm run coverage` has the command count what it runs. */
const environment = (extra) => ({
  PATH: process.env.PATH,
  XDG_CONFIG_HOME: os.devNull,
  NODE_V8_COVERAGE: process.env.COMMAND_COVERAGE,
  ...extra,
});

function run(command, args, { cwd = scratch(), input = "", env, encoding = "utf8" } = {}) {
  const options = { cwd, input, env: environment(env), maxBuffer: Infinity };
  const { status, stdout, stderr } = spawnSync(process.execPath, [launcher(command), ...args], options);
  return {
    status,
    stdout: encoding === "buffer" ? stdout : stdout.toString(encoding),
    stderr: stderr.toString(),
  };
}

const read = (...parts) => fs.readFileSync(path.join(...parts), "utf8");

module.exports = { environment, launcher, read, root, run, scratch };
