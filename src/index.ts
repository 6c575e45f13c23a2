/// <reference types="node" preserve="true" />
export { inferConfig, loadConfig, parseConfig } from "./api/configs";
export { formatEdits } from "./api/edits";
export { check, createFormatter, format, formatFile, type Formatter } from "./api/format";
export type { FormatOptions } from "./api/options";
export type { TextEdit } from "./core/changes/edits";
export { createFormatStream } from "./api/format-stream";
export { parse, type EditableDocument } from "./api/parse";
export type { Rule } from "./api/rules";
export { createTokenizer, type Tokenizer } from "./api/tokenizer";
export { tokenize, type Token } from "./api/tokens";
export type { Config } from "./core/config/config";
export type { EditableElement } from "./editing/element";
export type { Attribute, Element, Predicate } from "./core/select/element";
export {
  allOf,
  anyOf,
  hasAttribute,
  hasClass,
  hasMixedContent,
  inNamespace,
  matchesXPath,
  not,
  tagIn,
} from "./core/select/predicates";
export { XmlFormatError } from "./core/text/error";
