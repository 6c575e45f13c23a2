// Reads where a document has whitespace between its words, with another parser and none of the product's facts.
const { SaxesParser } = require("saxes");

const HAS_WORDS = /[^ \t\r\n]/;

const TEI = "http://www.tei-c.org/ns/1.0";
const XAML = "http://schemas.microsoft.com/winfx/2006/xaml/presentation";

/** TEI's schema allows no text in these, though invalid files have some, and their children are inline elsewhere. */
const ELEMENT_ONLY = new Set(["div", "location", "sp"].map((name) => `${TEI} ${name}`));
/** XAML trims the whitespace around it. */
const LINE_BREAK = `${XAML} LineBreak`;

/** A tree of elements, whose children are elements and strings. A reference to an entity reads as a word. */
function readTree(text) {
  const parser = new SaxesParser();
  parser.ENTITIES = new Proxy(parser.ENTITIES, { get: (known, name) => known[name] ?? `&${name};` });
  let open = { name: "", children: [] };
  const addText = (data) => {
    if (typeof open.children.at(-1) === "string") open.children[open.children.length - 1] += data;
    else open.children.push(data);
  };
  parser.on("opentag", ({ name, attributes }) => {
    // The kind tells apart the same name in two default namespaces, as `ref` in TEI and in RELAX NG.
    const xmlns = attributes.xmlns ?? open.xmlns;
    const kind = xmlns && !name.includes(":") ? `${xmlns} ${name}` : name;
    open.children.push((open = { name, xmlns, kind, parent: open, children: [] }));
  });
  parser.on("closetag", () => (open = open.parent));
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.write(text).close();
  return open.children.find((child) => child.name);
}

const isWords = (node) => typeof node === "string" && HAS_WORDS.test(node.replace(/&[^\s;]+;/g, ""));

function* elementsOf(element) {
  yield element;
  for (const child of element.children) if (child.name) yield* elementsOf(child);
}

/** What a whole folder shows about its names: which hold words, and which mostly stand among them. */
class Usage {
  holdsWords = new Set();
  #counts = new Map();

  add(root) {
    for (const { kind, children } of elementsOf(root)) {
      if (children.some(isWords)) this.holdsWords.add(kind);
      children.forEach((child, i) => {
        if (!child.name) return;
        const [before, after] = [children[i - 1], children[i + 1]];
        const counts = this.#counts.get(child.kind) ?? { all: 0, inLine: 0 };
        counts.all++;
        if ((isWords(before) && !/\n\s*$/.test(before)) || (isWords(after) && !/^\s*\n/.test(after)))
          counts.inLine++;
        this.#counts.set(child.kind, counts);
      });
    }
  }

  isInline(kind) {
    const counts = this.#counts.get(kind);
    return counts !== undefined && counts.inLine * 5 >= counts.all;
  }
}

/** For each text or empty element: whether whitespace comes before it, and the tags since the last one. */
function gapsOf(root) {
  const gaps = [];
  let gap = { hasSpace: false, tags: [] };
  const close = (holder, hasSpace) => {
    gaps.push({ ...gap, holder });
    gap = { hasSpace, tags: [] };
  };
  const visit = (element) => {
    gap.tags.push(element);
    const isEmpty = element.children.every((child) => !child.name && !HAS_WORDS.test(child));
    if (isEmpty) close(element, false);
    for (const child of isEmpty ? [] : element.children) {
      if (child.name) visit(child);
      else gap.hasSpace ||= /^[ \t\r\n]/.test(child);
      if (!child.name && HAS_WORDS.test(child)) close(element, /[ \t\r\n]$/.test(child));
    }
    gap.tags.push(element);
  };
  visit(root);
  return gaps;
}

/** The places where only inline elements' tags lie between two words, and a space has come or gone. */
function joinedOrSplit(before, after, usage) {
  const later = gapsOf(after);
  return gapsOf(before).flatMap(({ hasSpace, tags }, i) => {
    if (hasSpace === later[i].hasSpace || !tags.every(({ kind }) => usage.isInline(kind))) return [];
    const holder = tags.find(({ parent }) => !tags.includes(parent))?.parent;
    if (!holder || !(usage.holdsWords.has(holder.kind) || usage.isInline(holder.kind))) return [];
    if (ELEMENT_ONLY.has(holder.kind) && !holder.children.some(isWords)) return [];
    if (tags.some(({ kind }) => kind === LINE_BREAK)) return [];
    return [`${hasSpace ? "joined" : "split"} in ${holder.name}`];
  });
}

/** The names of the elements that hold only text, and no longer the same bytes. */
function changedTexts(before, after) {
  const later = [...elementsOf(after)];
  return [...elementsOf(before)]
    .filter(
      ({ children }, i) =>
        children.length === 1 && isWords(children[0]) && children[0] !== later[i].children[0],
    )
    .map(({ name }) => name);
}

/** The name of the first element whose own whitespace differs between two layouts of a document. */
function firstRelaid(one, other) {
  const others = [...elementsOf(other)];
  const spacing = ({ children }) => children.map((child) => (child.name ? "<>" : child)).join("");
  return [...elementsOf(one)].find((element, i) => spacing(element) !== spacing(others[i]))?.name;
}

module.exports = { changedTexts, firstRelaid, joinedOrSplit, readTree, Usage };
