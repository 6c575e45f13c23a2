import { DtdReader } from "../../core/syntax/dtd/declarations";
import { inMemory } from "../../core/text/byte-source";
import { errorAt } from "../../core/text/error";
import type { Runtime } from "./runtime";
import type { HtmlPage } from "./html";
import type { Pointer } from "./libxml";
import { internalSubset } from "./markup";
import { LibxmlNode, LibxmlNodeType } from "./node";
import { findOrigins, type ElementOrigin } from "./origins";
import { baseName, expandIncludes, ParseOption, parseTree } from "./parse";
import { ErrorCode, type LibxmlProblem } from "./problem";
import type { Resource } from "./resource";
import { checkEncoding, tryOpeningText } from "./encoding-faults";
import { DocumentField } from "./structs";

const LOADS_PARAMETER_ENTITIES =
  ParseOption.SubstituteEntities | ParseOption.LoadDtd | ParseOption.DefaultAttributes | ParseOption.Validate;

const substitutesEntities = (options: number): boolean => (options & ParseOption.SubstituteEntities) !== 0;

/** What is known of an HTML or SGML file, whose tree libxml2 did not parse from the file itself. */
interface ForeignSource {
  origins(): Map<Pointer, ElementOrigin>;
  /** Set if the file is HTML. */
  readonly page?: HtmlPage;
}

/** A parsed file. Its tree lives in libxml2's memory until `free`. */
export class LintDocument {
  readonly node: LibxmlNode;
  /** False if the document was validated during parsing, and is not valid. */
  valid = true;
  /** False if an include or an entity could not be loaded whole, so that the tree lacks some of its text. */
  hasAllText = true;
  private included = false;
  private origins?: Map<Pointer, ElementOrigin>;
  private droppedDtd?: LibxmlNode;

  constructor(
    readonly runtime: Runtime,
    readonly resource: Resource,
    tree: Pointer,
    readonly options: number,
    private readonly foreign?: ForeignSource,
  ) {
    this.node = new LibxmlNode(runtime.libxml, tree);
  }

  /** Reports what is wrong with the file, and returns undefined if it is not well-formed. */
  static parse(runtime: Runtime, resource: Resource, options: number): LintDocument | undefined {
    const text = tryOpeningText(inMemory(resource.raw), resource.file);
    if (!checkEncoding(text, options, runtime.reporter)) return undefined;
    runtime.loader.served.set(baseName(resource.file), resource);
    const { result, losesText } = runtime.watchingEntities(substitutesEntities(options), () =>
      parseTree(runtime, resource.file, resource.bytes, options),
    );
    const { tree, valid } = result;
    if (!tree) {
      runtime.report(resource.file);
      return undefined;
    }
    const document = new LintDocument(runtime, resource, tree, options);
    document.valid = valid;
    const problems = document.reportProblems();
    const isInEntity = ({ file }: LibxmlProblem): boolean =>
      file !== undefined && file !== baseName(resource.file);
    document.hasAllText = !losesText && !problems.some((problem) => problem.isFatal && isInEntity(problem));
    // Even --recover cannot go on after a limit, because the rest of the document has not been read.
    if (!problems.some(({ code }) => code === ErrorCode.LimitReached)) return document;
    document.free();
    return undefined;
  }

  get file(): string {
    return this.resource.file;
  }

  get page(): HtmlPage | undefined {
    return this.foreign?.page;
  }

  get isSgml(): boolean {
    return this.foreign !== undefined && !this.page;
  }

  get root(): LibxmlNode | undefined {
    return this.node.children.find(({ type }) => type === LibxmlNodeType.Element);
  }

  get doctype(): LibxmlNode | undefined {
    return this.node.link(DocumentField.InternalSubset);
  }

  /** Whether the internal subset refers to a parameter entity that was not loaded. libxml2 never writes the reference. */
  get losesParameterEntity(): boolean {
    if (!this.doctype || this.foreign || this.options & LOADS_PARAMETER_ENTITIES) return false;
    return new DtdReader({ text: internalSubset(this.resource.source.bytes.toString()) }).hasUnreadEntities;
  }

  get dtdIsDropped(): boolean {
    return this.droppedDtd !== undefined;
  }

  /** The encoding that the file declares. */
  get encoding(): string | undefined {
    const declared = this.node.string(DocumentField.Encoding);
    return this.isSgml ? declared : (this.resource.convertedFrom ?? declared);
  }

  declaresEntity(name: string): boolean {
    return [this.doctype, this.node.link(DocumentField.ExternalSubset)].some((dtd) =>
      dtd?.children.some((node) => node.type === LibxmlNodeType.EntityDeclaration && node.name === name),
    );
  }

  /** Takes a node out of the tree and frees it. Errors are then placed by libxml2's lines alone. */
  discard({ pointer }: LibxmlNode): void {
    const { c } = this.runtime.libxml;
    c._xmlUnlinkNode(pointer);
    c._xmlFreeNode(pointer);
    this.origins = new Map();
  }

  /** False if an include failed. */
  expandIncludes(): boolean {
    const { runtime, node, options } = this;
    const { result: done, losesText } = runtime.watchingEntities(substitutesEntities(options), () =>
      expandIncludes(runtime, node.pointer, options),
    );
    this.included = true;
    this.origins = undefined;
    const problems = this.reportProblems();
    this.hasAllText &&= done && !losesText && !problems.some(({ isFatal }) => isFatal);
    return done;
  }

  dropDtd(): void {
    // References still point to its entities, so it is freed only with the document.
    this.droppedDtd = this.doctype;
    if (this.droppedDtd) this.runtime.libxml.c._xmlUnlinkNode(this.droppedDtd.pointer);
  }

  /** Reports the problems met since the last report, each at the start tag of the element at fault. */
  reportProblems(): LibxmlProblem[] {
    return this.runtime.report(this.file, ({ element, message }) => {
      const origin = element && this.originOf(element);
      if (!origin) return undefined;
      return errorAt(
        origin.source,
        origin.offset,
        origin.isInEntity ? `${message} (in an entity used here)` : message,
      );
    });
  }

  originOf(element: Pointer): ElementOrigin | undefined {
    const { runtime, node, resource, options, included } = this;
    this.origins ??= this.foreign?.origins() ?? findOrigins(runtime, node, { resource, options, included });
    return this.origins.get(element);
  }

  free(): void {
    const { c } = this.runtime.libxml;
    if (this.droppedDtd) c._xmlFreeDtd(this.droppedDtd.pointer);
    c._xmlFreeDoc(this.node.pointer);
  }
}
