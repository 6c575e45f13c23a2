import { piecesOf, type ByteSource } from "../core/text/byte-source";
import { findDifference, type Difference } from "./difference";
import { gunzip, gzipPieces, isGzip } from "./gzip";
import type { OpenFile } from "./open-file";
import { replaceFile, writeFile } from "./safe-write";
import type { OpenSource } from "./spool";

/** Writes a file, gzipped if its name says so. The gzip header is then like that of `model`, if there is one. */
export function writeDocument(path: string, pieces: Iterable<Buffer>, model?: ByteSource): void {
  writeFile(path, /\.(gz|svgz)$/i.test(path) ? gzipPieces(pieces, model) : pieces);
}

/** A document's file, unpacked if it is gzipped, and the ways to store a result for it. */
export class DocumentFile {
  private readonly unpacked?: OpenSource;

  private constructor(
    private readonly opened: OpenFile,
    name: string,
  ) {
    if (isGzip(opened)) this.unpacked = gunzip(opened, name);
  }

  /** Closes `opened` when `work` is done. If the file was edited meanwhile, that is reported in place of any fault. */
  static use<T>(opened: OpenFile, name: string, work: (file: DocumentFile) => T): T {
    let file: DocumentFile | undefined;
    try {
      return work((file = new DocumentFile(opened, name)));
    } finally {
      file?.unpacked?.close();
      try {
        opened.checkUnedited?.();
      } finally {
        opened.close();
      }
    }
  }

  get content(): ByteSource {
    return this.unpacked ?? this.opened;
  }

  /** Replaces the file, which `path` leads to, if the result differs. Returns whether it does. */
  replace(path: string, result: Iterable<Buffer>, backupSuffix?: string): boolean {
    const pieces = findDifference(result, this.content)?.pieces();
    const stored = pieces && this.unpacked ? gzipPieces(pieces, this.opened) : pieces;
    replaceFile(path, this.opened, stored, backupSuffix);
    return pieces !== undefined;
  }

  /** Writes the result to another file. Returns whether it differs from the document. */
  copyTo(path: string, result: Iterable<Buffer>): boolean {
    const difference = findDifference(result, this.content);
    writeDocument(path, this.checkedPieces(difference), this.unpacked && this.opened);
    return difference !== undefined;
  }

  /** Throws after the last piece, and so before the copy is in place, if the file was edited while it was read. */
  private *checkedPieces(difference?: Difference): Generator<Buffer> {
    yield* difference?.pieces() ?? piecesOf(this.content);
    this.opened.checkUnedited?.();
  }
}
