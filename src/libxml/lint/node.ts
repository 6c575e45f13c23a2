import type { Libxml, Pointer } from "./libxml";
import { NamespaceField, NodeField } from "./structs";

export enum LibxmlNodeType {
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

const HOLDS_TEXT = [
  LibxmlNodeType.Text,
  LibxmlNodeType.CData,
  LibxmlNodeType.Instruction,
  LibxmlNodeType.Comment,
];

/** A view of one node of libxml2's tree, good until its document is freed. */
export class LibxmlNode {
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

  link(field: number): LibxmlNode | undefined {
    const pointer = this.int(field);
    return pointer ? new LibxmlNode(this.libxml, pointer) : undefined;
  }

  get type(): LibxmlNodeType {
    return this.int(NodeField.Type);
  }

  get localName(): string {
    return this.string(this.type === LibxmlNodeType.Namespace ? NamespaceField.Prefix : NodeField.Name) ?? "";
  }

  /** The name as written, with any prefix. */
  get name(): string {
    const named = this.type === LibxmlNodeType.Element || this.type === LibxmlNodeType.Attribute;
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

  get parent(): LibxmlNode | undefined {
    return this.type === LibxmlNodeType.Namespace ? undefined : this.link(NodeField.Parent);
  }

  /** For a reference, the declaration of its entity. */
  get entity(): LibxmlNode | undefined {
    return this.type === LibxmlNodeType.EntityReference ? this.link(NodeField.Children) : undefined;
  }

  get children(): LibxmlNode[] {
    const isLeaf = this.type === LibxmlNodeType.Namespace || this.type === LibxmlNodeType.EntityReference;
    return isLeaf ? [] : this.list(NodeField.Children, NodeField.Next);
  }

  get attributes(): LibxmlNode[] {
    return this.type === LibxmlNodeType.Element ? this.list(NodeField.Attributes, NodeField.Next) : [];
  }

  get namespaceDeclarations(): LibxmlNode[] {
    return this.type === LibxmlNodeType.Element ? this.list(NodeField.Declarations, NamespaceField.Next) : [];
  }

  attribute(name: string): string | undefined {
    return this.attributes.find((attribute) => attribute.name === name)?.value;
  }

  /** This node and all under it in document order, with each entity's content at its first reference. */
  *walk(): Generator<LibxmlNode> {
    const entered = new Set<Pointer>();
    const pending: LibxmlNode[] = [this];
    for (let node; (node = pending.pop());) {
      yield node;
      const { entity } = node;
      if (node.type === LibxmlNodeType.Dtd || (entity && entered.has(entity.pointer))) continue;
      if (entity) entered.add(entity.pointer);
      for (const child of (entity ?? node).children.reverse()) pending.push(child);
    }
  }

  private list(first: number, next: number): LibxmlNode[] {
    const nodes: LibxmlNode[] = [];
    for (let node = this.link(first); node; node = node.link(next)) nodes.push(node);
    return nodes;
  }
}
