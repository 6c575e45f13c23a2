#!/usr/bin/env node
// Node 22 and later can keep the compiled code from one run to the next, which makes the start faster.
require("node:module").enableCompileCache?.();
require("../dist/xmlformat.js").main(process.argv.slice(2));
