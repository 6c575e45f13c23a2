// Mutates DocBook SGML. Each input must give well-formed XML or an error with a place.
const assert = require("node:assert");
const fs = require("node:fs");
const path = require("node:path");
const { SaxesParser } = require("saxes");
const { createFuzzer } = require("./mutation");

const MODULES = ["libxml/sgml/converter", "libxml/sgml/input", "core/text/error"];
const PIECES = [
  ...`< > / /> </> </ " ' -- <!-- --> <!> <![ <![CDATA[ <![RCDATA[ <![IGNORE[ ]]> <? ?> <?x?> [ ] & &a &#0; &#RE;
    &#xD800; &#13; &self; &file; &pic; &pi; % %draft; %file; = ( ) | \0 é \u{1f600} <para> </para> <xref> <title>
    <indexterm> <emphasis/ <screen> <graphic> <box> #DEFAULT <!ENTITY <!ELEMENT <!ATTLIST <!DOCTYPE`.split(
    /\s+/,
  ),
  " ",
  "\n",
  " id=A",
  " compact",
];
const CUSTOM = `<!DOCTYPE article PUBLIC "-//Davenport//DTD DocBook V3.0//EN" [
<!ENTITY % draft "INCLUDE"><![ %draft; [ <!ENTITY self "a&#38;self;" -- loops -- > ]]>
<!ENTITY file SYSTEM "f"><!ENTITY % file SYSTEM "f"><!ENTITY pic SYSTEM "p.gif" NDATA gif><!ENTITY pi PI "x y">
<!ELEMENT (box|bag) - O (title?, (para|#PCDATA)*) -(box) +(xref)><!ATTLIST box size (big|small) big n ID #IMPLIED>
]><article><title>A<box big n='x &amp; y'>t<para>b<![ CDATA [ <c> ]]><graphic entityref=pic></graphic><!-- c -->
<itemizedlist><listitem><para>&file;<?x y></itemizedlist></box></article>`;

function exercise({ sgmlToXml, faultAt, XmlFormatError }, raw) {
  const source = { file: "fuzzed", bytes: Buffer.from(raw.toString().replace(/\r\n?/g, "\n")) };
  const entity = { file: "f", bytes: Buffer.from("text <emphasis>more</>\n") };
  const recovers = raw.length % 2 === 0;
  const error = (place, reason) => {
    if (!recovers) throw faultAt(place, reason);
  };
  let result;
  try {
    result = sgmlToXml(source, { open: () => entity, warning() {}, error });
  } catch (fault) {
    if (fault instanceof XmlFormatError && fault.line) return false;
    throw fault;
  }
  let elements = 0;
  const parser = new SaxesParser();
  parser.on("opentag", () => elements++);
  parser.write(result.xml).close();
  assert.equal(result.places.length, elements);
  return true;
}

const samples = [
  fs.readFileSync(path.join(__dirname, "../../examples/catalog/kettle.sgml")),
  Buffer.from(CUSTOM),
];

module.exports = { fuzz: createFuzzer({ samples, pieces: PIECES, exercise }), MODULES };
