const fc = require("fast-check");
const iconv = require("iconv-lite");
const { createTokenizer, tokenize } = require("../../src");
const { documents } = require("../support/generate");
const { errorOf } = require("../support/library");

function inChunks(content, sizes) {
  const tokenizer = createTokenizer({ filePath: "f.xml" });
  const tokens = [];
  for (let at = 0, i = 0; at < content.length; i++)
    tokens.push(...tokenizer.write(content.slice(at, (at += sizes[i % sizes.length]))));
  return [...tokens, ...tokenizer.end()];
}

const sizes = fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1, maxLength: 5 });
const SAVED = [
  (text) => `\ufeff${text}𠀀`,
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}𠀀`, "utf16le"),
  (text) => iconv.encode(`<?xml version="1.0" encoding="GB18030"?>${text}`, "gb18030"),
];

test("chunks cut anywhere give the tokens of the whole", () => {
  fc.assert(
    fc.property(documents(), fc.constantFrom(...SAVED), sizes, (text, save, cuts) => {
      const content = save(`<r/>${text}`);
      expect(inChunks(content, cuts)).toEqual(tokenize(content));
    }),
    { seed: 4, numRuns: 300 },
  );
});

test("each token comes with the chunk that completes it", () => {
  const tokenizer = createTokenizer();
  const texts = ["<a", ">x", "y<!-", "- c -", "-", "></a>z"].map((chunk) =>
    tokenizer.write(Buffer.from(chunk)).map(({ text }) => text),
  );
  expect(texts).toEqual([[], ["<a>"], ["xy"], [], [], ["<!-- c -->", "</a>"]]);
  expect(tokenizer.end()).toEqual([{ kind: "text", text: "z" }]);
  expect(errorOf(() => tokenizer.write("<b/>")).reason).toMatch(/has ended/);
});

test.each([
  "<a>\n <b x='1'>\n<c/></a> <d/> <d/> <d/>",
  "<a>\n<b>\n",
  "<a>\r\n<b/>",
  "<a/></a>",
  "<é>é < 2</é>",
  '<a>\n<b c="1"d="2"/></a>',
  "<a>\n<!-- a -- b --></a>",
  "<a><![CDATA[",
  "<a>x\ud800</a>",
  "<a>".repeat(10_001),
])("fault %# gets the message that the whole document does", (input) => {
  const { message } = errorOf(() => tokenize(input, { filePath: "f.xml" }));
  for (const size of [1, 4, 1e6]) expect(errorOf(() => inChunks(input, [size])).message).toBe(message);
});
