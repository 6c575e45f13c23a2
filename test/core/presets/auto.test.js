const fs = require("node:fs");
const path = require("node:path");
const presets = require("../../../src/core/vocabulary/recognize");
const { signsOf } = require("../../../src/core/vocabulary/signs");
const { tokenize } = require("../../../src/core/syntax/tokenizer");
const { format } = require("../../../src");

const detectPreset = (tree) => presets.detectPreset(signsOf(tree));

const example = (file) => fs.readFileSync(path.join(__dirname, "../../../examples/presets", file), "utf8");
const doctype = (root, id) => `<!DOCTYPE ${root} PUBLIC "${id}" "local.dtd"><${root}/>`;

test.each(
  "android android-strings data dita docbook jats maven msbuild ooxml svg tei xhtml xliff xslt".split(" "),
)("auto formats the example %s as its own preset does", (name) => {
  expect(format(example(`${name}.xml`), { preset: "auto" })).toBe(example(`${name}.formatted.xml`));
});

// Several presets lay out a small document alike, so the choice is read from the detector itself.
test.each([
  ["docbook", '<d:book xmlns:d="http://docbook.org/ns/docbook"/>'],
  ["docbook", doctype("book", "-//OASIS//DTD DocBook XML V4.5//EN")],
  ["docbook", "<chapter><section><para/></section></chapter>"],
  ["docbook", "<refentry/>"],
  ["dita", doctype("map", "-//OASIS//DTD DITA Map//EN")],
  ["dita", '<?xml-model href="urn:oasis:names:tc:dita:rng:topic.rng"?><topic/>'],
  ["dita", "<concept><conbody/></concept>"],
  ["tei", '<TEI xmlns="http://www.tei-c.org/ns/1.0"/>'],
  ["tei", "<TEI.2/>"],
  ["jats", doctype("article", "-//NLM//DTD Journal Publishing DTD v3.0 20080202//EN")],
  ["jats", doctype("book", "-//NLM//DTD BITS Book Interchange DTD v2.0 20151225//EN")],
  ["jats", "<article><front><article-meta/></front></article>"],
  ["xhtml", doctype("html", "-//W3C//DTD XHTML 1.0 Strict//EN")],
  ["svg", '<!DOCTYPE svg [<!ENTITY ns "http://www.w3.org/2000/svg">]><svg xmlns="&ns;"/>'],
  ["xslt", '<t:transform xmlns:t="http://www.w3.org/1999/XSL/Transform"/>'],
  [
    "xslt",
    '<html xmlns="http://www.w3.org/1999/xhtml" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xsl:version="1.0"/>',
  ],
  ["xslt", '<html xmlns:t="http://www.w3.org/1999/XSL/Transform" t:version="1.0"/>'],
  ["xliff", '<xliff xmlns="urn:oasis:names:tc:xliff:document:1.2"/>'],
  ["maven", '<settings xmlns="http://maven.apache.org/SETTINGS/1.2.0"/>'],
  ["maven", "<project><modelVersion/></project>"],
  ["android", '<manifest xmlns:android="http://schemas.android.com/apk/res/android"/>'],
  ["android", "<resources><color/></resources>"],
  ["msbuild", '<Project Sdk="Microsoft.NET.Sdk"/>'],
  ["msbuild", "<Project><PropertyGroup/></Project>"],
  ["ooxml", '<sst xmlns="http://purl.oclc.org/ooxml/spreadsheetml/main"/>'],
  ["data", ""],
  ["data", "<project><target/></project>"],
  ["data", "<Project><Name/></Project>"],
  ["data", "<resources><resource/></resources>"],
  ["data", "<book><title/><chapter/></book>"],
  ["data", "<topic><title/><body/></topic>"],
  ["data", "<glossary><entry/></glossary>"],
  ["data", '<html xmlns="urn:example"/>'],
  ["data", "<!-- urn:oasis:names:tc:dita --><topic/>"],
  ["data", doctype("PubmedArticleSet", "-//NLM//DTD PubMedArticle, 1st January 2024//EN")],
])("auto picks %s for %s", (preset, xml) => {
  expect(detectPreset(tokenize({ bytes: Buffer.from(xml) }))).toBe(preset);
});
