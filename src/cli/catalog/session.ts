import fs = require("node:fs");
import { Catalog } from "../../libxml/catalog/catalog";
import { type CatalogHost, CatalogStore } from "../../libxml/catalog/catalog-store";
import { Resolver } from "../../libxml/catalog/resolver";
import { isUriReference, pathToReference, referenceToPath } from "../../libxml/catalog/uri";
import { readFile } from "../../files/read-file";
import { XmlFormatError } from "../../core/text/error";
import { printable } from "../../core/text/printable";
import { say, writeOutput } from "../terminal";
import type { Report } from "../report";

/** Prints the answer to a look-up, and tells whether there was one. */
export function answer(result: string | undefined, kind: string, identifier: string): boolean {
  writeOutput(`${printable(result ?? `No entry for ${kind} ${identifier}`)}\n`);
  return result !== undefined;
}

/** The catalogs that one run of the command looks things up in. */
export class Session implements CatalogHost {
  readonly read = readFile;
  readonly resolver: Resolver;
  private readonly store = new CatalogStore(this);
  private readonly first: string;

  constructor(
    references: readonly string[],
    readonly report: Report,
    public verbose: boolean,
  ) {
    this.first = references[0] ?? pathToReference("catalog");
    this.resolver = new Resolver(this.store, references);
  }

  warn(problem: XmlFormatError): void {
    this.report.warning(problem);
  }

  trace(step: string): void {
    if (this.verbose) say(step);
  }

  /** The first catalog, which the shell edits in memory. */
  get catalog(): Catalog {
    const found = this.store.get(this.first);
    const file = referenceToPath(this.first);
    if (found) return found;
    if (file !== undefined && !fs.existsSync(file)) return Catalog.emptyXml(file);
    throw new XmlFormatError("this catalog could not be read", { file: file ?? this.first });
  }

  set catalog(edited: Catalog) {
    this.store.put(this.first, edited);
  }

  /** As in xmlcatalog, what is not a URI is a public identifier, and a URI is first tried as a system one. */
  lookUp(identifier: string): boolean {
    const { resolver } = this;
    if (!isUriReference(identifier)) {
      return answer(resolver.resolveExternalId(identifier, undefined), "PUBLIC", identifier);
    }
    return (
      answer(resolver.resolveExternalId(undefined, identifier), "SYSTEM", identifier) ||
      answer(resolver.resolveUri(identifier), "URI", identifier)
    );
  }
}
