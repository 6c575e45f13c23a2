import type { IDomFacade } from "fontoxpath";
import { DOCUMENT, Kind } from "../syntax/tree";
import { isNamespaceDeclaration, localNameOf, prefixOf } from "../syntax/namespaces";
import type { Nodes } from "./nodes";

export enum NodeType {
  Element = 1,
  Attribute = 2,
  Text = 3,
  Instruction = 7,
  Comment = 8,
  Document = 9,
}

export interface DomNode {
  readonly nodeType: NodeType;
  /** For an attribute, the token of its element. */
  readonly token: number;
  readonly nodeName?: string;
  readonly name?: string;
  readonly localName?: string;
  readonly prefix?: string | null;
  readonly namespaceURI?: string | null;
  readonly target?: string;
  readonly value?: string;
}

/** Stands in for the URI of a prefix that is not declared, so that `w:p` still finds `w:p` in a fragment. */
export const undeclared = (prefix: string): string => `urn:xmlformat:undeclared:${prefix}`;

/** Presents the token tree to fontoxpath, making a node only when it asks for one. */
export class DomFacade {
  private readonly made: DomNode[];
  private readonly attributes = new Map<number, DomNode[]>();

  constructor(private readonly nodes: Nodes) {
    this.made = new Array(nodes.tree.count);
  }

  get asFacade(): IDomFacade {
    return this as unknown as IDomFacade;
  }

  node(token: number): DomNode {
    return (this.made[token] ??= this.make(token));
  }

  /** XPath has no DOCTYPE, no declaration and no top-level whitespace, and joins text with CDATA. */
  isNode(token: number): boolean {
    const { tree } = this.nodes;
    const kind = tree.kind(token);
    if (kind === Kind.EndTag || kind === Kind.Doctype || (token <= 2 && token === tree.declaration))
      return false;
    if (kind === Kind.Blank && this.nodes.parent(token) === DOCUMENT) return false;
    return !this.isCharacters(token) || !this.isCharacters(token - 1);
  }

  getAllAttributes({ token, nodeType }: DomNode): DomNode[] {
    if (nodeType !== NodeType.Element) return [];
    let attributes = this.attributes.get(token);
    if (!attributes) {
      attributes = this.nodes
        .attributes(token)
        .filter(({ name }) => !isNamespaceDeclaration(name))
        .map(({ name, value }) => ({ ...this.named(NodeType.Attribute, token, name), value }));
      this.attributes.set(token, attributes);
    }
    return attributes;
  }

  getAttribute(node: DomNode, name: string): string | null {
    return this.getAllAttributes(node).find((attribute) => attribute.name === name)?.value ?? null;
  }

  getChildNodes(node: DomNode): DomNode[] {
    const children: DomNode[] = [];
    for (let child = this.getFirstChild(node); child; child = this.getNextSibling(child))
      children.push(child);
    return children;
  }

  getData({ nodeType, token, value, target }: DomNode): string {
    const { tree } = this.nodes;
    if (nodeType === NodeType.Attribute) return value!;
    if (nodeType === NodeType.Comment) return tree.source(token).slice("<!--".length, -"-->".length);
    if (nodeType === NodeType.Instruction)
      return tree
        .source(token)
        .slice(2 + target!.length, -2)
        .trimStart();
    let text = "";
    while (this.isCharacters(token)) text += this.nodes.text(token++);
    return text;
  }

  getFirstChild(node: DomNode): DomNode | null {
    return this.hasChildren(node) ? this.forwardFrom(node.token + 1) : null;
  }

  getLastChild(node: DomNode): DomNode | null {
    return this.hasChildren(node) ? this.backFrom(this.nodes.tree.endTag(node.token) - 1) : null;
  }

  getNextSibling(node: DomNode): DomNode | null {
    return this.hasSiblings(node) ? this.forwardFrom(this.nodes.tree.next(node.token)) : null;
  }

  getPreviousSibling(node: DomNode): DomNode | null {
    return this.hasSiblings(node) ? this.backFrom(node.token - 1) : null;
  }

  getParentNode({ nodeType, token }: DomNode): DomNode | null {
    if (nodeType === NodeType.Document) return null;
    return this.node(nodeType === NodeType.Attribute ? token : this.nodes.parent(token));
  }

  private hasChildren({ nodeType, token }: DomNode): boolean {
    return nodeType !== NodeType.Attribute && this.nodes.tree.kind(token) === Kind.StartTag;
  }

  private hasSiblings({ nodeType }: DomNode): boolean {
    return nodeType !== NodeType.Attribute && nodeType !== NodeType.Document;
  }

  private isCharacters(token: number): boolean {
    const { tree } = this.nodes;
    return tree.isText(token) || tree.kind(token) === Kind.CData || tree.kind(token) === Kind.Unparsed;
  }

  private forwardFrom(token: number): DomNode | null {
    for (; this.nodes.tree.kind(token) !== Kind.EndTag; token++)
      if (this.isNode(token)) return this.node(token);
    return null;
  }

  private backFrom(token: number): DomNode | null {
    const { tree } = this.nodes;
    for (; tree.kind(token) !== Kind.StartTag; token--) {
      if (tree.kind(token) === Kind.EndTag) return this.node(this.nodes.parent(token));
      if (this.isNode(token)) return this.node(token);
    }
    return null;
  }

  private make(token: number): DomNode {
    const { tree } = this.nodes;
    if (token === DOCUMENT) return { nodeType: NodeType.Document, token };
    if (tree.isElement(token)) return this.named(NodeType.Element, token, tree.name(token));
    if (this.isCharacters(token)) return { nodeType: NodeType.Text, token };
    if (tree.kind(token) === Kind.Comment) return { nodeType: NodeType.Comment, token };
    const target = /[^\s?]*/.exec(tree.source(token).slice(2))![0];
    return { nodeType: NodeType.Instruction, token, target, nodeName: target };
  }

  private named(nodeType: NodeType, token: number, name: string): DomNode {
    const prefix = prefixOf(name);
    // In HTML, `//svg/path` should work without a prefix, so unprefixed names have no namespace.
    const plain = !prefix && (nodeType === NodeType.Attribute || this.nodes.tree.language === "html");
    const uri = plain ? "" : (this.nodes.namespaces.lookUp(token, prefix) ?? undeclared(prefix));
    return {
      nodeType,
      token,
      name,
      nodeName: name,
      localName: localNameOf(name),
      prefix: prefix || null,
      namespaceURI: uri || null,
    };
  }
}
