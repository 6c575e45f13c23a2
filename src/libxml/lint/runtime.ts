import { XmlFormatError } from "../../core/text/error";
import { Libxml, OutOfMemory, type Pointer } from "./libxml";
import { Loader, ResourceKind } from "./loader";
import type { Locator } from "./locator";
import { watchForLostReferences, watchForTrailingText } from "./lost-text";
import { LibxmlNode } from "./node";
import {
  ErrorDomain,
  isOutOfMemory,
  placeProblem,
  type LibxmlProblem,
  readPrintedProblem,
  readProblem,
} from "./problem";
import { escapeLinks, escapeSystemIds, type LinkKind } from "./file-references";
import { LoaderField, ParserField, SaxField } from "./structs";

/** Each message costs a pass over the file to place, and few are read after the first hundred. */
export const MAX_MESSAGES = 100;

export interface LintReporter {
  error(problem: XmlFormatError): void;
  warning(problem: XmlFormatError): void;
}

/** Gives a problem a better place than libxml2 did, if it can. */
type ProblemLocator = (problem: LibxmlProblem) => XmlFormatError | undefined;

/** A running libxml2, with the loader that gives it files and the reporter that prints its errors. */
export class Runtime {
  readonly loader: Loader;
  /** An `xmlStructuredErrorFunc`, for any context. */
  readonly errorHandler: Pointer;
  private hasLostReference = false;
  private linksFollowed?: LinkKind;

  private constructor(
    readonly libxml: Libxml,
    private readonly problems: LibxmlProblem[],
    locator: Locator,
    readonly reporter: LintReporter,
  ) {
    this.loader = new Loader(libxml, locator);
    this.errorHandler = libxml.c.addFunction((_: Pointer, error: Pointer) => {
      const problem = readProblem(libxml, error);
      const failure = problem.domain === ErrorDomain.Input ? this.loader.failure : undefined;
      if (failure) this.loader.failure = undefined;
      problems.push({ ...problem, message: failure ?? problem.message });
    }, "vii");
    // This comes first, so that its own look-ups of entities are not taken for lost references.
    escapeSystemIds(libxml, this.loader);
    watchForLostReferences(libxml, () => (this.hasLostReference = true));
    watchForTrailingText(libxml, (problem) => problems.push(problem));
    libxml.intercept(SaxField.EndDocument, "vi", (original, parser) => {
      original(parser);
      const tree = new LibxmlNode(libxml, parser).link(ParserField.Document);
      if (tree && this.linksFollowed) escapeLinks(tree, this.linksFollowed);
    });
  }

  static async start(locator: Locator, reporter: LintReporter): Promise<Runtime> {
    const problems: LibxmlProblem[] = [];
    const libxml: Libxml = await Libxml.load((line) => problems.push(readPrintedProblem(libxml, line)));
    return new Runtime(libxml, problems, locator, reporter);
  }

  withParser<T>(use: (parser: Pointer) => T): T {
    const { c } = this.libxml;
    const parser = c._xmlNewParserCtxt();
    c._xmlCtxtSetErrorHandler(parser, this.errorHandler, 0);
    this.libxml.setInt(parser, LoaderField.Parser, this.loader.callback);
    const result = use(parser);
    c._xmlFreeParserCtxt(parser);
    return result;
  }

  /** Runs a step in which libxml2 follows the links in `tree`, and those in each file that they lead to. */
  followLinks<T>(kind: LinkKind, tree: Pointer, step: () => T): T {
    escapeLinks(new LibxmlNode(this.libxml, tree), kind);
    this.linksFollowed = kind;
    const result = step();
    this.linksFollowed = undefined;
    return result;
  }

  /** Runs a step that builds a tree, and tells whether an entity was left out of it. */
  watchingEntities<T>(substitutes: boolean, step: () => T): { result: T; losesText: boolean } {
    const { unserved } = this.loader;
    unserved.clear();
    this.hasLostReference = false;
    const result = step();
    const isUnloaded =
      unserved.has(ResourceKind.ParameterEntity) || (substitutes && unserved.has(ResourceKind.GeneralEntity));
    return { result, losesText: this.hasLostReference || isUnloaded };
  }

  /** The problems met since the last call. */
  takeProblems(): LibxmlProblem[] {
    const problems = this.problems.splice(0);
    if (problems.some(isOutOfMemory)) throw new OutOfMemory();
    // XInclude does not pass on why a file could not be loaded, and with a fallback that is no error.
    const { failure } = this.loader;
    this.loader.failure = undefined;
    const last = problems.at(-1);
    return failure && last ? [...problems, { ...last, message: failure }] : problems;
  }

  /** Reports the problems met since the last call, under the name `file` if they have none. */
  report(file: string, place?: ProblemLocator): LibxmlProblem[] {
    const problems = this.takeProblems();
    for (const problem of problems.slice(0, MAX_MESSAGES)) {
      const named = { ...problem, file: problem.file ?? file };
      const source = this.loader.served.get(named.file)?.source;
      this.reporter[problem.isWarning ? "warning" : "error"](place?.(problem) ?? placeProblem(named, source));
    }
    if (problems.length > MAX_MESSAGES) {
      const kind = problems.every(({ isWarning }) => isWarning) ? "warning" : "error";
      const reason = `${problems.length - MAX_MESSAGES} more messages are not shown`;
      this.reporter[kind](new XmlFormatError(reason, { file }));
    }
    return problems;
  }
}
