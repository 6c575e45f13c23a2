import fs = require("node:fs");
import { XmlFormatError } from "../../core/text/error";
import { writeSafely } from "../../files/safe-write";
import { identityOf } from "../../libxml/catalog/catalog-store";
import type { LintDocument } from "../../libxml/lint/document";

function isReadFrom(document: LintDocument, file: string): boolean {
  if (document.file !== "-") return identityOf(file) === identityOf(document.file);
  const input = fs.fstatSync(0, { bigint: true });
  const output = fs.existsSync(file) ? fs.statSync(file, { bigint: true }) : undefined;
  return input.isFile() && input.dev === output?.dev && input.ino === output.ino;
}

function whatWouldBeLost(document: LintDocument): string | undefined {
  if (!document.hasAllText) return "a reference that could not be loaded would be lost";
  if (document.losesParameterEntity)
    return "a parameter entity that was not loaded would be lost; add --loaddtd";
  return undefined;
}

/** Writes `bytes`, but never over the document's own file if they lack some of what it holds. */
export function saveDocument(document: LintDocument, file: string, bytes: Buffer, compress = false): void {
  const loss = isReadFrom(document, file) && whatWouldBeLost(document);
  if (loss) throw new XmlFormatError(`not overwritten, since ${loss}`, { file });
  writeSafely(file, compress ? (require("node:zlib") as typeof import("node:zlib")).gzipSync(bytes) : bytes);
}
