import { openInput, parseInput } from "../core/pipeline/input";
import { Kind } from "../core/syntax/tree";
import { checked, type Content } from "./content";
import type { FormatOptions } from "./options";

const KIND_NAMES = {
  [Kind.Blank]: "text",
  [Kind.Text]: "text",
  [Kind.StartTag]: "start-tag",
  [Kind.EmptyTag]: "empty-tag",
  [Kind.EndTag]: "end-tag",
  [Kind.Comment]: "comment",
  [Kind.Instruction]: "instruction",
  [Kind.CData]: "cdata",
  [Kind.Doctype]: "doctype",
  [Kind.Unparsed]: "unparsed",
} as const;

export interface Token {
  /** `"unparsed"` is template code in HTML, or a stretch of it that only error recovery can read. */
  readonly kind: (typeof KIND_NAMES)[Kind];
  /** The token exactly as written. */
  readonly text: string;
  /** A tag's element name. */
  readonly name?: string;
}

export const toToken = (kind: Kind, text: string, name: string): Token => ({
  kind: KIND_NAMES[kind],
  text,
  ...(name && { name }),
});

/** Splits a document into tokens, whose texts joined are the document. Throws `XmlFormatError` if it is broken. */
export function tokenize(
  content: Content,
  options: Pick<FormatOptions, "parser" | "filePath"> = {},
): Token[] {
  const input = openInput(checked(content), options.filePath, options);
  const tree = parseInput(input);
  const tokens: Token[] = [];
  for (let token = 0; token < tree.count; token++) {
    const text = tree.source(token);
    if (text) tokens.push(toToken(tree.kind(token), text, tree.name(token)));
  }
  return tokens;
}
