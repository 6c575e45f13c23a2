const { format } = require("../../../src");
const { decodeHtml } = require("../../../src/core/text/html-encoding");
const { errorOf, formatted } = require("../../support/library");

const htmlText = (raw) => decodeHtml(raw).bytes.toString();
const latin1 = (text) => Buffer.from(text, "latin1");
const FAR = `<!--${" ".repeat(2000)}-->`;

// E6 is "æ" in windows-1252, "ж" in windows-1251 and "Ф" in KOI8-R.
test.each([
  ["", "æ"],
  ["<META CHARSET=Windows-1251>", "ж"],
  ["<meta/charset = ' x-cp1251 '>", "ж"],
  ['<meta content="text/html; charset=koi8" http-equiv="Content-Type">', "Ф"],
  [`<meta http-equiv=content-type content="charsetcharset = 'koi8-r'">`, "Ф"],
  ['<meta name="description" content="set charset=koi8-r">', "æ"],
  ['<meta http-equiv="content-type" content="charset=koi8-r" charset="cp1251">', "ж"],
  ["<meta charset=cp1251 charset=koi8-r>", "ж"],
  ["<meta data-charset=koi8-r>", "æ"],
  ["<meta charset=nonsense><meta charset=cp1251>", "ж"],
  ["<meta charset=cp437>", "æ"],
  ["<meta charset=x-user-defined>", "æ"],
  ["<meta charset=x-mac-ukrainian>", "ж"],
  ["<!-- <meta charset=koi8-r> --><meta charset=cp1251>", "ж"],
  ["<!--><meta charset=cp1251>", "ж"],
  ['<a title="> <meta charset=koi8-r>"><meta title=">" charset=cp1251>', "ж"],
  ["<?php <meta charset=koi8-r>", "æ"],
  ["<script>'<meta charset=koi8-r>'</script>", "Ф"],
  [`${FAR}<script>'<meta charset=koi8-r>'</script><meta charset=cp1251>`, "ж"],
  ['<?xml version="1.0" encoding="koi8-r"?>', "Ф"],
  ['<?xml version="1.0" encoding="koi8-r"?><meta charset=cp1251>', "ж"],
])("after %j, E6 is %s", (head, character) => {
  expect(htmlText(latin1(`${head}\xe6`)).at(-1)).toBe(character);
});

test.each(["iso-8859-1", "latin1", "us-ascii", "windows-1252"])(
  "%s means windows-1252, with no gaps",
  (label) => {
    const page = latin1(`<meta charset=${label}>\n<p>\x93\x80\x81\x8d\x9d</p>\n`);
    expect(htmlText(page)).toContain("“€\x81\x8d\x9d");
    expect(formatted(page, "", { parser: "html" })).toEqual(page);
  },
);

test("a mark wins, UTF-16 in a meta means UTF-8, and gb2312 reads four-byte codes", () => {
  expect(htmlText(Buffer.from("\ufeff<meta charset=koi8-r>é")).at(-1)).toBe("é");
  expect(htmlText(Buffer.from("<meta charset=utf-16>é")).at(-1)).toBe("é");
  expect(htmlText(latin1("<meta charset=gb2312>\x95\x32\x82\x36")).slice(-2)).toBe("𠀀");
});

test("an encoding with a shift state is refused by name", () => {
  const error = errorOf(() => format(latin1("<meta charset=ISO-2022-JP>"), { parser: "html" }));
  expect(error.message).toMatch(/^1:15: the encoding ISO-2022-JP is not supported/);
});
