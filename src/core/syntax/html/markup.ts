import type { Source } from "../../text/position";
import { Flag, Kind } from "../tree";
import { FORMATTING_BOUNDARIES, HIDDEN, HTML_NAMESPACE, PREFORMATTED, RAW_TEXT, VOID } from "./elements";
import { NodeType, UNPLACED, type HtmlNode } from "./nodes";
import { parseTree } from "./parser";

/** A tag, comment or DOCTYPE that the parser used. Text is what lies between them. */
export interface HtmlMarkup {
  kind: Kind;
  /** Where an end tag is omitted, both are the place where the parser closed the element. */
  start: number;
  end: number;
  element?: HtmlElement;
}

export interface Page {
  /** In the order of the tree, which error recovery may have shuffled. */
  readonly list: readonly HtmlMarkup[];
  /** Every `</body>` and `</html>`. The list lacks those that are ignored or have no start tag. */
  readonly outermostEnds: readonly HtmlMarkup[];
}

export interface HtmlElement {
  readonly name: string;
  readonly flags: number;
  readonly startTag: HtmlMarkup;
  readonly isHtml: boolean;
  /** It is shown, and in the line, whatever its name says. */
  readonly isStyledInline: boolean;
  endTag?: HtmlMarkup;
  /** The nearest enclosing element that formatting elements cannot leak out of. */
  readonly boundary?: HtmlElement;
}

const styleOf = ({ attributes }: HtmlNode): string =>
  attributes.find(({ name }) => name === "style")?.value ?? "";

/** What an element's name alone says about it, worked out once for each name. */
interface NameTraits {
  /** Decoded, and in lower case. */
  readonly name: string;
  readonly flags: number;
  readonly isVoid: boolean;
  readonly isBoundary: boolean;
  /** The parser has no rule for it. */
  readonly isCustom: boolean;
}

function traitsOf(name: string): NameTraits {
  const { getTagID, TAG_ID } = (require("parse5") as typeof import("parse5")).html;
  return {
    name: Buffer.from(name, /[\x80-\xff]/.test(name) ? "latin1" : "utf8")
      .toString()
      .toLowerCase(),
    flags:
      (RAW_TEXT.has(name) ? Flag.RawText : 0) |
      (PREFORMATTED.has(name) ? Flag.Preserve : 0) |
      (HIDDEN.has(name) ? Flag.Hidden : 0),
    isVoid: VOID.has(name),
    isBoundary: FORMATTING_BOUNDARIES.has(name),
    isCustom: getTagID(name) === TAG_ID.UNKNOWN,
  };
}

function flagsOfAttributes({ attributes }: HtmlNode, style: string): number {
  const keepsSpace = style !== "" && /white-space[\w-]*\s*:\s*(pre|break-spaces)/i.test(style);
  const isHidden =
    attributes.some(({ name }) => name === "hidden" || name === "popover") ||
    (style !== "" && /display\s*:\s*(none|inline|contents)/i.test(style));
  return (keepsSpace ? Flag.Preserve : 0) | (isHidden ? Flag.Hidden : 0);
}

/** Finds the markup in `text`, which stands for the source byte for byte. */
export function parsePage(source: Source, text: string): Page {
  const outermostEnds: HtmlMarkup[] = [];
  const root = parseTree(source, text, ({ tagName, location }) => {
    if (tagName === "body" || tagName === "html")
      outermostEnds.push({ kind: Kind.EndTag, start: location!.startOffset, end: location!.endOffset });
  });
  return { list: listMarkup(source.bytes, root), outermostEnds };
}

/** The children of an element that is being listed. */
interface SiblingWalk {
  readonly nodes: (HtmlNode | undefined)[];
  next: number;
  readonly endTag?: HtmlMarkup;
  readonly boundary?: HtmlElement;
}

function listMarkup(bytes: Buffer, root: HtmlNode): HtmlMarkup[] {
  const list: HtmlMarkup[] = [];
  const traitsByName = new Map<string, NameTraits>();
  const levels: SiblingWalk[] = [{ nodes: root.children, next: 0, endTag: undefined, boundary: undefined }];
  for (let level; (level = levels.at(-1));) {
    if (level.next === level.nodes.length) {
      levels.pop();
      if (level.endTag) list.push(level.endTag);
      continue;
    }
    const node = level.nodes[level.next]!;
    // The tree is let go as the list grows, which nearly halves the memory that a large page needs.
    level.nodes[level.next++] = undefined;
    let { boundary } = level;
    let endTag: HtmlMarkup | undefined;
    if (node.type === NodeType.Comment || node.type === NodeType.Doctype) {
      const kind = node.type === NodeType.Comment ? Kind.Comment : Kind.Doctype;
      list.push({ kind, start: node.start, end: Math.min(node.end, bytes.length), element: undefined });
    } else if (node.type === NodeType.Element && node.start !== UNPLACED) {
      let traits = traitsByName.get(node.name);
      if (!traits) traitsByName.set(node.name, (traits = traitsOf(node.name)));
      const element = describe(bytes, node, traits, boundary);
      list.push(element.startTag);
      endTag = element.endTag;
      if (element.isHtml && traits.isBoundary) boundary = element;
    }
    if (node.type === NodeType.Element)
      levels.push({ nodes: (node.content ?? node).children, next: 0, endTag, boundary });
  }
  return list;
}

function describe(bytes: Buffer, node: HtmlNode, traits: NameTraits, boundary?: HtmlElement): HtmlElement {
  const { start, end } = node;
  const isHtml = node.namespace === HTML_NAMESPACE;
  const style = styleOf(node);
  // SVG and MathML have their own rules for whitespace.
  const flags = isHtml ? traits.flags | flagsOfAttributes(node, style) : Flag.Preserve;
  // A browser leaves `<app-icon />` open, but a framework closes it, and whitespace shows alike in both.
  const maySelfClose = isHtml ? traits.isCustom && flags === 0 : node.children.length === 0;
  const isEmpty =
    (isHtml && traits.isVoid) ||
    (maySelfClose && !node.hasEndTag && bytes.toString("latin1", end - 2, end) === "/>");
  const element: HtmlElement = {
    name: traits.name,
    flags,
    isHtml,
    isStyledInline: style !== "" && /display\s*:\s*(inline|contents)/i.test(style),
    boundary,
    startTag: { kind: isEmpty ? Kind.EmptyTag : Kind.StartTag, start, end, element: undefined },
    endTag: undefined,
  };
  element.startTag.element = element;
  if (!isEmpty) element.endTag = { kind: Kind.EndTag, start: node.closeStart, end: node.closeEnd, element };
  return element;
}
