import { XmlFormatError } from "../../core/text/error";
import { Catalog } from "../../libxml/catalog/catalog";
import type { Report } from "../report";
import { writeOutput } from "../terminal";
import { CatalogFile } from "./catalog-file";
import type { CatalogArguments } from "./flags";
import { CatalogStatus, failureOf } from "./status";

export function removeEntries(catalog: Catalog, value: string, report: Report): Catalog {
  const edited = catalog.without(value);
  if (edited === catalog) report.warning(new XmlFormatError(`no entry matches "${value}"`, catalog));
  return edited;
}

/** Runs --create and each --add and --del. If one fails, the file is left as it was. */
export function editCatalog(file: string, { flags, edits }: CatalogArguments, report: Report): CatalogStatus {
  let failure = edits.length > 0 ? failureOf(edits[0]) : CatalogStatus.NotSaved;
  try {
    const opened = new CatalogFile(file, flags.has("create") ? Catalog.emptyXml : undefined);
    if (edits.length === 0 && flags.has("noout")) {
      if (!opened.catalog.isXml)
        throw new XmlFormatError("--create will not replace an SGML catalog", { file });
      opened.catalog = Catalog.emptyXml(file);
    }
    for (const edit of edits) {
      failure = failureOf(edit);
      const [first, key, target] = edit.values;
      const { catalog } = opened;
      opened.catalog =
        edit.name === "add" ? catalog.withEntry(first, key, target) : removeEntries(catalog, first, report);
    }
    failure = CatalogStatus.NotSaved;
    if (flags.has("noout")) opened.save();
    else writeOutput(opened.catalog.toBytes());
    return CatalogStatus.Done;
  } catch (error) {
    report.error(error);
    return failure;
  }
}
