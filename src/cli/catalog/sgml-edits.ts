import path = require("node:path");
import { XmlFormatError } from "../../core/text/error";
import { Catalog } from "../../libxml/catalog/catalog";
import { identityOf } from "../../libxml/catalog/catalog-store";
import { defaultSgmlCatalogs } from "../../libxml/catalog/default-catalogs";
import { referenceToPath } from "../../libxml/catalog/uri";
import type { Report } from "../report";
import { writeOutput } from "../terminal";
import { CatalogFile } from "./catalog-file";
import type { CatalogEdit, CatalogArguments } from "./flags";
import { CatalogStatus, failureOf } from "./status";

/** Lists a catalog in the super catalog, or takes it off the list once it is empty. */
function updateSuperCatalog({ file, isBlank }: Catalog): void {
  const [reference] = defaultSgmlCatalogs(process.env);
  const superFile = reference && referenceToPath(reference);
  if (!superFile || identityOf(superFile) === identityOf(file)) return;
  const opened = new CatalogFile(superFile, Catalog.emptySgml);
  const before = opened.catalog;
  opened.catalog = isBlank ? before.without(path.resolve(file)) : before.withSubcatalog(path.resolve(file));
  if (opened.catalog !== before) opened.save();
}

/** Runs one `--sgml --add CATALOG FILE` or `--sgml --del CATALOG FILE`. */
export function editSgmlCatalog(
  edit: CatalogEdit,
  { flags }: CatalogArguments,
  report: Report,
): CatalogStatus {
  const { name, values } = edit;
  const [file, member] = values;
  let failure = failureOf(edit);
  try {
    const opened = new CatalogFile(file, name === "add" ? Catalog.emptySgml : undefined);
    const before = opened.catalog;
    if (before.isXml) throw new XmlFormatError("this is an XML catalog; leave out --sgml", { file });
    opened.catalog = name === "add" ? before.withSubcatalog(member) : before.without(member);
    if (!flags.has("noout")) writeOutput(opened.catalog.toBytes());
    if (name === "del" && opened.catalog === before) {
      throw new XmlFormatError(`no entry matches "${member}"`, { file });
    }
    if (flags.has("noout")) {
      failure = CatalogStatus.NotSaved;
      opened.saveOrRemove();
      if (!flags.has("no-super-update")) updateSuperCatalog(opened.catalog);
    }
    return CatalogStatus.Done;
  } catch (error) {
    report.error(error);
    return failure;
  }
}
