const { format } = require("../../../src");
const { errorOf } = require("../../support/library");

test.each([
  ["<a/><b/>", /only one root/],
  ["<a>\n&e;</a>", /^2:\d: undefined entity/],
  ["<a b='1' b='2'/>", /duplicate attribute/],
  ["<x:a/>", /unbound namespace prefix/],
  ["<a>\x01</a>", /disallowed character/],
  ['<!DOCTYPE a [<!ENTITY e "x">]><a>&f;</a>', /undefined entity/],
  ['<?xml version="1.0" standalone="yes"?><!DOCTYPE a SYSTEM "a.dtd"><a>&e;</a>', /undefined entity/],
  ['<!DOCTYPE a SYSTEM "a.dtd"><a>AT&T and;</a>', /entity name/],
  [Buffer.from("<a>\xe9</a>", "latin1"), /^1:4: .*not UTF-8/],
])("only strict refuses %s", (input, message) => {
  expect(format(input).length).toBeGreaterThan(0);
  expect(errorOf(() => format(input, { strict: true })).message).toMatch(message);
});

test.each([
  '<!DOCTYPE a [<!ENTITY e "x">]>\n<a b="&e;">&e;</a>\n',
  '<!DOCTYPE a [<!ENTITY e "">]>\n<a>&e;</a>\n',
  '<!DOCTYPE a PUBLIC "p" "a.dtd">\n<a>&e;</a>\n',
  '<!DOCTYPE a [<!ENTITY % p SYSTEM "p.ent"> %p;]>\n<a>&e;</a>\n',
  '<!DOCTYPE a [<!ATTLIST a xmlns:x CDATA #FIXED "u">]>\n<a x:b="1"/>\n',
])("strict accepts %j", (input) => expect(format(input, { strict: true })).toBe(input));

const strictly = (input) => format(input, { strict: true });

test.each([
  ["<a>\n<b>R&D</b>\n<c>x;</c></a>", "2:5"],
  ['<a><!-- & 😀 & --><![CDATA[&]]><?p & ?>\r\n<b c="😀?x&y=1"/></a>', "2:10"],
  [`<a>${"é&amp;".repeat(20_000)}& </a>`, "1:120004"],
])("case %#: a bare ampersand is pointed at", (input, place) => {
  expect(errorOf(() => strictly(input)).message).toMatch(new RegExp(`^${place}: .*write it as "&amp;"`));
});

test("an ampersand in a comment moves no later place", () => {
  expect(errorOf(() => strictly("<a><!--&&&-->😀\x01</a>")).message).toMatch(/^1:15: disallowed/);
});

describe("the declared encoding", () => {
  const file = (name, encoding, mark = "", text = "é") =>
    Buffer.from(`${mark}<?xml version="1.0" encoding="${name}"?>\n<a>${text}</a>\n`, encoding);

  test.each([
    [file("US-ASCII", "utf8"), /^2:4: these bytes are not US-ASCII/],
    [file("windows-1252", "latin1", "", "x\x81"), /^2:5: these bytes are not windows-1252/],
    [file("utf-16", "utf8"), /^1:31: the file declares utf-16, but its bytes are UTF-8/],
    [file("ISO-8859-1", "utf8", "\ufeff"), /declares ISO-8859-1, but its bytes are UTF-8/],
    [file("UTF-8", "utf16le", "\ufeff"), /declares UTF-8, but its bytes are UTF-16LE/],
    [file("UTF-16BE", "utf16le"), /declares UTF-16BE, but its bytes are UTF-16LE/],
  ])("case %#: bytes that contradict it are refused only by strict", (input, message) => {
    expect(format(input)).toEqual(input);
    expect(errorOf(() => strictly(input)).message).toMatch(message);
  });

  test.each([
    [file("US-ASCII", "utf8", "", "&#233;")],
    [file("utf-8", "utf8", "\ufeff")],
    [file("UTF-16", "utf16le", "\ufeff").swap16()],
    [file("ISO-8859-1", "latin1")],
    [file("US-ASCII", "utf8").toString()],
  ])("case %#: it is accepted where it is true, and in a string", (input) =>
    expect(strictly(input)).toEqual(input),
  );
});
