import * as values from "./values";
import { choice, count, yesOrNo, type ValueType } from "./values";

/** The seven options of xmlformat 1.04, in the order that `--show-config` prints them. */
const classic = {
  format: choice("block", "inline", "verbatim", "literal"),
  entryBreak: count(1),
  elementBreak: count(1),
  exitBreak: count(1),
  subindent: count(1),
  normalize: choice("no", "yes", "collapse"),
  wrapLength: count(0, { most: 100_000_000 }),
};

/** With the classic seven, these lay out a block: a section that sets one names its elements as blocks. */
const block = {
  wrapType: choice("length", "sentence", "none"),
  wrapMeasure: choice("run", "line"),
  doubleSpace: yesOrNo,
  blankLines: count(0),
  indentComments: yesOrNo,
  indentVerbatim: yesOrNo,
  trailingComments: choice("move", "keep"),
  edgeBlankLines: yesOrNo,
  blockBreak: count(0),
};

/** These rewrite an element's tags. */
const tag = {
  attributeWrap: choice("keep", "join", "fit", "each"),
  attributeIndent: values.attributeIndent,
  attributeClose: choice("same-line", "own-line"),
  firstAttribute: choice("wrap", "keep"),
  schemaLocation: choice("keep", "pairs"),
  attributeOrder: values.attributeOrder,
  attributeQuote: choice("keep", "double", "single"),
  emptyElement: choice("keep", "self-close", "expand"),
  selfCloseSpace: choice("keep", "yes", "no"),
  attributeCommand: values.attributeCommands,
};

const content = {
  lineBreaks: choice("layout", "keep"),
  shiftLines: choice("no", "markup", "text"),
  xmlSpace: choice("respect", "ignore"),
  textCommand: values.anyText,
};

/** These are allowed only in `*DOCUMENT`. */
const document = {
  extends: values.anyText,
  compat: yesOrNo,
  indentStyle: choice("space", "tab"),
  indentFrom: choice("config", "file", "editorconfig"),
  tabWidth: count(4, { least: 1 }),
  lineEnding: choice("auto", "lf", "crlf"),
  encoding: values.encoding,
  declaration: choice("keep", "add", "remove"),
  doctype: values.doctype,
  signed: choice("keep", "format"),
  subset: choice("keep", "lines"),
  commandTimeout: count(10, { least: 1, most: 86_400 }),
};

const table = { ...classic, ...block, ...tag, ...content, ...document };

export type OptionKey = keyof typeof table;
export type Options = { [Key in OptionKey]: (typeof table)[Key]["initial"] };

const keysOf = (group: object): OptionKey[] => Object.keys(group) as OptionKey[];
export const OPTION_KEYS = keysOf(table);
export const CLASSIC_KEYS = keysOf(classic);
export const BLOCK_KEYS = keysOf({ ...classic, ...block });
export const TAG_KEYS = keysOf(tag);
export const DOCUMENT_KEYS = keysOf(document);
export const COMMAND_KEYS: OptionKey[] = ["textCommand", "attributeCommand"];

export const valueType = (key: OptionKey): ValueType<unknown> => table[key];

/** The name in a config file: `entry-break` for `entryBreak`. */
export const optionName = (key: string): string =>
  key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

export const BUILT_IN = Object.fromEntries(OPTION_KEYS.map((key) => [key, table[key].initial])) as Options;
export const BUILT_IN_DOCUMENT: Options = { ...BUILT_IN, entryBreak: 0, subindent: 0 };
