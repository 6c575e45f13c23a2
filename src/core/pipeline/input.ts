import { hasHtmlExtension, refuseOtherFormats, startsWithDeclaration, withoutGz } from "../syntax/file-type";
import { refuseLargeHtml, tokenizeHtml } from "../syntax/html/tokenizer";
import { tokenize } from "../syntax/tokenizer";
import type { Language, TokenTree } from "../syntax/tree";
import { inMemory, type ByteSource } from "../text/byte-source";
import { declaredEncoding, type Encoding } from "../text/encoding";
import { errorAt } from "../text/error";
import { htmlEncoding } from "../text/html-encoding";
import type { Source } from "../text/position";
import { openText, readWhole, textOf, type Text } from "../text/text";

export interface Behaviour {
  readonly compat?: boolean;
  readonly strict?: boolean;
  readonly parser?: Language;
  readonly allowCommands?: boolean;
}

/** A document that is ready to be read. */
export interface Input {
  readonly text: Text;
  readonly language: Language;
}

const BYTE_ORDER_MARK = "\ufeff";
/** Enough of a file to tell what it is. */
const room = Buffer.allocUnsafeSlow(1 << 14);

/** Finds a document's encoding, decides whether it is XML or HTML, and refuses what cannot be formatted. */
export function openInput(
  content: string | Buffer | ByteSource,
  file: string | undefined,
  behaviour: Behaviour,
): Input {
  const input = identify(content, file, behaviour);
  if (input.language === "html") refuseLargeHtml(input.text.size, file);
  return input;
}

/** As `openInput`, with no limit on size: a page may grow past that when it is formatted. */
export function identify(
  content: string | Buffer | ByteSource,
  file: string | undefined,
  { parser, compat }: Behaviour,
): Input {
  const mayBeHtml = parser ? parser === "html" : !compat && hasHtmlExtension(withoutGz(file ?? ""));
  const isHtml = (head: Buffer): boolean =>
    mayBeHtml && (parser === "html" || !startsWithDeclaration(head.toString("latin1", 0, 1024)));
  const findDeclared = (head: Buffer): string | Encoding | undefined =>
    isHtml(head)
      ? htmlEncoding(head)
      : (declaredEncoding(head) ?? (mayBeHtml ? htmlEncoding(head) : undefined));
  const text =
    typeof content === "string"
      ? fromString(content, file)
      : openText(Buffer.isBuffer(content) ? inMemory(content) : content, file, findDeclared, compat);
  const head = text.held?.subarray(0, room.length) ?? room.subarray(0, text.open()(room));
  refuseOtherFormats({ bytes: head, file });
  return { text, language: isHtml(head) ? "html" : "xml" };
}

function fromString(content: string, file?: string): Text {
  const body = content.startsWith(BYTE_ORDER_MARK) ? content.slice(1) : content;
  const bytes = Buffer.from(body);
  if (body.isWellFormed()) return textOf(bytes, file);
  const before = body.slice(0, body.search(/[\ud800-\udfff]/u));
  throw errorAt({ bytes, file }, Buffer.byteLength(before), "the string holds half of a surrogate pair");
}

export const parse = (source: Source, language: Language): TokenTree =>
  language === "html" ? tokenizeHtml(source) : tokenize(source);

/** The whole document as one tree. */
export const parseInput = ({ text, language }: Input): TokenTree =>
  parse({ bytes: readWhole(text), file: text.file }, language);
