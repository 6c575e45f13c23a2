import { doctypeOf } from "./dtd/doctype";
import { FOREIGN_NAMESPACES, HTML_NAMESPACE } from "./html/elements";
import { attributeValue } from "./references";
import { readTag } from "./tag";
import { DOCUMENT, Flag, Kind, type TokenTree } from "./tree";

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";

export const prefixOf = (name: string): string => name.slice(0, Math.max(0, name.indexOf(":")));
export const localNameOf = (name: string): string => name.slice(name.indexOf(":") + 1);
export const isNamespaceDeclaration = (name: string): boolean =>
  name === "xmlns" || name.startsWith("xmlns:");

/** The prefixes in force. The default namespace has the empty prefix, and no namespace is the empty URI. */
export class Scope {
  constructor(
    private readonly uris: Map<string, string>,
    private readonly outer?: Scope,
  ) {}

  /** Undefined if the prefix is not declared. */
  lookUp(prefix: string): string | undefined {
    let uri = this.uris.get(prefix);
    for (let scope = this.outer; uri === undefined && scope; scope = scope.outer)
      uri = scope.uris.get(prefix);
    if (uri !== undefined) this.uris.set(prefix, uri);
    return uri;
  }

  /** Whether some prefix is bound to the URI, here or further out. */
  binds(uri: string): boolean {
    return [...this.uris.values()].includes(uri) || (this.outer?.binds(uri) ?? false);
  }
}

/** The scope outside the root element. */
export function outermost(tree: TokenTree): Scope {
  const defaultUri = tree.language === "html" ? HTML_NAMESPACE : "";
  return new Scope(new Map().set("", defaultUri).set("xml", XML_NAMESPACE));
}

/** The values of the entities that the DOCTYPE declares. */
export type Entities = ReadonlyMap<string, string | undefined>;

/** The URI in a namespace declaration. Some drawing programs write `xmlns="&ns_svg;"`, so a lone entity is replaced. */
export const declaredUri = (written: string, entities: Entities): string =>
  attributeValue(entities.get(/^&(.+);$/.exec(written)?.[1] ?? "") ?? written, "xml");

/** The scope on an element, given the scope on its parent. */
export function scopeInside(tree: TokenTree, token: number, outer: Scope, entities: Entities): Scope {
  const uris = new Map<string, string>();
  for (const { name, value } of readTag(tree, token).attributes) {
    if (isNamespaceDeclaration(name)) uris.set(name.slice("xmlns:".length), declaredUri(value, entities));
  }
  return new Scope(uris, outer);
}

/** The scope on the root element, found without a pass over the document. */
export function rootScope(tree: TokenTree): Scope {
  const { root } = tree;
  if (root === undefined || !tree.has(root, Flag.Special)) return outermost(tree);
  return scopeInside(tree, root, outermost(tree), doctypeOf(tree).entities);
}

/** The scope on every element, from one pass that takes apart only the tags that may declare one. */
export class Namespaces {
  readonly scopes: Scope[];
  /** By token, an index into `scopes`. */
  readonly scopeIds: Int32Array;

  /** A window that lacks the DOCTYPE needs its `entities`. */
  constructor(
    private readonly tree: TokenTree,
    entities: Entities = doctypeOf(tree).entities,
  ) {
    const scopes = (this.scopes = [outermost(tree)]);
    const ids = (this.scopeIds = new Int32Array(tree.count));
    const open = [DOCUMENT];
    for (let token = 1; token < tree.count; token++) {
      if (tree.kind(token) === Kind.EndTag) open.pop();
      if (!tree.isElement(token)) continue;
      const parent = open[open.length - 1];
      let inner: Scope | undefined;
      if (tree.language === "html") {
        const uri =
          FOREIGN_NAMESPACES.get(tree.name(token)) ??
          (tree.name(parent) === "foreignobject" ? HTML_NAMESPACE : "");
        if (uri) inner = new Scope(new Map([["", uri]]), scopes[0]);
      } else if (tree.has(token, Flag.Special)) {
        inner = scopeInside(tree, token, scopes[ids[parent]], entities);
      }
      ids[token] = inner ? scopes.push(inner) - 1 : ids[parent];
      if (tree.kind(token) === Kind.StartTag) open.push(token);
    }
  }

  lookUp(token: number, prefix: string): string | undefined {
    return this.scopes[this.scopeIds[token]].lookUp(prefix);
  }

  /** An element's namespace: empty if it has none, undefined if its prefix is not declared. */
  of(token: number): string | undefined {
    return this.lookUp(token, this.tree.language === "html" ? "" : prefixOf(this.tree.name(token)));
  }
}
