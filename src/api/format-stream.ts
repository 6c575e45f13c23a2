import type { Transform, TransformCallback } from "node:stream";
import { openInput } from "../core/pipeline/input";
import { formatPieces, openDocument } from "../core/pipeline/pipeline";
import { Spool } from "../files/spool";
import { requestOf, settingsOf, withParser, type FormatOptions } from "./options";

const CHUNK_SIZE = 1 << 16;

/**
 * A stream that takes the bytes of one document, and gives them formatted, in the same encoding.
 * It gives nothing until its input has ended and proved sound, and then only as fast as it is read.
 */
export function createFormatStream(given: FormatOptions = {}): Transform {
  const { Transform } = require("node:stream") as typeof import("node:stream");
  const options = { ...given };
  const settings = settingsOf(options);
  const spool = new Spool();
  let finish: TransformCallback | undefined;

  function* result(): Generator<Buffer> {
    const input = openInput(spool, options.filePath, withParser(options, settings, spool));
    for (const piece of formatPieces(openDocument(input, settings, requestOf(options)))) {
      for (let at = 0; at < piece.length; at += CHUNK_SIZE)
        yield Buffer.from(piece.subarray(at, at + CHUNK_SIZE));
    }
  }
  const chunks = result();

  /** Gives one chunk. The stream asks again when it has room for more. */
  function give(stream: Transform): void {
    const done = finish;
    if (!done || stream.destroyed) return;
    let next: IteratorResult<Buffer>;
    try {
      next = chunks.next();
    } catch (error) {
      finish = undefined;
      return done(error as Error);
    }
    if (!next.done) return void stream.push(next.value);
    finish = undefined;
    done();
  }

  const stream: Transform = new Transform({
    transform(chunk: Buffer, _, done) {
      try {
        spool.write(chunk);
      } catch (error) {
        return done(error as Error);
      }
      done();
    },
    flush(done) {
      finish = done;
      give(stream);
    },
    read(size) {
      Transform.prototype._read.call(stream, size);
      // Waiting a turn lets the rest of the program run between chunks.
      if (finish) setImmediate(give, stream);
    },
    destroy(error, done) {
      chunks.return(undefined);
      spool.close();
      done(error);
    },
  });
  return stream;
}
