import { PREFORMATTED } from "../../core/syntax/html/elements";
import { XmlFormatError } from "../../core/text/error";
import type { LintDocument } from "./document";
import { childrenOf, doctypeText, type HtmlPage, isDoctype, parse5 } from "./html";
import { type LibxmlNode, LibxmlNodeType } from "./node";
import { encodeOutput, outputEncoding } from "./output-encoding";
import { ParseOption, parseTree } from "./parse";
import { serializeXml, type SaveOptions } from "./serialize";

const RAW_TEXT = ["script", "style", "xmp", "iframe", "noembed", "noframes", "plaintext"];

const isRawText = ({ type, parent }: LibxmlNode): boolean =>
  type === LibxmlNodeType.Text && RAW_TEXT.includes(parent!.name);

/** Makes each `meta` that names an encoding name this one, or adds one that does. */
function relabelPage({ tree }: HtmlPage, encoding: string): void {
  const { defaultTreeAdapter } = parse5();
  const head = tree.childNodes.flatMap(childrenOf).filter(defaultTreeAdapter.isElementNode)[0];
  const charset = /(?<=charset=)[\w.:-]+/i;
  const labels = head.childNodes
    .flatMap((node) => (node.nodeName === "meta" ? node.attrs : []))
    .filter(({ name, value }) => name === "charset" || (name === "content" && charset.test(value)));
  for (const label of labels)
    label.value = label.name === "charset" ? encoding : label.value.replace(charset, encoding);
  if (labels.length > 0) return;
  head.childNodes.unshift(
    defaultTreeAdapter.createElement("meta", head.namespaceURI, [{ name: "charset", value: encoding }]),
  );
}

export function serializeHtml(document: LintDocument, page: HtmlPage, saving: SaveOptions): Buffer {
  const encoding = saving.encoding ? outputEncoding(saving.encoding, document.file) : page.source.encoding;
  if (saving.encoding) relabelPage(page, saving.encoding);
  const { defaultTreeAdapter, serializeOuter } = parse5();
  const treeAdapter: typeof defaultTreeAdapter = {
    ...defaultTreeAdapter,
    // A parser drops the newline that opens a `pre`, so one that is content needs another before it.
    getTextNodeContent(text) {
      const { nodeName, childNodes } = text.parentNode!;
      const opens = PREFORMATTED.has(nodeName) && childNodes[0] === text;
      return opens && text.value.startsWith("\n") ? `\n${text.value}` : text.value;
    },
  };
  const lines = page.tree.childNodes.map((node) => {
    // parse5 would leave out the DOCTYPE's identifiers, on which a browser's rendering mode depends.
    if (isDoctype(node)) return document.dtdIsDropped ? "" : `${doctypeText(node)}\n`;
    return serializeOuter(node, { treeAdapter, scriptingEnabled: false });
  });
  return encodeOutput(document, `${lines.join("")}\n`, encoding, isRawText);
}

/** HTML allows names and comments that XML does not, so the result is checked. */
export function serializeHtmlAsXml(document: LintDocument, saving: SaveOptions): Buffer {
  const { runtime, file } = document;
  const bytes = serializeXml(document, saving);
  const { tree } = parseTree(runtime, file, serializeXml(document, { encoding: "UTF-8" }), ParseOption.Huge);
  const problem = runtime.takeProblems().find(({ isWarning }) => !isWarning);
  if (tree) runtime.libxml.c._xmlFreeDoc(tree);
  else
    runtime.reporter.warning(
      new XmlFormatError(`the result is not well-formed XML: ${problem?.message}`, { file }),
    );
  return bytes;
}
