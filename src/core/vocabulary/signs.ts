import { prefixOf, rootScope, type Scope } from "../syntax/namespaces";
import { DOCUMENT, Kind, type TokenTree } from "../syntax/tree";
import { isAmong, setOf } from "./names";
import type { Names } from "./vocabulary";

/** All that a document's vocabulary is recognized by. */
export interface Signs {
  readonly file?: string;
  readonly isHtml: boolean;
  /** The root's name as written; empty if there is no element. */
  readonly root: string;
  /** The root's namespace, or the empty string. */
  readonly namespace: string;
  /** The root's start tag, and the prefixes in force on it. */
  readonly tag: string;
  readonly scope: Scope;
  /** The DOCTYPE up to its internal subset. */
  readonly doctype: string;
  /** The `xml-model` instructions, which name a schema. */
  readonly model: string;
  rootIs(names: Names): boolean;
  /** Some element has one of these names. */
  has(names: Names): boolean;
  /** Every element without a prefix has one of these names. */
  hasOnly(names: Names): boolean;
}

function modelsBefore(tree: TokenTree, root: number): string {
  let models = "";
  for (let token = DOCUMENT + 1; token < root; token++) {
    const source = tree.kind(token) === Kind.Instruction ? tree.source(token) : "";
    if (source.startsWith("<?xml-model")) models += source;
  }
  return models;
}

/** Given all the element names in the document, `tree` need reach only as far as the root's start tag. */
export function signsOf(tree: TokenTree, allNames: readonly string[] = tree.names): Signs {
  const { root, doctype, file } = tree;
  const name = root === undefined ? "" : tree.name(root);
  const scope = rootScope(tree);
  return {
    file,
    isHtml: tree.language === "html",
    root: name,
    namespace: scope.lookUp(prefixOf(name)) ?? "",
    tag: root === undefined ? "" : tree.source(root),
    scope,
    doctype: doctype === undefined ? "" : tree.source(doctype).split("[", 1)[0],
    model: modelsBefore(tree, root ?? DOCUMENT),
    rootIs: (names) => isAmong(name, names),
    has: (names) => {
      const wanted = setOf(names);
      return allNames.some((each) => wanted.has(each));
    },
    hasOnly: (names) => allNames.every((each) => each.includes(":") || isAmong(each, names)),
  };
}
