import fs = require("node:fs");
import path = require("node:path");
import { pathToFileURL } from "node:url";
import { Catalog } from "../../libxml/catalog/catalog";
import { identityOf } from "../../libxml/catalog/catalog-store";
import type { CatalogEntry, EntryType } from "../../libxml/catalog/entry";
import { pathToReference, referenceToPath } from "../../libxml/catalog/uri";
import { fileError, XmlFormatError } from "../../core/text/error";
import { excerpt } from "../../core/text/printable";
import { say, writeOutput } from "../terminal";
import { CatalogFile } from "./catalog-file";
import { parseUpdateFlags, UPDATE_HELP, type UpdateFlags } from "./update-flags";

/** A catalog at each level has entries that lead to the next level. */
const LEVELS = ["root", "package", "local", "file"] as const;
type CatalogLevel = (typeof LEVELS)[number];

const DELEGATES = { public: "delegatePublic", system: "delegateSystem", uri: "delegateURI" } as const;

/** One entry of one catalog. */
interface Registration {
  readonly level: CatalogLevel;
  readonly catalog: string;
  readonly type: EntryType;
  readonly id: string;
  /** The file that it leads to. */
  readonly target?: string;
}

function fileAt(level: CatalogLevel, flags: UpdateFlags): string {
  const folder = flags.get("catalog-dir") ?? "/etc/xml";
  const name = flags.get(level)!;
  if (level === "root") return path.join(folder, "catalog");
  if (level !== "package") return name;
  if (/[/\\]/.test(name)) throw new XmlFormatError(`"${excerpt(name)}" is a path, not a package's name`);
  return path.join(folder, `${name}.xml`);
}

function registrationOf(flags: UpdateFlags): Registration {
  if (flags.has("add") === flags.has("del")) throw new XmlFormatError("update needs either --add or --del");
  const [level, ...others] = LEVELS.filter((name) => flags.has(name));
  if (!level || level === "file") throw new XmlFormatError("update needs --root, --package or --local");
  const next = LEVELS[LEVELS.indexOf(level) + 1];
  const stray = others.find((name) => name !== next);
  if (stray) throw new XmlFormatError(`--${stray} does not go with --${level}`);
  if (flags.has("add") && !flags.has(next)) throw new XmlFormatError(`--add --${level} needs --${next}`);
  const [type, id] = [flags.get("type"), flags.get("id")];
  if (type !== "public" && type !== "system" && type !== "uri") {
    throw new XmlFormatError("update needs --type public, system or uri");
  }
  if (id === undefined) throw new XmlFormatError("update needs --id");
  return {
    level,
    catalog: fileAt(level, flags),
    type: level === "local" ? type : DELEGATES[type],
    id,
    target: flags.has(next) ? fileAt(next, flags) : undefined,
  };
}

/** A file that is named by a relative path stays relative to its local catalog, so that the two can move together. */
function referenceTo(target: string, { level, catalog }: Registration): string {
  if (level !== "local") return pathToFileURL(target).href;
  return pathToReference(path.isAbsolute(target) ? target : path.relative(path.dirname(catalog), target));
}

function checkTarget(entry: CatalogEntry, { catalog, id, target }: Registration): void {
  const file = referenceToPath(entry.target);
  if (target === undefined || (file !== undefined && identityOf(file) === identityOf(target))) return;
  throw new XmlFormatError(`"${id}" is registered with another target, ${entry.written}`, { file: catalog });
}

function edit(catalog: Catalog, registration: Registration, isAdding: boolean): Catalog {
  const { type, id, target } = registration;
  if (!catalog.isXml) throw new XmlFormatError("this is not an XML catalog", { file: catalog.file });
  const entries = catalog.entriesFor(type, id);
  if (entries.length > 0) checkTarget(entries[0], registration);
  if (isAdding)
    return entries.length > 0 ? catalog : catalog.withEntry(type, id, referenceTo(target!, registration));
  if (entries.length > 0) return catalog.withoutEntries(entries);
  throw new XmlFormatError(`"${id}" is not registered as a ${type} entry`, { file: catalog.file });
}

/** Runs `xmlformat-catalog update`. Debian's keeps a database beside the catalogs; this edits the catalog itself. */
export function update(args: readonly string[]): void {
  const flags = parseUpdateFlags(args);
  if (flags.has("help")) return writeOutput(UPDATE_HELP);
  const registration = registrationOf(flags);
  const { catalog: file, level, target } = registration;
  const isAdding = flags.has("add");
  if (isAdding && !fs.statSync(target!, { throwIfNoEntry: false })?.isFile()) {
    const remedy = level === "local" ? "" : "; add an entry to it first";
    throw new XmlFormatError(`there is no such file${remedy}`, { file: target });
  }
  const opened = new CatalogFile(file, isAdding ? Catalog.emptyXml : undefined);
  const edited = edit(opened.catalog, registration, isAdding);
  opened.catalog = flags.has("sort") ? edited.sorted() : edited;
  try {
    if (level === "package") fs.mkdirSync(path.dirname(file), { recursive: true });
  } catch (error) {
    throw fileError(path.dirname(file), "make the folder", error);
  }
  const isRemoved = opened.saveOrRemove();
  if (flags.has("verbose")) say(`${file}: ${isRemoved ? "removed, since it is empty" : "saved"}`);
}
