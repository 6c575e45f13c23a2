import { parse } from "../core/pipeline/input";
import { undeclared } from "../core/select/dom-facade";
import { normalizeLineEnds } from "../core/syntax/references";
import { DOCUMENT, Flag, Kind, type TokenTree } from "../core/syntax/tree";
import { errorAt, XmlFormatError } from "../core/text/error";
import { excerpt } from "../core/text/printable";
import { checkString, checkWritable, withReferences } from "./escaping";
import { Node } from "./node";
import { isHtmlElement, scopeOf, usesPrefix } from "./scopes";

/** A fragment may use prefixes that only the file which includes it declares. */
function uriOf(prefix: string, parent: Node): string | undefined {
  const uri = scopeOf(parent).lookUp(prefix);
  if (uri !== undefined) return uri;
  for (let node: Node | undefined = parent; node && !node.isDocument; node = node.parent)
    if (usesPrefix(node, prefix)) return undeclared(prefix);
  return undefined;
}

/** What would make `markup` not well-formed inside `parent`, with its place in `markup`. */
export function faultIn(markup: string, parent: Node): XmlFormatError | undefined {
  const { SaxesParser } = require("saxes") as typeof import("saxes");
  const parser = new SaxesParser({
    fragment: true,
    xmlns: true,
    resolvePrefix: (prefix: string) => uriOf(prefix, parent),
  });
  const unknown = (name: string): string | undefined =>
    /^[^\s\d<>&"'.-][^\s<>&"']*$/.test(name) && parent.original.knowsEntity(name) ? name : undefined;
  parser.ENTITIES = new Proxy(parser.ENTITIES, { get: (five, name: string) => five[name] ?? unknown(name) });
  let fault: XmlFormatError | undefined;
  parser.on("error", ({ message }) => {
    const reason = excerpt(message.replace(/^\d+:\d+: |\.$/g, ""));
    fault ??= new XmlFormatError(reason, { line: parser.line, column: Math.max(1, parser.column) });
  });
  parser.write(markup).close();
  return fault;
}

/** saxes reports a bare "&" far from its place, and lets "]]>" pass outside any element. */
function checkText(tree: TokenTree): void {
  for (let token = 1; token < tree.count; token++) {
    const isText = tree.kind(token) === Kind.Text;
    if (!isText && !tree.isElement(token)) continue;
    const source = tree.source(token);
    const found = /&(?![^\s<>&"';]+;)/.exec(source) ?? (isText ? /]]>/.exec(source) : null);
    if (!found) continue;
    const at = tree.start(token) + Buffer.byteLength(source.slice(0, found.index));
    throw errorAt(tree, at, `"${found[0]}" must be written "${found[0] === "&" ? "&amp;" : "]]&gt;"}"`);
  }
}

function tokens(markup: string, parent: Node): Node {
  const { original } = parent;
  const isHtml = isHtmlElement(parent) || (original.language === "html" && parent.name === "foreignobject");
  const tree = parse({ bytes: Buffer.from(markup), charset: "utf8" }, isHtml ? "html" : "xml");
  if (original.language === "xml") {
    checkText(tree);
    const fault = faultIn(markup, parent);
    if (fault) throw fault;
  }
  if (tree.endsOpen) throw new XmlFormatError("a tag, an element or a comment is never closed");
  return Node.of(original, tree, DOCUMENT);
}

/** Makes a node fit the document's encoding, and refuses what HTML's parser merely recovered from. */
function adapt(node: Node): void {
  const { original, kind } = node;
  if (kind === Kind.Doctype) throw new XmlFormatError("a DOCTYPE cannot be inserted");
  if (kind === Kind.Unparsed && node.source.startsWith("</"))
    throw new XmlFormatError(`"${excerpt(node.source)}" has no start tag`);
  if (kind === Kind.StartTag && node.endTag === "")
    throw new XmlFormatError(`<${node.name}> needs its end tag`);
  if (kind === Kind.Text && !node.parent!.isRaw) node.source = withReferences(node.source, original);
  if (node.isElement && !node.has(Flag.Code)) {
    const attributes = node.tag.attributes.map((each) => ({
      ...each,
      value: withReferences(each.value, original),
    }));
    node.tag = { ...node.tag, attributes };
  }
  checkWritable(node.source, original, `"${excerpt(node.source)}"`);
}

/** Reads markup that is to go inside `parent`. Its nodes are the children of the result. */
export function readMarkup(markup: string, parent: Node): Node {
  checkString(markup, "the new markup");
  try {
    const holder = tokens(normalizeLineEnds(markup).replaceAll("\n", parent.original.ending), parent);
    for (const node of holder.walk()) {
      if (node !== holder) adapt(node);
      node.release();
    }
    return holder;
  } catch (error) {
    if (!(error instanceof XmlFormatError)) throw error;
    throw new XmlFormatError(`in the new markup, ${error.reason}`, error);
  }
}
