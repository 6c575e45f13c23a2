import {
  createConnection,
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  ErrorCodes,
  ResponseError,
  TextDocuments,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type Diagnostic,
  type FormattingOptions,
  type InitializeParams,
  type InitializeResult,
  type Range,
  type TextEdit,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { version } from "../../package.json";
import type { LineRange } from "../core/pipeline/request";
import { XmlFormatError } from "../core/text/error";
import { applyEdits, COMMANDS, modeOf, warn } from "./commands";
import { completionsAt, configDiagnostics, hoverAt, isConfig } from "./config-file";
import { diagnosticOf } from "./diagnostic";
import { OpenDocument } from "./open-document";
import { Project, type ServerOptions } from "./project";

/** How long typing must pause before a document is checked. */
const QUIET_MILLISECONDS = 150;
const CONFIG_FILES = "**/{*.conf,.xmlformatrc}";

/** A selection that ends at the start of a line does not include that line. */
const linesOf = ({ start, end }: Range): LineRange => [
  start.line + 1,
  end.character === 0 && end.line > start.line ? end.line : end.line + 1,
];

class Server {
  private readonly connection = createConnection(process.stdin, process.stdout);
  private readonly documents = new TextDocuments(TextDocument);
  /** For each document, the timer of its next check. */
  private readonly waiting = new Map<string, NodeJS.Timeout>();
  private state: "starting" | "running" | "stopping" = "starting";
  private client: ClientCapabilities = {};

  constructor(private readonly project: Project) {}

  listen(): void {
    const { connection, documents, project } = this;
    connection.onInitialize((params) => this.initialize(params));
    connection.onInitialized(() => this.watchConfigs());
    connection.onShutdown(this.whileRunning(() => this.shutDown()));
    connection.onDocumentFormatting(
      this.whileRunning(({ textDocument, options }) => this.format(textDocument.uri, options)),
    );
    connection.onDocumentRangeFormatting(
      this.whileRunning(({ textDocument, options, range }) =>
        this.format(textDocument.uri, options, [linesOf(range)]),
      ),
    );
    connection.onExecuteCommand(
      this.whileRunning(({ command, arguments: args }) => this.execute(command, args?.[0], args?.[1])),
    );
    connection.onCompletion(
      this.whileRunning(({ textDocument, position }) => {
        const config = this.configAt(textDocument.uri);
        const formats = this.client.textDocument?.completion?.completionItem?.documentationFormat;
        return config ? completionsAt(config, position, formats) : null;
      }),
    );
    connection.onHover(
      this.whileRunning(({ textDocument, position }) => {
        const config = this.configAt(textDocument.uri);
        return config ? hoverAt(config, position, this.client.textDocument?.hover?.contentFormat) : null;
      }),
    );

    connection.onDidChangeWatchedFiles(() => this.checkAll());
    documents.onDidSave(({ document }) => (isConfig(document) ? this.checkAll() : this.checkSoon(document)));
    documents.onDidChangeContent(({ document }) => this.checkSoon(document));
    documents.onDidClose(({ document }) => {
      project.forget(document.uri);
      this.publish(document, []);
    });
    connection.listen();
  }

  /** The protocol has a request refused if it comes before `initialize` or after `shutdown`. */
  private whileRunning<Params, Result>(handler: (params: Params) => Result): (params: Params) => Result {
    return (params) => {
      if (this.state === "running") return handler(params);
      throw this.state === "starting"
        ? new ResponseError(ErrorCodes.ServerNotInitialized, "the server has not been initialized")
        : new ResponseError(ErrorCodes.InvalidRequest, "the server has been shut down");
    };
  }

  private initialize(params: InitializeParams): InitializeResult {
    const { connection, documents } = this;
    const { workspace } = this.project;
    if (this.state !== "starting")
      throw new ResponseError(ErrorCodes.InvalidRequest, "the server has been initialized already");
    this.state = "running";
    this.client = params.capabilities;
    workspace.open(params);
    // These listen only from now on, because notifications that come earlier are to be dropped.
    documents.listen(connection);
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
      workspace.change(event);
      this.checkAll();
    });
    return {
      serverInfo: { name: "xmlformat", version },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        documentFormattingProvider: true,
        documentRangeFormattingProvider: true,
        completionProvider: {},
        hoverProvider: true,
        executeCommandProvider: { commands: Object.keys(COMMANDS) },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  }

  private shutDown(): void {
    this.state = "stopping";
    this.waiting.forEach((timer) => clearTimeout(timer));
  }

  /** This only keeps the diagnostics fresh, since every request reads the configs anyway. */
  private watchConfigs(): void {
    if (!this.client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    const watchers = [{ globPattern: CONFIG_FILES }];
    this.connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => {});
  }

  private configAt(uri: string): TextDocument | undefined {
    const document = this.documents.get(uri);
    return document && isConfig(document) ? document : undefined;
  }

  private format(uri: string, options: FormattingOptions, lines?: LineRange[]): TextEdit[] {
    const document = this.documents.get(uri);
    if (!document || isConfig(document)) return [];
    try {
      const open = new OpenDocument(document, this.project, options);
      return open.isIgnored ? [] : open.edits("configured", lines);
    } catch (error) {
      // An error in reply would stop some editors from saving.
      this.publish(document, [diagnosticOf(document, error)]);
      return [];
    }
  }

  private async execute(command: string, uri: string, options?: FormattingOptions): Promise<null> {
    const mode = modeOf(command);
    const document = this.documents.get(uri);
    try {
      if (!document || isConfig(document))
        throw new XmlFormatError("this needs an open XML or HTML document");
      const open = new OpenDocument(document, this.project, options);
      if (open.isIgnored) throw new XmlFormatError("this file is ignored, so it is left as it is");
      await applyEdits(this.connection, this.client, document, open.edits(mode));
    } catch (error) {
      if (!(error instanceof XmlFormatError)) throw error;
      warn(this.connection, error.message);
    }
    return null;
  }

  private checkAll(): void {
    for (const document of this.documents.all()) this.checkSoon(document);
  }

  private checkSoon(document: TextDocument): void {
    clearTimeout(this.waiting.get(document.uri));
    const check = (): void => this.publish(document, this.diagnose(document));
    this.waiting.set(document.uri, setTimeout(check, QUIET_MILLISECONDS));
  }

  private diagnose(document: TextDocument): Diagnostic[] {
    try {
      if (isConfig(document)) return configDiagnostics(document, this.project.options);
      const open = new OpenDocument(document, this.project);
      return open.isIgnored ? [] : open.warnings();
    } catch (error) {
      return [diagnosticOf(document, error)];
    }
  }

  private publish({ uri, version }: TextDocument, diagnostics: Diagnostic[]): void {
    clearTimeout(this.waiting.get(uri));
    this.waiting.delete(uri);
    if (!this.client.textDocument?.publishDiagnostics?.relatedInformation)
      for (const diagnostic of diagnostics) delete diagnostic.relatedInformation;
    void this.connection.sendDiagnostics({ uri, version, diagnostics });
  }
}

/** Serves an editor on standard input and output until it leaves. Throws if an option is faulty. */
export function serve(options: ServerOptions = {}): void {
  try {
    new Server(new Project(options)).listen();
  } catch (error) {
    // The command is another bundle, with its own XmlFormatError. It takes this for a foreign error, and would print
    // its name.
    throw error instanceof XmlFormatError ? Object.assign(error, { name: "" }) : error;
  }
}
