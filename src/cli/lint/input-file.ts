import { Resource } from "../../libxml/lint/resource";
import { tryOpeningText } from "../../libxml/lint/encoding-faults";
import { checkSize, type LintLanguage } from "../../libxml/lint/size-limit";
import { gunzip, isGzip } from "../../files/gzip";
import { openFile, openStandardInput } from "../../files/open-file";
import { wholeOf } from "../../files/read-file";
import type { OpenSource } from "../../files/spool";
import { bytesAt, inMemory } from "../../core/text/byte-source";
import { readWhole, textOf } from "../../core/text/text";

const PROLOG_SIZE = 1 << 16;

/** A file that is open and unpacked, and has not been read yet. */
export class InputFile {
  readonly content: OpenSource;
  private readonly gzipped: boolean;

  private constructor(
    readonly file: string,
    opened: OpenSource,
  ) {
    this.gzipped = isGzip(opened);
    try {
      this.content = this.gzipped ? gunzip(opened, file) : opened;
    } finally {
      if (this.gzipped) opened.close();
    }
  }

  /** Opens `file`, or standard input if it is undefined, calls `use`, and closes it. */
  static using<T>(file: string | undefined, use: (input: InputFile) => T): T {
    const input = new InputFile(file ?? "-", file === undefined ? openStandardInput("-") : openFile(file));
    try {
      return use(input);
    } finally {
      input.content.close();
    }
  }

  /** The start of the text, which is enough to hold a prolog's instructions. */
  get prolog(): string {
    const head = bytesAt(this.content, 0, PROLOG_SIZE);
    return readWhole(tryOpeningText(inMemory(head), this.file) ?? textOf(head)).toString();
  }

  /** Reads the whole file. With `limit`, it throws if the file is too large for that language. */
  read(limit: LintLanguage | undefined): Resource {
    if (limit) checkSize(this.content.size, this.file, limit);
    return new Resource(this.file, wholeOf(this.content, this.file), this.gzipped);
  }
}
