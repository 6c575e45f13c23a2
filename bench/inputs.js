// Builds the benchmark's inputs from Debian's packages and from generated prose, in a scratch folder.
const fs = require("node:fs");
const path = require("node:path");
const { tokenize } = require("..");
const { filesUnder } = require("../checks/files");

const CLDR = "/usr/share/unicode/cldr/common/main";
const GIO = "/usr/share/gir-1.0/Gio-2.0.gir";
const HTML = ["/usr/share/doc/python3.11/html", "/usr/share/doc/git-doc"];
const STYLESHEETS = "/usr/share/xml/docbook/stylesheet/docbook-xsl/html/graphics.xsl";
const ICON = "/usr/share/icons/Adwaita/scalable/places/folder-remote-symbolic.svg";
const MB = 1e6;

const PROSE_CONFIG = `para
  normalize = yes
  wrap-length = 79
title
  normalize = yes
  entry-break = 0
  exit-break = 0
emphasis filename command xref
  format = inline
screen
  format = verbatim
`;

function need(file, debianPackage) {
  if (!fs.existsSync(file)) throw new Error(`${file} is missing: install Debian's ${debianPackage}`);
  return file;
}

const cldrFiles = () => filesUnder([need(CLDR, "unicode-cldr-core")], ["xml"]);
const htmlFiles = () => filesUnder([need(HTML[0], "python3.11-doc"), need(HTML[1], "git-doc")], ["html"]);
const withoutProlog = (file) => fs.readFileSync(file, "utf8").replace(/<\?xml[^>]*>|<!DOCTYPE[^>]*>/g, "");
const underOneRoot = (body) => `<?xml version="1.0" encoding="UTF-8"?>\n<all>${body}</all>\n`;

const joinedCldr = () => underOneRoot(cldrFiles().map(withoutProlog).join(""));

function repeatedGio(megabytes) {
  const body = withoutProlog(need(GIO, "libgirepository1.0-dev"));
  return underOneRoot(body.repeat(Math.round((megabytes * MB) / Buffer.byteLength(body))));
}

/** DocBook sections of unwrapped paragraphs, with an inline element about every twelve words. */
function prose(megabytes) {
  const words = `the a of to and in is that file each server before option configuration directory you can
    when default with package install network it for not then system running documentation`.split(/\s+/);
  let seed = 1;
  const below = (n) => (seed = (seed * 48271) % 0x7fffffff) % n;
  const word = () => words[below(words.length)];
  const many = (count, make, separator) => Array.from({ length: count }, make).join(separator);
  const inlines = [
    () => `<emphasis>${word()} ${word()}</emphasis>`,
    () => `<filename>/etc/${word()}.conf</filename>,`,
    () => `<command>${word()}</command>`,
    () => `<xref linkend="sec-${word()}"/>`,
  ];
  const sentence = () => `The ${many(6 + below(14), () => (below(12) ? word() : inlines[below(4)]()), " ")}.`;
  const para = () => `<para>${many(2 + below(5), sentence, "\n")}</para>`;
  const section = () =>
    `<section><title>${word()} ${word()}</title>\n${many(6, para, "\n")}<screen>$ ${word()}\n  done</screen></section>\n`;
  const body = many(400, section, "");
  return `<book>${body.repeat(Math.max(1, Math.round((megabytes * MB) / body.length)))}</book>\n`;
}

/** A document with the content of its root repeated. */
function repeated(file, megabytes) {
  const tokens = tokenize(fs.readFileSync(file));
  const first = tokens.findIndex(({ kind }) => kind === "start-tag") + 1;
  const last = tokens.findLastIndex(({ kind }) => kind === "end-tag");
  const [head, body, tail] = [[0, first], [first, last], [last]].map((range) =>
    tokens
      .slice(...range)
      .map(({ text }) => text)
      .join(""),
  );
  return head + body.repeat(Math.round((megabytes * MB) / Buffer.byteLength(body))) + tail;
}

/** The file that stands for a vocabulary: a real one where Debian has one, and else the project's example. */
function sampleOf(name) {
  if (name === "xslt") return need(STYLESHEETS, "docbook-xsl");
  if (name === "svg") return need(ICON, "adwaita-icon-theme");
  if (["data", "minify", "reindent"].includes(name))
    return path.join(need(CLDR, "unicode-cldr-core"), "de.xml");
  return path.join(__dirname, `../examples/presets/${name}.formatted.xml`);
}

/** Writes the joined CLDR so many times over under one root, which is too much for one string. */
function writeManyCldr(file, times) {
  const body = Buffer.from(cldrFiles().map(withoutProlog).join(""));
  const [head, tail] = underOneRoot("\0").split("\0");
  fs.writeFileSync(file, head);
  for (let i = 0; i < times; i++) fs.appendFileSync(file, body);
  fs.appendFileSync(file, tail);
}

/** Returns a function that writes a file into `folder` the first time it is asked for. */
function inputsIn(folder) {
  return (name, make) => {
    const file = path.join(folder, name);
    // A maker that returns nothing has written the file itself.
    const content = fs.existsSync(file) ? undefined : make(file);
    if (content !== undefined) fs.writeFileSync(file, content);
    return file;
  };
}

module.exports = {
  cldrFiles,
  htmlFiles,
  inputsIn,
  joinedCldr,
  prose,
  PROSE_CONFIG,
  repeated,
  repeatedGio,
  sampleOf,
  writeManyCldr,
};
