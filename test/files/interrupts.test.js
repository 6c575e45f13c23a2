const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const { environment, launcher, scratch } = require("../support/command");

// Loaded before the command. It sends the signal at the worst moment: when a temporary file has just been made.
const SENDER = `const fs = require("node:fs"), { openSync } = fs;
  fs.openSync = (file, ...rest) => {
    const descriptor = openSync(file, ...rest);
    if (/\\.tmp$/.test(file)) process.kill(process.pid, process.env.SIGNAL);
    return descriptor;
  };`;
const CATALOG = '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"/>';

test.each([
  ["xmlformat --output b.xml", "SIGINT"],
  ["xmlformat --output b.xml /dev/null", "SIGINT"],
  ["xmlformat -i -b .bak - a.xml", "SIGTERM"],
  ["xmlformat -i -j2 a.xml c.xml", "SIGHUP"],
  ["xmlformat-lint --output b.xml a.xml", "SIGINT"],
  ["xmlformat-catalog --noout --add system a b c.xml", "SIGINT"],
])("%s ends by %s, and leaves no temporary file", (line, signal) => {
  const cwd = scratch({ "a.xml": "<a><b/></a>", "c.xml": CATALOG, "sender.js": SENDER });
  const [command, ...args] = line.split(" ");
  const options = { cwd, input: "<a><b/></a>", env: environment({ SIGNAL: signal }) };
  const ended = spawnSync(process.execPath, ["-r", "./sender.js", launcher(command), ...args], options);
  expect([ended.signal, fs.readdirSync(cwd).filter((name) => name.endsWith(".tmp"))]).toEqual([signal, []]);
});
