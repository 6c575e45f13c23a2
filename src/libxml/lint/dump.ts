// The descriptions of nodes that --debug and the shell print, in xmllint's format.
import { printable } from "../../core/text/printable";
import type { LintDocument } from "./document";
import { type LibxmlNode, LibxmlNodeType } from "./node";
import { serializeNode } from "./serialize";
import { DeclarationField, DocumentField, NamespaceField, NodeField } from "./structs";

const SHOWN_BYTES = 40;
const PIECE_SIZE = 1 << 16;
const MAX_INDENT = 50;

/** By libxml2's `xmlEntityType`: what a declaration of it is called, and what a reference to it is. */
const ENTITY_KINDS = [
  [],
  ["internal", "INTERNAL_GENERAL_ENTITY"],
  ["external parsed", "EXTERNAL_GENERAL_PARSED_ENTITY"],
  ["unparsed", "EXTERNAL_GENERAL_UNPARSED_ENTITY"],
  ["parameter", "INTERNAL_PARAMETER_ENTITY"],
  ["external parameter", "EXTERNAL_PARAMETER_ENTITY"],
  ["predefined", "INTERNAL_PREDEFINED_ENTITY"],
];

const LETTERS: Partial<Record<LibxmlNodeType, string>> = {
  [LibxmlNodeType.Element]: "-",
  [LibxmlNodeType.Attribute]: "a",
  [LibxmlNodeType.Text]: "t",
  [LibxmlNodeType.CData]: "C",
  [LibxmlNodeType.EntityReference]: "e",
  [LibxmlNodeType.Instruction]: "p",
  [LibxmlNodeType.Comment]: "c",
  [LibxmlNodeType.Document]: "d",
  [LibxmlNodeType.Namespace]: "n",
};

/** The start of a text on one line, with each byte beyond ASCII in hexadecimal. */
export function abbreviate(text: string): string {
  const bytes = Buffer.from(text.slice(0, SHOWN_BYTES + 1));
  const shown = bytes
    .toString("latin1", 0, SHOWN_BYTES)
    .replace(/[\t\r\n]/g, " ")
    .replace(/[^ -~]/g, (byte) => `#${byte.charCodeAt(0).toString(16).toUpperCase()}`);
  return bytes.length >= SHOWN_BYTES ? `${shown}...` : shown;
}

/** A `label=value` line for each field that is set. */
function fields(indent: string, values: Record<string, string | undefined>): string[] {
  return Object.entries(values).flatMap(([label, value]) =>
    value === undefined ? [] : `${indent}${label}=${value}`,
  );
}

function entityFields(entity: LibxmlNode, indent: string): string[] {
  const content = entity.string(NodeField.Content);
  return fields(indent, {
    ExternalID: entity.string(DeclarationField.PublicId),
    SystemID: entity.string(DeclarationField.SystemId),
    URI: entity.string(DeclarationField.Uri),
    content: content && abbreviate(content),
  });
}

function describeElementDeclaration(text: string): string {
  const [, name, model] = /^<!ELEMENT (\S+) ([^]*)>/.exec(text) ?? [];
  return `ELEMDECL(${name}), ${model?.startsWith("(") ? `MIXED ${model}` : model}`;
}

function describeAttributeDeclaration(text: string, node: LibxmlNode): string {
  const [, element, keyword, list, use, value] =
    /^<!ATTLIST (\S+) \S+ ([A-Z]*) ?(?:\(([^)]*)\))? ?(?:#([A-Z]+))? ?(?:["']([^]*)["'])?>/.exec(text) ?? [];
  const choices = list?.split(" | ") ?? [];
  const shown = list ? ` (${choices.slice(0, 5).join("|")}${choices.length > 5 ? "..." : ""})` : "";
  const type = keyword === "NOTATION" ? "NOTATION " : keyword || "ENUMERATION";
  const fallback = value === undefined ? "" : `"${abbreviate(value)}"`;
  return `ATTRDECL(${node.name}) for ${element} ${type}${shown}${use ? ` ${use}` : ""}${fallback}`;
}

function describeDocument(document: LintDocument): string[] {
  const { node, page, file, encoding } = document;
  const xmlNamespace = node.link(DocumentField.XmlNamespace);
  return [
    page ? "HTML DOCUMENT" : "DOCUMENT",
    ...fields("", {
      version: page ? undefined : node.string(DocumentField.Version),
      encoding,
      URL: file,
      standalone: node.int(DocumentField.Standalone) ? "true" : undefined,
    }),
    ...(xmlNamespace ? describe(document, xmlNamespace) : []),
  ];
}

/** The lines about a node itself, without its children. */
function describe(document: LintDocument, node: LibxmlNode): string[] {
  const { name, entity } = node;
  const content = fields("  ", { content: node.content && abbreviate(node.content) });
  const nested = (nodes: LibxmlNode[]): string[] =>
    nodes.flatMap((inner) => describe(document, inner)).map((line) => `  ${line}`);
  const kindOf = (declaration: LibxmlNode): string[] =>
    ENTITY_KINDS[declaration.int(DeclarationField.EntityType)];
  switch (node.type) {
    case LibxmlNodeType.Document:
      return describeDocument(document);
    case LibxmlNodeType.Element:
      return [`ELEMENT ${name}`, ...nested([...node.namespaceDeclarations, ...node.attributes])];
    case LibxmlNodeType.Attribute:
      return [`ATTRIBUTE ${node.localName}`, ...nested(node.children)];
    case LibxmlNodeType.Namespace:
      return [`${name ? `namespace ${name}` : "default namespace"} href=${abbreviate(uriOf(node))}`];
    case LibxmlNodeType.Text:
      return ["TEXT", ...content];
    case LibxmlNodeType.CData:
      return ["CDATA_SECTION", ...content];
    case LibxmlNodeType.Comment:
      return ["COMMENT", ...content];
    case LibxmlNodeType.Instruction:
      return [`PI ${name}`, ...(node.int(NodeField.Content) ? content : [])];
    case LibxmlNodeType.EntityReference:
      return [
        `ENTITY_REF(${name})`,
        ...(entity ? [`  ${kindOf(entity)[1]} ${name}`, ...entityFields(entity, "  ")] : []),
      ];
    case LibxmlNodeType.Dtd: {
      const publicId = node.string(DeclarationField.PublicId);
      const systemId = node.string(DeclarationField.SystemId);
      return [
        `DTD(${name})${publicId ? `, PUBLIC ${publicId}` : ""}${systemId ? `, SYSTEM ${systemId}` : ""}`,
      ];
    }
    case LibxmlNodeType.ElementDeclaration:
      return [describeElementDeclaration(serializeNode(document, node))];
    case LibxmlNodeType.AttributeDeclaration:
      return [describeAttributeDeclaration(serializeNode(document, node), node)];
    case LibxmlNodeType.EntityDeclaration:
      return [`ENTITYDECL(${name}), ${kindOf(node)[0]}`, ...entityFields(node, " ")];
    case LibxmlNodeType.IncludeStart:
      return ["INCLUDE START"];
    case LibxmlNodeType.IncludeEnd:
      return ["INCLUDE END"];
  }
}

const uriOf = (namespace: LibxmlNode): string => namespace.string(NamespaceField.Uri) ?? "";

/** Prints the lines of each node of a subtree, indented by its depth. */
function outline(
  top: LibxmlNode,
  linesOf: (node: LibxmlNode) => string[],
  childrenOf: (node: LibxmlNode) => LibxmlNode[],
): Buffer {
  // The outline of a large document does not fit in one string.
  const pieces: Buffer[] = [];
  let text = "";
  const pending = [{ node: top, depth: 0 }];
  for (let next; (next = pending.pop());) {
    const { node, depth } = next;
    for (const line of linesOf(node))
      text += `${"  ".repeat(Math.min(depth, MAX_INDENT))}${printable(line)}\n`;
    for (const child of childrenOf(node).reverse()) pending.push({ node: child, depth: depth + 1 });
    if (text.length < PIECE_SIZE && pending.length > 0) continue;
    pieces.push(Buffer.from(text));
    text = "";
  }
  return Buffer.concat(pieces);
}

export function dumpNode(document: LintDocument, node: LibxmlNode): string {
  return outline(
    node,
    (only) => describe(document, only),
    () => [],
  ).toString();
}

export function dumpTree(document: LintDocument): Buffer {
  return outline(
    document.node,
    (node) => describe(document, node),
    (node) => node.children,
  );
}

/** The names of the elements of a subtree, for `du`. */
export function dumpStructure(top: LibxmlNode): string {
  const elementsIn = (node: LibxmlNode): LibxmlNode[] =>
    node.children.filter(({ type }) => type === LibxmlNodeType.Element);
  if (top.type === LibxmlNodeType.Document) return `/\n${elementsIn(top).map(dumpStructure).join("")}`;
  return top.type === LibxmlNodeType.Element ? outline(top, ({ name }) => [name], elementsIn).toString() : "";
}

/** A line of `ls`: the kind, whether there are attributes and namespaces, the size, and the name. */
export function listNode(node: LibxmlNode): string {
  const { type, content, name } = node;
  const isContainer = [LibxmlNodeType.Element, LibxmlNodeType.Attribute, LibxmlNodeType.Document].includes(
    type,
  );
  const size = content !== undefined ? Buffer.byteLength(content) : isContainer ? node.children.length : 1;
  const marks =
    (node.attributes.length > 0 ? "a" : "-") + (node.namespaceDeclarations.length > 0 ? "n" : "-");
  const labels: Partial<Record<LibxmlNodeType, string>> = {
    [LibxmlNodeType.Text]: content && abbreviate(content),
    [LibxmlNodeType.CData]: "",
    [LibxmlNodeType.Comment]: "",
    [LibxmlNodeType.Namespace]:
      type === LibxmlNodeType.Namespace ? `${name || "default"} -> ${uriOf(node)}` : "",
  };
  return `${LETTERS[type] ?? "?"}${marks} ${String(size).padStart(8)} ${printable(labels[type] ?? name)}\n`;
}
