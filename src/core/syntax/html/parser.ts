import type { Parser, Token } from "parse5";
import { errorAt } from "../../text/error";
import type { Source } from "../../text/position";
import { moveChildren, nodeAdapter, type HtmlNode, type NodeMap } from "./nodes";
import { MAX_DEPTH, TOO_DEEP } from "../tree";

/** These tags are ignored in a fragment, so a file that has one is a whole document. */
const DOCUMENT_TAG = /<(!doctype|html|head|body|frameset)[\s/>]/i;
const MOST_REMEMBERED = 64;
const MOST_REOPENED = 20_000;
const DEEPEST_REOPENED = 200;
const MOST_COMPARED = 64;

/**
 * The standard reopens every unclosed formatting element in each later block, which takes quadratic time and
 * memory. All that follows such an element is copied anyway, so the parser may forget some of them.
 */
function forgetUnclosedFormatting(parser: Parser<NodeMap>): void {
  const { entries } = parser.activeFormattingElements;
  const reopen = parser._reconstructActiveFormattingElements.bind(parser);
  let reopened = 0;
  parser._reconstructActiveFormattingElements = () => {
    if (entries.length > MOST_REMEMBERED) entries.length = MOST_REMEMBERED;
    const { stackTop } = parser.openElements;
    if (reopened > MOST_REOPENED || stackTop > DEEPEST_REOPENED) return;
    reopen();
    reopened += parser.openElements.stackTop - stackTop;
  };
}

interface AttributeReader {
  currentToken: Token.TagToken;
  currentAttr: Token.Attribute;
  _leaveAttrName(): void;
}

/** parse5 compares each attribute with all before it to drop repeats, and notes its place, which nothing needs. */
function readAttributesQuickly(tokenizer: AttributeReader): void {
  tokenizer._leaveAttrName = () => {
    const { currentToken, currentAttr } = tokenizer;
    const { attrs } = currentToken;
    if (attrs.length > MOST_COMPARED || !attrs.some(({ name }) => name === currentAttr.name))
      attrs.push(currentAttr);
  };
}

/** Runs parse5 over `text`, which stands for the source byte for byte. */
export function parseTree(source: Source, text: string, onEndTag: (tag: Token.TagToken) => void): HtmlNode {
  const { Parser } = require("parse5") as typeof import("parse5");
  let depth = 0;
  const treeAdapter = nodeAdapter();
  treeAdapter.onItemPop = () => void depth--;
  treeAdapter.onItemPush = ({ start }) => {
    // The slack is for the html and body elements that the parser may supply.
    if (++depth > MAX_DEPTH + 2) throw errorAt(source, Math.max(0, start), TOO_DEEP);
  };
  const options = { sourceCodeLocationInfo: true, treeAdapter };
  // parseFragment would move the top-level nodes one by one, in quadratic time.
  const parser = DOCUMENT_TAG.test(text)
    ? new Parser<NodeMap>(options)
    : Parser.getFragmentParser<NodeMap>(null, options);
  forgetUnclosedFormatting(parser);
  readAttributesQuickly(parser.tokenizer as unknown as AttributeReader);
  parser._adoptNodes = moveChildren;
  const handleEndTag = parser.onEndTag.bind(parser);
  parser.onEndTag = (tag) => {
    onEndTag(tag);
    handleEndTag(tag);
  };
  parser.tokenizer.write(text, true);
  return parser.document;
}
