const fc = require("fast-check");
const iconv = require("iconv-lite");
const { format } = require("../../../src");
const { inMemory, joined } = require("../../../src/core/text/byte-source");
const { errorAt } = require("../../../src/core/text/error");
const { countLinesIn } = require("../../../src/core/text/line-counter");
const { encodePieces } = require("../../../src/core/text/encode");
const { openText } = require("../../../src/core/text/text");
const { errorOf, formatted } = require("../../support/library");

const declared = (name, body) => `<?xml version="1.0" encoding="${name}"?>\n${body}`;

test.each([
  ["ISO-8859-1", "é"],
  ["ISO-8859-7", "λ"],
  ["windows-1252", "€"],
  ["windows-1251", "ж"],
  ["KOI8-R", "ж"],
  // In the next three, the second byte is that of "]".
  ["Shift_JIS", "ゾ"],
  ["GBK", "乚"],
  ["Big5", "也"],
  ["GB18030", "𠀀"],
  ["EUC-JP", "語"],
  ["EUC-KR", "한"],
])("%s comes out as it went in", (name, character) => {
  const section = `<![CDATA[${character}]><b>  ]]>`;
  const file = (body) => iconv.encode(declared(name, body), name);
  expect(formatted(file(`<r><a>${section}</a></r>`))).toEqual(file(`<r>\n <a>${section}</a>\n</r>\n`));
});

test.each([
  ["EUC-JP", "\xa1\xc1 \x8f\xa2\xb7 \xa1\xc1\xad\xe2"],
  ["Shift_JIS", "\x87\x90\x81\xe0\x87\x90 \xed\x40\xfa\x5c \xf0\x40"],
  ["Big5", "\xa2\xcc\xa4\x51 \x88\x62\x88\x66"],
  ["GB18030", "\x80\xa2\xe3 \xa3\xa0\xa1\xa1 \x84\x31\xa4\x37"],
  ["windows-1252", "\x81\x8d\x9d"],
  ["ARMSCII-8", "\xa4)"],
])("in %s each character keeps its own code", (name, text) => {
  const file = (body) => Buffer.from(declared(name, body), "latin1");
  expect(formatted(file(`<r><a b="${text}">${text}</a></r>`))).toEqual(
    file(`<r>\n <a b="${text}">${text}</a>\n</r>\n`),
  );
});

test.each([false, true])("a wave dash is two wide, with compat %s", (compat) => {
  const file = (body) => Buffer.from(declared("EUC-JP", body.replaceAll("~", "\xa1\xc1")), "latin1");
  expect(formatted(file("<p>~a ~a ~a</p>"), "p\n normalize yes\n wrap-length 8", { compat })).toEqual(
    file("<p>\n ~a ~a\n ~a\n</p>\n"),
  );
});

describe("a file too large to decode at once", () => {
  const body = `<a>${"語𠀀é\r\n".repeat(150_001)}`;

  test.each(["GB18030", "UTF-16BE"])("reads and writes %s in pieces of any size", (name) => {
    const content = declared(name, `${body}</a>`);
    const raw = iconv.encode(content, name);
    const text = openText(inMemory(raw));
    const room = Buffer.alloc(4099);
    function* pieces(read = text.open()) {
      for (let count; (count = read(room)) > 0;) yield room.subarray(0, count);
    }
    const utf8 = joined(pieces());
    expect([utf8.toString() === content, text.size]).toEqual([true, utf8.length]);
    expect(joined(encodePieces([utf8], text.encoding)).equals(raw)).toBe(true);
  });

  test("has its bad bytes placed", () => {
    const raw = Buffer.concat([
      iconv.encode(declared("GB18030", `${body}語`), "GB18030"),
      Buffer.from("\xff</a>", "latin1"),
    ]);
    expect(errorOf(() => format(raw))).toMatchObject({
      line: 150_003,
      column: 2,
      frame: expect.stringContaining("語\ufffd</a>"),
    });
  });
});

test("a place and its frame do not depend on where pieces end", () => {
  const texts = fc.string({ unit: fc.constantFrom("\r", "\n", "é", "語", "x".repeat(50)), maxLength: 30 });
  fc.assert(
    fc.property(texts, texts, fc.integer({ min: 1, max: 70 }), (before, rest, size) => {
      const [bytes, ahead] = [before, `!${rest}`].map((text) => Buffer.from(text));
      const pieces = Array.from({ length: bytes.length / size + 1 }, (_, i) =>
        bytes.subarray(i * size, (i + 1) * size),
      );
      const whole = errorAt({ bytes: Buffer.concat([bytes, ahead]) }, bytes.length, "fault");
      expect({ ...countLinesIn(pieces).error(undefined, "fault", ahead) }).toEqual({ ...whole });
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  ["utf8", "\ufeff"],
  ["utf16le", "\ufeff"],
  ["utf16be", "\ufeff"],
  ["utf16le", ""],
  ["utf16be", ""],
])("%s with the mark %j", (name, mark) => {
  expect(formatted(iconv.encode(`${mark}<r><a>😀</a></r>`, name))).toEqual(
    iconv.encode(`${mark}<r>\n <a>😀</a>\n</r>\n`, name),
  );
});

test("a string keeps its mark, and its declaration is not acted on", () => {
  expect(formatted(`\ufeff${declared("KOI8-R", "<a>語</a>")}`)).toBe(
    `\ufeff${declared("KOI8-R", "<a>語</a>")}\n`,
  );
});

test("width is counted on the characters", () => {
  const file = (body) => iconv.encode(declared("KOI8-R", body), "KOI8-R");
  expect(formatted(file("<p>жж жж жж</p>"), "p\n normalize yes\n wrap-length 6")).toEqual(
    file("<p>\n жж жж\n жж\n</p>\n"),
  );
});

test.each([
  ["undeclared Latin-1", "<a>\xe9\xff</a>\n"],
  ["UTF-8 that claims to be UTF-16", declared("utf-16", "<a>\xc3\xa9</a>\n")],
  ["UTF-8 that claims to be ASCII", declared("US-ASCII", "<a>\xc3\xa9</a>\n")],
  ["an empty file", ""],
])("%s passes through", (_, text) => {
  const bytes = Buffer.from(text, "latin1");
  expect(formatted(bytes, "*DEFAULT\n attribute-wrap join")).toEqual(bytes);
});

test.each([
  [declared("ISO-2022-JP", "<a/>"), /^1:31: the encoding ISO-2022-JP is not supported/],
  [declared("nonsense", "<a/>"), /the encoding nonsense is not supported/],
  [declared("constructor", "<a/>"), /the encoding constructor is not supported/],
  [declared("Shift_JIS", "<a>\x82\xa0\x81</a>"), /^2:5: .*round trip through Shift_JIS/],
  ["\xff\xfe<\0a\0/\0>\0\0", /round trip through UTF-16LE/],
  ["\xff\xfe\0\0<\0\0\0", /UTF-32 is not supported/],
])("%j is refused", (text, message) => {
  expect(errorOf(() => format(Buffer.from(text, "latin1"))).message).toMatch(message);
});

test("half a surrogate pair is refused, not replaced", () => {
  expect(errorOf(() => format("<a>😀\ud83d</a>")).message).toMatch(/^1:5: .*surrogate/);
});

describe("the encoding option", () => {
  const convert = (bytes, name) => formatted(bytes, `*DOCUMENT\n encoding ${name}`);

  test("converts the bytes and the declaration", () => {
    const latin1 = Buffer.from(declared("ISO-8859-1", "<a>é</a>\n"), "latin1");
    expect(convert(latin1, "UTF-8")).toEqual(Buffer.from(declared("UTF-8", "<a>é</a>\n")));
    expect(convert(Buffer.from("<a>é</a>"), "ISO-8859-1")).toEqual(latin1);
    expect(convert(latin1, "UTF-16")).toEqual(
      Buffer.from(`\ufeff${declared("UTF-16", "<a>é</a>\n")}`, "utf16le"),
    );
  });

  test("does not label bytes of an unknown encoding", () => {
    const unknown = Buffer.from("<a>\x93x\x94</a>\n", "latin1");
    const lines = "*DOCUMENT\n declaration add";
    expect(errorOf(() => formatted(unknown, `${lines}\n encoding UTF-8`)).reason).toMatch(
      /not known; declare it/,
    );
    expect(formatted(unknown, lines).toString("latin1")).toBe('<?xml version="1.0"?>\n<a>\x93x\x94</a>\n');
  });

  test("refuses a character that the encoding lacks", () => {
    expect(errorOf(() => convert(Buffer.from("<a>語</a>"), "latin1")).reason).toMatch(
      /cannot be written in latin1/,
    );
  });
});
