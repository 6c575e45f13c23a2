import { identityOf } from "../../libxml/catalog/catalog-store";
import type { Document } from "../../libxml/lint/document";
import { writeSafely } from "../../files/safe-write";
import { XmlFormatError } from "../../core/text/error";

export function saveDocument(document: Document, file: string, bytes: Buffer, compress: boolean): void {
  if (!document.complete && identityOf(file) === identityOf(document.file)) {
    throw new XmlFormatError("not overwritten, since a reference that could not be loaded would be lost", {
      file,
    });
  }
  writeSafely(file, compress ? (require("node:zlib") as typeof import("node:zlib")).gzipSync(bytes) : bytes);
}
