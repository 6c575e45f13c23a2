import { isUtf8 } from "node:buffer";
import { XmlFormatError, type Place } from "../text/error";
import { LineCounter } from "../text/line-counter";
import { faultOf, isCertain } from "./faults";
import { Stop } from "./scanner/contract";
import { DOCUMENT, Kind, MAX_DEPTH, TokenTree, TOO_DEEP } from "./tree";
import { WindowMemory, type Scan } from "./window-memory";

/** What must come before a token that was left open is worth scanning again. */
const CLOSERS: Partial<Record<Stop, string>> = {
  [Stop.OpenText]: "<",
  [Stop.OpenComment]: "--",
  [Stop.OpenCData]: "]]>",
  [Stop.OpenInstruction]: "?>",
};
const SHORTEST_END_TAG = "</a>".length;

type TokenTaker = (kind: Kind, text: string, name: string) => void;

/** Scans UTF-8 that is pushed to it and cannot be read again, handing over each token as soon as it is whole. */
export class ChunkScanner {
  /** The open elements, each as a start tag with its name alone. */
  private readonly open: { tag: Buffer; place: Place }[] = [];
  /** What has come since the last whole token, where `counter` stands. */
  private pending: Buffer[] = [];
  private readonly counter = new LineCounter();
  private closer?: string;
  /** The last bytes that are pending, since a closer may be split between two chunks. */
  private tail: Buffer = Buffer.alloc(0);

  constructor(
    private readonly file: string | undefined,
    private readonly take: TokenTaker,
  ) {}

  /** The chunk must not change afterwards. */
  write(chunk: Buffer): void {
    this.pending.push(chunk);
    const fresh = Buffer.concat([this.tail, chunk]);
    this.tail = fresh.subarray(-2);
    if (this.closer === undefined || fresh.includes(this.closer)) while (this.scan(false) === Stop.Full);
  }

  end(): void {
    while (this.scan(true) === Stop.Full);
  }

  /** An error at the end of all that has been written. */
  errorAtEnd(reason: string): XmlFormatError {
    for (const chunk of this.pending.splice(0)) this.counter.pass(chunk);
    return this.counter.error(this.file, reason, Buffer.alloc(0));
  }

  private scan(isAtEnd: boolean): Stop {
    const size = this.pending.reduce((sum, { length }) => sum + length, 0);
    // Only the open elements that these bytes could close are repeated, or depth would cost with every chunk.
    const repeated = this.open.splice(-1 - Math.floor(size / SHORTEST_END_TAG));
    const parts = [...repeated.map(({ tag }) => tag), ...this.pending];
    const memory = WindowMemory.take();
    const bytes = memory.window(parts.reduce((sum, { length }) => sum + length, 0));
    parts.reduce((at, part) => at + part.copy(bytes, at), 0);
    const scan = memory.scan(bytes.length, isAtEnd);

    let passed = bytes.length - size;
    const placeAt = (at: number): Place => {
      this.counter.pass(bytes.subarray(passed, Math.max(passed, at)));
      passed = Math.max(passed, at);
      return this.counter.error(this.file, "", bytes.subarray(at));
    };
    const places = new Map(repeated.map(({ place }, i) => [scan.starts[i + 1], place]));
    const locate = (at: number): Place => places.get(at) ?? places.set(at, placeAt(at)).get(at)!;
    const tree = new TokenTree({ bytes, file: this.file, charset: "utf8", locate }, "xml", scan);
    const stillOpen = tree.openAt(scan.read);
    // The counter only goes forward, so every place that a message may name is noted in order.
    const opened = stillOpen.map((tag) => ({
      tag: nameOnly(tree, scan, tag),
      place: locate(tree.start(tag)),
    }));
    if (this.open.length + opened.length > MAX_DEPTH)
      throw new XmlFormatError(TOO_DEEP, opened[MAX_DEPTH - this.open.length].place);
    if (isCertain(scan, bytes, isAtEnd)) throw faultOf(tree, scan, bytes);

    placeAt(scan.end);
    this.handOver(tree, scan, DOCUMENT + 1 + repeated.length);
    for (const element of opened) this.open.push(element);
    this.pending = [Buffer.from(bytes.subarray(scan.end))];
    this.closer = scan.stop === Stop.None ? undefined : (CLOSERS[scan.stop] ?? ">");
    memory.giveBack();
    return scan.stop;
  }

  private handOver(tree: TokenTree, scan: Scan, first: number): void {
    const textOf = (start: number, end: number): string => {
      const text = tree.bytes.toString("utf8", start, end);
      const isValid = !text.includes("\ufffd") || isUtf8(tree.bytes.subarray(start, end));
      return isValid ? text : tree.bytes.toString("latin1", start, end);
    };
    const names = Array.from(scan.nameStarts, (start, id) => textOf(start, start + scan.nameLengths[id]));
    for (let token = first; token < scan.read; token++)
      this.take(tree.kind(token), textOf(tree.start(token), tree.end(token)), names[tree.nameId(token)]);
  }
}

function nameOnly(tree: TokenTree, { nameLengths }: Scan, tag: number): Buffer {
  const start = tree.start(tag);
  return Buffer.concat([
    tree.bytes.subarray(start, start + 1 + nameLengths[tree.nameId(tag)]),
    Buffer.from(">"),
  ]);
}
