// The ways in which the scripts in this folder try --tidy. A way is a list of options, one for each run.
const { format } = require("../..");

/** Real files are mostly tidy already, so these give it work: another indent moves every line. */
const TIDYING = {
  tidied: [{ preset: "tidy", indent: 3 }],
  "minified and tidied": [{ preset: "minify" }, { preset: "tidy" }],
};

/** Formats the input once for each run of the way. `common` holds the options that all runs share. */
const formatIn = (way, input, common) =>
  way.reduce((text, options) => format(text, { ...common, ...options }), input);

module.exports = { formatIn, TIDYING };
