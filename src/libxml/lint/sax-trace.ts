import type { Libxml, Pointer } from "./libxml";
import { SaxField } from "./structs";

/** How one event is printed. `describe` gets the handler's arguments after the parser. */
type Event = readonly [field: SaxField, name: string, describe: (...args: number[]) => (string | number)[]];

const FLUSH_SIZE = 1 << 16;
/** The handlers that give a result, or take more arguments than are printed. */
const SIGNATURES: Partial<Record<SaxField, string>> = {
  [SaxField.SetDocumentLocator]: "vii",
  [SaxField.GetEntity]: "iii",
  [SaxField.GetParameterEntity]: "iii",
  [SaxField.ElementDeclaration]: "viiii",
  [SaxField.AttributeDeclaration]: "viiiiiii",
};

/** The events in xmllint's words. Strings hold one byte a character, since it cuts text by bytes. */
function eventsOf(libxml: Libxml): Event[] {
  const cut = (start: Pointer, most: number): string => {
    const heap = libxml.c.HEAPU8;
    const bytes = Buffer.from(heap.buffer, start, Math.min(most, heap.length - start));
    const end = bytes.indexOf(0);
    return bytes.toString("latin1", 0, end < 0 ? bytes.length : end);
  };
  const text = (start: Pointer, absent = "(null)"): string => (start ? cut(start, Infinity) : absent);
  const element = (name: Pointer, prefix: Pointer, uri: Pointer): string[] => [
    text(name),
    text(prefix, "NULL"),
    uri ? `'${text(uri)}'` : "NULL",
  ];
  /** The rows of an array of pointers. */
  const rows = (array: Pointer, count: number, width: number): Pointer[][] =>
    Array.from({ length: count }, (_, row) =>
      Array.from({ length: width }, (_, column) => libxml.int(array, (row * width + column) * 4)),
    );
  const subset: Event[2] = (name, publicId, systemId) => [text(name), text(publicId, ""), text(systemId, "")];
  const characters: Event[2] = (start, length) => [cut(start, Math.min(length, 30)), length];
  return [
    [SaxField.SetDocumentLocator, "setDocumentLocator", () => []],
    [SaxField.StartDocument, "startDocument", () => []],
    [SaxField.EndDocument, "endDocument", () => []],
    [SaxField.InternalSubset, "internalSubset", subset],
    [SaxField.ExternalSubset, "externalSubset", subset],
    [SaxField.GetEntity, "getEntity", (name) => [text(name)]],
    [SaxField.GetParameterEntity, "getParameterEntity", (name) => [text(name)]],
    [
      SaxField.EntityDeclaration,
      "entityDecl",
      (name, type, publicId, systemId, content) => [
        text(name),
        type,
        text(publicId),
        text(systemId),
        text(content),
      ],
    ],
    [
      SaxField.NotationDeclaration,
      "notationDecl",
      (name, publicId, systemId) => [text(name), text(publicId), text(systemId)],
    ],
    [
      SaxField.UnparsedEntityDeclaration,
      "unparsedEntityDecl",
      (name, publicId, systemId, notation) => [text(name), text(publicId), text(systemId), text(notation)],
    ],
    [SaxField.ElementDeclaration, "elementDecl", (name, type) => [text(name), type, "..."]],
    [
      SaxField.AttributeDeclaration,
      "attributeDecl",
      (owner, name, type, mode, value) => [text(owner), text(name), type, mode, text(value, "NULL"), "..."],
    ],
    [
      SaxField.StartElementNs,
      "startElementNs",
      (name, prefix, uri, namespaceCount, namespaces, attributeCount, defaulted, attributes) => [
        ...element(name, prefix, uri),
        namespaceCount,
        ...rows(namespaces, namespaceCount, 2).map(
          ([key, value]) => `xmlns${key ? `:${text(key)}` : ""}='${text(value)}'`,
        ),
        attributeCount,
        defaulted,
        ...rows(attributes, attributeCount, 5).map(
          // As in xmllint, the four bytes run on past the end of a shorter value.
          ([local, key, , start, end]) =>
            `${key ? `${text(key)}:` : ""}${text(local)}='${cut(start, 4)}...', ${end - start}`,
        ),
      ],
    ],
    [SaxField.EndElementNs, "endElementNs", element],
    [SaxField.Characters, "characters", characters],
    [SaxField.CData, "pcdata", (start, length) => [cut(start, Math.min(length, 20)), length]],
    [SaxField.Reference, "reference", (name) => [text(name)]],
    [SaxField.Comment, "comment", (content) => [text(content)]],
    [SaxField.Instruction, "processingInstruction", (target, data) => [text(target), text(data, "NULL")]],
  ];
}

/** Prints a line for each event of a parser, and passes the event on to the handler that it had. */
export class SaxTrace {
  private lines = "";
  private readonly originals = new Map<SaxField, Pointer>();
  private readonly listeners = new Map<SaxField, Pointer>();

  constructor(
    private readonly libxml: Libxml,
    private readonly write: (bytes: Buffer) => void,
  ) {
    for (const [field, name, describe] of eventsOf(libxml)) {
      const listener = (parser: Pointer, ...args: number[]): number | void => {
        this.lines += `SAX.${name}(${describe(...args).join(", ")})\n`;
        if (this.lines.length > FLUSH_SIZE) this.flush();
        const original = this.originals.get(field);
        if (original) return libxml.call(original, parser, ...args);
      };
      const signature = SIGNATURES[field] ?? `vi${"i".repeat(describe.length)}`;
      this.listeners.set(field, libxml.c.addFunction(listener, signature));
    }
    // The parser tells blanks from other text only if these two differ.
    this.listeners.set(SaxField.IgnorableWhitespace, this.listeners.get(SaxField.Characters)!);
  }

  listen(handlers: Pointer): void {
    for (const [field, listener] of this.listeners) {
      this.originals.set(field, this.libxml.int(handlers, field));
      this.libxml.setInt(handlers, field, listener);
    }
  }

  flush(): void {
    const bytes = Buffer.from(this.lines, "latin1");
    this.lines = "";
    this.write(bytes);
  }
}
