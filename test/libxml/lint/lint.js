const path = require("node:path");
const { root, run, scratch } = require("../../support/command");

const EXAMPLES = path.join(root, "examples/catalog");
const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const DECLARATION = '<?xml version="1.0"?>\n';

/** Runs the command among `files`, with the example catalog and no other. A string of `args` is split. */
function lint(args, files, { env, ...options } = {}) {
  const cwd = options.cwd ?? scratch(files);
  const catalogs = { XML_CATALOG_FILES: path.join(EXAMPLES, "catalog.xml").replaceAll(" ", "%20"), ...env };
  const words = typeof args === "string" ? args.split(" ") : args;
  return { cwd, ...run("xmlformat-lint", words, { ...options, cwd, env: catalogs }) };
}

module.exports = { DECLARATION, EXAMPLES, lint, XI };
