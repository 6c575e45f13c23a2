import fs = require("node:fs");
import { version } from "../../../package.json";
import { Catalog } from "../../libxml/catalog/catalog";
import { defaultCatalogs, toReference } from "../../libxml/catalog/default-catalogs";
import { hasScheme, referenceToPath } from "../../libxml/catalog/uri";
import { XmlFormatError } from "../../core/text/error";
import { writeOutput } from "../terminal";
import { HELP, type CatalogArguments, parseArguments } from "./flags";
import { Report } from "../report";
import { Session } from "./session";
import { editSgmlCatalog } from "./sgml-edits";
import { runShell } from "./shell";
import { CatalogStatus } from "./status";
import { update } from "./update";
import { isUpdate } from "./update-flags";
import { editCatalog } from "./xml-edits";

const report = new Report("xmlformat-catalog");

function localFile(name: string): string {
  const file = hasScheme(name) ? referenceToPath(name) : name;
  if (file === undefined) throw new XmlFormatError("a catalog must be a local file", { file: name });
  return file;
}

function edit(invocation: CatalogArguments): CatalogStatus {
  const { flags, edits, catalog, identifiers } = invocation;
  if (identifiers.length > 0) {
    throw new XmlFormatError(
      `"${identifiers[0]}" follows the catalog's name; flags and their values go before it`,
    );
  }
  if (catalog) return editCatalog(localFile(catalog), invocation, report);
  if (edits.length === 0 && !flags.has("noout")) {
    writeOutput(Catalog.emptyXml("").toBytes());
    return CatalogStatus.Done;
  }
  const [first] = defaultCatalogs(process.env, false);
  if (catalog === "" && first && !flags.has("noout")) {
    return editCatalog(referenceToPath(first) ?? first, invocation, report);
  }
  report.error(new XmlFormatError("name the catalog to change"));
  if (flags.has("add")) return CatalogStatus.NotAdded;
  return flags.has("del") ? CatalogStatus.NotRemoved : CatalogStatus.NotSaved;
}

function query({ flags, catalog, identifiers }: CatalogArguments): CatalogStatus {
  if (catalog === undefined && !flags.has("shell")) throw new XmlFormatError("name a catalog; see --help");
  if (catalog && !flags.has("create") && !fs.existsSync(localFile(catalog))) {
    report.warning(new XmlFormatError("there is no such catalog", { file: catalog }));
  }
  const references = catalog ? [toReference(catalog)] : defaultCatalogs(process.env, flags.has("sgml"));
  const session = new Session(references, report, flags.has("verbose"));
  if (flags.has("shell")) {
    runShell(session);
    return CatalogStatus.Done;
  }
  const found = identifiers.map((identifier) => session.lookUp(identifier));
  return found.includes(false) ? CatalogStatus.NotFound : CatalogStatus.Done;
}

function run(args: readonly string[]): CatalogStatus {
  if (isUpdate(args)) {
    update(args.length > 1 ? args.slice(1) : ["--help"]);
    return CatalogStatus.Done;
  }
  const invocation = parseArguments(args);
  const { flags, edits, catalog } = invocation;
  if (flags.has("help") || flags.has("version")) {
    writeOutput(flags.has("help") ? HELP : `xmlformat-catalog ${version}\n`);
    return CatalogStatus.Done;
  }
  if (flags.has("sgml") && edits.length > 0) {
    if (catalog !== undefined || !edits[0].sgml) {
      throw new XmlFormatError("with --sgml, write --sgml --add CATALOG FILE or --sgml --del CATALOG FILE");
    }
    return (
      edits.map((one) => editSgmlCatalog(one, invocation, report)).findLast(Boolean) ?? CatalogStatus.Done
    );
  }
  const creates = flags.has("create") && !flags.has("sgml") && !flags.has("shell");
  return creates || edits.length > 0 ? edit(invocation) : query(invocation);
}

export function main(args: string[]): Promise<void> {
  return report.exitWith(() => run(args));
}
