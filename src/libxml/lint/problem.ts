import { findLineEnd } from "../../core/text/characters";
import { errorAt, XmlFormatError } from "../../core/text/error";
import { offsetAt, type Source } from "../../core/text/position";
import type { Libxml, Pointer } from "./libxml";
import { LibxmlNode, LibxmlNodeType } from "./node";
import { ErrorField, InputField, ParserField } from "./structs";

/** The parts of libxml2 that an error may come from, as far as they are told apart here. */
export enum ErrorDomain {
  Parser = 1,
  Namespace = 3,
  Dtd = 4,
  Input = 8,
  SchemaValidity = 17,
  RelaxNgValidity = 19,
  Validity = 23,
}

const FROM_PARSER = [
  ErrorDomain.Parser,
  ErrorDomain.Namespace,
  ErrorDomain.Dtd,
  ErrorDomain.Input,
  ErrorDomain.Validity,
];
const ABOUT_VALIDITY = [
  ErrorDomain.Dtd,
  ErrorDomain.Validity,
  ErrorDomain.SchemaValidity,
  ErrorDomain.RelaxNgValidity,
];
const WARNING_LEVEL = 1;
const FATAL_LEVEL = 3;

/** The few of libxml2's error codes that change what happens next. */
export enum ErrorCode {
  NoMemory = 2,
  LimitReached = 114,
}

/** What libxml2 reported, copied out of its memory. */
export interface LibxmlProblem {
  readonly message: string;
  readonly isWarning: boolean;
  /** Whether the text is not well-formed. */
  readonly isFatal?: boolean;
  readonly domain?: ErrorDomain;
  readonly code?: ErrorCode;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** The place in an XPath expression. */
  readonly offset?: number;
  /** The element that is not valid. */
  readonly element?: Pointer;
  /** The name of the element that the problem is about. */
  readonly tag?: string;
}

/** The parser's place in the innermost file, and the internal entity that it is expanding there, if any. */
export function parserPlace(libxml: Libxml, parser: Pointer): Partial<LibxmlProblem> & { entity?: string } {
  let entity: string | undefined;
  for (let depth = libxml.int(parser, ParserField.InputCount) - 1; depth >= 0; depth--) {
    const input = new LibxmlNode(libxml, libxml.int(libxml.int(parser, ParserField.Inputs), depth * 4));
    const file = input.string(InputField.File);
    if (file) return { file, line: input.int(InputField.Line), column: input.int(InputField.Column), entity };
    entity ??= input.link(InputField.Entity)?.name;
  }
  return {};
}

/** libxml2 points programmers to its own API where a user has a flag, or no remedy. */
function reword(message: string): string {
  return message
    .replace(/\s+/g, " ")
    .replace(/,? (?:use|try) XML_PARSE_HUGE(?: option)?/, "; --huge lifts this limit")
    .replace(/, see xmlCtxtSetMaxAmplification\.?/, "")
    .replace(
      /^Internal error: .*entity reference in the node-tree.*/,
      "XML Schema cannot validate an entity reference; add --noent",
    )
    .trim();
}

/** RELAX NG numbers its errors by a list of its own, in which 2 is about a datatype. */
export const isOutOfMemory = ({ code, domain }: LibxmlProblem): boolean =>
  code === ErrorCode.NoMemory && domain !== ErrorDomain.RelaxNgValidity;

export function readProblem(libxml: Libxml, pointer: Pointer): LibxmlProblem {
  const error = new LibxmlNode(libxml, pointer);
  const domain: ErrorDomain = error.int(ErrorField.Domain);
  const parser = FROM_PARSER.includes(domain) ? error.int(ErrorField.Parser) : 0;
  const { entity, ...place } = parser ? parserPlace(libxml, parser) : {};
  let element = error.link(ErrorField.Node);
  while (element && element.type !== LibxmlNodeType.Element) element = element.parent;
  return {
    message: reword(error.string(ErrorField.Message) ?? "") + (entity ? ` (in the entity "${entity}")` : ""),
    isWarning: error.int(ErrorField.Level) === WARNING_LEVEL,
    isFatal: domain === ErrorDomain.Parser && error.int(ErrorField.Level) === FATAL_LEVEL,
    domain,
    code: error.int(ErrorField.Code),
    file: error.string(ErrorField.File),
    line: error.int(ErrorField.Line),
    column: error.int(ErrorField.Column),
    offset: error.int(ErrorField.Offset),
    element: ABOUT_VALIDITY.includes(domain) ? element?.pointer : undefined,
    tag: element?.name,
    ...place,
  };
}

/** A few errors, such as RELAX NG's about IDs, are only printed. Their details are kept as the last error. */
export function readPrintedProblem(libxml: Libxml, line: string): LibxmlProblem {
  const last = libxml.c._xmlGetLastError();
  const message = last ? libxml.string(last, ErrorField.Message)?.trim() : undefined;
  return message && line.includes(message) ? readProblem(libxml, last) : { message: line, isWarning: false };
}

/** libxml2 gives no column for a node, so then its tag is sought on the line. */
function offsetOf(bytes: Buffer, { line = 0, column = 0, tag = "" }: LibxmlProblem): number {
  const at = offsetAt(bytes, { line, column });
  if (column > 0) return at;
  return at + Math.max(0, bytes.subarray(at, findLineEnd(bytes, at, bytes.length)).indexOf(`<${tag}`));
}

export function placeProblem(problem: LibxmlProblem, source?: Source): XmlFormatError {
  const { message, file, line = 0 } = problem;
  if (source && line > 0) return errorAt(source, offsetOf(source.bytes, problem), message);
  // A file that was streamed is not held, so it has a place and no frame.
  const place = line > 0 ? { line, column: problem.column || undefined } : {};
  return new XmlFormatError(message, { file: source?.file ?? file, ...place });
}
