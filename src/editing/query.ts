import type { QueryTree } from "../core/select/dom-facade";
import { XPath } from "../core/select/xpath";
import { causeOf, isElement, XPathQuery } from "../core/select/xpath-query";
import { XmlFormatError } from "../core/text/error";
import { excerpt } from "../core/text/printable";
import { checkString } from "./escaping";
import type { EditableNode } from "./node";
import { scopeOf } from "./scopes";

const NODES: Omit<QueryTree<EditableNode>, "language"> = {
  kind: (node) => node.kind,
  name: (node) => node.name,
  source: (node) => node.source,
  text: (node) => node.text,
  attributes: (element) => element.attributes,
  lookUp: (element, prefix) => scopeOf(element).lookUp(prefix),
  parent: (node) => node.parent,
  firstChild: (node) => node.first,
  lastChild: (node) => node.last,
  nextSibling: (node) => node.next,
  previousSibling: (node) => node.previous,
};

/** A prefix means what it does at the context, or else at the first element inside that declares it. */
function lookUpFrom(context: EditableNode, prefix: string): string | undefined {
  for (const node of context.walk()) {
    const uri = node.isElement && !node.isDocument ? scopeOf(node).lookUp(prefix) : undefined;
    if (uri !== undefined) return uri;
  }
  return undefined;
}

/** The elements that an XPath selects from `context`, in document order. */
export function select(context: EditableNode, expression: string): EditableNode[] {
  checkString(expression, "an XPath");
  const tree = { ...NODES, language: context.original.language };
  const query = new XPathQuery(tree, context, (prefix) => lookUpFrom(context, prefix));
  const fault = (problem: string): XmlFormatError =>
    new XmlFormatError(`select: the XPath ${excerpt(expression)} ${problem}`);
  let found;
  try {
    found = query.run(expression);
  } catch (error) {
    // If the expression itself is bad, this throws in the words that a config's selector would get.
    new XPath(expression, { given: "select" });
    throw fault(`fails: ${causeOf(error)}`);
  }
  if (!found.every(isElement))
    throw fault("selects more than elements; select the element, and read its attributes or its text");
  return query.inDocumentOrder(found);
}
