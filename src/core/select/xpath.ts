import type { Options } from "fontoxpath";
import { errorFrom, type Origin } from "../config/config";
import { tokenize } from "../syntax/tokenizer";
import { DOCUMENT } from "../syntax/tree";
import { excerpt } from "../text/printable";
import { DomFacade, NodeType, undeclared, type DomNode } from "./dom-facade";
import { localNameOf, rootScope } from "../syntax/namespaces";
import { Nodes } from "./nodes";
import { splitPaths, type Step } from "./xpath-steps";

const fontoxpath = (): typeof import("fontoxpath") => require("fontoxpath");
/** A child step's name, when only predicates follow it. */
const CHILD_NAME = /^\s*([^\s@.*:()[\]][^\s*:()[\]]*(?::[^\s*:()[\]]+)?)\s*(\[.*)?$/s;

/** One document as XPath sees it. */
class Evaluator {
  private readonly dom: DomFacade;
  private readonly options: Options;

  constructor(private readonly nodes: Nodes) {
    const scope = rootScope(nodes.tree);
    const isHtml = nodes.tree.language === "html";
    this.dom = new DomFacade(nodes);
    this.options = {
      namespaceResolver: (prefix) =>
        isHtml && !prefix ? null : (scope.lookUp(prefix) ?? undeclared(prefix)) || null,
      logger: { trace: () => {} },
    };
  }

  whole(expression: string, variables = {}): DomNode[] {
    const { dom, options } = this;
    return fontoxpath().evaluateXPathToNodes<DomNode>(
      expression,
      dom.node(DOCUMENT),
      dom.asFacade,
      variables,
      options,
    );
  }

  path(steps: readonly Step[]): DomNode[] {
    let found = [this.dom.node(DOCUMENT)];
    for (const step of steps) {
      const contexts = step.descends ? this.descendantContexts(found, step) : found;
      const typed = fontoxpath().createTypedValueFactory("node()*")(contexts, this.dom.asFacade);
      found = [...new Set(this.whole(`$contexts ! (${step.expression})`, { contexts: typed }))];
    }
    return found;
  }

  /** The nodes that `//` leads to, less those where a step that names a child can find nothing. */
  private descendantContexts(from: readonly DomNode[], { expression }: Step): DomNode[] {
    const { nodes, dom } = this;
    const { tree } = nodes;
    const name = CHILD_NAME.exec(expression)?.[1];
    const wanted = name && tree.names.map((each) => localNameOf(each) === localNameOf(name));
    const contexts = new Set(from.filter(({ nodeType }) => nodeType === NodeType.Attribute));
    const tops = from.filter((node) => !contexts.has(node)).map(({ token }) => token);
    let token = DOCUMENT;
    for (const top of tops.sort((a, b) => a - b)) {
      for (token = Math.max(token, top); token < tree.next(top); token++) {
        if (!wanted) {
          if (dom.isNode(token)) contexts.add(dom.node(token));
        } else if (token > top && tree.isElement(token) && wanted[tree.nameId(token)]) {
          contexts.add(dom.node(nodes.parent(token)));
        }
      }
    }
    return [...contexts];
  }
}

const evaluators = new WeakMap<Nodes, Evaluator>();

export class XPath {
  private readonly paths?: Step[][];

  /** Tries the expression on a tiny document, so that a bad one is reported before any file is read. */
  constructor(
    private readonly expression: string,
    private readonly origin: Origin,
  ) {
    const sample = new Nodes(tokenize({ bytes: Buffer.from("") }));
    this.guarded("is not valid", () =>
      new Evaluator(sample).whole(`if (false()) then (${expression}) else ()`),
    );
    this.paths = splitPaths(expression);
  }

  /** The tokens of the elements that the expression selects. */
  select(nodes: Nodes): Set<number> {
    const evaluator = evaluators.get(nodes) ?? new Evaluator(nodes);
    evaluators.set(nodes, evaluator);
    const found = this.guarded(
      `fails on ${nodes.tree.file ?? "this document"}`,
      () => this.paths?.flatMap((steps) => evaluator.path(steps)) ?? evaluator.whole(this.expression),
    );
    return new Set(found.filter(({ nodeType }) => nodeType === NodeType.Element).map(({ token }) => token));
  }

  private guarded(problem: string, evaluate: () => DomNode[]): DomNode[] {
    try {
      return evaluate();
    } catch (error) {
      const { message } = error as Error;
      // A syntax error goes on to list every token that could have come next.
      const cause = /XPST0003/.test(message)
        ? "its syntax is wrong (XPST0003)"
        : excerpt(/\b[A-Z]{4}\d{4}\b.*/.exec(message)?.[0] ?? message.split("\n")[0]);
      throw errorFrom(this.origin, `the XPath ${excerpt(this.expression)} ${problem}: ${cause}`);
    }
  }
}
