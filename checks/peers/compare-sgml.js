// Compares `xmlformat-lint --sgml` with OpenSP's osx on real DocBook SGML: elements, attributes and every
// character of text. Usage: node checks/peers/compare-sgml.js FOLDER...   (needs Debian's opensp and docbook)
//
// A manual page that is a part of a book is given a DOCTYPE. Each page is then compared again with every optional
// end tag taken out. Files in which osx finds an error are counted apart, since the two recover differently.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { decodeHTMLStrict } = require("entities");
const { SaxesParser } = require("saxes");
const { filesUnder } = require("../files");
const { SideBySide } = require("./side-by-side");

const sides = new SideBySide("xmlformat-lint", []);
const DOCTYPES = ["3.1", "4.2", "4.5"].map(
  (version) =>
    `<!DOCTYPE refentry PUBLIC "-//OASIS//DTD DocBook V${version}//EN" [<!ENTITY #DEFAULT "entity">]>`,
);
/** osx adds the DTD's default attributes, which we leave out, so both sides lose these. */
const DEFAULTS =
  /^(moreinfo=none|format=linespecific|significance=normal|choice=(opt|req)|rep=norepeat|sepchar= |performance=required|inheritnum=ignore|continuation=restarts|type=vert|class=(normal|trade)|(float|morerows|rotate)=0|defaultlabel=number)$/;
const TEXT_ATTRIBUTES = /^(url|role|fileref|xreflabel|label|lang|mark)$/;

/** osx writes an ISO entity as its name in brackets. */
const withCharacters = (text) =>
  text.replace(/\[(?=[\w ]{6}\])(\w+) *\]/g, (written, name) =>
    decodeHTMLStrict(`&${name};`).replace(/^&\w+;$/, written),
  );

/** What a document holds, in a form that does not depend on how it is spelled. */
function contentOf(xml) {
  let content = "";
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    const pairs = Object.entries(attributes).map(
      ([key, value]) => `${key}=${TEXT_ATTRIBUTES.test(key) ? value : value.toLowerCase()}`,
    );
    content += `⟦${[name, ...pairs.filter((pair) => !DEFAULTS.test(pair)).sort()].join(" ")}⟧`;
  });
  parser.on("closetag", ({ name }) => (content += `⟦/${name}⟧`));
  parser.on("text", (text) => (content += content && text));
  parser.write(xml).close();
  return withCharacters(content).trimEnd();
}

function convert(command, args, bytes, cwd, encoding = "utf-8") {
  const env = { ...process.env, SP_CHARSET_FIXED: "1", SP_ENCODING: encoding };
  const { status, stdout, error } = spawnSync(command, args, { cwd, env, input: bytes, maxBuffer: Infinity });
  if (error && error.code !== "EPIPE") throw error;
  return { status, stdout: status === 0 ? contentOf(stdout.toString()) : "" };
}

/** osx must be told the encoding. */
function osx(bytes, cwd) {
  const run = (encoding) =>
    convert("osx", ["-xlower", "-xno-nl-in-tag", "-wno-idref", "-butf-8"], bytes, cwd, encoding);
  const result = run("utf-8");
  return result.stdout.includes("\ufffd") ? run("iso-8859-1") : result;
}

const ours = (...input) => convert(process.execPath, [sides.launcher, "--sgml", "-"], ...input);

function withoutOptionalEndTags(text) {
  const { elements } = require(`../../src/libxml/sgml/docbook-${/DocBook V3/.test(text) ? 3 : 4}.json`);
  return text.replace(/<\/(\w+)>/g, (tag, name) => (elements[name.toLowerCase()]?.endIsOptional ? "" : tag));
}

/** The texts to try for a file, of which the first that osx accepts counts. */
function candidatesFor(text) {
  const start = text.replace(/<!--[^]*?-->/g, "").trimStart();
  if (/^<!doctype\s+\w+\s+public\s+"[^"]*DocBook V[34]/i.test(start)) return [text];
  return /^<refentry\b/i.test(start) ? DOCTYPES.map((doctype) => doctype + text) : [];
}

function compareOne(group, file, texts) {
  const cwd = path.dirname(file);
  for (const text of texts) {
    const bytes = Buffer.from(text, "latin1");
    const theirs = osx(bytes, cwd);
    if (theirs.status !== 0) continue;
    sides.tally(group, file, ours(bytes, cwd), theirs);
    return text;
  }
  return undefined;
}

let invalid = 0;
for (const folder of process.argv.slice(2)) {
  for (const file of filesUnder([path.resolve(folder)], ["sgml", "sgm", "sgml.in"])) {
    const texts = candidatesFor(fs.readFileSync(file, "latin1"));
    const valid = compareOne(folder, file, texts);
    if (valid) compareOne(`${folder}, without optional end tags`, file, [withoutOptionalEndTags(valid)]);
    else if (texts.length > 0) invalid++;
  }
}
console.log(`${invalid} files were left out, since osx finds errors in them`);
if (!sides.report()) process.exitCode = 1;
