import { BUILT_IN } from "../config/options";
import type { OptionsByElement, CompiledConfig } from "../select/compiled-config";
import type { TokenTree } from "../syntax/tree";
import { encode, encodedLength, isLegacy, UTF8, type Encoding } from "../text/encoding";
import { errorAt, XmlFormatError } from "../text/error";
import { displayWidth, type Measure } from "../text/width";
import { checkStrictly } from "../syntax/strict";
import { decode } from "../text/encoding";
import { encodePieces } from "../text/text";
import { parse, parseInput, type Input } from "./input";
import type { FormatRequest, IndentUnit } from "./request";
import type { FormatSettings } from "./settings";
import { Formatter, type LayoutSettings } from "../layout/formatter";
import { Output } from "../layout/output";
import { applyDocumentOptions, LINE_ENDINGS, targetEncoding } from "./prolog";
import { firstMismatch } from "./self-check";

/** A document that has been read through once and found sound, with the rules for it. */
export interface Document {
  readonly input: Input;
  /** The preset that was chosen for it, if any was left to choose. */
  readonly preset?: string;
  /** The file's own indent, if `indent-from` asked for it and the file has one. */
  readonly ownIndent?: IndentUnit;
  readonly warnings: readonly XmlFormatError[];
  readonly request: FormatRequest;
  readonly tree: TokenTree;
  readonly settings: FormatSettings;
}

/** The first pass, which throws if the document is broken. */
export function openDocument(input: Input, settings: FormatSettings, request: FormatRequest): Document {
  const tree = parseInput(input);
  const { warning } =
    tree.charset === "utf8" ? { warning: undefined } : decode(tree.bytes, tree.file, () => undefined);
  if (settings.behaviour.strict && input.language === "xml") {
    if (warning) throw new XmlFormatError("these bytes are not UTF-8; declare their encoding", warning);
    checkStrictly(input.text, tree);
  }
  return {
    input,
    tree,
    settings,
    request,
    preset: settings.presetFor(tree),
    warnings: warning ? [warning] : [],
  };
}

/** The options of each element, over the whole tree. */
export const optionsOf = ({ tree, settings }: Document): OptionsByElement =>
  settings.compiledFor(tree).select(tree);

/** 1.04 counts the bytes of the file, in whatever encoding that is. */
function measureFor(compat: boolean, encoding?: Encoding): Measure {
  if (!compat) return displayWidth;
  if (encoding && isLegacy(encoding))
    return (bytes, start, end) => encodedLength(bytes, start, end, encoding);
  return countBytes;
}
const countBytes: Measure = (_, start, end) => end - start;

function layoutSettings(
  { compat, document }: CompiledConfig,
  request: FormatRequest,
  encoding?: Encoding,
): LayoutSettings {
  return {
    compat,
    measure: measureFor(compat, encoding),
    ending: LINE_ENDINGS[document.lineEnding] ?? (compat ? "\n" : undefined),
    tabWidth: document.indentStyle === "tab" ? document.tabWidth : undefined,
    runCommand: (command, input) => request.runCommand(command, input, document.commandTimeout),
  };
}

/** Throws unless `result` has the markup and the words of the selection's document. */
export function checkResult(selection: OptionsByElement, result: Buffer): void {
  const { tree } = selection.nodes;
  let token: number | undefined = 0;
  try {
    token = firstMismatch(selection, parse({ bytes: result, charset: tree.charset }, tree.language));
  } catch (error) {
    if (!(error instanceof XmlFormatError)) throw error;
  }
  if (token === undefined) return;
  throw errorAt(
    tree,
    tree.start(token),
    "the self-check found that formatting would change the content here",
  );
}

/** The whole result, in the encoding to write, or in UTF-8 if the document came as a string. */
export const formatDocument = (document: Document): Buffer =>
  Buffer.concat(Array.from(formatPieces(document), (piece) => Buffer.from(piece)));

/** The second pass: the result piece by piece. A piece is good only until the next is asked for. */
export function* formatPieces({ input, tree: parsed, settings, request }: Document): Generator<Buffer> {
  const style = settings.compiledFor(parsed);
  const encoding = input.text.encoding && targetEncoding(parsed, style.document, input.text.encoding);
  const edited = applyDocumentOptions(parsed, style.document, encoding);
  const tree = edited ? parse({ bytes: edited, file: input.text.file }, input.language) : parsed;
  const selection = style.select(tree);

  const out = new Output(tree);
  const formatter = new Formatter(selection, out, layoutSettings(style, request, encoding));
  formatter.writeDocument();
  formatter.endLastLine();

  const bytes = out.bytes.subarray(0, out.length);
  if (request.selfCheck && !bytes.equals(tree.bytes)) checkResult(selection, bytes);
  yield* encoding ? encodePieces([bytes], encoding, input.text) : [bytes];
}

/** What 1.04 calls the canonized document: trimmed as it trims, with no breaks, and then a newline. */
export function canonize({ input, tree, settings }: Document): Buffer {
  const selection = settings
    .compiledFor(tree)
    .select(tree)
    .map((options) => ({
      ...options,
      ...BUILT_IN,
      format: options.format,
      normalize: options.normalize,
      entryBreak: 0,
      elementBreak: 0,
      exitBreak: 0,
      respectsSpace: false,
      rewritesTags: false,
      rewritesText: false,
    }));
  const out = new Output(tree);
  new Formatter(selection, out, {
    compat: true,
    measure: countBytes,
    runCommand: (_, text) => text,
  }).writeDocument();
  out.write("\n");
  return encode({ bytes: out.bytes.subarray(0, out.length), file: input.text.file }, input.text.encoding!);
}
