// XML lets a reference to a file hold spaces and accents, and tells the parser to escape them (XML 1.0, section
// 4.2.2). This libxml2 rejects such a reference instead, so it is escaped here before libxml2 resolves it.
import { hasScheme, normalizeUri } from "../catalog/uri";
import type { Libxml, Pointer } from "./libxml";
import type { Loader } from "./loader";
import { LibxmlNodeType, LibxmlNode } from "./node";
import { DeclarationField, NamespaceField, NodeField, SaxField } from "./structs";

/** The namespaces whose elements refer to other files, and the attribute that does so. */
const LINKS = {
  includes: new Map([
    ["http://www.w3.org/2001/XInclude", "href"],
    ["http://www.w3.org/2003/XInclude", "href"],
  ]),
  schemas: new Map([
    ["http://relaxng.org/ns/structure/1.0", "href"],
    ["http://www.w3.org/2001/XMLSchema", "schemaLocation"],
  ]),
};

export type LinkKind = keyof typeof LINKS;

const EXTERNAL_PARAMETER_ENTITY = 5;

function escapeReference(reference: string): string {
  const unsafe = hasScheme(reference) ? /%(?![\da-f]{2})/gi : /%(?![\da-f]{2})|[[\]]/gi;
  const escaped = normalizeUri(reference.replace(unsafe, encodeURIComponent));
  // On Windows, libxml2 itself reads a backslash as a slash.
  return process.platform === "win32" ? escaped.replaceAll("%5C", "\\") : escaped;
}

/** Makes every parser escape the system identifiers of DTDs and entities. The tree keeps them as written. */
export function escapeSystemIds(libxml: Libxml, loader: Loader): void {
  const withEscaped = <T>(systemId: Pointer, use: (escaped: Pointer) => T): T => {
    const written = libxml.stringAt(systemId);
    return libxml.withTexts([written && escapeReference(written)], use);
  };
  const getEntity = libxml.defaultHandler(SaxField.GetEntity);
  const getParameterEntity = libxml.defaultHandler(SaxField.GetParameterEntity);

  function declare(find: () => Pointer, systemId: Pointer, original: (systemId: Pointer) => void): void {
    if (!systemId || find()) return original(systemId);
    withEscaped(systemId, original);
    const entity = find();
    if (!entity) return;
    const written = libxml.stringAt(systemId)!;
    libxml.c._free(libxml.int(entity, DeclarationField.SystemId));
    libxml.setInt(entity, DeclarationField.SystemId, libxml.copyOf(written));
    // Without a URI, libxml2 would take the entity for empty. With one, the loader finds it or reports it.
    if (!libxml.int(entity, DeclarationField.Uri))
      libxml.setInt(entity, DeclarationField.Uri, libxml.copyOf(written));
    loader.writtenEntityIds.set(libxml.string(entity, DeclarationField.Uri)!, written);
  }

  libxml.intercept(SaxField.ResolveEntity, "iiii", (original, parser, publicId, systemId) => {
    loader.writtenDtdId = libxml.stringAt(systemId);
    return withEscaped(systemId, (escaped) => original(parser, publicId, escaped));
  });
  libxml.intercept(
    SaxField.EntityDeclaration,
    "viiiiii",
    (original, parser, name, type, publicId, systemId, value) => {
      const get = type === EXTERNAL_PARAMETER_ENTITY ? getParameterEntity : getEntity;
      declare(
        () => get(parser, name),
        systemId,
        (id) => original(parser, name, type, publicId, id, value),
      );
    },
  );
  libxml.intercept(
    SaxField.UnparsedEntityDeclaration,
    "viiiii",
    (original, parser, name, publicId, systemId, notation) =>
      declare(
        () => getEntity(parser, name),
        systemId,
        (id) => original(parser, name, publicId, id, notation),
      ),
  );
}

function escapeUriIn(element: LibxmlNode, name: string): void {
  const attribute = element.attributes.find((candidate) => candidate.name === name);
  const written = attribute?.value.trim();
  if (!attribute || !written || escapeReference(written) === written) return;
  const { libxml, pointer } = element;
  libxml.withTexts([attribute.localName, escapeReference(written)], (key, value) =>
    libxml.c._xmlSetNsProp(pointer, attribute.int(NodeField.Namespace), key, value),
  );
}

/** Escapes the references of XInclude or of a schema in a tree, and each `xml:base` that they start from. */
export function escapeLinks(tree: LibxmlNode, kind: LinkKind): void {
  for (const node of tree.walk()) {
    const namespace =
      node.type === LibxmlNodeType.Element && node.link(NodeField.Namespace)?.string(NamespaceField.Uri);
    const name = namespace && LINKS[kind].get(namespace);
    if (!name || node.attribute(name) === undefined) continue;
    escapeUriIn(node, name);
    for (let element: LibxmlNode | undefined = node; element; element = element.parent)
      escapeUriIn(element, "xml:base");
  }
}
