import { hasHtmlEnding } from "../../core/pipeline/input";
import { bytesAt, inMemory, type ByteSource } from "../../core/text/byte-source";
import { hasXmlEnding } from "./file-kinds";

const HEAD_SIZE = 1024;

/** Whether a document starts with `<?xml `, after any byte-order mark, and in UTF-16 too. */
function hasDeclaration(content: string | Buffer | ByteSource): boolean {
  const head =
    typeof content === "string"
      ? content.slice(0, HEAD_SIZE)
      : bytesAt(Buffer.isBuffer(content) ? inMemory(content) : content, 0, HEAD_SIZE).toString("latin1");
  return /^[^!-~]*<\?xml\s/.test(head.replaceAll("\0", ""));
}

/**
 * Whether neither a file's extension nor a declaration says what it is, as with `page.twig`. Such a file is read as
 * HTML if it gets the html preset.
 */
export function leavesParserOpen(file: string, content: string | Buffer | ByteSource): boolean {
  const name = file.replace(/\.gz$/i, "");
  return !hasXmlEnding(name) && !hasHtmlEnding(name) && !hasDeclaration(content);
}
