import type { Libxml, Pointer } from "./libxml";
import { Node } from "./node";
import { Code, Domain, type Problem } from "./problem";
import { ErrorField, NodeField, ParserField } from "./structs";

/**
 * Saves what it can of the text that an error is about, and tells whether any is lost. When it substitutes
 * entities, this libxml2 drops a reference to an undeclared one, where older ones keep it; so it is put back.
 */
export function salvage(libxml: Libxml, error: Pointer, problem: Problem): { losesText: boolean } {
  const isUnloaded = problem.domain === Domain.Input;
  if (!problem.parser || !(isUnloaded || problem.code === Code.UndeclaredEntity)) return { losesText: false };
  const parser = new Node(libxml, problem.parser);
  const isInAttribute = parser.int(ParserField.StartedElements) > parser.int(ParserField.OpenElements);
  if (isInAttribute) return { losesText: true };
  const element = parser.link(ParserField.Element);
  if (!element || !parser.int(ParserField.SubstitutesEntities)) return { losesText: false };
  if (isUnloaded) return { losesText: true };
  const name = libxml.int(error, ErrorField.Subject);
  libxml.c._xmlAddChild(element.pointer, libxml.c._xmlNewReference(element.int(NodeField.Document), name));
  return { losesText: false };
}
