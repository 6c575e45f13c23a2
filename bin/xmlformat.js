#!/usr/bin/env node
// Compiling the bundle would dominate a short run, so it is loaded with the bytecode that the build saved.
// Another version of Node rejects that bytecode, and compiles the source, which is one function in ASCII.
const fs = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");

const dist = path.join(__dirname, "../dist");
const [filename, bytecode] = [`${dist}/xmlformat.js`, `${dist}/xmlformat.bytecode`];
const cachedData = fs.existsSync(bytecode) ? fs.readFileSync(bytecode) : undefined;
const script = new vm.Script(fs.readFileSync(filename, "latin1"), { filename, cachedData });
const bundle = {};
script.runInThisContext()(bundle, require, dist);
bundle.exports.main(process.argv.slice(2));

exports.saveBytecode = () => fs.writeFileSync(bytecode, script.createCachedData());
