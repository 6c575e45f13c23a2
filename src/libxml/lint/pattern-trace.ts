// Prints the path of each element that matches a pattern, as `xmllint --stream` does.
//
// xmllint reads a block at a time and forgets the elements that it has passed. So it never counts an element's
// earlier siblings, and writes `[1]` only if a later sibling of the same name is in a block that it has read.
import { Char } from "../../core/text/characters";
import type { Libxml, Pointer } from "./libxml";
import type { Pattern, NextSteps } from "./pattern";
import type { StreamListener } from "./stream";
import { InputField, ParserField, SaxField } from "./structs";

/** The blocks start after the four bytes that tell the encoding. */
const FIRST_BLOCK = 4;
const BLOCK_SIZE = 512;
const FLUSH_SIZE = 1 << 16;
/** What a path calls an element in a default namespace. Any later sibling is its namesake. */
const ANY_NAME = "*";

interface SeenElement {
  readonly parent?: SeenElement;
  readonly name: string;
  readonly nextSteps: NextSteps;
  hasLaterNamesake?: boolean;
  /** The latest child of each name, while the element is open. */
  children?: Map<string, SeenElement>;
}

function pathOf(element: SeenElement): string {
  let path = "";
  for (; element.parent; element = element.parent)
    path = `/${element.name}${element.hasLaterNamesake ? "[1]" : ""}${path}`;
  return path;
}

export class PatternTrace implements StreamListener {
  private open!: SeenElement;
  private skipped = 0;
  private block = 0;
  /** The elements of the current block that match. */
  private matched: SeenElement[] = [];
  private lines = "";
  private readonly onStart: Pointer;
  private readonly onEnd: Pointer;

  constructor(
    private readonly libxml: Libxml,
    private readonly pattern: Pattern,
    private readonly write: (text: string) => void,
  ) {
    this.onStart = libxml.c.addFunction(this.start.bind(this), "viiiiiiiii");
    this.onEnd = libxml.c.addFunction(this.end.bind(this), "viiii");
  }

  listen(handlers: Pointer, skipped: number): void {
    this.skipped = skipped;
    this.open = { name: "", nextSteps: this.pattern.start };
    this.libxml.setInt(handlers, SaxField.StartElementNs, this.onStart);
    this.libxml.setInt(handlers, SaxField.EndElementNs, this.onEnd);
  }

  flush(): void {
    this.endBlock(0);
  }

  private endBlock(flushSize: number): void {
    for (const element of this.matched.splice(0))
      this.lines += `Node ${pathOf(element)} matches pattern ${this.pattern.text}\n`;
    const { lines } = this;
    if (lines.length <= flushSize) return;
    this.lines = "";
    this.write(lines);
  }

  /** The parser also reads the content of an entity that it does not substitute, to check it. */
  private isInKeptEntity(parser: Pointer): boolean {
    const { libxml } = this;
    return (
      libxml.int(parser, ParserField.InputCount) > 1 && !libxml.int(parser, ParserField.SubstitutesEntities)
    );
  }

  /** The block of the document's own file in which the parser is. */
  private blockOf(parser: Pointer): number {
    const { libxml } = this;
    const input = libxml.int(libxml.int(parser, ParserField.Inputs), 0);
    const inBuffer = libxml.int(input, InputField.Position) - libxml.int(input, InputField.Base);
    // The parser stops before the `>` or `/>` of a start tag, which has to be in the block too.
    const rest = libxml.c.HEAPU8[libxml.int(input, InputField.Position)] === Char.Slash ? 1 : 0;
    const offset = this.skipped + libxml.int(input, InputField.Consumed) + inBuffer + rest;
    return Math.floor((offset - FIRST_BLOCK) / BLOCK_SIZE);
  }

  private start(parser: Pointer, ...names: Pointer[]): void {
    if (this.isInKeptEntity(parser)) return;
    const block = this.blockOf(parser);
    if (block !== this.block) this.endBlock(FLUSH_SIZE);
    this.block = block;

    const [localName, prefix, namespace] = names.slice(0, 3).map((name) => this.libxml.stringAt(name) ?? "");
    const name = prefix ? `${prefix}:${localName}` : namespace ? ANY_NAME : localName;
    const parent = this.open;
    // An element whose prefix is not declared goes by its whole name.
    const [matches, nextSteps] = this.pattern.enter(
      { localName: namespace ? localName : name, namespace },
      parent.nextSteps,
    );
    parent.children ??= new Map();
    for (const earlier of [parent.children.get(name), parent.children.get(ANY_NAME)])
      if (earlier) earlier.hasLaterNamesake = true;
    parent.children.set(name, (this.open = { parent, name, nextSteps }));
    if (matches) this.matched.push(this.open);
  }

  private end(parser: Pointer): void {
    if (this.isInKeptEntity(parser)) return;
    this.open.children = undefined;
    this.open = this.open.parent!;
  }
}
