import { BUILT_IN } from "../config/options";
import type { OptionsByElement, CompiledConfig } from "../select/compiled-config";
import type { TokenTree } from "../syntax/tree";
import { encode, encodedLength, isLegacy, UTF8, type Encoding } from "../text/encoding";
import { errorAt, XmlFormatError } from "../text/error";
import { displayWidth, type Measure } from "../text/width";
import { parse, type FormatSettings, type Input } from "./settings";
import { Formatter, type LayoutSettings } from "../layout/formatter";
import { Output, type Sink } from "../layout/output";
import { applyDocumentOptions, LINE_ENDINGS, targetEncoding } from "./prolog";
import { firstMismatch } from "./self-check";

/** A parsed document and the rules for it. */
export interface Document {
  readonly input: Input;
  readonly tree: TokenTree;
  readonly settings: FormatSettings;
}

export interface FormatRequest {
  /** Pipes `input` through a command, within a time limit. */
  readonly runCommand: (command: string, input: string, seconds: number) => string;
  /** Read the result back and compare it with the input. */
  readonly selfCheck?: boolean;
  /** May take the result piece by piece, in which case what is returned is only the rest. */
  readonly sink?: Sink;
}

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

/** Formats a parsed document, and returns it in the encoding to write, or in UTF-8 if it has none. */
export function formatDocument({ input, tree: parsed, settings }: Document, request: FormatRequest): Buffer {
  const style = settings.compiledFor(parsed);
  const encoding = input.encoding && targetEncoding(parsed, style.document, input.encoding);
  const edited = applyDocumentOptions(parsed, style.document, encoding);
  const tree = edited ? parse({ bytes: edited, file: input.file }, input.language) : parsed;
  const selection = style.select(tree);

  // Pieces leave early only if nothing can fail after the first one has gone.
  const mayFail =
    request.selfCheck ||
    selection.results.some((each) => each.rewritesText || each.attributeCommand.length > 0);
  const isPlain = encoding?.name === UTF8 && !encoding.byteOrderMark;
  const out = new Output(tree, isPlain && !mayFail ? request.sink : undefined);
  const formatter = new Formatter(selection, out, layoutSettings(style, request, encoding));
  formatter.writeDocument();
  formatter.endLastLine();

  const bytes = out.bytes.subarray(0, out.length);
  if (request.selfCheck && !bytes.equals(tree.bytes)) checkResult(selection, bytes);
  return encoding ? encode({ bytes, file: input.file }, encoding) : bytes;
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
  return encode({ bytes: out.bytes.subarray(0, out.length), file: input.file }, input.encoding!);
}
