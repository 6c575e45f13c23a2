import type { Libxml, Pointer } from "./libxml";
import { LibxmlNode } from "./node";
import { parserPlace, type LibxmlProblem } from "./problem";
import { InputField, ParserField, SaxField } from "./structs";

/**
 * After any lesser error, such as one of validity or namespaces, this libxml2 no longer notices text after the
 * root element, and drops it. This gives a function that makes a parser look for such text again.
 */
export function createEndCheck(
  libxml: Libxml,
  report: (problem: LibxmlProblem) => void,
): (parser: Pointer) => void {
  let endDocument: Pointer;
  const checkedEnd = libxml.c.addFunction((pointer: Pointer) => {
    const parser = new LibxmlNode(libxml, pointer);
    const input = parser.link(ParserField.Input)!;
    if (parser.int(ParserField.WellFormed) && input.int(InputField.Position) < input.int(InputField.End)) {
      libxml.setInt(pointer, ParserField.WellFormed, 0);
      report({
        message: "Extra content at the end of the document",
        isWarning: false,
        ...parserPlace(libxml, pointer),
      });
    }
    libxml.call(endDocument, pointer);
  }, "vi");

  return (parser) => {
    const handlers = libxml.int(parser, ParserField.Sax);
    const current = libxml.int(handlers, SaxField.EndDocument);
    if (current === checkedEnd) return;
    endDocument = current;
    libxml.setInt(handlers, SaxField.EndDocument, checkedEnd);
  };
}
