const { settingsOf } = require("../../src/api/options");
const { Viewer } = require("../../src/view/viewer");

const settings = settingsOf({ preset: "data" });
const rules = { settingsFor: () => settings };

/** Views the chunks, with a pause after each if `pauses`. `seen` has the output as it stood after each chunk. */
function viewed(chunks, { pauses = false, ...options } = {}) {
  const result = { output: "", warnings: [], seen: [] };
  const viewer = new Viewer({
    rules,
    print: (text) => (result.output += text),
    warn: (reason, { line, column }) => result.warnings.push(`${line}:${column} ${reason}`),
    ...options,
  });
  for (const chunk of [chunks].flat()) {
    viewer.write(Buffer.from(chunk));
    if (pauses) viewer.pause();
    result.seen.push(result.output);
  }
  viewer.end();
  return result;
}

function chunksOf(content, size) {
  const bytes = Buffer.from(content);
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
    bytes.subarray(i * size, (i + 1) * size),
  );
}

module.exports = { chunksOf, viewed };
