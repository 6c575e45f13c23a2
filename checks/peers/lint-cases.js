// The documents and command lines that compare-lint.js always runs.
const SCHEMAS = "/usr/share/xml/docbook/schema";
const DTD_ID = "-//OASIS//DTD DocBook XML V4.5//EN";
const DTD_URL = "http://www.oasis-open.org/docbook/xml/4.5/docbookx.dtd";
const XINCLUDE = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const DOCBOOK5 = 'xmlns="http://docbook.org/ns/docbook"';

const docbook4 = (body, subset = "") =>
  `<!DOCTYPE article PUBLIC "${DTD_ID}" "${DTD_URL}"${subset}>\n<article><title>T &mdash; é</title>\n${body}</article>\n`;
const docbook5 = (body) => `<article ${DOCBOOK5} version="5.0"><title>T é</title>\n${body}</article>\n`;

const BODIES = {
  valid: (id) => `<section ${id}="a"><title>S</title><para>See <xref linkend="a"/>.</para></section>`,
  "unknown-element": () => "<para><bogus/></para>",
  "unknown-attribute": () => '<para bogus="1"/>',
  "wrong-order": () => "<section><para/><title>S</title></section>",
  "bad-value": () => '<orderedlist numeration="tally"><listitem><para/></listitem></orderedlist>',
  "dangling-link": () => '<para><xref linkend="nowhere"/></para>',
  "same-id": (id) => `<para ${id}="a"/><para ${id}="a"/>`,
  unclosed: () => "<para>",
};

const files = {
  "all.xml": `<?xml version="1.0" standalone="yes"?>
<!DOCTYPE r [
<!ELEMENT r ANY><!ELEMENT e EMPTY><!ELEMENT p (#PCDATA|e)*>
<!ATTLIST r a CDATA #IMPLIED b (x|y) "x" id ID #REQUIRED f CDATA #FIXED "v">
<!ENTITY t "tée"><!ENTITY x SYSTEM "x.ent"><!ENTITY % pe "q">
]>
<?pi data?>
<r xmlns:n="urn:n" xmlns:u="urn:unused" a="é&t;" id="i" xml:lang="en">
  <p xmlns="urn:d" n:k="v">héllo &t; and a text that goes on for more than forty characters</p><!--c-->
  <n:e xmlns:n="urn:n"/><e xml:base="sub/"><![CDATA[x<y]]></e><e/>
</r>
`,
  "plain.xml": "<a>\n <b>é€</b>\n <c><d/></c></a>",
  "nested.xml": `<!DOCTYPE a [<!ENTITY e "<b>in</b>">]>
<a xmlns:x="urn:x"><b id="1"><c/></b><b><b><c/></b></b><x:b><c/></x:b><d xmlns="urn:d"><b/><b/></d>&e;<c/>&e;</a>`,
  "long.xml": `<a>${Array.from({ length: 400 }, (_, i) => `<b n="${i * i}">${"<c/>".repeat(i % 3)}é</b>\n`).join("")}</a>`,
  "broken.xml": "<a><b>text</a>",
  "latin.xml": Buffer.from(
    '<?xml version="1.0" encoding="ISO-8859-15"?><a b="\xa4">\xe9&#x65e5;</a>',
    "latin1",
  ),
  "lost-dtd.xml": '<!DOCTYPE a SYSTEM "lost.dtd"><a/>',
  "lost-include.xml": `<a ${XINCLUDE}><xi:include href="lost.xml"/></a>`,
  "broken.dtd": "<!ELEMENT a",
  "page.html": "<!DOCTYPE html><title>T</title><ul><li><a href=a>one</a><li><a href=b>two</a></ul>",
  "parts/section.xml": "<section><title>S</title><para/></section>",
  "4-include.xml": docbook4(`<xi:include href="parts/section.xml" ${XINCLUDE}/>`),
  "4-entity.xml": docbook4("&part;", ' [<!ENTITY part SYSTEM "parts/section.xml">]'),
  "4-custom.xml": docbook4('<para x="1"/>', " [<!ATTLIST para x CDATA #IMPLIED>]"),
};
for (const [name, body] of Object.entries(BODIES)) {
  files[`4-${name}.xml`] = docbook4(body("id"));
  files[`5-${name}.xml`] = docbook5(body("xml:id"));
}

const RELAX_NG = ["--noout", "--relaxng", `${SCHEMAS}/rng/5.0/docbook.rng`];
const XSD = ["--noout", "--schema", `${SCHEMAS}/xsd/5.0/docbook.xsd`];
const words = (lines) => lines.map((line) => line.split(" "));

function docbookCommands(quick) {
  const names = quick ? ["valid", "wrong-order"] : Object.keys(BODIES);
  const fourWays = [["--valid"], ["--postvalid"], ["--dtdvalid", DTD_URL], ["--dtdvalidfpi", DTD_ID]];
  return {
    "DocBook 4.5": [
      ...names.flatMap((name) => fourWays.map((flags) => ["--noout", ...flags, `4-${name}.xml`])),
      ...words([
        "--c14n 4-valid.xml",
        "--noent 4-valid.xml",
        "--noent --loaddtd --xpath string(/article/title) 4-valid.xml",
        "--xinclude --postvalid --noent --dropdtd 4-include.xml",
        "--valid --noout 4-entity.xml",
        "--noent --postvalid --noout 4-entity.xml",
        "--postvalid --noout 4-custom.xml",
        "--nocatalogs --valid --noout 4-valid.xml",
      ]),
    ],
    "DocBook 5": names.flatMap((name) => [RELAX_NG, XSD].map((flags) => [...flags, `5-${name}.xml`])),
  };
}

const XPATHS = ["//@*", "//text()", "/*/*[1]", "/", "count(//*)*1234567", "1 div 3", "//e=1", "//none", "["];

const PATTERNS = [
  ...["b", "//b", "/b", "/a/b", "b/c", "a//c", "*", "/*/*", "b|c", "b|", " b / c ", "child::b", "xml:b"],
  ...[".", "./a", ".//a", "b/.", "b//.", "@id", "b/@*"],
  ...["", "/", "b/", "b[1]", "x:b", "..", "text()", "|b", "@id/b"],
];

const flagCommands = [
  ...PATTERNS.map((pattern) => ["--stream", "--pattern", pattern, "nested.xml"]),
  ...XPATHS.map((expression) => ["--xpath", expression, "all.xml"]),
  ...words([
    ...["--c14n", "--c14n11", "--exc-c14n", "--debug", "--noent --nocdata"].map(
      (flags) => `${flags} all.xml`,
    ),
    "--dtdattr --nsclean --dropdtd --noent all.xml",
    "--format plain.xml",
    ...[0, 1, 2].map((style) => `--pretty ${style} plain.xml`),
    "--quiet --pedantic plain.xml",
    "--sax plain.xml",
    "--sax latin.xml",
    "--noblanks --push --memory plain.xml",
    "--encode KOI8-R plain.xml",
    "--encode UTF-16 plain.xml",
    "--encode unknown plain.xml",
    "latin.xml",
    "--recover broken.xml",
    "--stream broken.xml plain.xml",
    "--stream --pattern * long.xml plain.xml",
    "--stream --pattern b --noent --noout nested.xml",
    "--stream --pattern e --valid all.xml",
    "--stream --pattern b broken.xml",
    "--pattern b plain.xml",
    "--pattern [ plain.xml",
    "--valid lost-dtd.xml",
    "--postvalid lost-dtd.xml",
    "--xinclude lost-include.xml",
    "--dtdvalid broken.dtd plain.xml",
    "--schema plain.xml plain.xml",
    "--output lost/out.xml plain.xml",
    "--html --xpath //li/a/@href page.html",
    "lost.xml",
  ]),
];

const SHELL_SCRIPT = `ls\ndir\ncd r\npwd\nls\ndir\ndu\ndu /\nls @*\ncat e\ncat @a\nxpath e\nxpath /\nxpath 1 div 3
xpath string(@a)\nxpath namespace::n\ncd e[1]\nbase\ncat\nsetns d=urn:d\ncd ../d:p\npwd\nls\nwhereis //e\nsetrootns\nset x<d/>\ncat\nvalidate
write part.xml\nload part.xml\ndu\nexit\n`;

module.exports = { docbookCommands, files, flagCommands, RELAX_NG, SHELL_SCRIPT, XSD };
