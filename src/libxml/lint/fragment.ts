import { XmlFormatError } from "../../core/text/error";
import { escapeAttribute } from "../../core/text/escape";
import type { Document } from "./document";
import { Node, NodeType } from "./node";
import { parseTree } from "./parse";
import { NamespaceField, NodeField } from "./structs";

/** The namespace declarations in force at an element, as attributes. */
function declarationsAt(element: Node): string {
  const uris = new Map<string, string>();
  for (let node: Node | undefined = element; node; node = node.parent) {
    for (const declaration of node.namespaceDeclarations) {
      const name = declaration.localName ? `xmlns:${declaration.localName}` : "xmlns";
      if (!uris.has(name)) uris.set(name, declaration.string(NamespaceField.Uri) ?? "");
    }
  }
  return [...uris].map(([name, uri]) => ` ${name}="${escapeAttribute(uri)}"`).join("");
}

/** Makes the nodes that used a namespace of `wrapper` use the document's own declaration of it. */
function rebind(wrapper: Node, target: Node): void {
  const { libxml } = target;
  const documentPointer = target.int(NodeField.Document);
  const borrowed = new Set(wrapper.namespaceDeclarations.map(({ pointer }) => pointer));
  for (const node of [...wrapper.walk()].filter(({ type }) => type === NodeType.Element).slice(1)) {
    for (const user of [node, ...node.attributes]) {
      const namespace = user.link(NodeField.Namespace);
      if (!namespace || !(borrowed.has(namespace.pointer) || namespace.localName === "xml")) continue;
      const own = libxml.c._xmlSearchNs(
        documentPointer,
        target.pointer,
        namespace.int(NamespaceField.Prefix),
      );
      libxml.c._xmlSetNs(user.pointer, own);
    }
  }
}

/** Replaces the content of an element or attribute with XML, which is read as if it stood there. */
export function replaceContent(document: Document, target: Node, xml: string): void {
  const { runtime } = document;
  const { c } = runtime.libxml;
  if (document.page) throw new XmlFormatError("an HTML page cannot be changed");
  if (target.type !== NodeType.Element && target.type !== NodeType.Attribute) {
    throw new XmlFormatError("only an element or an attribute has content to set");
  }
  const isElement = target.type === NodeType.Element;
  // With the names declared, a reference to one of the document's entities parses.
  const entities = [...xml.matchAll(/&([^\s&;#<]+);/g)]
    .map(([, name]) => name)
    .filter((name) => document.declaresEntity(name))
    .map((name) => `<!ENTITY ${name} "">`);
  const text = `<!DOCTYPE x [${entities.join("")}]><x${isElement ? declarationsAt(target) : ""}>${xml}</x>`;
  const { tree } = parseTree(runtime, "fragment", Buffer.from(text), 0);
  const problem = runtime.takeProblems().find(({ isWarning }) => !isWarning);
  try {
    if (problem || !tree) throw new XmlFormatError(`the content is not well-formed: ${problem?.message}`);
    const wrapper = new Node(runtime.libxml, c._xmlDocGetRootElement(tree));
    const isText = ({ type }: Node): boolean => type === NodeType.Text || type === NodeType.EntityReference;
    if (!isElement && !wrapper.children.every(isText))
      throw new XmlFormatError("an attribute can only hold text");
    rebind(wrapper, target);
    for (const old of target.children) document.discard(old);
    for (const { pointer } of wrapper.children) {
      c._xmlUnlinkNode(pointer);
      c._xmlAddChild(target.pointer, pointer);
    }
  } finally {
    c._xmlFreeDoc(tree);
  }
}
