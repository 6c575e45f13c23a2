import { DomNode, DomType } from "../../core/select/dom-facade";
import { isElement } from "../../core/select/xpath-query";
import { splitPaths } from "../../core/select/xpath-steps";
import type { EditableNode } from "../../editing/node";
import { evaluate } from "../../editing/query";

/** A step that is an attribute's name, with no wildcard and no predicate. */
const NAMED_ATTRIBUTE = /^\s*(?:@|attribute::)([^\s*()[\]{}]+)\s*$/;

/**
 * The attributes that `set` adds. For `/a/b/@id`, that is an `id` on each `/a/b` that has none. `//@id` names no
 * element to put one on, so it adds none.
 */
export function missingAttributes(top: EditableNode, xpath: string): DomNode<EditableNode>[] {
  return (splitPaths(/^\s*\//.test(xpath) ? xpath : `/${xpath}`) ?? []).flatMap((steps) => {
    const last = steps.pop()!;
    const name = NAMED_ATTRIBUTE.exec(last.expression)?.[1];
    if (name === undefined || last.descends || steps.length === 0) return [];
    const owners = steps.map(({ descends, expression }) => (descends ? "//" : "/") + expression).join("");
    return evaluate(top, `${owners}/self::*[not(@${name})]`).flatMap((owner) =>
      typeof owner !== "string" && isElement(owner) ? new DomNode(owner.node, DomType.Attribute, name) : [],
    );
  });
}
