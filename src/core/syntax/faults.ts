// Works out what to tell the user once the scanner has stopped. None of this needs to be quick.
import { isUtf8 } from "node:buffer";
import { Char, skipWhitespace } from "../text/characters";
import { errorAt, placeOf, XmlFormatError } from "../text/error";
import { excerpt } from "../text/printable";
import { readPieces, type Text } from "../text/text";
import { NAME_ROLES, NameRole, skipName } from "./names";
import { Stop } from "./scanner/contract";
import { DOCUMENT, TOO_DEEP, type TokenTree } from "./tree";
import type { Scan } from "./window-memory";

const neverClosed = (what: string, closer: string): string =>
  `this ${what} is never closed: "${closer}" is missing`;

/** The messages for markup that is still open. A later part of the document could yet close it. */
const UNCLOSED: Partial<Record<Stop, string>> = {
  [Stop.OpenComment]: neverClosed("comment", "-->"),
  [Stop.OpenCData]: neverClosed("CDATA section", "]]>"),
  [Stop.OpenInstruction]: neverClosed("processing instruction", "?>"),
  [Stop.OpenDoctype]: neverClosed("DOCTYPE", ">"),
  [Stop.OpenSubset]: neverClosed("DOCTYPE", "]>"),
  [Stop.OpenDoctypeLiteral]: "this literal in the DOCTYPE is never closed",
  [Stop.OpenDoctypeComment]: "this comment in the DOCTYPE is never closed",
  [Stop.OpenDoctypeInstruction]: "this processing instruction in the DOCTYPE is never closed",
};

const IN_ATTRIBUTE: Partial<Record<Stop, string>> = {
  [Stop.NoEquals]: 'needs "=" and a quoted value',
  [Stop.NoQuote]: "needs quotes around its value",
  [Stop.LessThanInValue]: 'has a "<" in its value: close the quote, or write "&lt;"',
  [Stop.OpenValue]: "has a value that is never closed",
};

const NOT_MARKUP: [RegExp, string][] = [
  [/^<{7}/, "this seems to be an unresolved merge conflict"],
  [/^<!doctype/i, 'XML needs "<!DOCTYPE" in capitals; for HTML, use --parser html'],
  [/^<!/, 'expected a comment, a CDATA section or a DOCTYPE after "<!"'],
  [/^</, 'expected a name after "<"; in text, write it as "&lt;"'],
];
/** The most that a message reads of what follows a "<". */
const REACH = 10;

/** Whether a scan met a fault, and reading more of the document could change neither that nor the message. */
export function isCertain({ stop, faultAt, parent }: Scan, window: Buffer, isAtEnd: boolean): boolean {
  if (stop === Stop.Full) return false;
  if (isAtEnd) return stop !== Stop.None || parent !== DOCUMENT;
  if (stop === Stop.None || stop in UNCLOSED) return false;
  const markup = window.indexOf(Char.LessThan, faultAt + 1);
  return markup >= 0 && markup + REACH <= window.length;
}

/** `tree` holds the tokens before the fault, and `window` all the bytes that were scanned. */
export function faultOf(tree: TokenTree, scan: Scan, window: Buffer): XmlFormatError {
  const { stop, faultAt, partAt, parent, end: start } = scan;
  const fault = (reason: string, offset = faultAt): XmlFormatError => errorAt(tree, offset, reason);
  const place = (offset: number): string => {
    const { line, column } = placeOf(tree, offset);
    return `${line}:${column}`;
  };
  const nameAt = (offset: number): string => {
    const name = window.subarray(offset, skipName(window, offset));
    return excerpt(name.toString(isUtf8(name) ? "utf8" : "latin1", 0, 400));
  };
  const openTag = `<${nameAt(tree.start(parent) + 1)}>`;

  switch (stop) {
    case Stop.None: {
      const { line } = placeOf(tree, window.length - 1);
      return fault(`${openTag} is never closed: the file ends at line ${line}`, tree.start(parent));
    }
    case Stop.BrokenTag: {
      const tag = `<${nameAt(start + 1)}>`;
      if (faultAt === window.length) return fault(`the file ends inside the tag ${tag}`, start);
      const expected =
        NAME_ROLES[window[faultAt]] === NameRole.Initial ? "a space" : 'an attribute, ">" or "/>"';
      return fault(`expected ${expected} in the tag ${tag}, opened at ${place(start)}`);
    }
    case Stop.WrongEndTag: {
      const name = nameAt(start + 2);
      const close = skipWhitespace(window, skipName(window, start + 2));
      if (name === "") return fault('an end tag needs a name after "</"', start + 2);
      if (window[close] !== Char.GreaterThan) return fault(`expected ">" to end the tag </${name}>`, close);
      if (parent === DOCUMENT) return fault(`</${name}> has no start tag`);
      return fault(`</${name}> does not match ${openTag}, opened at ${place(tree.start(parent))}`);
    }
    case Stop.HyphensInComment:
      return fault(`"--" is not allowed inside the comment opened at ${place(start)}`);
    case Stop.NoTarget:
      return fault('a processing instruction needs a name after "<?"');
    case Stop.TooDeep:
      return fault(TOO_DEEP);
    case Stop.NotMarkup: {
      const head = window.toString("latin1", start, start + REACH);
      return fault(NOT_MARKUP.find(([pattern]) => pattern.test(head))![1]);
    }
    default:
      return fault(UNCLOSED[stop] ?? `the attribute "${nameAt(partAt)}" ${IN_ATTRIBUTE[stop]}`);
  }
}

const TEMPLATE_CODE = /\{%[-+~]?\s*\w|\{\{[-~\s]*[\w#/.$^>]|<%|<\?(php\b|=)|<#\w/;

/** Code can open a tag in each of two branches, so a fault may lie far from the code that causes it. */
export function withTemplateHint(fault: XmlFormatError, text: Text): XmlFormatError {
  let tail = "";
  for (const piece of readPieces(text)) {
    const joined = tail + piece.toString("latin1");
    if (TEMPLATE_CODE.test(joined)) {
      const hint =
        "this file seems to be a template: leave it out with --ignore, or with ignore[] in .xmlformatrc";
      return new XmlFormatError(`${fault.reason}; ${hint}`, fault);
    }
    tail = joined.slice(-32);
  }
  return fault;
}
