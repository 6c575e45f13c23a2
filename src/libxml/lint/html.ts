import type { DefaultTreeAdapterMap, TreeAdapter } from "parse5";
import { faultAt, FilePlace } from "../sgml/input";
import type { Decoded } from "../../core/text/encoding";
import { XmlFormatError } from "../../core/text/error";
import { decodeHtml } from "../../core/text/html-encoding";
import { MAX_MESSAGES, type Runtime } from "./runtime";
import type { Libxml, Pointer } from "./libxml";
import { quoted } from "./markup";
import type { ElementOrigin } from "./origins";
import { ParseOption, parseTree } from "./parse";
import type { Resource } from "./resource";

type PageNode = DefaultTreeAdapterMap["childNode"];
type HtmlDoctype = DefaultTreeAdapterMap["documentType"];

/** An HTML file as parse5 read it. */
export interface HtmlPage {
  readonly tree: DefaultTreeAdapterMap["document"];
  readonly source: Decoded;
  readonly origins: Map<Pointer, ElementOrigin>;
}

/** How many more elements a page's tree may have than its text has room for. */
const SPARE_ELEMENTS = 200_000;

export const parse5 = (): typeof import("parse5") => require("parse5");

export const isDoctype = (node: PageNode): node is HtmlDoctype => node.nodeName === "#documentType";

/** The children of a `template` are kept apart from it. */
export const childrenOf = (node: PageNode): PageNode[] =>
  "content" in node ? node.content.childNodes : "childNodes" in node ? node.childNodes : [];

export function doctypeText({ name, publicId, systemId }: HtmlDoctype, emptySystemId = ""): string {
  const keyword = publicId ? ` PUBLIC ${quoted(publicId)}` : systemId ? " SYSTEM" : "";
  return `<!DOCTYPE ${name}${keyword}${systemId ? ` ${quoted(systemId)}` : publicId && emptySystemId}>`;
}

function frugalAdapter(text: string, file: string): TreeAdapter<DefaultTreeAdapterMap> {
  const { defaultTreeAdapter } = parse5();
  let allowance = SPARE_ELEMENTS + text.length / 3;
  return {
    ...defaultTreeAdapter,
    // Whole locations would take most of the memory, and only the starts of elements are shown.
    getNodeSourceCodeLocation: () => null,
    setNodeSourceCodeLocation(node, location) {
      if (location && "tagName" in node)
        node.sourceCodeLocation = { startOffset: location.startOffset } as typeof location;
    },
    createElement(...args) {
      // Misnested tags are opened again in each later block, so a small page can make a tree of any size.
      if (--allowance > 0) return defaultTreeAdapter.createElement(...args);
      throw new XmlFormatError(
        "tags that are never closed, such as <font>, multiply beyond the limit; close them",
        { file },
      );
    },
  };
}

function copyNode(libxml: Libxml, tree: Pointer, node: Exclude<PageNode, HtmlDoctype>): Pointer {
  const { c } = libxml;
  if ("data" in node) return libxml.withTexts([node.data], (text) => c._xmlNewDocComment(tree, text));
  if ("value" in node) {
    return libxml.withTexts([node.value], (text) =>
      c._xmlNewDocTextLen(tree, text, Buffer.byteLength(node.value)),
    );
  }
  const element = libxml.withTexts([node.tagName], (name) => c._xmlNewDocNode(tree, 0, name, 0));
  for (const { prefix, name, value } of node.attrs) {
    const texts = [prefix ? `${prefix}:${name}` : name, value];
    libxml.withTexts(texts, (key, text) => c._xmlSetNsProp(element, 0, key, text));
  }
  return element;
}

/** An XML document with the page's DOCTYPE and nothing else. Parsing one is the only way to make a DTD node. */
function startTree(runtime: Runtime, file: string, doctype: HtmlDoctype | undefined): Pointer {
  const { c } = runtime.libxml;
  const prolog = `<?xml version="1.0" standalone="yes"?>${doctype ? doctypeText(doctype, ' ""') : ""}`;
  const { tree } = parseTree(runtime, file, Buffer.from(`${prolog}<a/>`), ParseOption.Huge);
  runtime.takeProblems();
  if (!tree) return startTree(runtime, file, undefined);
  const placeholder = c._xmlDocGetRootElement(tree);
  c._xmlUnlinkNode(placeholder);
  c._xmlFreeNode(placeholder);
  return tree;
}

/** Parses HTML as a browser does, and copies it to a libxml2 tree in which nothing has a namespace. */
export function parseHtml(runtime: Runtime, resource: Resource): { tree: Pointer; page: HtmlPage } {
  const source = decodeHtml(resource.raw, resource.file);
  const text = source.bytes.toString();
  let warnings = 0;
  const html = parse5().parse(text, {
    scriptingEnabled: false,
    treeAdapter: frugalAdapter(text, resource.file),
    onParseError({ code, startOffset }) {
      if (/doctype$/.test(code) || warnings++ >= MAX_MESSAGES) return;
      runtime.reporter.warning(faultAt(new FilePlace(source, text, startOffset), code.replaceAll("-", " ")));
    },
  });

  const tree = startTree(runtime, resource.file, html.childNodes.find(isDoctype));
  const origins = new Map<Pointer, ElementOrigin>();
  const pending = html.childNodes.map((node) => ({ node, parent: tree })).reverse();
  for (let next; (next = pending.pop());) {
    const { node, parent } = next;
    if (isDoctype(node)) continue;
    const copy = runtime.libxml.c._xmlAddChild(parent, copyNode(runtime.libxml, tree, node));
    const index = "tagName" in node ? node.sourceCodeLocation?.startOffset : undefined;
    if (index !== undefined) {
      origins.set(copy, new FilePlace(source, text, index));
    }
    for (const child of childrenOf(node).toReversed()) pending.push({ node: child, parent: copy });
  }
  return { tree, page: { tree: html, source, origins } };
}
