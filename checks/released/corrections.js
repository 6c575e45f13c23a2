// The results that were corrected on purpose. Any other difference from a release fails the comparison.
//
// To add one, name it in docs/migrating.md, and give it an entry here with a `name`, the last release that had the
// wrong result (`wrongIn`), and one of three tests. Make the test as narrow as the correction.
//
//   element(node, change, result)   The layout inside this element of the released result may change, but not its
//                           words. `result` is what the element has become.
//   document(change)        The whole of this result may change.
//   use({ label, released, current })   A command line, export or option gives another result. `label` is as reported.
//
// A `change` has the two results as text, `before` and `after`, with `preset`, `config`, `filePath` and `isHtml`.
const { isDeepStrictEqual } = require("node:util");
const { htmlMeaning } = require("../../test/support/html-meaning");
const { isAtLeast } = require("./build");
const { BLOCKS, isBlank, localName, names, sourceOf } = require("./trees");

/** In DocBook, DITA and XHTML. */
const CELLS_AND_ITEMS = names(`entry td th stentry choption chdesc proptype propvalue propdesc
  li dt dd pd choice itemgroup`);

const KEPT_LINES = names(`funcsynopsis funcprototype methodsynopsis constructorsynopsis destructorsynopsis
  fieldsynopsis classsynopsis arg bibliomixed bibliomset schemaSpec specGrp moduleSpec elementSpec classSpec macroSpec
  dataSpec constraintSpec classes content sequence alternate attList attDef datatype valList valItem exemplum remarks
  listRef specList address joinGrp altGrp forest eTree eLeaf citeStructure unitDecl unitDef textDesc`);
const CODE_PHRASES = `code kbd samp tt command computeroutput filename literal option userinput cmdname codeph
  filepath synph systemoutput monospace`.replace(/\s+/g, "|");
const BREAK_IN_CODE = new RegExp(`<(${CODE_PHRASES})\\b(?:(?!</\\1)[^])*\n`);
const SPACED_ABBREVIATION = /\b\p{L}\.(\s+|&[#\w]+;)\p{L}\./u;

const isWords = ({ kind, text }) =>
  kind === "cdata" || (kind === "text" && /\S/.test(text.replace(/&[^\s&;#]+;/g, "")));
const withoutIndents = (node) => sourceOf(node).replace(/^[ \t]+/gm, "");
const changesOnlyIndents = (before, after) => withoutIndents(before) === withoutIndents(after);
const contentOf = ({ children }) => children.filter((child) => !isBlank(child) && child.kind !== "comment");
const isBlock = (node) => node !== undefined && BLOCKS.has(localName(node));
const isSameWith = (space, { before, after }) =>
  before.replace(/[ \t\r\n]+/g, space) === after.replace(/[ \t\r\n]+/g, space);
const movesOnlyWhitespace = (change) => isSameWith("", change);
/** Whitespace may grow or shrink, but neither appears nor vanishes. */
const keepsGaps = (change) => isSameWith(" ", change);

/** A part of the namespace of each preset's own vocabulary. */
const OWN_NAMESPACES = {
  android: /android/,
  dita: /dita/,
  docbook: /docbook/,
  jats: /jats|nlm/,
  maven: /maven/,
  msbuild: /msbuild/,
  ooxml: /openxmlformats|ooxml/,
  svg: /svg/,
  tei: /tei-c/,
  xhtml: /xhtml/,
  xliff: /xliff/,
};

/** The namespaces that the elements of a document use. */
const elementNamespaces = (text) =>
  Array.from(text.matchAll(/\sxmlns(?::([\w.-]+))?\s*=\s*["']([^"']+)/g))
    .filter(([, prefix]) => prefix === undefined || text.includes(`<${prefix}:`))
    .map(([, , uri]) => uri);

/** `auto` is excused only for a page, which is where vocabularies share names, as XForms and XHTML do. */
function hasForeignElements({ preset, before }) {
  const own = OWN_NAMESPACES[preset === "auto" && /<(\w+:)?html\s/.test(before) ? "xhtml" : preset];
  return own !== undefined && elementNamespaces(before).some((uri) => !own.test(uri));
}

const holdsOnlyElements = (node) => contentOf(node).every(({ tags }) => tags);

const CORRECTIONS = [
  {
    name: "blocks in a cell or item",
    wrongIn: "2.0.0",
    element: (node, { preset }) =>
      preset && CELLS_AND_ITEMS.has(localName(node)) && [0, -1].some((i) => isBlock(contentOf(node).at(i))),
  },
  {
    name: "a multi-line indexterm",
    wrongIn: "2.0.0",
    element: (node, { preset }) =>
      preset &&
      localName(node) === "indexterm" &&
      contentOf(node).some(({ tags }) => tags) &&
      sourceOf(node).includes("\n"),
  },
  {
    // The spaces between such phrases were dropped. They are copied now, which also stops them being indented.
    name: "phrases that element-break = 0 would join",
    wrongIn: "2.0.0",
    document: (change) =>
      !change.isHtml &&
      /element-break = 0/.test(change.config) &&
      /normalize = (yes|collapse)/.test(change.config) &&
      keepsGaps(change),
  },
  {
    name: "HTML",
    wrongIn: "2.0.0",
    document: (change) =>
      change.isHtml &&
      movesOnlyWhitespace(change) &&
      ((/xml-space = ignore/.test(change.config) && keepsGaps(change)) ||
        isDeepStrictEqual(htmlMeaning(change.before), htmlMeaning(change.after))),
  },
  {
    name: "the html preset on XML",
    wrongIn: "2.0.0",
    document: (change) => !change.isHtml && change.preset === "html" && movesOnlyWhitespace(change),
  },
  {
    name: "frozen indents in an element that holds elements and no words",
    wrongIn: "2.1.0",
    element: (node, change, result) =>
      change.preset !== "reindent" &&
      (change.preset || /indent-comments = yes/.test(change.config)) &&
      contentOf(node).some(({ tags }) => tags) &&
      !contentOf(node).some(isWords) &&
      changesOnlyIndents(node, result),
  },
  {
    name: "frozen indents in a DocBook synopsis or a TEI specification",
    wrongIn: "2.1.0",
    element: (node, { preset }, result) =>
      preset && KEPT_LINES.has(localName(node)) && changesOnlyIndents(node, result),
  },
  {
    name: "the end tag of a form that leaves an element open",
    wrongIn: "2.1.0",
    document: (change) =>
      change.isHtml &&
      /<form[^]*<(div|span)\b[^<>]*\/>[^]*<\/form/i.test(change.before) &&
      isDeepStrictEqual(htmlMeaning(change.before), htmlMeaning(change.after)),
  },
  {
    name: "a DITA tag split over lines",
    wrongIn: "2.1.0",
    element: (node, { preset }) => ["dita", "auto"].includes(preset) && node.tags[0]?.includes("\n"),
  },
  {
    name: "a sentence break in code or in a spaced abbreviation",
    wrongIn: "2.1.0",
    document: (change) =>
      /wrap-type = sentence/.test(change.config) &&
      (BREAK_IN_CODE.test(change.before) || SPACED_ABBREVIATION.test(change.before)) &&
      keepsGaps(change),
  },
  {
    name: "a preset's rules in another vocabulary's namespace",
    wrongIn: "2.1.0",
    document: (change) => !change.isHtml && hasForeignElements(change) && movesOnlyWhitespace(change),
  },
  {
    name: "a template that gets the html preset",
    wrongIn: "2.1.0",
    document: (change) =>
      change.preset === "html" &&
      /\.(twig|j2|jinja2?|njk|liquid|hbs|erb|php|vue)$/.test(change.filePath) &&
      movesOnlyWhitespace(change),
  },
  {
    name: "a list that no section names, in normalized text",
    wrongIn: "2.1.0",
    element: (node, { config }) =>
      /normalize\W+yes/.test(config) &&
      !holdsOnlyElements(node) &&
      contentOf(node).some((child) => isBlock(child) && holdsOnlyElements(child)),
  },
  {
    name: "a word space under minify",
    wrongIn: "2.1.0",
    use: ({ label, released, current }) =>
      /\bminify\b/.test(label) &&
      isDeepStrictEqual(released, {
        ...current,
        stdout: current.stdout?.replace(/(<\/\w+>) (?=<\w)/g, "$1"),
      }),
  },
];

const correctionsSince = (version) => CORRECTIONS.filter(({ wrongIn }) => isAtLeast(wrongIn, version));

module.exports = { correctionsSince };
