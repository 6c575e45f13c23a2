import { NodeType, undeclared } from "../core/select/dom-facade";
import { XPath } from "../core/select/xpath";
import { splitPaths, type Step } from "../core/select/xpath-steps";
import { localNameOf } from "../core/syntax/namespaces";
import { XmlFormatError } from "../core/text/error";
import { excerpt } from "../core/text/printable";
import { checkString } from "./escaping";
import type { Node } from "./node";
import { facade, isVisible, queryNode, type QueryNode } from "./node-facade";
import { scopeOf } from "./scopes";

const fontoxpath = (): typeof import("fontoxpath") => require("fontoxpath");
/** A step that names a child, and the predicates after it. */
const NAMED_CHILD = /^\s*((?:[^\s@*:()[\]]+:)?[^\s@.*:()[\]][^\s*:()[\]]*)\s*(\[.*)?$/s;
/** A path in parentheses with predicates, as in `(//item)[1]`. */
const FILTERED = /^\s*\(((?:[^()]|\([^()]*\))*)\)\s*(\[.*)$/s;

const isElement = ({ nodeType }: QueryNode): boolean => nodeType === NodeType.Element;

function topOf(node: Node): Node {
  while (node.parent) node = node.parent;
  return node;
}

/** Sorts in time that grows with the nodes and with the siblings of their ancestors, not with the document. */
function inDocumentOrder(found: ReadonlySet<Node>, top: Node): Node[] {
  if (found.size < 2) return [...found];
  const branches = new Map<Node, Node[]>();
  const reached = new Set<Node>();
  for (let node of found) {
    for (; node !== top && !reached.has(node); node = node.parent!) {
      reached.add(node);
      if (!branches.get(node.parent!)?.push(node)) branches.set(node.parent!, [node]);
    }
  }
  const sorted: Node[] = [];
  for (let pending = [top], node; (node = pending.pop());) {
    if (found.has(node)) sorted.push(node);
    const below = branches.get(node) ?? [];
    if (below.length < 2) pending.push(...below);
    else
      for (let child = node.last; child; child = child.previous) if (reached.has(child)) pending.push(child);
  }
  return sorted;
}

/** One XPath evaluation from one node. */
class Query {
  private readonly top: Node;

  constructor(private readonly context: Node) {
    this.top = topOf(context);
  }

  /** fontoxpath sorts in time that grows with the square of the siblings, so plain paths run step by step. */
  run(expression: string): QueryNode[] {
    return this.plain(expression) ?? this.filtered(expression) ?? this.evaluate(expression);
  }

  sorted(found: readonly QueryNode[]): Node[] {
    return inDocumentOrder(new Set(found.map(({ node }) => node)), this.top);
  }

  private plain(expression: string): QueryNode[] | undefined {
    const isRelative = !/^\s*\//.test(expression);
    return splitPaths(isRelative ? `/${expression}` : expression)?.flatMap((steps, i) =>
      this.path([queryNode(isRelative && i === 0 ? this.context : this.top)], steps),
    );
  }

  private filtered(expression: string): QueryNode[] | undefined {
    const [, inner, rest] = FILTERED.exec(expression) ?? [];
    // A name stands in for the parentheses, so that what follows them reads as steps.
    const paths = inner ? splitPaths(`/x${rest}`) : undefined;
    const all = paths?.length === 1 ? this.plain(inner) : undefined;
    if (!all?.every(isElement)) return undefined;
    const [first, ...steps] = paths![0];
    const kept = this.evaluate(`$nodes${first.expression.slice(1)}`, this.sorted(all).map(queryNode));
    return this.path(kept, steps);
  }

  private path(from: QueryNode[], steps: readonly Step[]): QueryNode[] {
    for (const { descends, expression } of steps) {
      const contexts = descends ? withDescendants(from, NAMED_CHILD.exec(expression)?.[1]) : from;
      from = [...new Set(this.evaluate(`$nodes ! (${expression})`, contexts))];
    }
    return from;
  }

  private evaluate(expression: string, nodes: QueryNode[] = []): QueryNode[] {
    const { createTypedValueFactory, evaluateXPathToNodes } = fontoxpath();
    const variables = { nodes: createTypedValueFactory("node()*")(nodes, facade) };
    return evaluateXPathToNodes<QueryNode>(expression, queryNode(this.context), facade, variables, {
      namespaceResolver: (prefix) => this.uriOf(prefix),
      logger: { trace: () => {} },
    });
  }

  /** A prefix means what it does at the context, or else at the first element inside that declares it. */
  private uriOf(prefix: string): string | null {
    const { context } = this;
    if (!prefix && context.original.language === "html") return null;
    for (const node of context.walk()) {
      const uri = node.isElement && !node.isDocument ? scopeOf(node).lookUp(prefix) : undefined;
      if (uri !== undefined) return uri || null;
    }
    return prefix ? undeclared(prefix) : null;
  }
}

/** The nodes that `//` leads to; if the next step names a child, only those that have such a child. */
function withDescendants(from: readonly QueryNode[], name?: string): QueryNode[] {
  const wanted = name && localNameOf(name);
  const contexts = new Set(from.filter(({ nodeType }) => nodeType === NodeType.Attribute));
  const entered = new Set<Node>();
  const tops = new Set(from.filter((each) => !contexts.has(each)).map(({ node }) => node));
  for (const top of tops) {
    if (entered.has(top)) continue;
    for (let node: Node | undefined = top; node; node = node.following(top)) {
      if (tops.size > 1 && tops.has(node)) entered.add(node);
      if (!wanted) {
        if (isVisible(node)) contexts.add(queryNode(node));
      } else if (node !== top && node.name.endsWith(wanted)) contexts.add(queryNode(node.parent!));
    }
  }
  return [...contexts];
}

/** The elements that an XPath selects from `context`, in document order. */
export function select(context: Node, expression: string): Node[] {
  checkString(expression, "an XPath");
  const query = new Query(context);
  let found: QueryNode[];
  try {
    found = query.run(expression);
  } catch (error) {
    // This throws, in the words that a config's selector would get, if the expression itself is bad.
    new XPath(expression, { given: "select" });
    const cause = excerpt((error as Error).message.replace(/^[^]*?(?=\b[A-Z]{4}\d{4}\b)/, "").split("\n")[0]);
    throw new XmlFormatError(`select: the XPath ${excerpt(expression)} fails: ${cause}`);
  }
  if (!found.every(isElement)) {
    const advice = "select the element, and read its attributes or its text";
    throw new XmlFormatError(
      `select: the XPath ${excerpt(expression)} selects more than elements; ${advice}`,
    );
  }
  return query.sorted(found);
}
