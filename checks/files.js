// Finds the real files that the scripts in this folder are pointed at.
const fs = require("node:fs");
const glob = require("fast-glob");

/** The files with these extensions under each folder; a file stands for itself. */
function filesUnder(paths, extensions) {
  const pattern = `**/*.@(${extensions.join("|")})`;
  return paths.flatMap((cwd) =>
    fs.statSync(cwd).isDirectory() ? glob.sync(pattern, { cwd, absolute: true }).sort() : [cwd],
  );
}

module.exports = { filesUnder, XML: ["xml", "xsl", "svg", "gir", "xsd", "rng"] };
