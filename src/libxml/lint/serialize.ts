import { isLegacy, UTF8 } from "../../core/text/encoding";
import { XmlFormatError } from "../../core/text/error";
import type { LintDocument } from "./document";
import type { Libxml, Pointer } from "./libxml";
import { rewriteStartTags } from "./markup";
import { type LibxmlNode, LibxmlNodeType } from "./node";
import { encodeOutput, outputEncoding } from "./output-encoding";

export interface SaveOptions {
  readonly encoding?: string;
  /** Set to put elements on their own lines. */
  readonly indent?: string;
  /** Set to break lines inside tags, where that changes no content. */
  readonly breaksInTags?: boolean;
}

/** libxml2's `xmlC14NMode`. */
export enum Canonical {
  Version10 = 0,
  Exclusive = 1,
  Version11 = 2,
}

const SAVE_FORMAT = 1;
const SAVE_BREAKS_IN_TAGS = 1 << 7;
/**
 * libxml2 refuses an empty indent. It is given this character, which no document can hold, and it is removed
 * afterwards.
 */
const NO_INDENT = "\x01";

function save(
  libxml: Libxml,
  { encoding, indent, breaksInTags }: SaveOptions,
  write: (context: Pointer) => void,
): Buffer {
  const { c } = libxml;
  const bytes = libxml.output((callback) =>
    libxml.withTexts([encoding, indent === "" ? NO_INDENT : indent], (name, unit) => {
      const context = c._xmlSaveToIO(
        callback,
        0,
        0,
        name,
        breaksInTags ? SAVE_BREAKS_IN_TAGS : unit ? SAVE_FORMAT : 0,
      );
      const refused = unit !== 0 && c._xmlSaveSetIndentString(context, unit) < 0;
      if (!refused) write(context);
      c._xmlSaveClose(context);
      if (refused) throw new XmlFormatError("XMLLINT_INDENT is too long");
    }),
  );
  return indent === "" ? Buffer.from(bytes.toString().replaceAll(NO_INDENT, "")) : bytes;
}

/** With no encoding, given or declared, characters beyond ASCII are written as references. */
export function serializeXml(document: LintDocument, options: SaveOptions): Buffer {
  const { libxml, pointer } = document.node;
  const encoding = options.encoding ?? document.encoding;
  const named = encoding === undefined ? undefined : outputEncoding(encoding, document.file);
  // The file's own encoding knows which of a character's several codes the file uses.
  const own = document.resource.encoding;
  const target = own && isLegacy(own) && own.name === named?.name ? own : named;
  const bytes = save(libxml, { ...options, encoding: target && UTF8 }, (to) =>
    libxml.c._xmlSaveDoc(to, pointer),
  );
  if (!target || encoding === UTF8) return bytes;
  const text = bytes.toString().replace(`encoding="${UTF8}"`, () => `encoding="${encoding}"`);
  return encodeOutput(document, text, target);
}

const escapeBeyondAscii = (attributes: string): string =>
  attributes.replace(/ xmlns(?::[^=]+)?="[^"]*"|="[^"]*"/g, (value) =>
    value.startsWith(" ")
      ? value
      : value.replace(
          /[^\0-\x7f]/gu,
          (character) => `&#x${character.codePointAt(0)!.toString(16).toUpperCase()};`,
        ),
  );

/** One node as XML text. */
export function serializeNode(document: LintDocument, node: LibxmlNode): string {
  const { libxml, pointer, type } = node;
  if (type === LibxmlNodeType.Document) return serializeXml(document, { encoding: UTF8 }).toString();
  const text = save(libxml, { encoding: UTF8 }, (to) => libxml.c._xmlSaveTree(to, pointer)).toString();
  if (document.encoding !== undefined || document.page) return text;
  // Debian's xmllint does this to the attributes of a document that declares no encoding.
  if (type === LibxmlNodeType.Attribute) return escapeBeyondAscii(text);
  return type === LibxmlNodeType.Element ? rewriteStartTags(text, escapeBeyondAscii) : text;
}

/** Canonical XML, with comments. */
export function canonicalize(document: LintDocument, mode: Canonical): Buffer {
  const { runtime, node, file } = document;
  const { c } = runtime.libxml;
  let status = 0;
  const bytes = runtime.libxml.output((callback) => {
    const buffer = c._xmlOutputBufferCreateIO(callback, 0, 0, 0);
    status = c._xmlC14NExecute(node.pointer, 0, 0, mode, 0, 1, buffer);
    c._xmlOutputBufferClose(buffer);
  });
  runtime.takeProblems();
  if (status >= 0) return bytes;
  const reference = [...node.walk()].find(({ type }) => type === LibxmlNodeType.EntityReference);
  const cause = reference
    ? `the entity "${reference.name}" is not declared`
    : "a namespace's URI is relative or malformed";
  throw new XmlFormatError(`cannot canonicalize: ${cause}`, { file });
}
