#!/usr/bin/env node
require("node:module").enableCompileCache?.();
require("../dist/xmlformat-edit.js").main(process.argv.slice(2));
