import type { html, Token, TreeAdapter, TreeAdapterTypeMap } from "parse5";
import { FORMATTING, HTML_NAMESPACE } from "./elements";

export enum NodeType {
  /** A document, or the content of a template. */
  Container,
  Element,
  Text,
  Comment,
  Doctype,
}

export const UNPLACED = -1;

const NO_ATTRIBUTES: Token.Attribute[] = [];
const NO_CHILDREN: HtmlNode[] = [];
// The parser only asks whether a node has a place, and whether it has an end tag.
const WITHOUT_END_TAG = { endTag: undefined } as Token.ElementLocation;
const WITH_END_TAG = { endTag: {} } as Token.ElementLocation;

/** One shape for every node, with offsets in place of text. parse5's own nodes take several times as long. */
export class HtmlNode {
  parent: HtmlNode | null = null;
  children = NO_CHILDREN;
  content?: HtmlNode = undefined;
  /** The start tag, or all of a comment or DOCTYPE. They are `UNPLACED` in an element that the parser supplied. */
  start = UNPLACED;
  end = UNPLACED;
  /** The end tag. Where there is none, both are the place where the parser closed the element. */
  closeStart = UNPLACED;
  closeEnd = UNPLACED;

  constructor(
    readonly type: NodeType,
    readonly name = "",
    readonly namespace = HTML_NAMESPACE,
    public attributes = NO_ATTRIBUTES,
  ) {}

  get hasEndTag(): boolean {
    return this.closeStart < this.closeEnd;
  }
}

export type NodeMap = TreeAdapterTypeMap<
  HtmlNode,
  HtmlNode,
  HtmlNode,
  HtmlNode,
  HtmlNode,
  HtmlNode,
  HtmlNode,
  HtmlNode,
  HtmlNode,
  HtmlNode
>;

const affectsRendering = ({ name }: Token.Attribute): boolean =>
  name === "style" || name === "hidden" || name === "popover";

function createElement(name: string, namespace: html.NS, attributes: Token.Attribute[]): HtmlNode {
  // The parser itself reads back only the attributes of formatting elements and of MathML.
  const isNeeded = namespace !== HTML_NAMESPACE || FORMATTING.has(name) || attributes.some(affectsRendering);
  return new HtmlNode(NodeType.Element, name, namespace, isNeeded ? attributes : NO_ATTRIBUTES);
}

/** A further `html` or `body` tag gives the first one the attributes that it lacks. */
function adoptAttributes(element: HtmlNode, offered: Token.Attribute[]): void {
  for (const attribute of offered.filter(affectsRendering)) {
    if (element.attributes.some(({ name }) => name === attribute.name)) continue;
    element.attributes = [...element.attributes, attribute];
  }
}

function appendChild(parent: HtmlNode, node: HtmlNode): void {
  if (parent.children === NO_CHILDREN) parent.children = [node];
  else parent.children.push(node);
  node.parent = parent;
}

function insertBefore(parent: HtmlNode, node: HtmlNode, next: HtmlNode): void {
  parent.children.splice(parent.children.lastIndexOf(next), 0, node);
  node.parent = parent;
}

/** parse5 would move them one by one, in quadratic time. */
export function moveChildren(donor: HtmlNode, recipient: HtmlNode): void {
  for (const child of donor.children) appendChild(recipient, child);
  donor.children = NO_CHILDREN;
}

/** How parse5 builds these nodes, for one document. */
export function nodeAdapter(): TreeAdapter<NodeMap> {
  let mode = "no-quirks" as html.DOCUMENT_MODE;
  const nothing = (): string => "";
  // Text is what lies between markup, so one node stands for all of it.
  const text = new HtmlNode(NodeType.Text);
  const createTextNode = (): HtmlNode => text;
  const isA =
    (type: NodeType) =>
    (node?: HtmlNode): node is HtmlNode =>
      node?.type === type;
  const isTextNode = isA(NodeType.Text);
  return {
    createDocument: () => new HtmlNode(NodeType.Container),
    createDocumentFragment: () => new HtmlNode(NodeType.Container),
    createCommentNode: () => new HtmlNode(NodeType.Comment),
    createElement,
    createTextNode,
    setDocumentType: (document) => appendChild(document, new HtmlNode(NodeType.Doctype)),
    setDocumentMode: (_, value) => void (mode = value),
    getDocumentMode: () => mode,
    setTemplateContent: (template, content) => void (template.content = content),
    getTemplateContent: (template) => template.content!,

    appendChild,
    insertBefore,
    detachNode(node) {
      const siblings = node.parent?.children;
      siblings?.splice(siblings.lastIndexOf(node), 1);
      node.parent = null;
    },
    insertText(parent) {
      if (!isTextNode(parent.children.at(-1))) appendChild(parent, createTextNode());
    },
    insertTextBefore(parent, _, next) {
      const previous = parent.children[parent.children.lastIndexOf(next) - 1];
      if (!isTextNode(previous)) insertBefore(parent, createTextNode(), next);
    },
    adoptAttributes,

    setNodeSourceCodeLocation(node, location) {
      if (!location) return;
      node.start = location.startOffset;
      node.end = node.closeStart = node.closeEnd = location.endOffset;
    },
    updateNodeSourceCodeLocation(node, { endTag, endOffset }) {
      if (!endTag && node.hasEndTag) return;
      node.closeStart = endTag?.startOffset ?? endOffset!;
      node.closeEnd = endOffset!;
    },
    getNodeSourceCodeLocation: (node) =>
      node.start === UNPLACED ? null : node.hasEndTag ? WITH_END_TAG : WITHOUT_END_TAG,

    getFirstChild: (node) => node.children[0] ?? null,
    getChildNodes: (node) => node.children,
    getParentNode: (node) => node.parent,
    getAttrList: (element) => element.attributes,
    getTagName: (element) => element.name,
    getNamespaceURI: (element) => element.namespace,
    getTextNodeContent: nothing,
    getCommentNodeContent: nothing,
    getDocumentTypeNodeName: nothing,
    getDocumentTypeNodePublicId: nothing,
    getDocumentTypeNodeSystemId: nothing,
    isElementNode: isA(NodeType.Element),
    isCommentNode: isA(NodeType.Comment),
    isDocumentTypeNode: isA(NodeType.Doctype),
    isTextNode,
  };
}
