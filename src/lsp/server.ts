import {
  createConnection,
  DidChangeWatchedFilesNotification,
  MessageType,
  ShowMessageNotification,
  TextDocuments,
  TextDocumentSyncKind,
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
import { completionsAt, configDiagnostics, hoverAt, isConfig } from "./config-file";
import { diagnosticOf } from "./diagnostic";
import { OpenDocument, type Layout } from "./open-document";
import { Project, type ServerOptions } from "./project";

/** How long typing must pause before a document is checked. */
const QUIET_MILLISECONDS = 150;
const COMMANDS: Record<string, Layout> = { "xmlformat.layOut": "anew", "xmlformat.minify": "minify" };
const WATCHED = "**/{*.conf,.xmlformatrc}";

/** A selection that ends at the start of a line does not include that line. */
const linesOf = ({ start, end }: Range): LineRange => [
  start.line + 1,
  end.character === 0 && end.line > start.line ? end.line : end.line + 1,
];

class Server {
  private readonly connection = createConnection(process.stdin, process.stdout);
  private readonly documents = new TextDocuments(TextDocument);
  private readonly waiting = new Map<string, NodeJS.Timeout>();
  private canWatch = false;

  constructor(private readonly project: Project) {}

  listen(): void {
    const { connection, documents, project } = this;
    connection.onInitialize((params) => this.initialize(params));
    connection.onInitialized(() => this.watchConfigs());
    connection.onDocumentFormatting(({ textDocument, options }) => this.format(textDocument.uri, options));
    connection.onDocumentRangeFormatting(({ textDocument, options, range }) =>
      this.format(textDocument.uri, options, [linesOf(range)]),
    );
    connection.onExecuteCommand(({ command, arguments: [uri, options] = [] }) =>
      this.execute(command, uri, options),
    );
    connection.onCompletion(({ textDocument, position }) => {
      const config = this.configAt(textDocument.uri);
      return config ? completionsAt(config, position) : null;
    });
    connection.onHover(({ textDocument, position }) => {
      const config = this.configAt(textDocument.uri);
      return config ? hoverAt(config, position) : null;
    });

    const checkAll = (): void => documents.all().forEach((document) => this.checkSoon(document));
    connection.onDidChangeWatchedFiles(checkAll);
    documents.onDidSave(({ document }) => (isConfig(document) ? checkAll() : this.checkSoon(document)));
    documents.onDidChangeContent(({ document }) => this.checkSoon(document));
    documents.onDidClose(({ document }) => {
      project.forget(document.uri);
      this.publish(document, []);
    });
    documents.listen(connection);
    connection.listen();
  }

  private initialize({ capabilities }: InitializeParams): InitializeResult {
    this.canWatch = Boolean(capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration);
    return {
      serverInfo: { name: "xmlformat", version },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        documentFormattingProvider: true,
        documentRangeFormattingProvider: true,
        completionProvider: {},
        hoverProvider: true,
        executeCommandProvider: { commands: Object.keys(COMMANDS) },
      },
    };
  }

  /** This only keeps the diagnostics fresh, since every request reads the configs anyway. */
  private watchConfigs(): void {
    if (!this.canWatch) return;
    const watchers = [{ globPattern: WATCHED }];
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
    const { connection } = this;
    const document = this.documents.get(uri);
    try {
      if (!Object.hasOwn(COMMANDS, command)) throw new XmlFormatError(`unknown command "${command}"`);
      if (!document || isConfig(document))
        throw new XmlFormatError("this needs an open XML or HTML document");
      const open = new OpenDocument(document, this.project, options);
      if (open.isIgnored) throw new XmlFormatError("this file is ignored, so it is left as it is");
      const edits = open.edits(COMMANDS[command]);
      // With the version, an editor refuses the edits if the user has typed meanwhile.
      const documentChanges = [{ textDocument: { uri, version: document.version }, edits }];
      if (edits.length > 0) await connection.workspace.applyEdit({ documentChanges });
    } catch (error) {
      if (!(error instanceof XmlFormatError)) throw error;
      void connection.sendNotification(ShowMessageNotification.type, {
        type: MessageType.Warning,
        message: `xmlformat: ${error.message}`,
      });
    }
    return null;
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
    void this.connection.sendDiagnostics({ uri, version, diagnostics });
  }
}

/** Serves an editor on standard input and output until it leaves. Throws if an option is faulty. */
export function serve(options: ServerOptions = {}): void {
  try {
    new Server(new Project(options)).listen();
  } catch (error) {
    // The command has its own copy of the class, so it would print the name as it does for any other error.
    throw error instanceof XmlFormatError ? Object.assign(error, { name: "" }) : error;
  }
}
