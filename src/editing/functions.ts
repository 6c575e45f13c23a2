// Turns XPath's sequences into the values that a caller's functions take, and their results back.
import { DomNode } from "../core/select/dom-facade";
import type { QueryFunctions } from "../core/select/xpath-functions";
import { isElement } from "../core/select/xpath-query";
import { XmlFormatError } from "../core/text/error";
import { excerpt } from "../core/text/printable";
import { isQualifiedName } from "./names";
import type { EditableNode } from "./node";
import { stringValueOf } from "./query";

const PLAIN_TYPES = ["string", "number", "boolean"];

function topOf(node: EditableNode): EditableNode {
  while (node.parent) node = node.parent;
  return node;
}

/** `elementOf` and `nodeOf` lead from a node to the element that callers see, and back. */
export function adaptFunctions(
  context: EditableNode,
  functions: Readonly<Record<string, (...args: unknown[]) => unknown>>,
  elementOf: (node: EditableNode) => object,
  nodeOf: (element: object) => EditableNode | undefined,
): QueryFunctions<EditableNode> {
  if (typeof functions !== "object" || functions === null)
    throw new XmlFormatError("select: functions must be an object that holds functions by name");
  for (const [name, value] of Object.entries(functions)) {
    if (!isQualifiedName(name)) throw new XmlFormatError(`select: an XPath cannot call "${excerpt(name)}"`);
    if (typeof value !== "function") throw new XmlFormatError(`select: functions.${name} must be a function`);
  }

  function toArgument(sequence: unknown[]): unknown {
    const values = sequence.map((item) => {
      if (!(item instanceof DomNode)) return item;
      return isElement(item) ? elementOf(item.node) : stringValueOf(item);
    });
    return values.length > 1 ? values : values[0];
  }

  return {
    names: Object.keys(functions),
    call: (name, args, wrap) =>
      [functions[name](...args.map(toArgument))].flat().flatMap((item) => {
        if (item === undefined || item === null) return [];
        if (PLAIN_TYPES.includes(typeof item)) return item;
        const node = typeof item === "object" && nodeOf(item);
        if (node && topOf(node) === topOf(context)) return wrap(node);
        if (node)
          throw new XmlFormatError(`select: ${name}() returned an element that is not in this document`);
        throw new XmlFormatError(
          `select: ${name}() must return a string, a number, a boolean, an element, an array of those, or nothing`,
        );
      }),
  };
}
