import { piecesOf, type ByteSource } from "../core/text/byte-source";
import { findDifference, type Difference } from "./difference";
import { gunzip, gzipPieces, isGzip } from "./gzip";
import type { OpenFile } from "./open-file";
import { replaceFile, writeFile } from "./safe-write";
import type { OpenSource } from "./spool";

const GZIP_ENDING = /\.(gz|svgz)$/i;

/** A document's file, unpacked if it is gzipped, and the ways to store a result for it. */
export class DocumentFile {
  private readonly unpacked?: OpenSource;

  private constructor(
    private readonly opened: OpenFile,
    name: string,
  ) {
    if (isGzip(opened)) this.unpacked = gunzip(opened, name);
  }

  /** Closes `opened` when `work` is done. An edit made meanwhile explains any fault, so it is reported instead. */
  static use<T>(opened: OpenFile, name: string, work: (file: DocumentFile) => T): T {
    let file: DocumentFile | undefined;
    try {
      return work((file = new DocumentFile(opened, name)));
    } finally {
      file?.unpacked?.close();
      try {
        opened.checkSteady?.();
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
    const pieces = this.steady(difference);
    writeFile(path, this.unpacked && GZIP_ENDING.test(path) ? gzipPieces(pieces, this.opened) : pieces);
    return difference !== undefined;
  }

  private *steady(difference?: Difference): Generator<Buffer> {
    yield* difference?.pieces() ?? piecesOf(this.content);
    this.opened.checkSteady?.();
  }
}
