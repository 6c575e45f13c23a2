const fc = require("fast-check");
const { format, formatEdits, parseConfig, tokenize } = require("../../src");
const { run, scratch } = require("../support/command");
const { configs, documents, tagSoup } = require("../support/generate");
const hardPages = require("../support/hard-html");
const { htmlMeaning } = require("../support/html-meaning");
const { errorOf } = require("../support/library");
const { brokenPromise } = require("../support/promises");

const holds = (numRuns, ...property) => fc.assert(fc.property(...property), { seed: 14, numRuns });
const applied = (input, edits) =>
  edits.reduceRight((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), input);

const EVERYTHING = { extended: true, recent: true, switches: true, code: true };
/** The judge of the promises does not know the options that move lines within markup and values. */
const JUDGED = { extended: true, switches: true };
const lineRange = fc
  .tuple(fc.integer({ min: 1, max: 12 }), fc.nat(3))
  .map(([first, more]) => [first, first + more]);
const ranges = fc.array(lineRange, { minLength: 1, maxLength: 4 });
const pages = fc
  .array(fc.oneof(tagSoup(), fc.constantFrom(...Object.values(hardPages))), { minLength: 1, maxLength: 3 })
  .map((parts) => parts.join("\n"));

function expectWhole(input, options) {
  const edits = formatEdits(input, options);
  expect(applied(input, edits)).toBe(format(input, options));
  expect(formatEdits(input, { ...options, lines: [[1, input.length + 1]] })).toEqual(edits);
  expect(edits.filter(({ start }, i) => i > 0 && start <= edits[i - 1].end)).toEqual([]);
}

/** Returns the result of the ranges, having seen that the other lines are all there, in order. */
function withRanges(input, options, lines) {
  const output = applied(input, formatEdits(input, { ...options, lines }));
  expect(format(input, { ...options, lines })).toBe(output);
  let at = 0;
  input.split(/(?<=\n|\r(?!\n))/).forEach((line, i) => {
    if (lines.some(([first, last]) => first <= i + 1 && i + 1 <= last)) return;
    expect(output.slice(at)).toContain(line);
    at = output.indexOf(line, at) + line.length;
  });
  return output;
}

test("all the edits together give what format does", () => {
  holds(400, documents(EVERYTHING), configs(EVERYTHING), fc.boolean(), (input, config, compat) =>
    expectWhole(input, { config: parseConfig(config), compat }),
  );
  holds(150, documents(EVERYTHING), (input) => expectWhole(input, { preset: "reindent" }));
  holds(150, pages, (input) => expectWhole(input, { parser: "html" }));
});

test("any range keeps the markup, the words, the values and the other lines", () => {
  holds(600, documents(JUDGED), configs(JUDGED), ranges, (input, config, lines) => {
    expect(
      brokenPromise(input, withRanges(input, { config: parseConfig(config) }, lines), config),
    ).toBeUndefined();
  });
});

test("any range of a page keeps what it means", () => {
  holds(300, pages, fc.constantFrom("html", "reindent"), ranges, (input, preset, lines) => {
    expect(htmlMeaning(withRanges(input, { parser: "html", preset }, lines))).toEqual(htmlMeaning(input));
  });
});

test("with options that move lines, any range keeps the tokens and their words", () => {
  const tokensOf = (text) =>
    Array.from(tokenize(text), ({ text }) => text.match(/[^ \t\r\n]+/g)?.join(" ") ?? []).flat();
  holds(400, documents(EVERYTHING), configs(EVERYTHING), ranges, (input, text, lines) => {
    const config = parseConfig(text.replace(/^ +(declaration|doctype|empty-element) .*\n/gm, ""));
    const [before, after] = [input, format(input, { config })].map(tokensOf);
    const part = tokensOf(withRanges(input, { config }, lines));
    expect(part).toHaveLength(before.length);
    expect(part.filter((token, i) => token !== before[i] && token !== after[i])).toEqual([]);
  });
});

test("reindenting a range twice is the same as once", () => {
  holds(400, documents(), ranges, (input, lines) => {
    const options = { preset: "reindent", indent: 2 };
    const once = withRanges(input, options, lines);
    expect(formatEdits(once, { ...options, lines })).toEqual([]);
  });
});

test.each([
  [
    "prose that holds no text",
    '<html xmlns="http://www.w3.org/1999/xhtml">\n    <h1>\n      <img/>\n    </h1>\n</html>',
    { preset: "reindent", indent: 2 },
  ],
  [
    "text that a callback only spaces anew",
    "<r>\n <py>\nif a:\n    b\n</py>\n</r>\n",
    { rules: [{ match: "py", formatText: (code) => code.replace("    ", "  ") }] },
  ],
])("%s changes whole or not at all", (_, input, options) => {
  expect(formatEdits(input, { ...options, lines: [[3, 3]] })).toEqual([]);
  expect(applied(input, formatEdits(input, { ...options, lines: [[2, 5]] }))).toBe(format(input, options));
  expect(format(input, options)).not.toBe(input);
});

test("edits are as small as they can be, at offsets in the string", () => {
  const rules = [{ match: "a", attributeQuote: "double", emptyElement: "self-close" }];
  expect(formatEdits("\ufeff<r>\n    <b>😀</b><a x='1'></a>\n</r>\n", { preset: "data", rules })).toEqual([
    { start: 7, end: 9, text: "" },
    { start: 18, end: 18, text: "\n  " },
    { start: 23, end: 24, text: '"' },
    { start: 25, end: 30, text: '"/' },
  ]);
});

test("a signed document gets no edits", () => {
  const signed =
    '<r><Signature xmlns="http://www.w3.org/2000/09/xmldsig#"><SignedInfo/><SignatureValue>AA</SignatureValue></Signature></r>';
  expect(formatEdits(signed)).toEqual([]);
  expect(formatEdits(signed, { config: parseConfig("*DOCUMENT\n signed format") })).not.toEqual([]);
});

test("bad input is an error", () => {
  expect(errorOf(() => formatEdits("<a>\n<b></a>", { lines: [[1, 1]] })).line).toBe(2);
  expect(errorOf(() => formatEdits(Buffer.from("<a/>"))).message).toBe("formatEdits takes a string");
});

test("--lines changes only those lines", () => {
  const cwd = scratch({ "a.xml": "<r>\n<a/>\n<b/>\n</r>\n" });
  const { stdout } = run("xmlformat", ["--preset", "auto", "--lines", "2:2", "a.xml"], { cwd });
  expect(stdout).toBe("<r>\n  <a/>\n<b/>\n</r>\n");
});
