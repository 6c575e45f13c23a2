import type { TokenTree } from "../syntax/tree";
import { viewOf } from "../text/bytes";
import { XmlFormatError } from "../text/error";

/** About how much is handed over at a time: enough to be worth a call, and little enough to stay in the cache. */
export const PIECE_SIZE = 1 << 18;
/** Up to this length, copying eight bytes at a time beats a call into `Buffer.copy`. */
const SHORT_COPY = 256;
/** Room for the last step to run over. */
const SLACK = 8;
const MAX_SIZE = 2 ** 31 - 1;

/** Memory that was touched before is several times as quick, so one buffer passes from document to document. */
let spare: Buffer | undefined;

/** The part of the result that has not been handed over yet: mostly ranges of the input, copied into one buffer. */
export class Output {
  bytes: Buffer;
  length = 0;
  /** Where the bytes begin that were written since the last `drop`. */
  fresh = 0;
  /** The last byte that was dropped, or -1. */
  private lastDropped = -1;
  private view: DataView;
  private capacity: number;
  private tree: TokenTree;
  private sourceView: DataView;
  private lastShortEnd: number;

  constructor(tree: TokenTree) {
    this.bytes = spare ?? Buffer.allocUnsafeSlow(2 * PIECE_SIZE + SLACK);
    spare = undefined;
    this.capacity = this.bytes.length - SLACK;
    this.view = viewOf(this.bytes);
    this.tree = tree;
    this.sourceView = viewOf(tree.bytes);
    this.lastShortEnd = tree.bytes.length - SLACK;
  }

  /** The last byte of all the result so far, or -1 if there is none. */
  get lastByte(): number {
    return this.length > 0 ? this.bytes[this.length - 1] : this.lastDropped;
  }

  copyFrom(tree: TokenTree): void {
    this.tree = tree;
    this.sourceView = viewOf(tree.bytes);
    this.lastShortEnd = tree.bytes.length - SLACK;
  }

  copy(start: number, end: number): void {
    const size = end - start;
    const at = this.claim(size);
    if (size > SHORT_COPY || end > this.lastShortEnd) {
      this.tree.bytes.copy(this.bytes, at, start, end);
      return;
    }
    const { view, sourceView } = this;
    for (let i = 0; i < size; i += 8) {
      view.setInt32(at + i, sourceView.getInt32(start + i, true), true);
      view.setInt32(at + i + 4, sourceView.getInt32(start + i + 4, true), true);
    }
  }

  copyToken(token: number): void {
    this.copy(this.tree.start(token), this.tree.end(token));
  }

  byte(byte: number): void {
    const at = this.claim(1);
    this.view.setUint8(at, byte);
  }

  repeat(byte: number, count: number): void {
    const at = this.claim(count);
    const { view } = this;
    const four = Math.imul(byte, 0x01010101);
    for (let i = 0; i < count; i += 4) view.setInt32(at + i, four, true);
  }

  /** For a character or two. */
  ascii(text: string): void {
    for (let i = 0; i < text.length; i++) this.byte(text.charCodeAt(i));
  }

  write(text: string): void {
    const { charset } = this.tree;
    const at = this.claim(Buffer.byteLength(text, charset));
    this.bytes.write(text, at, this.length - at, charset);
  }

  /** Makes room for `size` bytes in place of the `removed` bytes at `offset`. */
  splice(offset: number, removed: number, size: number): void {
    const end = this.length;
    this.claim(size - removed);
    this.bytes.copyWithin(offset + size, offset + removed, end);
    if (offset < this.fresh) this.fresh += size - removed;
  }

  /** Forgets the first `count` bytes, which have been handed over. */
  drop(count: number): void {
    if (count > 0) this.lastDropped = this.bytes[count - 1];
    this.bytes.copyWithin(0, count, this.length);
    this.fresh = this.length -= count;
  }

  /** Ends the life of the bytes. */
  release(): void {
    if (this.capacity <= 2 * PIECE_SIZE) spare = this.bytes;
  }

  private claim(size: number): number {
    const at = this.length;
    if (at + size > this.capacity) this.grow(at + size);
    this.length = at + size;
    return at;
  }

  private grow(needed: number): void {
    if (needed > MAX_SIZE - SLACK) {
      throw new XmlFormatError("one token of the result reaches the size limit of 2 GiB", {
        file: this.tree.file,
      });
    }
    this.capacity = Math.min(needed * 2, MAX_SIZE - SLACK);
    const larger = Buffer.allocUnsafeSlow(this.capacity + SLACK);
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
    this.view = viewOf(larger);
  }
}
