import { identityOf } from "../../catalog/catalog-store";
import type { Document } from "../../lint/document";
import { writeSafely } from "../../project/safe-write";
import { XmlFormatError } from "../../text/error";

export function saveDocument(document: Document, file: string, bytes: Buffer, compress: boolean): void {
  if (!document.complete && identityOf(file) === identityOf(document.file)) {
    throw new XmlFormatError("not overwritten, since a reference that could not be loaded would be lost", {
      file,
    });
  }
  writeSafely(file, compress ? (require("node:zlib") as typeof import("node:zlib")).gzipSync(bytes) : bytes);
}
