import { ChunkScanner } from "../core/syntax/chunk-scanner";
import { ChunkDecoder } from "../core/text/chunk-decoder";
import { XmlFormatError } from "../core/text/error";
import { checked, type Content } from "./content";
import type { FormatOptions } from "./options";
import { toToken, type Token } from "./tokens";

/** A chunk is scanned this much at a time, so that the scanner's memory does not grow with it. */
const SLICE = 1 << 19;

/** Splits one XML document that arrives in chunks. Either method throws `XmlFormatError` if it is broken. */
export interface Tokenizer {
  /** Takes the next chunk, which may end anywhere, and returns the tokens that it completes. */
  write(chunk: Content): Token[];
  /** Returns the rest. */
  end(): Token[];
}

export function createTokenizer({ filePath }: Pick<FormatOptions, "filePath"> = {}): Tokenizer {
  const tokens: Token[] = [];
  const decoder = new ChunkDecoder(filePath);
  const scanner = new ChunkScanner(filePath, (kind, text, name) => tokens.push(toToken(kind, text, name)));
  let isOver = false;

  function scan(decode: () => Buffer, isLast: boolean): Token[] {
    if (isOver) throw new XmlFormatError("this tokenizer has ended, or met a fault", { file: filePath });
    isOver = true;
    const bytes = decode();
    for (let at = 0; at < bytes.length; at += SLICE) scanner.write(bytes.subarray(at, at + SLICE));
    if (decoder.fault) throw scanner.errorAtEnd(decoder.fault);
    if (isLast) scanner.end();
    isOver = isLast;
    return tokens.splice(0);
  }

  return {
    write: (chunk) => scan(() => decoder.write(checked(chunk)), false),
    end: () => scan(() => decoder.end(), true),
  };
}
