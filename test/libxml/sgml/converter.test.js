const { fuzz, MODULES } = require("../../support/fuzz-sgml");

const api = Object.assign({}, ...MODULES.map((name) => require(`../../../src/${name}.ts`)));
const doctype = (version, subset = "") =>
  `<!doctype x public "-//OASIS//DTD DocBook V${version}//EN" [${subset}]>`;

function convert(text, warnings = []) {
  const error = (place, reason) => {
    throw api.faultAt(place, reason);
  };
  const host = { error, warning: (_, reason) => warnings.push(reason) };
  return api.sgmlToXml({ file: "d", bytes: Buffer.from(text) }, host).xml.replace(/^<\?xml.*?>/, "");
}

test.each([
  [
    "names in any case",
    "<PARA Role=Big><Emphasis>a</EMPHASIS></para>",
    '<para role="Big"><emphasis>a</emphasis></para>',
  ],
  [
    "omitted end tags",
    "<sect1><title>T<para>a<itemizedlist><listitem><para>b<listitem><para>c</itemizedlist><para>d",
    "<sect1><title>T</title><para>a<itemizedlist><listitem><para>b</para></listitem><listitem><para>c</para></listitem></itemizedlist></para><para>d</para></sect1>",
  ],
  [
    "a child that may occur only once",
    "<note><formalpara><title>T<para>a<para>b</note>",
    "<note><formalpara><title>T</title><para>a</para></formalpara><para>b</para></note>",
  ],
  [
    "short tags",
    "<para><literal>a</> <emphasis/b/ c/d <quote<literal>e</literal</quote>",
    "<para><literal>a</literal> <emphasis>b</emphasis> c/d <quote><literal>e</literal></quote></para>",
  ],
  [
    "attributes",
    "<itemizedlist COMPACT id = ' A ' mark='\"&lt;\n&#10;'><listitem><graphic format=gif fileref=a/b.gif></itemizedlist>",
    '<itemizedlist spacing="compact" id="a" mark="&quot;&lt; &#10;"><listitem><graphic format="GIF" fileref="a/b.gif"/></listitem></itemizedlist>',
  ],
  [
    "empty elements",
    "<para><xref linkend=A>a<xref linkend=b/><xref linkend=c></xref>",
    '<para><xref linkend="a"/>a<xref linkend="b"/><xref linkend="c"/></para>',
  ],
  [
    "marked sections",
    `${doctype("4.2", '<!entity % d "ignore">')}<para><![%d;[a<![ [b]]>]]><![ include [c]]><![CDATA[<&lt;]]><![RCDATA[<&lt;]]>`,
    "<para>c&lt;&amp;lt;&lt;&lt;</para>",
  ],
  [
    "ISO entities",
    "<para>&eacute;&mdash &OHacgr;&b.beta;&thetas;&#x41;&#66 a & b < c",
    "<para>é— ΏβθAB a &amp; b &lt; c</para>",
  ],
  [
    "declared entities, of which the first counts",
    `${doctype("4.2", '<!entity a "<literal>&b;</>"><!entity b CDATA "<i>"><!entity b "x"><!entity copy SDATA "[reg   ]">')}<para>&a;&copy;`,
    "<para><literal>&lt;i&gt;</literal>®</para>",
  ],
  [
    "line ends",
    "<screen>\n\na\n<!-- c -->\nb&amp\nc\n\n</screen>\n",
    "<screen>\na<!-- c -->\nb&amp;c\n</screen>",
  ],
  [
    "comments and instructions",
    "<!-- a -- b --><?p q><para><!-- c -- ><?r s?>",
    "<!-- a - - b --><?p q?><para><!-- c --><?r s?></para>",
  ],
  [
    "DocBook 3's own rules",
    `${doctype("3.1")}<para><indexterm startref=a>b<graphic fileref=c></graphic>`,
    '<para><indexterm startref="a"/>b<graphic fileref="c"></graphic></para>',
  ],
  [
    "a DTD of the document's own",
    "<!doctype a [<!element a - - (b|c)*><!element b - o (#pcdata)><!element c - o empty><!attlist c k (On|Off) #implied>]><a> <b>x<c on></a>",
    '<a><b>x</b><c k="On"/></a>',
  ],
  [
    "a picture's entity",
    `${doctype("4.5", '<!entity p system "p.gif" ndata GIF>')}<graphic entityref=p>`,
    '<!DOCTYPE graphic [<!ENTITY p SYSTEM "p.gif" NDATA GIF>]><graphic entityref="p"/>',
  ],
])("%s", (_, sgml, xml) => {
  const warnings = [];
  expect([convert(sgml, warnings), warnings]).toEqual([xml, []]);
});

test("what DocBook does not allow stays where it is, with a warning", () => {
  const warnings = [];
  expect(convert("<note>a <odd>b</odd> <sect1></sect1></note>", warnings)).toBe(
    "<note>a <odd>b</odd> <sect1></sect1></note>",
  );
  expect(warnings.join()).toMatch(/text is not allowed.*odd is not declared.*sect1 is not allowed/);
});

const laughs = Array.from({ length: 20 }, (_, at) => `<!entity e${at} "${`&e${at + 1};`.repeat(9)}">`).join(
  "",
);

test.each(
  [
    [`${doctype("3.1")}<para>\né <literal>a</para>`, "2:3: this literal needs its end tag before </para>"],
    ["<para>a</quote>", "1:8: </quote> ends no open element"],
    ["<para>AT&T;", '1:9: the entity "T" is not declared'],
    ["<para>a<b c", '1:8: "c" is not the value of any attribute of b'],
    ["<para id=a ID=b>", "1:1: the attribute id is given twice"],
    ["<para><!-- a", "1:7: this comment has no closing -->"],
    ["<para><![ include [ a", "1:7: this marked section has no closing ]]>"],
    ["<para>a</para>b", "1:15: this text is after the root element"],
    ["<para>\f", "1:7: XML does not allow the character U+000C"],
    ["<!-- -->", "1:1: the document has no element"],
    ["<!doctype a [\n<!shortref m>]>", "2:1: SHORTREF declarations are not supported"],
    ['<!doctype a [<!entity e "&e;">]>\n<para>&e;', '2:7: the entity "e" refers to itself'],
    [`<!doctype a [${laughs}<!entity e20 "">]>\n<para>&e0;`, "2:7: the entities expand far beyond"],
    ["<quote>\n".repeat(300), "257:1: elements are nested more than 256 deep"],
  ].map(([sgml, message]) => [message, sgml]),
)("%s", (message, sgml) => {
  expect(() => convert(sgml)).toThrow(`d:${message}`);
});

test("mutated SGML gives well-formed XML, or is refused with a place", () => {
  const { inputs, accepted } = fuzz(api, 5, (count) => count < 500);
  expect(accepted).toBeGreaterThan(inputs / 10);
  expect(accepted).toBeLessThan(inputs);
});
