#!/usr/bin/env node
// libxml2 runs as WebAssembly. V8 reserves about 10 GB of addresses for each of its memories, which `ulimit -v` may
// forbid. Then the command starts again with the flag that spares them, which Node takes only at its start.
const SPARING_FLAG = "--disable-wasm-trap-handler";

/** Tries one memory for libxml2 and two for the scanner. */
function hasRoomForWebAssembly() {
  try {
    Array.from({ length: 3 }, () => new WebAssembly.Memory({ initial: 0, maximum: 0 }));
    return true;
  } catch {
    return false;
  }
}

if (process.execArgv.includes(SPARING_FLAG) || hasRoomForWebAssembly()) {
  require("node:module").enableCompileCache?.();
  require("../dist/xmlformat-lint.js").main(process.argv.slice(2));
} else {
  const args = [...process.execArgv, SPARING_FLAG, ...process.argv.slice(1)];
  const { spawnSync } = require("node:child_process");
  const { status, signal } = spawnSync(process.execPath, args, { stdio: "inherit" });
  if (signal) process.kill(process.pid, signal);
  process.exitCode = status ?? 1;
}
