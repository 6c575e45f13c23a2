import type { IDomFacade } from "fontoxpath";
import { NodeType, undeclared } from "../core/select/dom-facade";
import { isNamespaceDeclaration, localNameOf, prefixOf } from "../core/syntax/namespaces";
import type { WrittenTag } from "../core/syntax/tag";
import { Kind } from "../core/syntax/tree";
import { attributesOf } from "./attributes";
import { isBlank } from "./lines";
import type { Node } from "./node";
import { scopeOf } from "./scopes";

/** What fontoxpath reads of a node. An attribute is one with a `value`, and its `node` is its element. */
export class QueryNode {
  attributes?: { readonly of: WrittenTag; readonly list: QueryNode[] };
  children?: { readonly of: readonly Node[]; readonly list: QueryNode[] };

  constructor(
    readonly node: Node,
    readonly nodeType: NodeType,
    readonly nodeName: string,
    readonly value?: string,
  ) {}

  get name(): string {
    return this.nodeName;
  }

  get target(): string {
    return this.nodeName;
  }

  get localName(): string {
    return localNameOf(this.nodeName);
  }

  get prefix(): string | null {
    return prefixOf(this.nodeName) || null;
  }

  get namespaceURI(): string | null {
    const { node, nodeType, prefix } = this;
    // In HTML, `//svg/path` should work without a prefix, so unprefixed names have no namespace.
    if (!prefix && (nodeType !== NodeType.Element || node.original.language === "html")) return null;
    return (scopeOf(node).lookUp(prefix ?? "") ?? undeclared(prefix!)) || null;
  }
}

function make(node: Node): QueryNode {
  if (node.isElement)
    return new QueryNode(node, node.isDocument ? NodeType.Document : NodeType.Element, node.name);
  if (node.isCharacters) return new QueryNode(node, NodeType.Text, "");
  if (node.kind === Kind.Comment) return new QueryNode(node, NodeType.Comment, "");
  return new QueryNode(node, NodeType.Instruction, node.source.slice(2).split(/[\s?]/, 1)[0]);
}

export const queryNode = (node: Node): QueryNode => (node.queried ??= make(node)) as QueryNode;

/** XPath has no DOCTYPE, no declaration and no top-level whitespace, and joins text with CDATA. */
export function isVisible(node: Node): boolean {
  if (node.isCharacters) return !node.previous?.isCharacters && !(node.parent!.isDocument && isBlank(node));
  return node.kind === Kind.Instruction ? !/^<\?xml\s/.test(node.source) : node.kind !== Kind.Doctype;
}

function nearest(node: Node | undefined, direction: "next" | "previous"): QueryNode | null {
  while (node && !isVisible(node)) node = node[direction];
  return node ? queryNode(node) : null;
}

const isAttribute = ({ nodeType }: QueryNode): boolean => nodeType === NodeType.Attribute;

function getAllAttributes(element: QueryNode): QueryNode[] {
  const { node } = element;
  if (element.nodeType !== NodeType.Element) return [];
  if (element.attributes?.of !== node.tag) {
    const list = attributesOf(node)
      .filter(({ name }) => !isNamespaceDeclaration(name))
      .map(({ name, value }) => new QueryNode(node, NodeType.Attribute, name, value));
    element.attributes = { of: node.tag, list };
  }
  return element.attributes.list;
}

function getChildNodes(parent: QueryNode): QueryNode[] {
  if (isAttribute(parent)) return [];
  const of = parent.node.children;
  if (parent.children?.of !== of) parent.children = { of, list: of.filter(isVisible).map(queryNode) };
  return parent.children.list;
}

function getData({ node, nodeType, nodeName, value }: QueryNode): string {
  if (nodeType === NodeType.Attribute) return value!;
  if (nodeType === NodeType.Comment) return node.source.slice("<!--".length, -"-->".length);
  if (nodeType === NodeType.Instruction) return node.source.slice(2 + nodeName.length, -2).trimStart();
  let text = "";
  for (let part: Node | undefined = node; part?.isCharacters; part = part.next) text += part.text;
  return text;
}

/** Presents the nodes to fontoxpath as they are at this moment. */
export const facade = {
  getAllAttributes,
  getChildNodes,
  getData,
  getAttribute: (of: QueryNode, name: string) =>
    getAllAttributes(of).find((attribute) => attribute.name === name)?.value ?? null,
  getFirstChild: (of: QueryNode) => (isAttribute(of) ? null : nearest(of.node.first, "next")),
  getLastChild: (of: QueryNode) => (isAttribute(of) ? null : nearest(of.node.last, "previous")),
  getNextSibling: (of: QueryNode) => (isAttribute(of) ? null : nearest(of.node.next, "next")),
  getPreviousSibling: (of: QueryNode) => (isAttribute(of) ? null : nearest(of.node.previous, "previous")),
  getParentNode(of: QueryNode) {
    const parent = isAttribute(of) ? of.node : of.node.parent;
    return parent ? queryNode(parent) : null;
  },
} as unknown as IDomFacade;
