const fc = require("fast-check");
const { format, parseConfig } = require("../../../src");
const { stringWidth } = require("../../../src/core/text/width");
const { configs, documents } = require("../../support/generate");
const { formatted, throughPipeline } = require("../../support/library");
const { brokenPromise } = require("../../support/promises");

const holds = (numRuns, ...property) => fc.assert(fc.property(...property), { seed: 2, numRuns });

test.each([
  ["the options of 1.04", {}],
  ["the options of 2.0", { extended: true, switches: true, code: true }],
])("markup, words and values stay, and once is enough, with %s", (_, kind) => {
  holds(1200, documents(kind), configs(kind), (input, config) => {
    expect(brokenPromise(input, formatted(input, config), config)).toBeUndefined();
  });
});

test("once is enough with every kind of selector", () => {
  holds(300, documents(), configs({ extended: true, selectors: true }), (input, config) => {
    const once = format(input, { config: parseConfig(config) });
    expect(format(once, { config: parseConfig(config) })).toBe(once);
  });
});

const EVERYTHING = { extended: true, recent: true, switches: true, code: true };
const anyDocument = fc.oneof(documents(EVERYTHING), documents({ ...EVERYTHING, facts: true }));

test("once is enough with every option", () => {
  holds(600, anyDocument, configs(EVERYTHING), (input, config) => void formatted(input, config));
});

test("the self-check accepts every result, with and without compat", () => {
  holds(600, anyDocument, configs(EVERYTHING), fc.boolean(), (text, config, compat) => {
    const options = { config: parseConfig(config), compat };
    expect(throughPipeline(text, options, { selfCheck: true })).toBe(format(text, options));
  });
});

test("a CRLF document comes out as the LF one does", () => {
  holds(400, documents(), configs(), (text, config) => {
    const lf = `<r>\n${text.replace(/\r|<\?xml.*?>|<!DOCTYPE.*/g, "")}</r>`;
    const crlf = (document) => document.replaceAll("\n", "\r\n");
    expect(formatted(crlf(lf), config)).toBe(crlf(formatted(lf, config)));
  });
});

test("with wrap-measure = line, a line is too long only if it has no space to break at", () => {
  const word = fc.constantFrom("a", "word", "한국어", "<i>x", "<i\nid='1'>long", "unbreakablewordthatgoeson");
  const paragraph = fc.array(word, { minLength: 1, maxLength: 25 }).map((words) => {
    const closed = words.map((each) => (each.startsWith("<") ? `${each}</i>` : each));
    return `<paragraph>${closed.join(" ")}</paragraph>`;
  });
  const breaks = fc.tuple(fc.nat(1), fc.nat(1), fc.nat(1));
  holds(
    400,
    fc.array(paragraph, { maxLength: 3 }),
    breaks,
    fc.integer({ min: 15, max: 50 }),
    (list, [a, b, c], width) => {
      const config = `i\n format inline\n*DEFAULT\n entry-break ${a}\n element-break ${b}\n exit-break ${c}
paragraph\n normalize yes\n wrap-measure line\n wrap-length ${width}`;
      const lines = formatted(`<doc>${list.join("")}</doc>`, config).split("\n");
      expect(lines.filter((line) => stringWidth(line) > width && line.trim().includes(" "))).toEqual([]);
    },
  );
});

test.each([
  ["a lost comment", "<a><!--c--></a>", "<a></a>", /^markup/],
  ["a rewritten tag", "<a b='1'/>", '<a b="1"/>', /^markup/],
  ["joined words", "<a>x<b>y</b> <b>z</b></a>", "<a>x<b>y</b><b>z</b></a>", /^words/],
  ["a split word", "<a>H<b>2</b>O</a>", "<a>H\n<b>2</b>O</a>", /^words/],
  ["a changed value", "<a><b> </b></a>", "<a><b></b></a>", /^values/],
])("the judge of these tests notices %s", (_, input, output, verdict) => {
  expect(brokenPromise(input, output, "")).toMatch(verdict);
});

test("the character U+FEFF does not become a byte-order mark", () => {
  const config = "*DOCUMENT\n normalize yes";
  expect(formatted("  \ufeffa  b", config)).toBe("\n\ufeffa b\n");
});
