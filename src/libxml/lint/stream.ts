// Parses a piece at a time and builds no tree, so memory does not grow with the document.
import { type ByteSource, piecesOf } from "../../core/text/byte-source";
import { readPieces, type Text } from "../../core/text/text";
import type { Pointer } from "./libxml";
import { baseName, ParseOption, readMemory } from "./parse";
import { ErrorCode } from "./problem";
import { relabel, Resource } from "./resource";
import type { Runtime } from "./runtime";
import { checkEncoding, tryOpeningText } from "./encoding-faults";
import { InputBufferField, InputField, ParserField, SaxField } from "./structs";

/** The handlers that would add to the tree. Those of the DTD stay, since entities must be known. */
const CONTENT_HANDLERS = [
  SaxField.StartElement,
  SaxField.EndElement,
  SaxField.StartElementNs,
  SaxField.EndElementNs,
  SaxField.Characters,
  SaxField.IgnorableWhitespace,
  SaxField.CData,
  SaxField.Reference,
  SaxField.Comment,
  SaxField.Instruction,
];

const UTF8_MARK_SIZE = 3;

function* relabelled(text: Text): Generator<Buffer> {
  let isFirst = true;
  for (const piece of readPieces(text)) {
    yield isFirst ? relabel(piece) : piece;
    isFirst = false;
  }
}

/** Something that prints as a document is parsed. */
export interface StreamListener {
  /** Puts its handlers among those of a parser that is about to start, `skipped` bytes into its file. */
  listen(handlers: Pointer, skipped: number): void;
  /** Prints what it has held back. */
  flush(): void;
}

export class StreamParser {
  private pieces: Iterator<Buffer> = [].values();
  private rest: Buffer = Buffer.alloc(0);
  /** An exception must not pass through libxml2, so it waits here. */
  private failure?: unknown;
  private readonly attach: Pointer;

  constructor(
    private readonly runtime: Runtime,
    private readonly trace?: StreamListener,
  ) {
    const { libxml } = runtime;
    const read = libxml.c.addFunction(this.read.bind(this), "iiii");
    // The module can only start a parse on memory. So it is given none, and its first event swaps the reader.
    this.attach = libxml.c.addFunction((parser: Pointer) => {
      const buffer = libxml.int(libxml.int(parser, ParserField.Input), InputField.Buffer);
      libxml.setInt(buffer, InputBufferField.Read, read);
    }, "vii");
  }

  /** Reports what is wrong with the file, and tells whether it is well-formed or has been recovered. */
  parse(content: ByteSource, file: string, options: number): boolean {
    const { runtime, trace } = this;
    const { libxml } = runtime;
    const text = tryOpeningText(content, file);
    if (!checkEncoding(text, options, runtime.reporter)) return false;
    // A small file is held anyway, so its faults can be shown in their lines.
    if (content.held) runtime.loader.served.set(baseName(file), new Resource(file, content.held));
    this.pieces = text ? relabelled(text) : piecesOf(content);
    this.rest = Buffer.alloc(0);
    this.failure = undefined;
    const tree = runtime.withParser((parser) => {
      const handlers = libxml.int(parser, ParserField.Sax);
      for (const field of CONTENT_HANDLERS) libxml.setInt(handlers, field, 0);
      libxml.setInt(handlers, SaxField.SetDocumentLocator, this.attach);
      trace?.listen(handlers, text?.encoding?.byteOrderMark ? UTF8_MARK_SIZE : 0);
      return readMemory(runtime, parser, file, Buffer.alloc(0), options & ~ParseOption.NoBlanks);
    });
    libxml.c._xmlFreeDoc(tree);
    trace?.flush();
    if (this.failure) {
      runtime.takeProblems();
      throw this.failure;
    }
    return !runtime.report(file).some(({ code }) => code === ErrorCode.LimitReached) && tree !== 0;
  }

  private read(_: Pointer, buffer: Pointer, room: number): number {
    try {
      if (this.rest.length === 0) this.rest = this.pieces.next().value ?? this.rest;
    } catch (error) {
      this.failure = error;
      return -1;
    }
    const piece = this.rest.subarray(0, room);
    this.runtime.libxml.c.HEAPU8.set(piece, buffer);
    this.rest = this.rest.subarray(room);
    return piece.length;
  }
}
