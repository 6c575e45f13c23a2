import type { Libxml, Pointer } from "./libxml";
import { NamespaceField, NodeField } from "./structs";

export enum NodeType {
  Element = 1,
  Attribute = 2,
  Text = 3,
  CData = 4,
  EntityReference = 5,
  Instruction = 7,
  Comment = 8,
  Document = 9,
  Dtd = 14,
  ElementDeclaration = 15,
  AttributeDeclaration = 16,
  EntityDeclaration = 17,
  Namespace = 18,
  IncludeStart = 19,
  IncludeEnd = 20,
}

const HOLDS_TEXT = [NodeType.Text, NodeType.CData, NodeType.Instruction, NodeType.Comment];

/** A view of one node of libxml2's tree, good until its document is freed. */
export class Node {
  constructor(
    readonly libxml: Libxml,
    readonly pointer: Pointer,
  ) {}

  int(field: number): number {
    return this.libxml.int(this.pointer, field);
  }

  string(field: number): string | undefined {
    return this.libxml.string(this.pointer, field);
  }

  link(field: number): Node | undefined {
    const pointer = this.int(field);
    return pointer ? new Node(this.libxml, pointer) : undefined;
  }

  get type(): NodeType {
    return this.int(NodeField.Type);
  }

  get localName(): string {
    return this.string(this.type === NodeType.Namespace ? NamespaceField.Prefix : NodeField.Name) ?? "";
  }

  /** The name as written, with any prefix. */
  get name(): string {
    const named = this.type === NodeType.Element || this.type === NodeType.Attribute;
    const prefix = named && this.link(NodeField.Namespace)?.localName;
    return prefix ? `${prefix}:${this.localName}` : this.localName;
  }

  /** The node's own characters, if it is a kind that has them. */
  get content(): string | undefined {
    return HOLDS_TEXT.includes(this.type) ? (this.string(NodeField.Content) ?? "") : undefined;
  }

  /** The string value, as XPath defines it. */
  get value(): string {
    return this.libxml.takeString(this.libxml.c._xmlNodeGetContent(this.pointer));
  }

  get path(): string {
    return this.libxml.takeString(this.libxml.c._xmlGetNodePath(this.pointer));
  }

  get parent(): Node | undefined {
    return this.type === NodeType.Namespace ? undefined : this.link(NodeField.Parent);
  }

  /** For a reference, the declaration of its entity. */
  get entity(): Node | undefined {
    return this.type === NodeType.EntityReference ? this.link(NodeField.Children) : undefined;
  }

  get children(): Node[] {
    const isLeaf = this.type === NodeType.Namespace || this.type === NodeType.EntityReference;
    return isLeaf ? [] : this.list(NodeField.Children, NodeField.Next);
  }

  get attributes(): Node[] {
    return this.type === NodeType.Element ? this.list(NodeField.Attributes, NodeField.Next) : [];
  }

  get namespaceDeclarations(): Node[] {
    return this.type === NodeType.Element ? this.list(NodeField.Declarations, NamespaceField.Next) : [];
  }

  attribute(name: string): string | undefined {
    return this.attributes.find((attribute) => attribute.name === name)?.value;
  }

  /** This node and all under it in document order, with each entity's content at its first reference. */
  *walk(): Generator<Node> {
    const entered = new Set<Pointer>();
    const pending: Node[] = [this];
    for (let node; (node = pending.pop());) {
      yield node;
      const { entity } = node;
      if (node.type === NodeType.Dtd || (entity && entered.has(entity.pointer))) continue;
      if (entity) entered.add(entity.pointer);
      for (const child of (entity ?? node).children.reverse()) pending.push(child);
    }
  }

  private list(first: number, next: number): Node[] {
    const nodes: Node[] = [];
    for (let node = this.link(first); node; node = node.link(next)) nodes.push(node);
    return nodes;
  }
}
