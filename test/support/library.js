const { format, parseConfig, XmlFormatError } = require("../../src");
const { settingsOf } = require("../../src/api/options");
const { openInput } = require("../../src/core/pipeline/input");
const { formatDocument, openDocument } = require("../../src/core/pipeline/pipeline");

/** Formats with a config's text, and insists that a second pass changes nothing. */
function formatted(input, configText = "", options = {}) {
  const all = { config: parseConfig(configText), ...options };
  const output = format(input, all);
  if (!options.compat) expect(format(output, all)).toEqual(output);
  return output;
}

/** As `format`, with what only the commands can ask for: the self-check, or a size of window. */
function throughPipeline(content, options, request) {
  const input = openInput(content, options.filePath, options);
  const result = formatDocument(openDocument(input, settingsOf(options), request));
  return typeof content === "string" ? result.toString() : result;
}

/** The `XmlFormatError` that a call throws. */
function errorOf(call) {
  try {
    call();
  } catch (error) {
    if (error instanceof XmlFormatError) return error;
    throw error;
  }
  throw new Error("expected an XmlFormatError");
}

module.exports = { errorOf, formatted, throughPipeline };
