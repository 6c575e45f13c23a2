import { errorAt } from "../../core/text/error";
import type { LintDocument } from "./document";
import type { Libxml, Pointer } from "./libxml";
import { LibxmlNode } from "./node";
import { NamespaceField, NodeField, NodeSetField, XPathContextField, XPathObjectField } from "./structs";

export type XPathValue = LibxmlNode[] | boolean | number | string;

enum ObjectType {
  NodeSet = 1,
  Boolean = 2,
  Number = 3,
}

interface XPathScope {
  readonly node?: LibxmlNode;
  readonly namespaces?: ReadonlyMap<string, string>;
}

/** The prefixes that the root declares. Its default namespace gets the prefix that xmllint's shell gives it. */
export function rootNamespaces({ root }: LintDocument): Map<string, string> {
  const declared = (root?.namespaceDeclarations ?? []).map(
    (node) => [node.localName || "defaultns", node.string(NamespaceField.Uri) ?? ""] as const,
  );
  return new Map(declared.filter(([, uri]) => uri));
}

function readValue(libxml: Libxml, object: Pointer): XPathValue {
  const type: ObjectType = libxml.int(object, XPathObjectField.Type);
  if (type === ObjectType.Boolean) return libxml.int(object, XPathObjectField.Boolean) !== 0;
  if (type === ObjectType.Number) return libxml.c.getValue(object + XPathObjectField.Number, "double");
  if (type !== ObjectType.NodeSet) return libxml.string(object, XPathObjectField.String) ?? "";
  const set = libxml.int(object, XPathObjectField.NodeSet);
  const length = set && libxml.int(set, NodeSetField.Count);
  return Array.from(
    { length },
    (_, at) => new LibxmlNode(libxml, libxml.int(libxml.int(set, NodeSetField.Nodes), at * 4)),
  );
}

/** This libxml2 would count the text of declared entities into the string value of the document. */
function withoutDeclarations<T>({ doctype }: LintDocument, use: () => T): T {
  if (!doctype) return use();
  const declarations = doctype.int(NodeField.Children);
  doctype.libxml.setInt(doctype.pointer, NodeField.Children, 0);
  const result = use();
  doctype.libxml.setInt(doctype.pointer, NodeField.Children, declarations);
  return result;
}

/** Evaluates XPath 1.0. Namespace nodes belong to the result, so they last only as long as `use` runs. */
export function evaluate<T>(
  document: LintDocument,
  expression: string,
  { node = document.node, namespaces }: XPathScope,
  use: (value: XPathValue) => T,
): T {
  const { runtime } = document;
  const { libxml } = runtime;
  const { c } = libxml;
  const context = c._xmlXPathNewContext(document.node.pointer);
  libxml.setInt(context, XPathContextField.ErrorHandler, runtime.errorHandler);
  c._xmlXPathSetContextNode(node.pointer, context);
  for (const binding of namespaces ?? []) {
    libxml.withTexts(binding, (prefix, uri) => c._xmlXPathRegisterNs(context, prefix, uri));
  }
  const compiled = libxml.withTexts([expression], (text) => c._xmlXPathCtxtCompile(context, text));
  const object = compiled && withoutDeclarations(document, () => c._xmlXPathCompiledEval(compiled, context));
  try {
    const [problem] = runtime.takeProblems();
    if (object) return use(readValue(libxml, object));
    const source = { file: "XPath", bytes: Buffer.from(expression) };
    throw errorAt(source, problem?.offset ?? 0, problem?.message ?? "Invalid expression");
  } finally {
    c._xmlXPathFreeObject(object);
    c._xmlXPathFreeCompExpr(compiled);
    c._xmlXPathFreeContext(context);
  }
}

/** Six significant digits, as C's `%g` gives and so xmllint prints. */
export function formatNumber(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? "-0" : "0";
  // C rounds an exact tie to the even digit, where JavaScript rounds it away from zero.
  const tie = /^(-?\d\.\d{4}[02468])50*(e.*)$/.exec(value.toExponential(60));
  const rounded = Number(tie ? tie[1] + tie[2] : value.toExponential(5));
  const [digits, exponent] = rounded.toExponential(5).split("e");
  if (Number(exponent) >= -4 && Number(exponent) < 6) return String(rounded);
  return `${Number(digits)}e${exponent[0]}${exponent.slice(1).padStart(2, "0")}`;
}
