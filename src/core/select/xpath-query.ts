// Runs XPath over any `QueryTree`. fontoxpath sorts the nodes after each step of a path, in time that grows with
// the square of the number of siblings. So paths are split, and it is given one step at a time.
import type { Options } from "fontoxpath";
import { localNameOf } from "../syntax/namespaces";
import { excerpt } from "../text/printable";
import { DomFacade, DomType, undeclared, type DomNode, type QueryTree } from "./dom-facade";
import { functionOptions, type QueryFunctions } from "./xpath-functions";
import { splitPaths, type PathStep } from "./xpath-steps";

const fontoxpath = (): typeof import("fontoxpath") => require("fontoxpath");

/** A step that is a child's name, with any predicates after it. */
const NAMED_CHILD = /^\s*((?:[^\s@*:()[\]]+:)?[^\s@.*:()[\]][^\s*:()[\]]*)\s*(\[.*)?$/s;
/** A path in parentheses with predicates, as in `(//item)[1]`. */
const FILTERED_PATH = /^\s*\(((?:[^()]|\([^()]*\))*)\)\s*(\[.*)$/s;
/** A call at the start, as in `reverse(//item)`, may give nodes in an order of its own. */
const STARTS_WITH_CALL = /^\s*[\w:-]+\s*\(/;
/** A step such as `ancestor::*` finds the same nodes over and over. Taking few at a time bounds its memory. */
const NODES_AT_A_TIME = 256;

export const isElement = ({ nodeType }: DomNode<unknown>): boolean => nodeType === DomType.Element;

/** Evaluates XPaths from one node of a tree that does not change meanwhile. */
export class XPathQuery<N> {
  private readonly dom: DomFacade<N>;
  private readonly top: N;
  private readonly options: Options;

  /** `lookUp` gives the namespace of a prefix in an expression. The empty prefix stands for plain names. */
  constructor(
    private readonly tree: QueryTree<N>,
    private readonly context: N,
    lookUp: (prefix: string) => string | undefined,
    functions?: QueryFunctions<N>,
  ) {
    this.dom = new DomFacade(tree);
    this.top = context;
    for (let parent; (parent = tree.parent(this.top)) !== undefined;) this.top = parent;
    this.options = {
      namespaceResolver: (prefix) =>
        prefix
          ? (lookUp(prefix) ?? undeclared(prefix)) || null
          : (tree.language === "xml" && lookUp("")) || null,
      logger: { trace: () => {} },
      ...(functions && functionOptions(functions, this.dom)),
    };
  }

  /** Throws if the expression is faulty, without looking at the document. */
  validate(expression: string): void {
    this.evaluate(`if (false()) then (${expression}) else ()`);
  }

  /** The nodes that the expression selects, in no particular order, and perhaps more than once. */
  run(expression: string): DomNode<N>[] {
    return this.runPaths(expression) ?? this.runFilteredPath(expression) ?? this.evaluate(expression);
  }

  /** All that the expression gives, in XPath's order. What is not a node, such as a number, comes as a string. */
  results(expression: string): (DomNode<N> | string)[] {
    if (!STARTS_WITH_CALL.test(expression)) {
      try {
        const nodes = this.runPaths(expression) ?? this.runFilteredPath(expression);
        if (nodes) return this.inDocumentOrder(nodes);
      } catch {
        // A step gave something other than nodes, or it has a fault that shows again below.
      }
    }
    const { evaluateXPath } = fontoxpath();
    const { dom, context, options } = this;
    const whole = `(${expression}) ! (if (. instance of node()) then . else string(.))`;
    const results = evaluateXPath(
      whole,
      dom.wrap(context),
      dom,
      null,
      evaluateXPath.ALL_RESULTS_TYPE,
      options,
    );
    return results as (DomNode<N> | string)[];
  }

  /** Sorts nodes and drops repeats. An element's attributes come just after it. */
  inDocumentOrder(nodes: readonly DomNode<N>[]): DomNode<N>[] {
    const { dom } = this;
    const sorted = this.inTreeOrder(new Set(nodes.map(({ node }) => node))).map((node) => dom.wrap(node));
    if (!nodes.some(({ nodeType }) => nodeType === DomType.Attribute)) return sorted;
    const wanted = new Set(nodes);
    return sorted.flatMap((node) => [node, ...dom.getAllAttributes(node)].filter((each) => wanted.has(each)));
  }

  /** It visits only the wanted nodes, their ancestors, and the siblings of those. */
  private inTreeOrder(wanted: ReadonlySet<N>): N[] {
    const { tree, top } = this;
    if (wanted.size < 2) return [...wanted];
    const onTheWay = new Set<N>();
    const childrenOnTheWay = new Map<N, N[]>();
    for (let node of wanted) {
      for (; node !== top && !onTheWay.has(node); node = tree.parent(node)!) {
        onTheWay.add(node);
        const parent = tree.parent(node)!;
        if (!childrenOnTheWay.get(parent)?.push(node)) childrenOnTheWay.set(parent, [node]);
      }
    }
    const sorted: N[] = [];
    for (let pending = [top], node; (node = pending.pop()) !== undefined;) {
      if (wanted.has(node)) sorted.push(node);
      const children = childrenOnTheWay.get(node) ?? [];
      if (children.length < 2) pending.push(...children);
      else
        for (let child = tree.lastChild(node); child !== undefined; child = tree.previousSibling(child))
          if (onTheWay.has(child)) pending.push(child);
    }
    return sorted;
  }

  private runPaths(expression: string): DomNode<N>[] | undefined {
    const isRelative = !/^\s*\//.test(expression);
    return splitPaths(isRelative ? `/${expression}` : expression)?.flatMap((steps, i) =>
      this.runSteps([this.dom.wrap(isRelative && i === 0 ? this.context : this.top)], steps),
    );
  }

  private runFilteredPath(expression: string): DomNode<N>[] | undefined {
    const [, inner, rest] = FILTERED_PATH.exec(expression) ?? [];
    // The name "x" stands in for the parentheses, so that what follows them reads as steps.
    const paths = inner ? splitPaths(`/x${rest}`) : undefined;
    const all = paths?.length === 1 ? this.runPaths(inner) : undefined;
    if (!all) return undefined;
    const [first, ...steps] = paths![0];
    const sorted = this.inDocumentOrder(all);
    return this.runSteps(this.evaluate(`$nodes${first.expression.slice("x".length)}`, sorted), steps);
  }

  private runSteps(nodes: DomNode<N>[], steps: readonly PathStep[]): DomNode<N>[] {
    for (const { descends, expression } of steps) {
      const from = descends ? this.withDescendants(nodes, NAMED_CHILD.exec(expression)?.[1]) : nodes;
      const found = new Set<DomNode<N>>();
      for (let at = 0; at < from.length; at += NODES_AT_A_TIME)
        for (const node of this.evaluate(`$nodes ! (${expression})`, from.slice(at, at + NODES_AT_A_TIME)))
          found.add(node);
      nodes = [...found];
    }
    return nodes;
  }

  /** The nodes that `//` leads to. If the next step names a child, only those that may have such a child. */
  private withDescendants(from: readonly DomNode<N>[], childName?: string): DomNode<N>[] {
    const { tree, dom } = this;
    const localName = childName && localNameOf(childName);
    const found = new Set(from.filter(({ nodeType }) => nodeType === DomType.Attribute));
    const unvisited = new Set(from.filter((each) => !found.has(each)).map(({ node }) => node));
    const visited = new Set<N>();
    for (const top of unvisited) {
      for (let node: N | undefined = top; node !== undefined;) {
        if (!localName) {
          if (dom.isVisible(node)) found.add(dom.wrap(node));
        } else if (node !== top && tree.name(node).endsWith(localName)) {
          found.add(dom.wrap(tree.parent(node)!));
        }
        unvisited.delete(node);
        node = (visited.has(node) ? undefined : tree.firstChild(node)) ?? this.nextOutside(node, top);
      }
      visited.add(top);
    }
    return [...found];
  }

  /** The node that follows `node` and its descendants, if it is inside `top`. */
  private nextOutside(node: N, top: N): N | undefined {
    for (; node !== top; node = this.tree.parent(node)!) {
      const next = this.tree.nextSibling(node);
      if (next !== undefined) return next;
    }
    return undefined;
  }

  private evaluate(expression: string, nodes?: DomNode<N>[]): DomNode<N>[] {
    const { createTypedValueFactory, evaluateXPathToNodes } = fontoxpath();
    const { dom, context, options } = this;
    const variables = nodes && { nodes: createTypedValueFactory("node()*")(nodes, dom) };
    return evaluateXPathToNodes<DomNode<N>>(expression, dom.wrap(context), dom, variables, options);
  }
}

/** Why `validate` or `run` threw, in one line. */
export function causeOf(error: unknown): string {
  const { message } = error as Error;
  // fontoxpath calls itself for each level, both of an expression and of an element whose content it reads.
  if (error instanceof RangeError && message.includes("call stack"))
    return "the nesting is too deep: the limit is about 2,000 levels in an element whose content an XPath reads, and 200 in the XPath itself";
  // A syntax error goes on to list every token that could have come next.
  if (message.includes("XPST0003")) return "its syntax is wrong (XPST0003)";
  return excerpt(/\b[A-Z]{4}\d{4}\b.*/.exec(message)?.[0] ?? message.split("\n")[0]);
}
