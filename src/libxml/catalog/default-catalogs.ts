import fs = require("node:fs");
import path = require("node:path");
import { hasScheme, normalizeUri, pathToReference } from "./uri";

type Environment = Readonly<Record<string, string | undefined>>;

const words = (list: string): string[] => list.split(/\s+/).filter(Boolean);

/** The reference for a name that a user typed, which may be a path or a URI. */
export const toReference = (name: string): string =>
  hasScheme(name) ? normalizeUri(name) : pathToReference(name);

/** The variable is split at whitespace, so a space in a name is written %20. */
function defaultXmlCatalogs({ XML_CATALOG_FILES = "file:///etc/xml/catalog" }: Environment): string[] {
  return words(XML_CATALOG_FILES).map((name) =>
    fs.existsSync(name) ? pathToReference(name) : normalizeUri(name),
  );
}

/** The variable is split as PATH is, and at whitespace. */
export function defaultSgmlCatalogs({ SGML_CATALOG_FILES = "/etc/sgml/catalog" }: Environment): string[] {
  return words(SGML_CATALOG_FILES)
    .flatMap((name) => (/^file:/i.test(name) ? [name] : name.split(path.delimiter).filter(Boolean)))
    .map(toReference);
}

export function defaultCatalogs(environment: Environment, withSgml: boolean): string[] {
  return [...(withSgml ? defaultSgmlCatalogs(environment) : []), ...defaultXmlCatalogs(environment)];
}
