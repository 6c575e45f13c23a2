import { XmlFormatError } from "../../core/text/error";
import { escapeAttribute } from "../../core/text/escape";
import type { LintDocument } from "./document";
import { LibxmlNode, LibxmlNodeType } from "./node";
import { parseTree } from "./parse";
import { NamespaceField, NodeField } from "./structs";

/** The namespace declarations in force at an element, as attributes. */
function declarationsAt(element: LibxmlNode): string {
  const uris = new Map<string, string>();
  for (let node: LibxmlNode | undefined = element; node; node = node.parent) {
    for (const declaration of node.namespaceDeclarations) {
      const name = declaration.localName ? `xmlns:${declaration.localName}` : "xmlns";
      if (!uris.has(name)) uris.set(name, declaration.string(NamespaceField.Uri) ?? "");
    }
  }
  return [...uris].map(([name, uri]) => ` ${name}="${escapeAttribute(uri)}"`).join("");
}

/** Makes the nodes that used a namespace of `wrapper` use the document's own declaration of it. */
function rebind(wrapper: LibxmlNode, target: LibxmlNode): void {
  const { libxml } = target;
  const documentPointer = target.int(NodeField.Document);
  const borrowed = new Set(wrapper.namespaceDeclarations.map(({ pointer }) => pointer));
  for (const node of [...wrapper.walk()].filter(({ type }) => type === LibxmlNodeType.Element).slice(1)) {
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
export function replaceContent(document: LintDocument, target: LibxmlNode, xml: string): void {
  const { runtime } = document;
  const { c } = runtime.libxml;
  if (document.page) throw new XmlFormatError("an HTML page cannot be changed");
  if (target.type !== LibxmlNodeType.Element && target.type !== LibxmlNodeType.Attribute) {
    throw new XmlFormatError("only an element or an attribute has content to set");
  }
  const isElement = target.type === LibxmlNodeType.Element;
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
    const wrapper = new LibxmlNode(runtime.libxml, c._xmlDocGetRootElement(tree));
    const isText = ({ type }: LibxmlNode): boolean =>
      type === LibxmlNodeType.Text || type === LibxmlNodeType.EntityReference;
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
