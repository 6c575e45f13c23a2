const iconv = require("iconv-lite");
const { format, parseConfig } = require("../../../src");
const { run, scratch } = require("../../support/command");
const { errorOf, formatted } = require("../../support/library");

const OLD = "<a><b>1</b></a>";
const NEW = "<a>\n <b>1</b>\n</a>\n";

test.each([
  ["", "\x1a"],
  ["", "\x1a\n"],
  ["", "\0".repeat(5000)],
  ["\ufeff", "\x0c\n\x04"],
  ["\ufeff\ufeff", ""],
  ["\ufeff\ufeff\ufeff", "\ufeff"],
])("case %#: the document is formatted, and its strays are kept", (before, after) => {
  expect(formatted(before + OLD + after)).toBe(before + NEW + after);
  for (const name of ["utf8", "utf16le", "utf16be"]) {
    const file = (text) => iconv.encode(before + text + after, name);
    expect(formatted(file(`${OLD}\n`))).toEqual(file(NEW));
  }
});

test("UTF-16 may end in a lone Ctrl-Z byte", () => {
  const file = (text) => Buffer.concat([Buffer.from(`\ufeff${text}`, "utf16le"), Buffer.of(0x1a)]);
  expect(formatted(file(OLD))).toEqual(file(NEW));
});

test("the command names each place", () => {
  const cwd = scratch({ "a.xml": `\ufeff\ufeff${NEW}\x1a`, "b.xml": `${NEW}\0` });
  const { status, stderr } = run("xmlformat", ["--check", "a.xml", "b.xml"], { cwd });
  expect([status, ...stderr.match(/^\w.*/gm)]).toEqual([
    0,
    "a.xml:1:1: warning: the byte-order mark is repeated; remove all but one",
    "a.xml:4:1: warning: a stray Ctrl-Z follows the document; remove it",
    "b.xml:4:1: warning: a stray NUL byte follows the document; remove it",
  ]);
});

test("strict refuses them", () => {
  expect(errorOf(() => format(Buffer.from(`${NEW}\x1a`), { strict: true })).message).toMatch(
    /^4:1: .*Ctrl-Z/,
  );
});

test("a NUL inside a document has a place, and a great many after it are damage", () => {
  expect(errorOf(() => format("<a>\nx\0</a>")).message).toMatch(/^2:2: .*NUL/);
  expect(errorOf(() => format(Buffer.from(OLD + "\0".repeat(2 ** 21)))).message).toMatch(/damaged/);
});

test.each(["\x1a", "\r\n\x1a\r\n", "\n\0\0"])("a config may have two marks, and end in %j", (end) => {
  const config = parseConfig(Buffer.from(`\ufeff\ufeffa\n subindent 3${end}`));
  expect([config.warnings, format(OLD, { config })]).toEqual([[], "<a>\n   <b>1</b>\n</a>\n"]);
});
