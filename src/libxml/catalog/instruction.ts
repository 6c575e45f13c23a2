import fs = require("node:fs");
import { normalizeUri, pathToReference, referenceToPath, resolveReference } from "./uri";

/**
 * The catalogs that `<?oasis-xml-catalog catalog="…"?>` names before a document's DOCTYPE and root. A relative
 * one starts from the document. xmllint starts from the working folder, so that is tried next.
 */
export function catalogsNamedIn(prolog: string, file: string): string[] {
  const references: string[] = [];
  for (const [markup] of prolog.matchAll(/\s+|<!--[^]*?-->|<\?[^]*?\?>/gy)) {
    const name = /^<\?oasis-xml-catalog\s+catalog\s*=\s*(["'])([^]*?)\1\s*\?>$/.exec(markup)?.[2];
    if (!name) continue;
    const beside = resolveReference(normalizeUri(name), pathToReference(file));
    references.push(fs.existsSync(referenceToPath(beside) ?? "") ? beside : normalizeUri(name));
  }
  return references;
}
