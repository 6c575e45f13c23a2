import { XmlFormatError } from "../../core/text/error";
import { excerpt, printable } from "../../core/text/printable";
import { resolveReference } from "../../libxml/catalog/uri";
import type { LintDocument } from "../../libxml/lint/document";
import { compileDtd, validateAgainstDtd, validateAgainstOwnDtd } from "../../libxml/lint/dtd";
import { abbreviate, dumpNode, dumpStructure, listNode } from "../../libxml/lint/dump";
import { replaceContent } from "../../libxml/lint/fragment";
import { type LibxmlNode, LibxmlNodeType } from "../../libxml/lint/node";
import { serializeNode } from "../../libxml/lint/serialize";
import { evaluate, formatNumber, rootNamespaces, type XPathValue } from "../../libxml/lint/xpath";
import { helpTable } from "../libxml-arguments";
import { commandNamed, commandsTyped } from "../prompt";
import { writeOutput } from "../terminal";
import type { LintRun } from "./lint-run";
import { saveDocument } from "./save";

interface LintCommand {
  /** The name of its argument, in brackets if it is optional. */
  readonly value?: string;
  readonly help: string;
  /** Gives what to print, if anything. */
  run(shell: Shell, value: string): string | void;
}

const pathOf = ({ path }: LibxmlNode): string => printable(path || "(in an entity)");

/** As in xmllint, a text goes under its parent's path, and a comment under its own. */
function grep(top: LibxmlNode, text: string): string {
  const found = [...top.walk()].filter(
    ({ type, content }) =>
      (type === LibxmlNodeType.Text || type === LibxmlNodeType.Comment) && content!.includes(text),
  );
  return found
    .map((node) => `${pathOf(node.type === LibxmlNodeType.Text ? node.parent! : node)} : ${listNode(node)}`)
    .join("");
}

const COMMANDS: Readonly<Record<string, LintCommand>> = {
  ls: {
    value: "[PATH]",
    help: "list a node's children",
    run: (shell, path) =>
      shell.each(path, (node) => (node.children.length > 0 ? node.children : [node]).map(listNode).join("")),
  },
  cd: {
    value: "[PATH]",
    help: "go to a node, or to the document",
    run: (shell, path) => shell.goTo(path || "/"),
  },
  pwd: { help: "print the path of the current node", run: ({ node }) => `${pathOf(node)}\n` },
  whereis: {
    value: "[PATH]",
    help: "print the paths of nodes",
    run: (shell, path) => shell.each(path, (node) => `${pathOf(node)}\n`),
  },
  grep: {
    value: "TEXT",
    help: "list the texts and comments under the current node that hold this",
    run: ({ node }, text) => grep(node, text),
  },
  cat: {
    value: "[PATH]",
    help: "print nodes as XML",
    run: (shell, path) => shell.each(path, (node) => (path ? " -------\n" : "") + shell.xmlOf(node)),
  },
  dir: {
    value: "[PATH]",
    help: "describe nodes",
    run: (shell, path) => shell.each(path, (node) => dumpNode(shell.document, node)),
  },
  du: {
    value: "[PATH]",
    help: "outline the elements",
    run: (shell, path) => shell.each(path, dumpStructure),
  },
  base: { help: "print the base URI of the current node", run: (shell) => `${printable(shell.base())}\n` },
  xpath: {
    value: "EXPRESSION",
    help: "evaluate an expression here",
    run: (shell, text) => shell.describe(text),
  },
  setns: {
    value: "PREFIX=URI...",
    help: "bind prefixes; no URI unbinds",
    run: (shell, list) => shell.bind(list),
  },
  setrootns: {
    help: "bind the root's prefixes, and defaultns to its default namespace",
    run: (shell) =>
      rootNamespaces(shell.document).forEach((uri, prefix) => shell.namespaces.set(prefix, uri)),
  },
  set: {
    value: "XML",
    help: "replace the content of the current node",
    run: ({ document, node }, xml) => replaceContent(document, node, xml),
  },
  validate: { value: "[DTD]", help: "validate against a DTD", run: (shell, dtd) => shell.validate(dtd) },
  load: { value: "FILE", help: "replace the document with another", run: (shell, file) => shell.load(file) },
  save: {
    value: "[FILE]",
    help: "save the document, or a copy of it",
    run: (shell, file) => shell.save(file),
  },
  write: {
    value: "FILE",
    help: "save the current node",
    run: (shell, file) => saveDocument(shell.document, file, Buffer.from(shell.xmlOf(shell.node))),
  },
  help: {
    help: "print this help",
    run: () =>
      helpTable([
        ...Object.entries(COMMANDS).map(
          ([name, { value = "", help }]) => [`${name} ${value}`, help] as const,
        ),
        ["exit", "leave the shell; so do quit and bye"],
      ]),
  },
};

/** Walks a document as if it were a folder. A PATH is an XPath expression. */
export class Shell {
  node: LibxmlNode;
  readonly namespaces = new Map<string, string>();

  constructor(
    private readonly lint: LintRun,
    public document: LintDocument,
  ) {
    this.node = document.node;
  }

  /** Gives the document that is loaded at the end. */
  run(): LintDocument {
    const prompt = (): string =>
      `${this.node.type === LibxmlNodeType.Document ? "/" : printable(this.node.name)} > `;
    for (const [name, value] of commandsTyped(prompt)) {
      if (["exit", "quit", "bye"].includes(name)) break;
      try {
        const command = commandNamed(COMMANDS, name);
        if (!value && /^\w/.test(command.value ?? ""))
          throw new XmlFormatError(`${name} needs ${command.value}`);
        writeOutput(command.run(this, value) ?? "");
      } catch (error) {
        if (!(error instanceof XmlFormatError)) throw error;
        this.lint.runtime.reporter.error(error);
      }
    }
    return this.document;
  }

  each(path: string, show: (node: LibxmlNode) => string): string {
    return path ? this.select(path, (nodes) => nodes.map(show).join("")) : show(this.node);
  }

  goTo(path: string): void {
    this.node = this.select(path, (nodes) => {
      if (nodes.length !== 1) throw new XmlFormatError(`${path} selects ${nodes.length} nodes, not one`);
      if (nodes[0].type === LibxmlNodeType.Namespace) throw new XmlFormatError("cannot go to a namespace");
      return nodes[0];
    });
  }

  xmlOf(node: LibxmlNode): string {
    return serializeNode(this.document, node) + (node.type === LibxmlNodeType.Document ? "" : "\n");
  }

  base(): string {
    const bases: string[] = [];
    for (let node: LibxmlNode | undefined = this.node; node; node = node.parent)
      bases.push(node.attribute("xml:base") ?? "");
    return bases
      .filter(Boolean)
      .reduceRight((outer, inner) => resolveReference(inner, outer), this.document.file);
  }

  describe(expression: string): string {
    return this.evaluate(expression, (value) => {
      if (typeof value === "boolean") return `Object is a Boolean : ${value}\n`;
      if (typeof value === "number") return `Object is a number : ${formatNumber(value)}\n`;
      if (typeof value === "string") return `Object is a string : ${abbreviate(value)}\n`;
      const items = value.map((node, at) => {
        const lines = node.type === LibxmlNodeType.Document ? " /\n" : dumpNode(this.document, node);
        return `${at + 1}${lines.replace(/^(?=.)/gm, "  ")}`;
      });
      return `Object is a Node Set :\nSet contains ${value.length} nodes:\n${items.join("")}`;
    });
  }

  bind(list: string): void {
    for (const binding of list.split(/\s+/)) {
      const [, prefix, uri] = /^([^=]+)=(.*)$/.exec(binding) ?? [];
      if (!prefix) throw new XmlFormatError(`"${excerpt(binding)}" is not PREFIX=URI`);
      if (uri) this.namespaces.set(prefix, uri);
      else this.namespaces.delete(prefix);
    }
  }

  validate(name: string): void {
    const { runtime, options } = this.document;
    if (!name) {
      validateAgainstOwnDtd(this.document);
      return;
    }
    const dtd = compileDtd(runtime, runtime.loader.locator.open(name), options);
    if (dtd) validateAgainstDtd(this.document, dtd);
    runtime.libxml.c._xmlFreeDtd(dtd);
  }

  load(file: string): void {
    const loaded = this.lint.withInput(file, (input) => this.lint.read(input));
    if (!loaded) return;
    this.document.free();
    this.document = loaded;
    this.node = loaded.node;
  }

  save(copy: string): void {
    const { file, gzipped } = this.document.resource;
    if (!copy && file === "-") throw new XmlFormatError("save needs FILE, since the document has no name");
    const bytes = this.lint.serialize(this.document);
    saveDocument(this.document, copy || file, bytes, !copy && gzipped);
  }

  private evaluate<T>(expression: string, use: (value: XPathValue) => T): T {
    return evaluate(this.document, expression, { node: this.node, namespaces: this.namespaces }, use);
  }

  private select<T>(path: string, use: (nodes: LibxmlNode[]) => T): T {
    return this.evaluate(path, (value) => {
      if (!Array.isArray(value)) throw new XmlFormatError(`${path} is a ${typeof value}, not a path`);
      return use(value);
    });
  }
}
