import { errorAt } from "../text/error";
import type { Runtime } from "./runtime";
import type { HtmlPage } from "./html";
import type { Pointer } from "./libxml";
import { Node, NodeType } from "./node";
import { findOrigins, type Origin } from "./origins";
import { baseName, expandIncludes, parseTree } from "./parse";
import { Code, type Problem } from "./problem";
import type { Resource } from "./resource";
import { DocumentField } from "./structs";

/** A parsed file. Its tree lives in libxml2's memory until `free`. */
export class Document {
  readonly node: Node;
  /** False if parsing was to validate too, and found fault. */
  valid = true;
  /** False if an include or an entity could not be loaded, and so has been left out of the tree. */
  complete = true;
  private included = false;
  private origins?: Map<Pointer, Origin>;
  private droppedDtd?: Node;

  constructor(
    readonly runtime: Runtime,
    readonly resource: Resource,
    tree: Pointer,
    readonly options: number,
    /** Set if the file is HTML. */
    readonly page?: HtmlPage,
  ) {
    this.node = new Node(runtime.libxml, tree);
  }

  /** Reports what is wrong with the file, and gives nothing if it is not well-formed. */
  static parse(runtime: Runtime, resource: Resource, options: number): Document | undefined {
    runtime.loader.served.set(baseName(resource.file), resource);
    const { tree, valid } = parseTree(runtime, resource.file, resource.bytes, options);
    if (!tree) {
      runtime.report(resource.file);
      return undefined;
    }
    const document = new Document(runtime, resource, tree, options);
    document.valid = valid;
    const problems = document.reportProblems();
    document.complete = !problems.some(({ losesText }) => losesText);
    // A limit is no flaw to recover from: the rest of the document has not been read.
    if (!problems.some(({ code }) => code === Code.LimitReached)) return document;
    document.free();
    return undefined;
  }

  get file(): string {
    return this.resource.file;
  }

  get root(): Node | undefined {
    return this.node.children.find(({ type }) => type === NodeType.Element);
  }

  get doctype(): Node | undefined {
    return this.node.link(DocumentField.InternalSubset);
  }

  get dtdIsDropped(): boolean {
    return this.droppedDtd !== undefined;
  }

  /** The encoding that the file declares. */
  get encoding(): string | undefined {
    return this.resource.convertedFrom ?? this.node.string(DocumentField.Encoding);
  }

  /** False if an include failed. */
  expandIncludes(): boolean {
    const done = expandIncludes(this.runtime, this.node.pointer, this.options);
    this.included = true;
    this.origins = undefined;
    const problems = this.reportProblems();
    this.complete &&= done && !problems.some(({ losesText }) => losesText);
    return done;
  }

  dropDtd(): void {
    // References still point to its entities, so it is freed only with the document.
    this.droppedDtd = this.doctype;
    if (this.droppedDtd) this.runtime.libxml.c._xmlUnlinkNode(this.droppedDtd.pointer);
  }

  /** Reports the problems met since the last report, each at the start tag of the element at fault. */
  reportProblems(): Problem[] {
    return this.runtime.report(this.file, ({ element, message }) => {
      const origin = element && this.originOf(element);
      if (!origin) return undefined;
      return errorAt(
        origin.source,
        origin.offset,
        origin.exact ? message : `${message} (in an entity used here)`,
      );
    });
  }

  originOf(element: Pointer): Origin | undefined {
    const { runtime, node, resource, options, included } = this;
    this.origins ??= this.page
      ? this.page.origins
      : findOrigins(runtime, node, { resource, options, included });
    return this.origins.get(element);
  }

  free(): void {
    const { c } = this.runtime.libxml;
    if (this.droppedDtd) c._xmlFreeDtd(this.droppedDtd.pointer);
    c._xmlFreeDoc(this.node.pointer);
  }
}
