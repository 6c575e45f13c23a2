import { inMemory } from "../../core/text/byte-source";
import { errorAt, XmlFormatError } from "../../core/text/error";
import type { LintDocument } from "./document";
import type { Runtime } from "./runtime";
import type { Pointer } from "./libxml";
import { internalSubset, quoted } from "./markup";
import { type LibxmlNode, LibxmlNodeType } from "./node";
import { baseName, ParseOption, readMemory } from "./parse";
import { ErrorDomain } from "./problem";
import type { Resource } from "./resource";
import { checkEncoding, tryOpeningText } from "./encoding-faults";
import { DeclarationField, DocumentField } from "./structs";

function parseDtd(runtime: Runtime, file: string, bytes: Buffer, options: number): Pointer {
  const { c } = runtime.libxml;
  return runtime.withParser((parser) => {
    // A context takes options only along with a document.
    c._xmlFreeDoc(readMemory(runtime, parser, file, Buffer.from("<a/>"), options | ParseOption.LoadDtd));
    return c._xmlCtxtParseDtd(parser, runtime.loader.input(baseName(file), bytes), 0, 0);
  });
}

/** Reads a DTD that a flag names. Null if it is broken, and then its faults have been reported. */
export function compileDtd(runtime: Runtime, resource: Resource, options: number): Pointer {
  if (!checkEncoding(tryOpeningText(inMemory(resource.raw), resource.file), 0, runtime.reporter)) return 0;
  runtime.loader.served.set(baseName(resource.file), resource);
  const dtd = parseDtd(runtime, resource.file, resource.bytes, options & ParseOption.Huge);
  runtime.report(resource.file);
  return dtd;
}

export function validateAgainstDtd(document: LintDocument, dtd: Pointer): boolean {
  const { runtime, node } = document;
  const result = runtime.withParser((parser) =>
    runtime.libxml.c._xmlCtxtValidateDtd(parser, node.pointer, dtd),
  );
  document.reportProblems();
  return result === 1;
}

/** One DTD for both subsets, since the module can only validate a tree against one. */
function joinSubsets(document: LintDocument, doctype: LibxmlNode): Pointer {
  const { runtime, file, resource, options } = document;
  const literal = (field: number): string => quoted(doctype.string(field) ?? "");
  const keyword = doctype.int(DeclarationField.PublicId)
    ? `PUBLIC ${literal(DeclarationField.PublicId)}`
    : "SYSTEM";
  const external = `<!ENTITY % xmlformat-subset ${keyword} ${literal(DeclarationField.SystemId)}>%xmlformat-subset;`;
  const text = internalSubset(resource.source.bytes.toString()) + external;
  const parse = (): Pointer => parseDtd(runtime, file, Buffer.from(text), options & ParseOption.Huge);
  const isLoaded = document.node.int(DocumentField.ExternalSubset) !== 0;
  const dtd = isLoaded ? runtime.loader.replay(parse) : parse();
  // Any warnings about a loaded DTD have been given already.
  const problem = runtime
    .takeProblems()
    .find(({ domain, isWarning }) => domain === ErrorDomain.Input || !isWarning);
  if (dtd && (isLoaded || problem?.domain !== ErrorDomain.Input)) return dtd;
  throw new XmlFormatError(`cannot load the DTD: ${problem?.message}`, { file });
}

function hasDeclaredRoot(document: LintDocument, doctype: LibxmlNode | undefined): boolean {
  const { root, runtime, file } = document;
  if (!root || !doctype || [root.name, root.localName].includes(doctype.name)) return true;
  const reason = `the root element is ${root.name}, but the DOCTYPE names ${doctype.name}`;
  const origin = document.originOf(root.pointer);
  runtime.reporter.error(
    origin ? errorAt(origin.source, origin.offset, reason) : new XmlFormatError(reason, { file }),
  );
  return false;
}

/** Validates the tree as it now stands against the document's own DTD, which is read if it has not been. */
export function validateAgainstOwnDtd(document: LintDocument): boolean {
  const { runtime, doctype, node, file, options } = document;
  const { libxml } = runtime;
  const external = node.int(DocumentField.ExternalSubset);
  const unread = !external && Boolean(doctype?.int(DeclarationField.SystemId));
  if ((!external && !doctype) || (unread && options & ParseOption.LoadDtd && !document.page)) {
    const reason = doctype ? "the DTD could not be loaded" : "there is no DTD to validate against";
    runtime.reporter.error(new XmlFormatError(reason, { file }));
    return false;
  }
  const declarations = doctype?.children ?? [];
  const needsBoth = unread || (external !== 0 && declarations.length > 0);
  const dtd = needsBoth ? joinSubsets(document, doctype!) : external || doctype!.pointer;

  // libxml2 takes this DTD for an external one, which a standalone document may not depend on.
  const standalone = node.int(DocumentField.Standalone);
  if (declarations.some(({ type }) => type === LibxmlNodeType.ElementDeclaration)) {
    libxml.setInt(node.pointer, DocumentField.Standalone, 0);
  }
  const results = [hasDeclaredRoot(document, doctype), validateAgainstDtd(document, dtd)];
  libxml.setInt(node.pointer, DocumentField.Standalone, standalone);
  if (needsBoth) libxml.c._xmlFreeDtd(dtd);
  return !results.includes(false);
}
