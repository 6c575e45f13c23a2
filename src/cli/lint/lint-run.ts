import { CatalogStore } from "../../libxml/catalog/catalog-store";
import { defaultCatalogs } from "../../libxml/catalog/default-catalogs";
import { catalogsNamedIn } from "../../libxml/catalog/instruction";
import { Resolver } from "../../libxml/catalog/resolver";
import { LintDocument } from "../../libxml/lint/document";
import { Runtime, type LintReporter } from "../../libxml/lint/runtime";
import { parseHtml } from "../../libxml/lint/html";
import { Locator } from "../../libxml/lint/locator";
import { ParseOption } from "../../libxml/lint/parse";
import { Pattern } from "../../libxml/lint/pattern";
import { PatternTrace } from "../../libxml/lint/pattern-trace";
import { SaxTrace } from "../../libxml/lint/sax-trace";
import { serializeXml, type SaveOptions } from "../../libxml/lint/serialize";
import { serializeHtml, serializeHtmlAsXml } from "../../libxml/lint/serialize-html";
import { parseSgml } from "../../libxml/lint/sgml";
import { StreamParser, type StreamListener } from "../../libxml/lint/stream";
import { readFile } from "../../files/read-file";
import { XmlFormatError } from "../../core/text/error";
import type { Report } from "../report";
import { say, writeOutput } from "../terminal";
import type { LintArguments } from "./flags";
import { InputFile } from "./input-file";
import { LintStatus } from "./status";

function locatorFor({ flags, folders }: LintArguments, reporter: LintReporter): Locator {
  const store = new CatalogStore({
    read: readFile,
    warn: reporter.warning,
    trace: process.env.XML_DEBUG_CATALOG ? say : undefined,
  });
  return new Locator({
    read: (file) => InputFile.using(file, (input) => input.read(flags.has("huge") ? undefined : "XML")),
    folders,
    catalogs: flags.has("nocatalogs")
      ? undefined
      : new Resolver(store, defaultCatalogs(process.env, flags.has("catalogs") || flags.has("sgml"))),
    trace: flags.has("load-trace")
      ? (name, id) => say(`Loaded URL="${name}" ID="${id ?? "(null)"}"`)
      : undefined,
  });
}

/** What the steps of one run share: the flags, libxml2, and the exit status so far. */
export class LintRun {
  /** As in xmllint, the last failure decides. */
  status = LintStatus.Done;
  private streamParser?: StreamParser;
  private readonly pattern?: Pattern;

  private constructor(
    readonly invocation: LintArguments,
    readonly runtime: Runtime,
  ) {
    const pattern = this.flags.get("pattern");
    if (pattern !== undefined) this.pattern = this.attempt(LintStatus.BadPattern, () => new Pattern(pattern));
  }

  static async open(invocation: LintArguments, report: Report): Promise<LintRun> {
    const reporter: LintReporter = {
      error: (problem) => report.error(problem),
      warning: (problem) => invocation.flags.has("nowarning") || report.warning(problem),
    };
    return new LintRun(invocation, await Runtime.start(locatorFor(invocation, reporter), reporter));
  }

  get flags(): LintArguments["flags"] {
    return this.invocation.flags;
  }

  /** Runs a step. If it throws over bad input or returns a falsy value, `failure` becomes the status. */
  attempt<T>(failure: LintStatus, step: () => T): T | undefined {
    let result: T | undefined;
    try {
      result = step();
    } catch (error) {
      if (!(error instanceof XmlFormatError)) throw error;
      this.runtime.reporter.error(error);
    }
    if (!result) this.status = failure;
    return result;
  }

  timed<T>(activity: string, step: () => T): T {
    const start = performance.now();
    const result = step();
    if (this.flags.has("timing")) say(`${activity} took ${Math.round(performance.now() - start)} ms`);
    return result;
  }

  /** Opens the file that a name on the command line stands for, calls `use`, and closes it. */
  withInput<T>(name: string, use: (input: InputFile) => T): T {
    if (name === "") throw new XmlFormatError("a file's name cannot be empty");
    const { locator } = this.runtime.loader;
    return InputFile.using(name === "-" ? undefined : locator.find(name), (input) => {
      locator.enter(catalogsNamedIn(input.prolog, input.file));
      return use(input);
    });
  }

  /** Undefined if the file is not well-formed. */
  read(input: InputFile): LintDocument | undefined {
    const { runtime, flags } = this;
    const { parseOptions } = this.invocation;
    const language = flags.has("html") ? "HTML" : flags.has("sgml") ? "SGML" : "XML";
    const resource = input.read(flags.has("huge") ? undefined : language);
    if (language === "XML") return LintDocument.parse(runtime, resource, parseOptions);
    if (language === "SGML") return parseSgml(runtime, resource, parseOptions);
    const { tree, page } = parseHtml(runtime, resource);
    return new LintDocument(runtime, resource, tree, parseOptions, { page, origins: () => page.origins });
  }

  /** Parses without a tree. False if the file is not well-formed. */
  stream({ content, file }: InputFile): boolean {
    this.streamParser ??= new StreamParser(this.runtime, this.streamListener());
    return this.streamParser.parse(content, file, this.invocation.parseOptions & ~ParseOption.Validate);
  }

  /** Whether each file is to be streamed for what that prints, even if a later step needs its tree. */
  get printsEvents(): boolean {
    return this.flags.has("sax") || (this.flags.has("stream") && this.pattern !== undefined);
  }

  private streamListener(): StreamListener | undefined {
    const { flags, pattern, runtime } = this;
    if (flags.has("sax")) return flags.has("noout") ? undefined : new SaxTrace(runtime.libxml, writeOutput);
    return pattern && flags.has("stream")
      ? new PatternTrace(runtime.libxml, pattern, writeOutput)
      : undefined;
  }

  serialize(document: LintDocument): Buffer {
    const style = this.flags.get("pretty") ?? "0";
    const saving: SaveOptions = {
      encoding: this.flags.get("encode"),
      indent: style === "0" ? undefined : (process.env.XMLLINT_INDENT ?? "  "),
      breaksInTags: style === "2",
    };
    if (!document.page) return serializeXml(document, saving);
    if (this.flags.has("xmlout")) return serializeHtmlAsXml(document, saving);
    return serializeHtml(document, document.page, saving);
  }
}
