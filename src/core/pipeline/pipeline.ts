// One document, from bytes to bytes:
//
//   text ─ scan ─▶ windows ─ first pass ─▶ faults, vocabulary, indent, signature       `openDocument`
//   windows ─▶ options per element ─▶ layout ─▶ self-check ─▶ encode ─▶ pieces         `formatPieces`
import { Need } from "../config/options";
import { formatDtd, hasDtdEnding, seemsDtd } from "../layout/dtd";
import { layOut } from "../layout/layout";
import type { CompiledConfig } from "../select/compiled-config";
import { bareFacts, documentFacts, type DocumentFacts } from "../select/document-facts";
import { DocumentOptions } from "../select/document-options";
import type { OptionsByElement } from "../select/options-by-element";
import { checkStrictly } from "../syntax/strict";
import type { TokenTree } from "../syntax/tree";
import { joined } from "../text/byte-source";
import { isLegacy, type Encoding } from "../text/encoding";
import { XmlFormatError } from "../text/error";
import { encodePieces, errorInText, readPieces, readWhole } from "../text/text";
import { recognize } from "../vocabulary/recognize";
import { signsOf } from "../vocabulary/signs";
import type { EditList } from "../changes/edit-list";
import { allEdits, applyWithin, restrictToLines } from "../changes/edits";
import type { Input } from "./input";
import { layoutSettings } from "./layout-settings";
import { findOwnIndent, type OwnIndent } from "./own-indent";
import { editedText, LINE_ENDINGS, targetEncoding } from "./prolog";
import { Reading } from "./reading";
import type { FormatRequest, IndentUnit } from "./request";
import { SelfCheck } from "./self-check/self-check";
import type { FormatSettings } from "./settings";

/** A document that has been read through once and found sound, with the rules for it. */
export interface Document {
  readonly input: Input;
  readonly request: FormatRequest;
  readonly config: CompiledConfig;
  /** The preset that was chosen for it, if any was left to choose. */
  readonly preset?: string;
  /** The file's own indent, if `indent-from` asked for it and the file has one. */
  readonly ownIndent?: IndentUnit;
  readonly warnings: readonly XmlFormatError[];
  /** A DTD has none. */
  readonly markup?: Markup;
}

interface Markup {
  readonly reading: Reading;
  readonly facts: DocumentFacts;
  /** It is signed, and the result would take its place. */
  readonly staysAsItIs: boolean;
  readonly indent?: OwnIndent;
}

const NOT_UTF8 = "these bytes are not UTF-8, and no other encoding is declared; they pass through unchanged";
const SIGNED = "this document is signed, and formatting breaks the signature";
const SIGNED_AND_KEPT = "this document is signed, so it is left as it is; signed = format overrides that";

/** The first pass, which throws if the document is broken. */
export function openDocument(input: Input, settings: FormatSettings, request: FormatRequest): Document {
  const { text, language } = input;
  if (isDtd(input, settings))
    return { input, request, config: settings.compiledFor({ language }), warnings: [] };

  const reading = new Reading(input, request);
  const { usage, invalid, signature } = reading.survey;
  const head = reading.head();
  const warnings = invalid === undefined ? [] : [errorInText(text, invalid, NOT_UTF8)];
  if (settings.behaviour.strict && language === "xml") {
    if (warnings.length > 0)
      throw new XmlFormatError("these bytes are not UTF-8; declare their encoding", warnings[0]);
    checkStrictly(text, head);
  }

  const signs = signsOf(head, [...usage.keys()]);
  const kind = { language, preset: settings.presetFor(signs), isTemplate: head.isTemplate };
  const unfitted = settings.compiledFor(kind);
  const { compat, document: own } = unfitted;
  const facts = compat ? bareFacts(head) : documentFacts(head, recognize(signs), usage);
  const indent = own.indentFrom === "config" ? undefined : findOwnIndent(reading.windows(), unfitted, facts);
  const fromEditorConfig =
    own.indentFrom === "editorconfig" ? request.editorConfigIndent?.(indent?.unit) : undefined;
  const unit = indent && (fromEditorConfig ?? indent.unit ?? settings.presetUnitFor(signs));
  const config = settings.compiledFor({ ...kind, unit });

  const isSigned = signature !== undefined && own.signed === "keep" && !compat;
  if (isSigned) warnings.push(errorInText(text, signature, request.replaces ? SIGNED_AND_KEPT : SIGNED));
  const markup = { reading, facts, indent, staysAsItIs: isSigned && request.replaces === true };
  return { input, request, config, preset: kind.preset, ownIndent: indent?.unit, warnings, markup };
}

/** The second pass: the result piece by piece. A piece is good only until the next is asked for. */
export function* formatPieces(document: Document): Generator<Buffer> {
  const { input, config, request, markup } = document;
  const { text } = input;
  const { lines } = request;
  const encoded = (pieces: Iterable<Buffer>, encoding = text.encoding): Iterable<Buffer> =>
    encoding ? encodePieces(pieces, encoding, text) : pieces;
  if (!markup) {
    const bytes = readWhole(text);
    const result = formatDtd({ bytes, file: text.file }, LINE_ENDINGS[config.document.lineEnding]);
    return yield* encoded([lines ? restrictToLines(bytes, result, lines) : result]);
  }

  const { reading } = markup;
  try {
    if (markup.staysAsItIs) return yield* encoded(ownBytes(reading.windows("formatting")));
    // Some lines alone cannot change their encoding.
    if (lines) return yield* encoded([applyWithin(editsOf(document).edits, lines)]);
    const converts = text.encoding !== undefined && config.document.encoding !== "keep";
    const encoding = converts
      ? targetEncoding(reading.head(), config.document, text.encoding!)
      : text.encoding;
    const result = (): Iterable<Buffer> => encoded(layOutMarkup(document, markup, encoding), encoding);
    // Nothing may leave while a callback or command can still fail, or a character may be one that the encoding lacks.
    if (config.needs & Need.WholeTree) return yield joined(result());
    if (converts && isLegacy(encoding!)) for (const piece of result()) void piece;
    yield* result();
  } finally {
    reading.release();
  }
}

/** The whole result, in the encoding to write, or in UTF-8 if the document came as a string. */
export const formatDocument = (document: Document): Buffer => joined(formatPieces(document));

function* layOutMarkup(
  { input, request, config }: Document,
  markup: Markup,
  encoding: Encoding | undefined = input.text.encoding,
): Generator<Buffer> {
  const edited = editedText(markup.reading, config, encoding, request.lines === undefined);
  const reading = edited ? new Reading({ ...input, text: edited }, request) : markup.reading;
  let { indent } = markup;
  const settings = layoutSettings(config, request, {
    encoding,
    ownEnding: reading.survey.lineEnding,
    habits: () => (indent ??= findOwnIndent(reading.windows(), config, markup.facts)),
  });
  const check = request.selfCheck ? new SelfCheck(config.compat) : undefined;
  yield* layOut(optionsByWindow(reading, config, markup.facts), settings, { witness: check?.compare });
  if (edited) reading.release();
}

function* optionsByWindow(
  reading: Reading,
  config: CompiledConfig,
  facts: DocumentFacts,
): Generator<OptionsByElement> {
  const options = new DocumentOptions(config, facts);
  if (config.needs & Need.WholeTree) return yield options.in(reading.whole());
  // In plain data no layout depends on what lies beyond a window, which saves a pass.
  const { hasMixedContent, declaresNamespaces } = reading.survey;
  const isPlainData = !(
    facts.isKnown ||
    declaresNamespaces ||
    hasMixedContent ||
    reading.cutsMixedContent ||
    config.needs & Need.Children
  );
  if (reading.isCut && (!isPlainData || config.paths.length > 0))
    options.takeNotes({ [Symbol.iterator]: () => reading.windows() });
  for (const tree of reading.windows("formatting")) yield options.in(tree);
}

/** The options of each element, over the whole tree. */
export function optionsOf({ input, config, markup }: Document): OptionsByElement {
  if (!markup)
    throw new XmlFormatError("this is a DTD, which has no elements to show", { file: input.text.file });
  markup.reading.release();
  return new DocumentOptions(config, markup.facts).in(markup.reading.whole());
}

/** The edits that would format a document, in UTF-8, with the tree that they apply to. */
export function editsOf(document: Document): { tree: TokenTree; edits: EditList } {
  const options = optionsOf(document);
  const markup = document.markup!;
  try {
    return { tree: options.tree, edits: allEdits(options, joined(layOutMarkup(document, markup))) };
  } finally {
    markup.reading.release();
  }
}

function isDtd({ text, language }: Input, { behaviour }: FormatSettings): boolean {
  if (language !== "xml" || behaviour.compat || !hasDtdEnding(text.file ?? "")) return false;
  return seemsDtd(joined(readPieces(text, Math.min(text.size, 1 << 20))));
}

function* ownBytes(trees: Iterable<TokenTree>): Generator<Buffer> {
  for (const tree of trees) yield tree.bytes.subarray(tree.start(tree.first), tree.start(tree.limit));
}
