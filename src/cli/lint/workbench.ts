import { CatalogStore } from "../../catalog/catalog-store";
import { defaultCatalogs } from "../../catalog/default-catalogs";
import { Resolver } from "../../catalog/resolver";
import { Document } from "../../lint/document";
import { Runtime, type Reporter } from "../../lint/runtime";
import { parseHtml } from "../../lint/html";
import { Locator } from "../../lint/locator";
import { Resource } from "../../lint/resource";
import { serializeXml, type SaveOptions } from "../../lint/serialize";
import { serializeHtml, serializeHtmlAsXml } from "../../lint/serialize-html";
import { readFile, readStandardInput } from "../../project/read-file";
import { XmlFormatError } from "../../text/error";
import type { Report } from "../report";
import { say } from "../terminal";
import type { Invocation } from "./flags";
import { Status } from "./status";

function locatorFor({ flags, folders }: Invocation, reporter: Reporter): Locator {
  const store = new CatalogStore({
    read: readFile,
    warn: reporter.warning,
    trace: process.env.XML_DEBUG_CATALOG ? say : undefined,
  });
  return new Locator({
    read: readFile,
    folders,
    catalogs: flags.has("nocatalogs")
      ? undefined
      : new Resolver(store, defaultCatalogs(process.env, flags.has("catalogs"))),
    trace: flags.has("load-trace")
      ? (name, id) => say(`Loaded URL="${name}" ID="${id ?? "(null)"}"`)
      : undefined,
  });
}

/** What the steps of one run share: the flags, libxml2, and the exit status so far. */
export class Workbench {
  /** As in xmllint, the last failure decides. */
  status = Status.Done;

  private constructor(
    readonly invocation: Invocation,
    readonly runtime: Runtime,
  ) {}

  static async open(invocation: Invocation, report: Report): Promise<Workbench> {
    const reporter: Reporter = {
      error: (problem) => report.error(problem),
      warning: (problem) => invocation.flags.has("nowarning") || report.warning(problem),
    };
    return new Workbench(invocation, await Runtime.start(locatorFor(invocation, reporter), reporter));
  }

  get flags(): Invocation["flags"] {
    return this.invocation.flags;
  }

  /** Runs a step. If it throws over bad input or gives something false, `failure` becomes the status. */
  attempt<T>(failure: Status, step: () => T): T | undefined {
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

  /** Nothing if the file is not well-formed. */
  read(name: string): Document | undefined {
    const { runtime, invocation } = this;
    if (name === "") throw new XmlFormatError("a file's name cannot be empty");
    const resource =
      name === "-" ? new Resource(name, readStandardInput(name)) : runtime.loader.locator.open(name);
    if (!this.flags.has("html")) return Document.parse(runtime, resource, invocation.parseOptions);
    const { tree, page } = parseHtml(runtime, resource);
    return new Document(runtime, resource, tree, invocation.parseOptions, page);
  }

  serialize(document: Document): Buffer {
    const saving: SaveOptions = {
      encoding: this.flags.get("encode"),
      indent: this.flags.has("format") ? (process.env.XMLLINT_INDENT ?? "  ") : undefined,
    };
    if (!document.page) return serializeXml(document, saving);
    if (this.flags.has("xmlout")) return serializeHtmlAsXml(document, saving);
    return serializeHtml(document, document.page, saving);
  }
}
