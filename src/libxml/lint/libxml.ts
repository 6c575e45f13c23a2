// The package's own classes cannot set a resource loader, pass options to XInclude or keep a recovered
// document, so this drives its WebAssembly module directly.
import type { LibXml2 } from "libxml2-wasm/lib/libxml2raw.mjs";
import { ParserField, type SaxField } from "./structs";

/** An address in the module's memory. Zero is null. */
export type Pointer = number;

type CString = string | Uint8Array | undefined;
/** The result is meaningless if the C function returns nothing. */
type CFunction = (...args: number[]) => number;
type LoadModule = (settings: { printErr(line: string): void }) => Promise<LibXml2>;

interface Internals {
  _emscripten_stack_restore(top: Pointer): void;
  __indirect_function_table: { get(index: Pointer): CFunction; set(index: Pointer, callee: CFunction): void };
}

/** The module's own 64 KB stack overflows into its data, unnoticed, on a deeply nested document. */
const STACK_SIZE = 8 << 20;

export class OutOfMemory extends Error {
  constructor() {
    super("out of memory");
  }
}

/** The module keeps its instance to itself, so its exports are caught as it is made. */
async function instantiate(printErr: (line: string) => void): Promise<[LibXml2, Internals]> {
  const load = (await import("libxml2-wasm/lib/libxml2raw.mjs")).default as LoadModule;
  type Instantiated = { instance: { exports: Internals } };
  const wasm = Reflect.get(globalThis, "WebAssembly") as unknown as {
    instantiate(...args: unknown[]): Promise<Instantiated>;
  };
  const original = wasm.instantiate;
  let made: Instantiated | undefined;
  wasm.instantiate = async (...args) => (made = await original(...args));
  try {
    return [await load({ printErr }), made!.instance.exports];
  } finally {
    wasm.instantiate = original;
  }
}

/** libxml2's C functions, and the means to pass values to and from them. */
export class Libxml {
  private chunks: Buffer[] = [];
  private readonly writeCallback: Pointer;

  private constructor(
    readonly c: LibXml2,
    private readonly internals: Internals,
  ) {
    this.writeCallback = c.addFunction((_: Pointer, bytes: Pointer, length: number) => {
      this.chunks.push(Buffer.from(c.HEAPU8.subarray(bytes, bytes + length)));
      return length;
    }, "iiii");
  }

  /** `print` gets the few messages that libxml2 sends past every error handler. */
  static async load(print: (line: string) => void): Promise<Libxml> {
    const [c, internals] = await instantiate(print);
    internals._emscripten_stack_restore((c._malloc(STACK_SIZE) + STACK_SIZE) & ~15);
    c._xmlSetWinPathEnabled(process.platform === "win32" ? 1 : 0);
    c._xmlInitParser();
    return new Libxml(c, internals);
  }

  /** Calls a C function by its address. */
  call(callee: Pointer, ...args: number[]): number | void {
    return this.internals.__indirect_function_table.get(callee)(...args);
  }

  /** The function that libxml2 gives every new parser for a SAX event. */
  defaultHandler(event: SaxField): CFunction {
    return this.internals.__indirect_function_table.get(this.addressOfHandler(event));
  }

  /**
   * Puts `handler` in place of the default one for a SAX event. It replaces the entry in the module's table of
   * functions, so it also reaches the parsers that libxml2 makes for itself, for XInclude and schemas.
   */
  intercept(
    event: SaxField,
    signature: string,
    handler: (original: CFunction, ...args: number[]) => number | void,
  ): void {
    const table = this.internals.__indirect_function_table;
    const replacement = this.c.addFunction(handler.bind(undefined, this.defaultHandler(event)), signature);
    table.set(this.addressOfHandler(event), table.get(replacement));
  }

  private addressOfHandler(event: SaxField): Pointer {
    const parser = this.c._xmlNewParserCtxt();
    const address = this.int(this.int(parser, ParserField.Sax), event);
    this.c._xmlFreeParserCtxt(parser);
    return address;
  }

  int(struct: Pointer, offset: number): number {
    return this.c.HEAP32[(struct + offset) >>> 2];
  }

  setInt(struct: Pointer, offset: number, value: number): void {
    this.c.HEAP32[(struct + offset) >>> 2] = value;
  }

  string(struct: Pointer, offset: number): string | undefined {
    return this.stringAt(this.int(struct, offset));
  }

  stringAt(start: Pointer): string | undefined {
    if (!start) return undefined;
    // The module's own decoder would drop a leading U+FEFF.
    const heap = this.c.HEAPU8;
    return Buffer.from(heap.buffer, start, heap.indexOf(0, start) - start).toString();
  }

  /** Reads a string that the caller must free, and frees it. */
  takeString(pointer: Pointer): string {
    const text = this.stringAt(pointer) ?? "";
    this.c._free(pointer);
    return text;
  }

  /** A zero-terminated copy in the module's memory, which the caller must free or hand to libxml2. */
  copyOf(text: CString): Pointer {
    if (text === undefined) return 0;
    const bytes = typeof text === "string" ? Buffer.from(text) : text;
    const copy = this.c._malloc(bytes.length + 1);
    if (!copy) throw new OutOfMemory();
    this.c.HEAPU8.set(bytes, copy);
    this.c.HEAPU8[copy + bytes.length] = 0;
    return copy;
  }

  /** Calls `use` with a copy of each text, and frees the copies afterwards. */
  withTexts<T>(texts: readonly CString[], use: (...copies: Pointer[]) => T): T {
    const copies = texts.map((text) => this.copyOf(text));
    try {
      return use(...copies);
    } finally {
      copies.forEach((copy) => this.c._free(copy));
    }
  }

  /** All that libxml2 writes to the output callback during `write`. */
  output(write: (callback: Pointer) => void): Buffer {
    this.chunks = [];
    write(this.writeCallback);
    return Buffer.concat(this.chunks.splice(0));
  }
}
