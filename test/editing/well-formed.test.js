// Every edit gives a document that is well-formed, namespaces included, or else it throws and changes nothing.
const { spawnSync } = require("node:child_process");
const fc = require("fast-check");
const iconv = require("iconv-lite");
const { parse, XmlFormatError } = require("../../src");
const { run, scratch } = require("../support/command");
const { errorOf } = require("../support/library");

const RUNS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 250) };

const SUBSET = `<!DOCTYPE r [
  <!NOTATION png SYSTEM "png">
  <!ENTITY image SYSTEM "a.png" NDATA png>
  <!ENTITY chapter SYSTEM "chapter.xml">
  <!ENTITY words "two words">
  <!ENTITY uri "urn:p">
  <!ENTITY tag "<b/>">
  <!ENTITY prefixed "<p:b/>">
  <!ENTITY open "&#60;b>">
  <!ENTITY amp2 "&#38;">
  <!ENTITY loop "&pool;">
  <!ENTITY pool "&loop;">
  <!ENTITY dangling "&none;">
  <!ENTITY indirect "&tag;">
  <!ATTLIST needs p:k CDATA "1">
  <!ATTLIST gives xmlns:g CDATA "urn:g">
]>`;
const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>`;
const STANDALONE = '<?xml version="1.0" standalone="yes"?><!DOCTYPE r SYSTEM "r.dtd">';
const XML_1_1 = '<?xml version="1.1"?>';
const append = (markup) => (root) => root.append(markup);
const set = (name, value) => (root) => root.setAttribute(name, value);
const unset = (name) => (root) => root.removeAttribute(name);

test.each([
  ["<r><![CDATA[&x;]]><!--&x;--><?p &x;?></r>", append("&x;"), 'undefined entity "x"'],
  [`${STANDALONE}<r/>`, append("&x;"), 'undefined entity "x"'],
  ['<!DOCTYPE r SYSTEM "r.dtd"><r/>', append("&a$b;"), "not the name of an entity"],
  ['<!DOCTYPE r SYSTEM "r.dtd"><r/>', append("&a:b;"), "not the name of an entity"],
  [`${SUBSET}<r/>`, append("&image;"), "is unparsed"],
  [`${SUBSET}<r/>`, append('<a b="&chapter;"/>'), "is external"],
  [`${SUBSET}<r/>`, append('<a b="&indirect;"/>'), '"tag" holds "<"'],
  [`${SUBSET}<r/>`, append("&open;"), '"open" cannot go here'],
  [`${SUBSET}<r/>`, append("&amp2;"), '"amp2" cannot go here'],
  [`${SUBSET}<r/>`, append("&loop;"), "refers to itself"],
  [`${SUBSET}<r/>`, append("&dangling;"), 'undefined entity "none"'],
  [`${SUBSET}<r/>`, append("&prefixed;"), 'unbound namespace prefix: "p"'],
  [`${SUBSET}<r/>`, append("<needs/>"), 'unbound namespace prefix: "p"'],
  [`${SUBSET}<r xmlns:p="u">&prefixed;</r>`, unset("xmlns:p"), "still in use"],
  [`${SUBSET}<r xmlns:p="u"><needs/></r>`, unset("xmlns:p"), "still in use"],
  ['<r xmlns:p="u"/>', set("p:1x", ""), "is not a name"],
  ['<r xmlns:p="u"/>', append("<p:-a/>"), "is not a name"],
  ['<r xmlns:p="u"/>', append("<xmlns:a/>"), 'cannot have the prefix "xmlns"'],
  ["<r/>", set("xmlns:1", "u"), "is not a name"],
  ["<r/>", append("<?a:b?>"), "has no colon"],
  ["<r/>", append("<?a?b?>"), "must start with a name"],
  ["<r/>", set("xmlns", "a b"), "is not a URI"],
  ["<r/>", set("xmlns:xml", "u"), "belong only to each other"],
  ["<r/>", set("xmlns", "http://www.w3.org/2000/xmlns/"), "cannot be declared"],
  ['<r xmlns:p="u" xmlns:q="v"><a p:k="" q:k=""/></r>', set("xmlns:q", "u"), "duplicate attribute"],
  [`${declared("US-ASCII")}<!DOCTYPE r SYSTEM "r.dtd"><r/>`, append("&é;"), "U+00E9"],
  [`${XML_1_1}<r/>`, append("<!--\x80-->"), "U+0080"],
  [`${declared("Shift_JIS")}<r/>`, append("<!--①-->"), "U+2460"],
])("%#: an edit that would break the document is refused", (xml, edit, message) => {
  const document = parse(xml);
  expect(errorOf(() => edit(document.root)).message).toContain(message);
  expect(document.toString()).toBe(xml);
});

test.each([
  ['<!DOCTYPE r SYSTEM "r.dtd"><r/>', "&elsewhere;"],
  [`${SUBSET}<r/>`, '<a b="&words;">&indirect;&chapter;</a>'],
  [`${SUBSET}<r/>`, '<a xmlns:p="&uri;">&prefixed;<needs/></a>'],
  [`${SUBSET}<r/>`, "<gives><g:a/></gives>"],
  ["<r/>", '<a b="]]>" xmlns="http://u@h:1/%20?q#f" xmlns:c="clr-namespace:A;assembly=B"><?p ?b?></a>'],
  ['<r xmlns:p="not a URI"/>', '<a xmlns="not a URI"/>'],
  [`${declared("Shift_JIS")}<r a="①"/>`, "<!--①-->"],
])("%#: markup that the document allows goes in as it is", (xml, markup) => {
  const { root } = parse(xml);
  root.append(markup);
  expect(root.toString()).toContain(`>${markup}</r>`);
});

test("a fragment's own faults do not stop an edit", () => {
  const { root } = parse('<w:r xmlns:p="u"><v:a/>&x;</w:r>');
  root.setAttribute("w:k", "").setAttribute("xmlns:p", "v").removeAttribute("xmlns:p");
  expect(root.toString()).toBe('<w:r w:k=""><v:a/>&x;</w:r>');
});

test("entities that multiply are refused with the limit", () => {
  const levels = Array.from({ length: 12 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`);
  const { root } = parse(`<!DOCTYPE r [<!ENTITY e0 "x">${levels.join("")}]><r/>`);
  expect(errorOf(() => root.append("&e12;")).message).toContain("past the limit");
});

test.each([
  ["Shift_JIS", "日①～\ue000", "日&#9312;&#65374;&#57344;"],
  ["windows-31j", "日①～", "日①～"],
  ["EUC-JP", "日①", "日&#9312;"],
  ["GB2312", "日€國", "日&#8364;&#22283;"],
  ["GBK", "國€", "國&#8364;"],
  ["EUC-KR", "한똠", "한&#46624;"],
  ["Big5", "日嘅", "日&#22021;"],
  ["windows-1252", "é\ufffd", "é&#65533;"],
])("%s gets references for what only its extensions have", (encoding, text, written) => {
  const document = parse(Buffer.from(`${declared(encoding)}<r/>`));
  document.root.setText(text);
  expect(iconv.decode(document.toBytes(), encoding)).toBe(`${declared(encoding)}<r>${written}</r>`);
});

test("a file whose bytes contradict its declaration gets only ASCII", () => {
  const { root } = parse(Buffer.from(`\ufeff${declared("ISO-8859-1")}<r/>`));
  expect(root.setText("日").toString()).toBe("<r>&#26085;</r>");
});

describe("random edits", () => {
  const oneOf = (...values) => fc.constantFrom(...values);
  const joined = (parts, maxLength) => fc.array(parts, { maxLength }).map((list) => list.join(""));
  const entities = [...SUBSET.matchAll(/ENTITY (\w+)/g), [0, "x"], [0, "lt"], [0, "a:b"]].map(
    ([, name]) => `&${name};`,
  );
  const characters = oneOf(
    ..."a <>&]-?\"'\r\n\té①€日\x85\ufffd\ufffe\0😀",
    "]]>",
    "&#0;",
    "&#x41;",
    "&#xD800;",
  );
  const text = joined(fc.oneof(characters, oneOf(...entities)), 3);
  const name = oneOf(
    ..."a p:k q:k g:k z:k xmlns xmlns:p xmlns:q xmlns:xml xmlns:xmlns xml:k needs gives p:1 p: :a a:b:c é ① -a".split(
      " ",
    ),
  );
  const uri = oneOf(
    "",
    "urn:p",
    "urn:q",
    "&uri;",
    "a b",
    "%",
    "1:a",
    "é",
    "http://www.w3.org/XML/1998/namespace",
  );
  const value = fc.oneof(text, uri);
  const attributes = joined(
    fc.tuple(name, value).map(([key, each]) => ` ${key}="${each}"`),
    2,
  );
  const piece = fc.oneof(
    text,
    fc.tuple(name, attributes, text).map(([tag, list, content]) => `<${tag}${list}>${content}</${tag}>`),
    name.map((tag) => `<${tag}/>`),
    text.map((content) => `<!--${content}-->`),
    text.map((content) => `<![CDATA[${content}]]>`),
    fc.tuple(fc.oneof(name, oneOf("xml", "XML")), text).map(([target, data]) => `<?${target}${data}?>`),
  );
  const edit = fc.oneof(
    fc.tuple(oneOf("setText"), text),
    fc.tuple(oneOf("setAttribute"), name, value),
    fc.tuple(oneOf("removeAttribute"), name),
    fc.tuple(oneOf("append", "before", "after", "replaceWith"), joined(piece, 2)),
    fc.tuple(oneOf("remove")),
  );
  const prolog = oneOf(
    "",
    SUBSET,
    SUBSET,
    STANDALONE,
    ...["ISO-8859-1", "Shift_JIS", "GB2312", "US-ASCII"].map(declared),
  );
  const BODY = `<r xmlns:p="urn:p">\n <a xmlns:q="urn:q"><b p:k="" q:k=""/>]]<c/>></a>\n <d><![CDATA[&x;]]></d>\n <e/>\n</r>\n`;

  test("leave documents that libxml2 reads without an error", () => {
    const files = {};
    const counts = { made: 0, refused: 0 };
    const samples = fc.sample(
      fc.tuple(prolog, fc.array(fc.tuple(fc.nat(), edit), { minLength: 8, maxLength: 12 })),
      RUNS,
    );
    for (const [number, [start, edits]] of samples.entries()) {
      const document = parse(Buffer.from(start + BODY));
      for (const [choice, [method, ...args]] of edits) {
        const elements = document.select("//*");
        const before = document.toString();
        try {
          elements[choice % elements.length][method](...args);
          counts.made++;
        } catch (error) {
          if (!(error instanceof XmlFormatError)) throw error;
          expect(document.toString()).toBe(before);
          counts.refused++;
        }
      }
      files[`${number}.xml`] = document.toBytes();
    }
    expect(Math.min(counts.made, counts.refused)).toBeGreaterThan(RUNS.numRuns);
    const args = ["--noout", "--nonet", ...Object.keys(files)];
    const cwd = scratch(files);
    // XMLLINT names another judge, such as the system's xmllint.
    const judge = process.env.XMLLINT;
    const { status, stderr } = judge
      ? spawnSync(judge, args, { cwd, encoding: "utf8", maxBuffer: Infinity })
      : run("xmlformat-lint", args, { cwd });
    // Some releases of libxml2 check a namespace with each "&" turned into "&#38;", which spoils a sound URI.
    expect(stderr.match(/^\d+\.xml:(?!.*(&#38;|warning|is not absolute)).*\n.*/gm)).toBeNull();
    expect(status).toBe(0);
  });
});
