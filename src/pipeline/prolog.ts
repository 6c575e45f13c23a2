import type { ElementOptions } from "../select/element-options";
import { declarations, declarationsOf, entitiesIn } from "../syntax/doctype";
import { entitiesUsed } from "../syntax/references";
import { Kind, type TokenTree } from "../syntax/tree";
import { convertLineEndings, firstLineEnding, skipWhitespace } from "../text/characters";
import { encodingNamed, isLegacy, UTF8, type Encoding } from "../text/encoding";
import { errorAt, XmlFormatError } from "../text/error";
import { excerpt } from "../text/printable";

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export const LINE_ENDINGS = { auto: undefined, lf: "\n", crlf: "\r\n" };

/** The encoding to write, given the one that was read. */
export function targetEncoding(tree: TokenTree, options: ElementOptions, read: Encoding): Encoding {
  if (options.encoding === "keep") return read;
  const target = encodingNamed(options.encoding)!;
  if (target.name.toLowerCase() === read.name.toLowerCase()) return read;
  const { file } = tree;
  if (tree.language === "html")
    throw new XmlFormatError("the encoding of HTML cannot be converted", { file });
  if (tree.charset !== "utf8") {
    throw new XmlFormatError("cannot convert a file whose encoding is not known; declare it", { file });
  }
  return target;
}

/** Removes a token with the whitespace after it. */
function removal(tree: TokenTree, token: number): Edit {
  return { start: tree.start(token), end: skipWhitespace(tree.bytes, tree.end(token)), text: "" };
}

function declarationEdit(
  tree: TokenTree,
  options: ElementOptions,
  target: Encoding | undefined,
  ending: string,
): Edit[] {
  const { declaration } = tree;
  const converts = target !== undefined && options.encoding !== "keep";
  const isNeeded =
    target !== undefined && (isLegacy(target) || (target.name !== UTF8 && !target.byteOrderMark));
  const name = !target ? UTF8 : target.name !== UTF8 && target.byteOrderMark ? "UTF-16" : target.name;
  if (declaration === undefined) {
    if (options.declaration !== "add" && !(converts && isNeeded)) return [];
    const text = `<?xml version="1.0" encoding="${name}"?>${ending}`;
    return [{ start: 0, end: tree.kind(1) === Kind.Blank ? tree.end(1) : 0, text }];
  }

  const written = tree.source(declaration);
  const start = tree.start(declaration);
  if (options.declaration === "remove") {
    if (!isNeeded && !/version\s*=\s*["']1\.1/.test(written)) return [removal(tree, declaration)];
    throw errorAt(tree, start, "the declaration cannot be removed: parsers need its version or encoding");
  }
  if (!converts) return [];
  const text = /\sencoding\s*=/.test(written)
    ? written.replace(/(\sencoding\s*=\s*["'])([^"']*)/, (whole, before: string, old: string) =>
        old.toLowerCase() === name.toLowerCase() ? whole : before + name,
      )
    : written.replace(
        /^<\?xml(\s+version\s*=\s*("[^"]*"|'[^']*'))?/,
        isNeeded ? `$& encoding="${name}"` : "$&",
      );
  return [{ start, end: tree.end(declaration), text }];
}

/** An entity that is declared in the DOCTYPE and used is content, which must not go with it. */
function refuseToLoseEntities(tree: TokenTree, doctype: number, replacement: string): void {
  const lost = entitiesIn(declarationsOf(tree));
  for (const name of entitiesIn(declarations(replacement)).keys()) lost.delete(name);
  for (let token = doctype + 1; lost.size > 0 && token < tree.count; token++) {
    if (tree.kind(token) !== Kind.Text && !tree.isElement(token)) continue;
    const name = entitiesUsed(tree.source(token)).find((used) => lost.has(used));
    if (name === undefined) continue;
    const reason = `the DOCTYPE cannot go: it declares the entity "${excerpt(name)}", which is used here`;
    throw errorAt(tree, tree.start(token), reason);
  }
}

function doctypeEdit(tree: TokenTree, wanted: string, ending: string): Edit[] {
  const { doctype, root } = tree;
  if (wanted === "keep") return [];
  if (doctype === undefined) {
    if (wanted === "remove" || root === undefined) return [];
    // In HTML, text or an omitted tag may begin the document before its first element does.
    const start = tree.language === "html" ? 0 : tree.start(root);
    return [{ start, end: start, text: wanted + ending }];
  }
  refuseToLoseEntities(tree, doctype, wanted);
  if (wanted === "remove") return [removal(tree, doctype)];
  return [{ start: tree.start(doctype), end: tree.end(doctype), text: wanted }];
}

/**
 * Makes the changes that `*DOCUMENT` asks for, before layout; undefined if there are none.
 * `target` is absent when the result is a string, which has no encoding to declare.
 */
export function applyDocumentOptions(
  tree: TokenTree,
  options: ElementOptions,
  target?: Encoding,
): Buffer | undefined {
  const { declaration, doctype, encoding, lineEnding } = options;
  if (declaration === "keep" && doctype === "keep" && encoding === "keep" && lineEnding === "auto")
    return undefined;
  const ending = firstLineEnding(tree.bytes) ?? "\n";
  const edits = [
    ...(tree.language === "xml" && skipWhitespace(tree.bytes, 0) < tree.bytes.length
      ? declarationEdit(tree, options, target, ending)
      : []),
    ...doctypeEdit(tree, doctype, ending),
  ];
  let { bytes } = tree;
  for (const { start, end, text } of edits.reverse()) {
    bytes = Buffer.concat([bytes.subarray(0, start), Buffer.from(text, tree.charset), bytes.subarray(end)]);
  }
  if (lineEnding !== "auto") bytes = convertLineEndings(bytes, LINE_ENDINGS[lineEnding]);
  return bytes.equals(tree.bytes) ? undefined : bytes;
}
