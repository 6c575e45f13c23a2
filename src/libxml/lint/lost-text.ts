import type { Libxml } from "./libxml";
import { LibxmlNode } from "./node";
import { NodeField, ParserField, SaxField } from "./structs";

/**
 * Calls `onLoss` for each reference to an undeclared entity that a parser leaves out of its tree. It watches the parser's look-ups
 * and not its messages, because libxml2 gives no more messages after a hundred.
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
