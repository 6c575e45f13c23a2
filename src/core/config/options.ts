import * as values from "./values";
import { choice, count, yesOrNo, type ValueType } from "./values";

/**
 * What an option needs of the formatter once it is set to something other than its default. Passes and shortcuts
 * go by these bits alone, so none of them has to know an option by name.
 */
export enum Need {
  /** The layout of an element depends on what its children are, which takes another pass over a large file. */
  Children = 1,
  /** The column of the output must be counted. */
  Columns = 2,
  /** The document must be held as one tree. */
  WholeTree = 4,
  /** The whitespace inside a tag may change. */
  TagSpacing = 8,
  /** More than the whitespace inside a tag may change. */
  TagParts = 16,
  /** The element's text is replaced. */
  NewText = 32,
  /** Even an element that is empty, or holds one value, must not simply be copied. */
  EveryElement = 64,
  /** The way in which the file is indented must be found out first. */
  Habits = 128,
}

export const RESTYLES_TAGS = Need.TagSpacing | Need.TagParts;

interface Option<T> extends ValueType<T> {
  /** What the option does, in Markdown, for editors to show. */
  readonly description: string;
  needs(value: T): number;
}

function option<T>(
  type: ValueType<T>,
  description: string,
  needs: number | ((value: T) => number) = 0,
): Option<T> {
  const needsOf = typeof needs === "function" ? needs : () => needs;
  return { ...type, description, needs: (value) => (value === type.initial ? 0 : needsOf(value)) };
}

/** The seven options of xmlformat 1.04, in the order that `--show-config` prints them. */
const classic = {
  format: option(
    choice("block", "inline", "verbatim", "literal"),
    "A `block` is laid out. An `inline` is part of the nearest block's text. The content of a `verbatim` element " +
      "is copied. A `literal` is part of the running text, with its content copied.",
    (format) => (format === "inline" || format === "literal" ? Need.Children : 0),
  ),
  entryBreak: option(
    count(1),
    "The number of newlines after the start tag. In `*DOCUMENT` the default is 0.",
  ),
  elementBreak: option(count(1), "The number of newlines between children."),
  exitBreak: option(count(1), "The number of newlines before the end tag."),
  subindent: option(count(1), "How much further the children are indented. In `*DOCUMENT` the default is 0."),
  normalize: option(
    choice("no", "yes", "collapse"),
    "`yes` squeezes, trims and wraps the element's text. `collapse` only squeezes it.",
  ),
  wrapLength: option(
    count(0, { most: 100_000_000 }),
    "The longest line of normalized text, in display columns with the indent. 0 is no limit.",
    Need.Columns,
  ),
};

/**
 * These lay out an element's children. A section that sets one of them, or one of the classic seven, thereby makes
 * its elements declared blocks: whitespace may then come and go beside their tags.
 */
const block = {
  wrapType: option(
    choice("length", "sentence", "sentence-length", "none"),
    "Where normalized text breaks: at `wrap-length`, after each sentence, at both, or nowhere.",
  ),
  wrapMeasure: option(
    choice("run", "line"),
    "`line` also counts the tags that share the line with the text, and sees newlines inside tags.",
  ),
  doubleSpace: option(yesOrNo, "Keep two spaces after a sentence. A line break there counts as two."),
  blankLines: option(count(0), "Keep up to this many of the author's blank lines between children."),
  indentComments: option(
    yesOrNo,
    "Indent comments, instructions and lone entity references among the children.",
  ),
  indentVerbatim: option(yesOrNo, "Indent the start tag of this verbatim element."),
  trailingComments: option(
    choice("move", "keep"),
    "With `keep`, a comment after markup on the same line stays there.",
  ),
  edgeBlankLines: option(yesOrNo, "Let `blank-lines` hold after the start tag and before the end tag too."),
  blockBreak: option(count(0), "The least entry or exit break where the first or last child is a block."),
};

/** These rewrite an element's tags. */
const tag = {
  attributeWrap: option(
    choice("keep", "join", "join-short", "fit", "each"),
    "`join` puts all attributes on one line. `each` gives each its own. `fit` does so if the tag passes " +
      "`wrap-length`, or 80 columns if that is not set. `join-short` joins a split tag that then fits, and keeps any other.",
    (wrap) =>
      Need.TagSpacing |
      (wrap === "join" ? 0 : Need.Columns) |
      (wrap.startsWith("join") ? 0 : Need.EveryElement),
  ),
  attributeIndent: option(
    values.attributeIndent,
    "The number of spaces before a wrapped attribute, or `align` to put it under the first one.",
    Need.TagSpacing,
  ),
  attributeClose: option(
    choice("same-line", "own-line"),
    "Where the `>` goes after wrapped attributes.",
    Need.TagSpacing,
  ),
  firstAttribute: option(
    choice("wrap", "keep"),
    "With `keep`, a lone attribute, or a first one that declares a namespace, stays on the line where the " +
      "author put it.",
    Need.TagSpacing,
  ),
  schemaLocation: option(
    choice("keep", "pairs"),
    "`pairs` writes `xsi:schemaLocation` with one aligned pair a line.",
    Need.TagParts | Need.Columns,
  ),
  attributeOrder: option(
    values.attributeOrder,
    "`sort`, or a list such as `id,data-*,*,style`. `data-*` is the names that start so, sorted. `*` is the rest, " +
      "and `*sorted` is the rest, sorted. Namespace declarations stay first.",
    Need.TagParts,
  ),
  attributeQuote: option(
    choice("keep", "double", "single"),
    "The quote around attribute values. Inside a value, it becomes `&quot;` or `&apos;`.",
    Need.TagParts,
  ),
  emptyElement: option(
    choice("keep", "self-close", "expand"),
    "Write an empty element as `<a/>` (`self-close`) or as `<a></a>` (`expand`).",
    Need.TagParts,
  ),
  selfCloseSpace: option(
    choice("keep", "yes", "no"),
    "Write `<a />` (`yes`) or `<a/>` (`no`).",
    Need.TagSpacing,
  ),
  attributeCommand: option(
    values.attributeCommands,
    "An attribute's name, then a command to pipe its value through. It needs `--allow-commands`.",
    Need.TagParts | Need.WholeTree,
  ),
};

/** These say what may move in an element's content. */
const content = {
  lineBreaks: option(
    choice("layout", "keep", "open"),
    "`keep` leaves the author's lines as they are, and only indents them. `open` also opens up a minified file.",
    Need.Children | Need.EveryElement | Need.Habits,
  ),
  markupBreaks: option(
    choice("fill", "keep"),
    "With `keep`, normalized text keeps the author's line breaks around markup that is laid out as a block.",
    Need.Children,
  ),
  shiftLines: option(
    choice("no", "markup", "indented", "text"),
    "With `markup`, the later lines of tags and comments move with their first. `indented` also moves text that " +
      "is nested under its tag. `text` moves all text, which changes values.",
    (shift) => (shift === "markup" ? 0 : Need.EveryElement | (shift === "indented" ? Need.Children : 0)),
  ),
  xmlSpace: option(choice("respect", "ignore"), 'Whether `xml:space="preserve"` protects the content.'),
  textCommand: option(
    values.anyText,
    "A command to pipe the element's text through. It needs `--allow-commands`.",
    Need.NewText | Need.WholeTree,
  ),
};

/** These are allowed only in `*DOCUMENT`. */
const document = {
  extends: option(
    values.anyText,
    "Lay this config over a preset, `auto`, or another config, given by a path from this file.",
  ),
  compat: option(yesOrNo, "Lay out exactly as xmlformat 1.04 does, even where that changes text."),
  indentStyle: option(choice("space", "tab"), "`tab` writes a tab for each unit of `subindent`."),
  indentFrom: option(
    choice("config", "file", "editorconfig"),
    "Take the indent from this `config`, from the `file` itself, or from `editorconfig` and, where that is " +
      "silent, the file.",
    Need.Habits,
  ),
  tabWidth: option(count(4, { least: 1 }), "The columns that a tab of indent counts for in wrapping."),
  abbreviations: option(
    values.words,
    "More words after whose full stop no sentence ends, such as `Abb. Kap.`.",
  ),
  lineEnding: option(
    choice("auto", "lf", "crlf"),
    "`auto` follows the document's first line ending. The others convert them all.",
  ),
  encoding: option(values.encoding, "Convert XML to the encoding named, and update its declaration."),
  declaration: option(
    choice("keep", "add", "remove"),
    "Add or remove the XML declaration. One that parsers need is not removed.",
  ),
  doctype: option(
    values.doctype,
    "`remove`, or a whole `<!DOCTYPE …>` to use. One that declares an entity in use is not replaced.",
  ),
  signed: option(
    choice("keep", "format"),
    "`keep` leaves a signed document as it is, since formatting breaks the signature.",
  ),
  subset: option(
    choice("keep", "lines"),
    "`lines` gives each declaration of the internal subset its own line.",
  ),
  commandTimeout: option(count(10, { least: 1, most: 86_400 }), "The seconds that each command may take."),
};

/** Only code can give these, as functions. */
const CALLBACK_NEEDS = {
  formatText: Need.NewText | Need.WholeTree,
  formatAttribute: Need.TagParts | Need.WholeTree,
  orderAttributes: Need.TagParts | Need.WholeTree,
};

const table = { ...classic, ...block, ...tag, ...content, ...document };

export type OptionKey = keyof typeof table;
export type Options = { [Key in OptionKey]: (typeof table)[Key]["initial"] };

const keysOf = (group: object): OptionKey[] => Object.keys(group) as OptionKey[];
export const OPTION_KEYS = keysOf(table);
export const CLASSIC_KEYS = keysOf(classic);
export const BLOCK_KEYS = keysOf({ ...classic, ...block });
export const DOCUMENT_KEYS = keysOf(document);
export const COMMAND_KEYS: OptionKey[] = ["textCommand", "attributeCommand"];

export const valueType = (key: OptionKey): Option<unknown> => table[key];

/** The `Need` bits of some settings together. */
export function needsOf(
  settings: Iterable<{ key: OptionKey | keyof typeof CALLBACK_NEEDS; value: unknown }>,
): number {
  let needs = 0;
  for (const { key, value } of settings)
    needs |=
      key in table
        ? valueType(key as OptionKey).needs(value)
        : CALLBACK_NEEDS[key as keyof typeof CALLBACK_NEEDS];
  return needs;
}

/** The name in a config file: `entry-break` for `entryBreak`. */
export const optionName = (key: string): string =>
  key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

export const BUILT_IN = Object.fromEntries(OPTION_KEYS.map((key) => [key, table[key].initial])) as Options;
export const BUILT_IN_DOCUMENT: Options = { ...BUILT_IN, entryBreak: 0, subindent: 0 };
