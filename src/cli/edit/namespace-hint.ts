import { localNameOf } from "../../core/syntax/namespaces";
import { excerpt } from "../../core/text/printable";
import type { EditableNode } from "../../editing/node";
import { namespaceOf, scopeOf } from "../../editing/scopes";

/** Explains an XPath that finds nothing, if it names an element outside the root's default namespace. */
export function namespaceHint(top: EditableNode, xpath: string): string | undefined {
  const root = top.children.find(({ isElement }) => isElement);
  if (!root || top.original.language === "html") return undefined;
  const plainNames = new Set(xpath.match(/(?<=^|[/[(|\s])[^\s/[\]()|@:=*'"]+(?=$|[/[\])|=\s])/g));
  const usual = scopeOf(root).lookUp("");
  const foundAsWritten = new Set<string>();
  const elsewhere = new Set<string>();
  for (const node of root.walk()) {
    const name = localNameOf(node.name);
    if (plainNames.has(name)) (namespaceOf(node) === usual ? foundAsWritten : elsewhere).add(name);
  }
  const name = [...elsewhere].find((each) => !foundAsWritten.has(each));
  return name && `<${excerpt(name)}> is in another namespace, so write *:${excerpt(name)}`;
}
