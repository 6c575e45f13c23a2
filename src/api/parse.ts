import { elementOf, type EditableElement } from "../editing/element";
import { EditableNode } from "../editing/node";
import { OriginalDocument } from "../editing/original";
import { select } from "../editing/query";
import { openInput, parseInput } from "../core/pipeline/input";
import { DOCUMENT } from "../core/syntax/tree";
import { joined } from "../core/text/byte-source";
import {
  declaredEncoding,
  encodingNamed,
  isAsciiName,
  isLegacy,
  UTF8,
  type Encoding,
} from "../core/text/encoding";
import { XmlFormatError } from "../core/text/error";
import { excerpt } from "../core/text/printable";
import { encodePieces } from "../core/text/text";
import { checked, type Content } from "./content";
import { validate, type FormatOptions } from "./options";

/** A document in which every byte that is not edited stays as it was. */
export interface EditableDocument {
  /** The first element at the top level. Reading it throws if there is none. */
  readonly root: EditableElement;
  /** The elements that an XPath selects, in document order. */
  select(xpath: string): EditableElement[];
  /** The document as text, with its byte-order mark if it has one. */
  toString(): string;
  /** The document in the encoding that it came in; if it came as a string, in the one that it declares. */
  toBytes(): Uint8Array;
}

const BYTE_ORDER_MARK = "\ufeff";

/** The encoding in which a document that came as a string is written, if it is supported. */
function encodingOfString(declared: string, byteOrderMark: boolean): Encoding | undefined {
  const encoding = encodingNamed(isAsciiName(declared) ? UTF8 : declared);
  if (!encoding || !byteOrderMark) return encoding;
  return { name: isLegacy(encoding) ? UTF8 : encoding.name, byteOrderMark };
}

/** Reads a document for querying and editing. Throws `XmlFormatError` if it is broken. */
export function parse(
  content: Content,
  options: Pick<FormatOptions, "parser" | "filePath"> = {},
): EditableDocument {
  validate(options);
  const given = checked(content);
  // The document outlives this call, and the caller may reuse the bytes.
  const input = openInput(typeof given === "string" ? given : Buffer.from(given), options.filePath, options);
  const { text } = input;
  const tree = parseInput(input);
  const hasMark =
    typeof given === "string" ? given.startsWith(BYTE_ORDER_MARK) : text.encoding!.byteOrderMark;
  const declared = declaredEncoding(tree.bytes) ?? UTF8;
  const encoding = text.encoding ?? encodingOfString(declared, hasMark);
  const document = EditableNode.of(new OriginalDocument(tree, encoding), tree, DOCUMENT);
  return {
    get root() {
      let root = document.first;
      while (root && !root.isElement) root = root.next;
      if (!root) throw new XmlFormatError("the document has no element", { file: tree.file });
      return elementOf(root);
    },
    select: (xpath) => select(document, xpath).map(elementOf),
    toString: () => (hasMark ? BYTE_ORDER_MARK : "") + document.toString(),
    toBytes() {
      if (!encoding)
        throw new XmlFormatError(`the encoding ${excerpt(declared)} is not supported`, { file: tree.file });
      return joined(encodePieces([Buffer.from(document.toString(), tree.charset)], encoding, text));
    },
  };
}
