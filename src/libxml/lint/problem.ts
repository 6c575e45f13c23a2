import { findLineEnd } from "../../core/text/characters";
import { errorAt, XmlFormatError } from "../../core/text/error";
import { offsetAt, type Source } from "../../core/text/position";
import type { Libxml, Pointer } from "./libxml";
import { Node, NodeType } from "./node";
import { ErrorField, InputField, ParserField } from "./structs";

/** The parts of libxml2 that an error may come from, as far as they are told apart here. */
export enum Domain {
  Parser = 1,
  Namespace = 3,
  Dtd = 4,
  Input = 8,
  SchemaValidity = 17,
  RelaxNgValidity = 19,
  Validity = 23,
}

const FROM_PARSER = [Domain.Parser, Domain.Namespace, Domain.Dtd, Domain.Input, Domain.Validity];
const ABOUT_VALIDITY = [Domain.Dtd, Domain.Validity, Domain.SchemaValidity, Domain.RelaxNgValidity];
const WARNING_LEVEL = 1;
const FATAL_LEVEL = 3;

/** The few of libxml2's error codes that change what happens next. */
export enum Code {
  NoMemory = 2,
  LimitReached = 114,
}

/** What libxml2 reported, copied out of its memory. */
export interface Problem {
  readonly message: string;
  readonly isWarning: boolean;
  /** Whether the text is not well-formed. */
  readonly isFatal?: boolean;
  readonly domain?: Domain;
  readonly code?: Code;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** The place in an XPath expression. */
  readonly offset?: number;
  /** The element that is not valid. */
  readonly element?: Pointer;
  /** The context that was parsing, for use while the error is being handled. */
  readonly parser?: Pointer;
  /** The name of the element that the problem is about. */
  readonly tag?: string;
}

/** The parser's place in the innermost file, and the internal entity that it is expanding there, if any. */
export function parserPlace(libxml: Libxml, parser: Pointer): Partial<Problem> & { entity?: string } {
  let entity: string | undefined;
  for (let depth = libxml.int(parser, ParserField.InputCount) - 1; depth >= 0; depth--) {
    const input = new Node(libxml, libxml.int(libxml.int(parser, ParserField.Inputs), depth * 4));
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
export const isOutOfMemory = ({ code, domain }: Problem): boolean =>
  code === Code.NoMemory && domain !== Domain.RelaxNgValidity;

export function readProblem(libxml: Libxml, pointer: Pointer): Problem {
  const error = new Node(libxml, pointer);
  const domain: Domain = error.int(ErrorField.Domain);
  const parser = FROM_PARSER.includes(domain) ? error.int(ErrorField.Parser) : 0;
  const { entity, ...place } = parser ? parserPlace(libxml, parser) : {};
  let element = error.link(ErrorField.Node);
  while (element && element.type !== NodeType.Element) element = element.parent;
  return {
    message: reword(error.string(ErrorField.Message) ?? "") + (entity ? ` (in the entity "${entity}")` : ""),
    isWarning: error.int(ErrorField.Level) === WARNING_LEVEL,
    isFatal: domain === Domain.Parser && error.int(ErrorField.Level) === FATAL_LEVEL,
    domain,
    parser,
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
export function readPrintedProblem(libxml: Libxml, line: string): Problem {
  const last = libxml.c._xmlGetLastError();
  const message = last ? libxml.string(last, ErrorField.Message)?.trim() : undefined;
  return message && line.includes(message) ? readProblem(libxml, last) : { message: line, isWarning: false };
}

/** libxml2 gives no column for a node, so then its tag is sought on the line. */
function offsetOf(bytes: Buffer, { line = 0, column = 0, tag = "" }: Problem): number {
  const at = offsetAt(bytes, { line, column });
  if (column > 0) return at;
  return at + Math.max(0, bytes.subarray(at, findLineEnd(bytes, at, bytes.length)).indexOf(`<${tag}`));
}

export function placeProblem(problem: Problem, source?: Source): XmlFormatError {
  const { message, file, line = 0 } = problem;
  if (source && line > 0) return errorAt(source, offsetOf(source.bytes, problem), message);
  // A file that was streamed is not held, so it has a place and no frame.
  const place = line > 0 ? { line, column: problem.column || undefined } : {};
  return new XmlFormatError(message, { file: source?.file ?? file, ...place });
}
