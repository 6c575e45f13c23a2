// What an HTML page means to parse5, apart from the whitespace that a browser's default styles ignore.
const parse5 = require("parse5");

const names = (list) => new Set(list.split(/\s+/));
const BLOCK =
  names(`address article aside blockquote body caption center col colgroup dd details dialog dir div
  dl dt fieldset figcaption figure footer form frame frameset h1 h2 h3 h4 h5 h6 head header hgroup hr html legend li
  listing main menu nav ol p plaintext pre search section summary table tbody td tfoot th thead tr ul xmp`);
const EXACT = names(
  "iframe listing math noembed noframes noscript plaintext pre script style svg textarea title xmp",
);
const MOVED = names("script style");
const UNSEEN = names("base link meta noframes script style template title");
const REPLACED = names("br button iframe img input select svg textarea");
const [EDGE, SPACE] = ["\u{f0000}", "\u{f0001}"];

const unindented = (text) => text.replace(/\n[ \t]+/g, "\n");
const isInlineStyle = ({ name, value }) => name === "style" && /^display:inline$/.test(value);

/** `structure` is the tree with the words in it, and `flow` is the text with the spaces that show. */
function htmlMeaning(html) {
  const structure = [];
  let flow = "";
  function visit(node, exact, seen) {
    if (node.nodeName === "#text") {
      // The lines of code, and the blanks between shapes, move with their tag.
      const { parentNode, value } = node;
      if (
        MOVED.has(parentNode.nodeName) ||
        (parentNode.namespaceURI !== parse5.html.NS.HTML && !value.trim())
      )
        node.value = unindented(value);
      structure.push(...(exact ? [node.value] : node.value.split(/[ \t\r\n]+/).filter(Boolean)));
      if (seen) flow += exact ? node.value : node.value.replace(/[ \t\r\n]+/g, SPACE);
      return;
    }
    const name = node.nodeName;
    const edge =
      !seen || UNSEEN.has(name) || !node.tagName
        ? ""
        : BLOCK.has(name) && !node.attrs.some(isInlineStyle)
          ? EDGE
          : REPLACED.has(name)
            ? "□"
            : "";
    structure.push(
      `<${name} ${JSON.stringify([node.attrs, node.data && unindented(node.data), node.name, node.publicId])}>`,
    );
    // A button is a box in the line, with edges of its own inside.
    const inner = edge === "□" ? EDGE : "";
    flow += edge + inner;
    for (const child of (node.content ?? node).childNodes ?? []) {
      visit(child, exact || EXACT.has(name), seen && !UNSEEN.has(name));
    }
    flow += inner + edge;
    structure.push(`</${name}>`);
  }
  const isDocument = /<(!doctype|html|head|body|frameset)[\s/>]/i.test(html);
  visit(isDocument ? parse5.parse(html) : parse5.parseFragment(html), false, true);
  const shown = `${EDGE}${flow}${EDGE}`.replace(/[\u{f0000}\u{f0001}]+/gu, (gap) =>
    gap.includes(EDGE) ? "\n" : " ",
  );
  return { structure, flow: shown };
}

module.exports = { htmlMeaning };
