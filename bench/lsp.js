// Compares a warm request to the language server with a run of the command, and follows the server's memory.
// Usage: node bench/lsp.js FILE [REQUESTS], with an XML file of about 100 kB.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { Client, COMMAND } = require("../test/lsp/client");
const { measure } = require("./measure");

const [file, requests = 10_000] = process.argv.slice(2);
const NAME = "document.xml";
const WARM_UP = 200;
const TIMED = 300;
const MEMORY_SAMPLES = 10;

const start = (line) => ({ line, character: 0 });
const residentMegabytes = (pid) => Number(spawnSync("ps", ["-o", "rss=", "-p", String(pid)]).stdout) / 1000;

/** Puts a space at the start of a line or takes it away again, so that no two requests in a row see the same text. */
function typing(client, line) {
  let isTyped = false;
  return () => {
    isTyped = !isTyped;
    return client.change(NAME, isTyped ? " " : "", {
      start: start(line),
      end: { line, character: isTyped ? 0 : 1 },
    });
  };
}

async function timeRequests(client, type, count) {
  const times = [];
  for (let i = 0; i < count; i++) {
    const before = performance.now();
    await type();
    await client.edits(NAME);
    times.push(performance.now() - before);
  }
  return times.toSorted((a, b) => a - b)[count >> 1];
}

async function compare(cwd, label, args, text, followsMemory) {
  fs.writeFileSync(path.join(cwd, NAME), text);
  const argv = [process.execPath, COMMAND, ...(args.length > 0 ? args : ["--reindent"]), NAME];
  const command = measure({ command: { argv } }, { runs: 21, cwd }).command.seconds * 1000;

  const client = new Client(cwd, args);
  await client.start();
  await client.open(NAME, text);
  const lines = text.split("\n");
  const type = typing(
    client,
    lines.findIndex((line, i) => i > lines.length / 2 && /^\s*<\w/.test(line)),
  );
  await timeRequests(client, type, WARM_UP);
  const warm = await timeRequests(client, type, TIMED);
  const { length } = await client.edits(NAME);
  const figures = `${warm.toFixed(1)} ms against ${command.toFixed(0)} ms, 1/${(command / warm).toFixed(1)}`;
  console.log(`${label} (${length} edits): ${figures}`);

  if (followsMemory) {
    const samples = [residentMegabytes(client.server.pid)];
    while (samples.length <= MEMORY_SAMPLES) {
      await timeRequests(client, type, Math.ceil(requests / MEMORY_SAMPLES));
      samples.push(residentMegabytes(client.server.pid));
    }
    console.log(`MB resident over ${requests} more requests: ${samples.map(Math.round).join(" ")}`);
  }
  await client.stop();
}

async function main() {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "xmlformat-bench-"));
  const formatted = (...args) =>
    spawnSync(process.execPath, [COMMAND, ...args, file], { encoding: "utf8" }).stdout;
  const auto = ["--preset", "auto"];
  // One line is wrong in every request, whichever way the typing has just gone.
  const edited = (text) => text.replace(/\n([ \t]+<\w)/, "\n $1");
  console.log(`${path.basename(file)}, ${Math.round(fs.statSync(file).size / 1000)} kB; medians`);
  await compare(cwd, "no config, a line or two wrong", [], edited(formatted("--reindent")));
  await compare(cwd, "auto, every line wrong", auto, formatted(...auto, "--indent", "5"));
  await compare(cwd, "auto, a line or two wrong", auto, edited(formatted(...auto)), true);
  fs.rmSync(cwd, { recursive: true });
}

if (file) main();
else {
  console.error("usage: node bench/lsp.js FILE [REQUESTS]");
  process.exitCode = 2;
}
