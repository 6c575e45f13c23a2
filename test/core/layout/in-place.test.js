// The shortcuts for lines that are in place must never change a result.
const fc = require("fast-check");
const { parseConfig } = require("../../../src");
const { settingsOf } = require("../../../src/api/options");
const { isAlreadyIndented } = require("../../../src/core/pipeline/already-indented");
const { openInput } = require("../../../src/core/pipeline/input");
const { documents } = require("../../support/generate");
const { indentedDocuments } = require("../../support/indented");
const { throughPipeline } = require("../../support/library");

/** A section for an element that no document has turns the shortcuts off. */
const WITHOUT_SHORTCUTS = parseConfig("absent\n xml-space respect");
const isKnownRight = (text, options, request = {}) =>
  isAlreadyIndented(openInput(text, undefined, {}), settingsOf(options), request);

test("they agree with the full rules", () => {
  const document = fc.oneof(
    ...["unknown", "xhtml", "xslt"].map(indentedDocuments),
    documents({ switches: true }),
  );
  const style = fc.constantFrom({}, { trimsLines: true, endsLastLine: true }, { indent: "tab" });
  let hits = 0;
  const agrees = (input, preset, style) => {
    const request = { editorConfig: () => style };
    const inFull = (text) => throughPipeline(text, { preset, config: WITHOUT_SHORTCUTS }, request);
    const output = inFull(input);
    expect(throughPipeline(input, { preset }, request)).toBe(output);
    if (output !== input) expect(isKnownRight(input, { preset }, request)).toBe(false);
    hits += isKnownRight(output, { preset }, request);
  };
  fc.assert(fc.property(document, fc.constantFrom("tidy", "reindent"), style, agrees), {
    seed: 3,
    numRuns: 400,
  });
  expect(hits).toBeGreaterThan(50);
});

const TIDY = "<?xml version='1.0'?>\n<a>\n  <b>1</b>\n\n  <p>x <i/>\ny</p>\n</a>\n";
test.each([
  ["a tidy file", TIDY, {}, true],
  ["another unit than the one asked for", TIDY, { indent: 4 }, false],
  [
    "an option that does more than indent",
    TIDY,
    { config: parseConfig("*DEFAULT\n attribute-quote double") },
    false,
  ],
  [
    "a signed file, which gets a warning",
    '<a>\n  <Signature xmlns="http://www.w3.org/2000/09/xmldsig#"/>\n</a>',
    {},
    false,
  ],
  ["a minified file", "<a><b/></a>", {}, false],
])("for %s", (_, input, options, isRight) => {
  expect(isKnownRight(input, { preset: "tidy", ...options })).toBe(isRight);
});
