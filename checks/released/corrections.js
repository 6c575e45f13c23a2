// Tells the layouts that were corrected on purpose from every other change to a file that was left unchanged.
const { isDeepStrictEqual } = require("node:util");
const { htmlMeaning } = require("../../test/support/html-meaning");

const names = (list) => new Set(list.split(/\s+/));
/** In DocBook, DITA and XHTML. */
const CELLS_AND_ITEMS = names(`entry td th stentry choption chdesc proptype propvalue propdesc
  li dt dd pd choice itemgroup`);
const BLOCKS =
  names(`title choice para simpara formalpara itemizedlist orderedlist variablelist simplelist calloutlist glosslist
  segmentedlist procedure note tip important caution warning danger mediaobject graphic figure informalfigure
  table informaltable simpletable programlisting screen literallayout synopsis screenshot address blockquote example
  informalexample p div ul ol sl dl parml fig lq pre lines codeblock msgblock h1 h2 h3 h4 h5 h6 hr form fieldset
  section article aside nav header footer details menu`);
const PREFORMATTED = names(`programlisting screen literallayout synopsis address pre lines codeblock msgblock
  script style textarea`);

/** These hold only elements, none of which is a phrase. */
const HOLDS_FIELDS =
  names(`indexterm itemizedlist orderedlist variablelist varlistentry listitem simplelist procedure
  step substeps mediaobject imageobject textobject figure table informaltable tgroup thead tbody tfoot row tr colgroup
  simpletable sthead strow ul ol sl dl dlentry parml plentry`);

const isBlank = ({ kind, text }) => kind === "text" && !/[^ \t\r\n]/.test(text);
const localName = ({ name = "" }) => name.slice(name.indexOf(":") + 1);

/** Tokens as a tree. An element's `tags` are its start and end tag. */
function treeOf(tokens) {
  const open = [{ tags: [], children: [] }];
  for (const token of tokens) {
    if (token.kind === "end-tag") open.pop().tags.push(token.text);
    else if (token.name === undefined) open.at(-1).children.push(token);
    else {
      const element = { name: token.name, tags: [token.text], children: [] };
      open.at(-1).children.push(element);
      if (token.kind === "start-tag") open.push(element);
    }
  }
  return open[0];
}

const sourceOf = ({ text, tags, children }) =>
  text ?? (tags[0] ?? "") + children.map(sourceOf).join("") + (tags[1] ?? "");

/** What a node says, whatever its indent and wherever its lines break. Whitespace beside a block does not count. */
function wordsOf(node) {
  const isPreserved = PREFORMATTED.has(localName(node)) || /xml:space=.preserve/.test(node.tags?.[0]);
  if (isPreserved || node.kind === "cdata") return sourceOf(node);
  const squeezed = (text = "") => text.replace(/[ \t\r\n]+/g, " ");
  if (!node.tags) return squeezed(node.text);
  const isWall = (child) =>
    child === undefined || BLOCKS.has(localName(child)) || HOLDS_FIELDS.has(localName(node));
  const inside = node.children.map((child, i, all) => {
    let words = wordsOf(child);
    if (child.kind === "text" && isWall(all[i - 1])) words = words.trimStart();
    return child.kind === "text" && isWall(all[i + 1]) ? words.trimEnd() : words;
  });
  return squeezed(node.tags[0]) + inside.join("") + squeezed(node.tags[1]);
}

function correctionOf(element) {
  const name = localName(element);
  const content = element.children.filter((child) => !isBlank(child) && child.kind !== "comment");
  const isBlock = (child) => child !== undefined && BLOCKS.has(localName(child));
  if (CELLS_AND_ITEMS.has(name) && (isBlock(content[0]) || isBlock(content.at(-1))))
    return "blocks in a cell or item";
  if (name === "indexterm" && content.some(({ tags }) => tags) && sourceOf(element).includes("\n"))
    return "a multi-line indexterm";
  return undefined;
}

/** Adds the corrections under a pair of nodes to `found`, and gives the first pair that differs otherwise. */
function firstUnexplained(before, after, found, parent) {
  if (!before?.tags || !after?.tags)
    return before?.text === after?.text && before?.name === after?.name
      ? undefined
      : { before, after, parent };
  if (!isDeepStrictEqual(before.tags, after.tags)) return { before, after, parent };
  const correction = correctionOf(before);
  if (correction && sourceOf(before) === sourceOf(after)) return undefined;
  if (correction && wordsOf(before) === wordsOf(after)) return void found.add(correction);
  for (let i = 0; i < Math.max(before.children.length, after.children.length); i++) {
    const pair = firstUnexplained(before.children[i], after.children[i], found, before);
    if (pair) return pair;
  }
  return undefined;
}

/**
 * Gives `{ corrections }` if they account for all the difference, and otherwise `{ place }`, which names the kind of
 * node that first differs. Only the presets were corrected, and HTML, where the page must still mean the same.
 */
function judgeChange(before, after, { tokenize, isHtml, preset, config = "" }) {
  const squeezed = (text) => text.replace(/[ \t\r\n]/g, "");
  if (squeezed(before) !== squeezed(after)) return { place: "more than whitespace" };
  const hasSameGaps = before.replace(/[ \t\r\n]+/g, " ") === after.replace(/[ \t\r\n]+/g, " ");
  // 2.0.0 dropped the spaces between such phrases. They are copied now, which also stops them being indented.
  if (!isHtml && hasSameGaps && /element-break = 0/.test(config) && /normalize = (yes|collapse)/.test(config))
    return { corrections: ["phrases that element-break = 0 would join"] };
  if (isHtml) {
    const asksForMore = hasSameGaps && /xml-space = ignore/.test(config);
    const isSame = asksForMore || isDeepStrictEqual(htmlMeaning(before), htmlMeaning(after));
    return isSame ? { corrections: ["HTML"] } : { place: "what a page says" };
  }
  if (preset === "html") return { corrections: ["the html preset on XML"] };
  const found = new Set();
  const pair = firstUnexplained(treeOf(tokenize(before)), treeOf(tokenize(after)), found);
  if (!pair)
    return preset && found.size > 0
      ? { corrections: [...found] }
      : { place: [...found][0] ?? "the encoding" };
  const kindOf = (node) =>
    !node ? "an end tag" : node.tags ? "a tag" : isBlank(node) ? "whitespace" : node.kind;
  const siblings = pair.parent.children;
  const next =
    pair.before && isBlank(pair.before)
      ? ` before ${kindOf(siblings[siblings.indexOf(pair.before) + 1])}`
      : "";
  return { place: `${kindOf(pair.before)}${next}${preset ? ` in <${pair.parent.name ?? ""}>` : ""}` };
}

module.exports = { judgeChange };
