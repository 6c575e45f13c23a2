import type { Libxml } from "./libxml";
import { LibxmlNode } from "./node";
import { type LibxmlProblem, parserPlace } from "./problem";
import { InputField, NodeField, ParserField, SaxField } from "./structs";

/**
 * Calls `onLoss` for each reference to an undeclared entity that a parser leaves out of its tree. It watches the
 * parser's look-ups and not its messages, because libxml2 gives no more messages after a hundred.
 */
export function watchForLostReferences(libxml: Libxml, onLoss: () => void): void {
  libxml.intercept(SaxField.GetEntity, "iii", (original, pointer, name) => {
    const entity = original(pointer, name);
    if (entity) return entity;
    const parser = new LibxmlNode(libxml, pointer);
    const element = parser.link(ParserField.Element);
    if (!element || parser.int(ParserField.StartedElements) > parser.int(ParserField.OpenElements)) {
      // The undeclared entity is in an attribute's value, or in its default.
      onLoss();
    } else if (parser.int(ParserField.SubstitutesEntities)) {
      // This libxml2 drops a reference to an undeclared entity, where older ones keep it. So it is put back.
      libxml.c._xmlAddChild(
        element.pointer,
        libxml.c._xmlNewReference(element.int(NodeField.Document), name),
      );
    }
    return 0;
  });
}

/**
 * After any lesser error, such as one of validity or namespaces, this libxml2 no longer notices text after the
 * root element, and drops it. This makes every parser look for such text.
 */
export function watchForTrailingText(libxml: Libxml, report: (problem: LibxmlProblem) => void): void {
  libxml.intercept(SaxField.EndDocument, "vi", (original, pointer) => {
    const parser = new LibxmlNode(libxml, pointer);
    const input = parser.link(ParserField.Input)!;
    if (parser.int(ParserField.WellFormed) && input.int(InputField.Position) < input.int(InputField.End)) {
      libxml.setInt(pointer, ParserField.WellFormed, 0);
      const message = "Extra content at the end of the document";
      report({ message, isWarning: false, ...parserPlace(libxml, pointer) });
    }
    original(pointer);
  });
}
