import type { TokenTree } from "../syntax/tree";
import { viewOf } from "../text/bytes";
import { XmlFormatError } from "../text/error";

/** About how much is handed over at a time: enough to be worth a call, and little enough to stay in the cache. */
const PIECE_SIZE = 1 << 18;
/** Up to this length, copying eight bytes at a time beats a call into `Buffer.copy`. */
const SHORT_COPY = 256;
/** Room for the last step of a copy to run over. */
const SLACK = 8;
const MAX_SIZE = 2 ** 31 - 1;

/** Memory that was touched before is several times as quick, so one buffer passes from document to document. */
let spare: Buffer | undefined;

/**
 * The part of the result that has not been handed over yet.
 *
 * While what is written is what the input has next, nothing is copied: a range of the input just grows. So a
 * stretch that is already right is copied in one go, and a file that is already right is not copied at all.
 */
export class Output {
  /** The output is the first `written` bytes of `buffer`, and then the input from `from` up to `to`. */
  private buffer: Buffer;
  private written = 0;
  private from = 0;
  private to = 0;
  /** How much of the output `unseen` has already given. */
  private seen = 0;
  /** The last byte that was dropped, or -1. */
  private lastDropped = -1;
  private view: DataView;
  private input: Buffer;
  private inputView: DataView;

  constructor(private tree: TokenTree) {
    this.buffer = spare ?? Buffer.allocUnsafeSlow(2 * PIECE_SIZE + SLACK);
    spare = undefined;
    this.view = viewOf(this.buffer);
    this.input = tree.bytes;
    this.inputView = viewOf(tree.bytes);
  }

  get length(): number {
    return this.written + this.to - this.from;
  }

  /** Whether enough has been written to hand it over. */
  get isFull(): boolean {
    return this.written - this.seen >= PIECE_SIZE;
  }

  /** The buffer that holds the output, which is good until the next write. */
  get bytes(): Buffer {
    this.flush();
    return this.buffer;
  }

  /** The last byte of all the result so far, or -1 if there is none. */
  get lastByte(): number {
    if (this.to > this.from) return this.input[this.to - 1];
    return this.written > 0 ? this.buffer[this.written - 1] : this.lastDropped;
  }

  /** Whether the output ends with a copy of the input from `start` up to `end`. */
  endsWithInput(start: number, end: number): boolean {
    return this.to === end && this.from <= start;
  }

  /** Whether all the result so far is a copy of the input up to `end`. */
  isInputUpTo(end: number): boolean {
    return this.endsWithInput(0, end) && this.written === 0 && this.lastDropped < 0;
  }

  copy(start: number, end: number): void {
    if (start !== this.to) {
      this.flush();
      this.from = start;
    }
    this.to = end;
  }

  copyToken(token: number): void {
    this.copy(this.tree.start(token), this.tree.end(token));
  }

  byte(byte: number): void {
    this.repeat(byte, 1);
  }

  repeat(byte: number, count: number): void {
    if (this.inputHas(this.to, byte, count)) this.to += count;
    else this.fill(this.claim(count), byte, count);
  }

  /** Writes a line ending of one byte and then an indent, which is by far the commonest thing to write. */
  lineBreak(ending: number, indentByte: number, indent: number): void {
    const { to } = this;
    if (this.inputHas(to + 1, indentByte, indent) && this.input[to] === ending) {
      this.to += 1 + indent;
      return;
    }
    const at = this.claim(1 + indent);
    this.buffer[at] = ending;
    this.fill(at + 1, indentByte, indent);
  }

  /** For a character or two. */
  ascii(text: string): void {
    for (let i = 0; i < text.length; i++) this.byte(text.charCodeAt(i));
  }

  write(text: string): void {
    const { charset } = this.tree;
    const size = Buffer.byteLength(text, charset);
    const at = this.claim(size);
    this.buffer.write(text, at, size, charset);
  }

  /**
   * Takes back all that was written after the first `length` bytes. That lets a caller write something on trial, to
   * see whether it fits. It must not ask `Lines` or `Shifter` for anything meanwhile, since they count what is there.
   */
  truncate(length: number): void {
    this.flush();
    this.written = length;
  }

  /** Makes room for `size` bytes in place of the `removed` bytes at `offset`. */
  splice(offset: number, removed: number, size: number): void {
    const end = this.claim(size - removed);
    this.buffer.copyWithin(offset + size, offset + removed, end);
    if (offset < this.seen) this.seen += size - removed;
  }

  /** A part of the output, which is good until the next write. */
  slice(start: number, end: number): Buffer {
    return this.written === 0
      ? this.input.subarray(this.from + start, this.from + end)
      : this.bytes.subarray(start, end);
  }

  /** What has been written since the last `drop`. */
  unseen(): Buffer {
    return this.slice(this.seen, this.length);
  }

  /** Forgets a `slice` from the start, which has been handed over. */
  drop(piece: Buffer): void {
    const { length } = piece;
    if (length > 0) this.lastDropped = piece[length - 1];
    if (this.written === 0) {
      this.from += length;
      this.flush();
    } else {
      this.bytes.copyWithin(0, length, this.written);
      this.written -= length;
    }
    this.seen = this.written;
  }

  /** Copies the range of the input into the buffer. */
  flush(): void {
    const { from, to } = this;
    if (from === to) return;
    this.from = to;
    const size = to - from;
    const at = this.reserve(size);
    if (size > SHORT_COPY || to + SLACK > this.input.length) {
      this.input.copy(this.buffer, at, from, to);
      return;
    }
    const { view, inputView } = this;
    for (let i = 0; i < size; i += 8) {
      view.setInt32(at + i, inputView.getInt32(from + i, true), true);
      view.setInt32(at + i + 4, inputView.getInt32(from + i + 4, true), true);
    }
  }

  /** The output must have been flushed while the last window's bytes were still there. */
  enterWindow(tree: TokenTree): void {
    this.tree = tree;
    this.input = tree.bytes;
    this.inputView = viewOf(tree.bytes);
    this.from = this.to = tree.start(tree.first);
  }

  /** Lets the buffer serve another document. */
  release(): void {
    if (this.buffer.length <= 2 * PIECE_SIZE + SLACK) spare = this.buffer;
  }

  private inputHas(at: number, byte: number, count: number): boolean {
    const { input } = this;
    const end = at + count;
    if (end > input.length) return false;
    while (at < end && input[at] === byte) at++;
    return at === end;
  }

  private fill(at: number, byte: number, count: number): void {
    const { view } = this;
    const four = Math.imul(byte, 0x01010101);
    for (let i = 0; i < count; i += 4) view.setInt32(at + i, four, true);
  }

  /** Makes room for `size` bytes at the end of the output, and returns where in the buffer they go. */
  private claim(size: number): number {
    this.flush();
    return this.reserve(size);
  }

  private reserve(size: number): number {
    const at = this.written;
    if (at + size + SLACK > this.buffer.length) this.grow(at + size + SLACK);
    this.written = at + size;
    return at;
  }

  private grow(needed: number): void {
    if (needed > MAX_SIZE)
      throw new XmlFormatError("one token of the result reaches the size limit of 2 GiB", {
        file: this.tree.file,
      });
    const larger = Buffer.allocUnsafeSlow(Math.min(needed * 2, MAX_SIZE));
    this.buffer.copy(larger, 0, 0, this.written);
    this.buffer = larger;
    this.view = viewOf(larger);
  }
}
