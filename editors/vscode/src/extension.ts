import { window, workspace, type ExtensionContext } from "vscode";
import { LanguageClient, TransportKind, type Middleware } from "vscode-languageclient/node";

const LANGUAGES = ["xml", "xsl", "svg", "dtd", "html", "xmlformat"];
const SCHEMES = ["file", "untitled"];

let client: LanguageClient | undefined;

/** The palette gives a command no arguments, so the server's are told here which document is meant. */
const middleware: Middleware = {
  executeCommand(command, _, next) {
    const editor = window.activeTextEditor;
    if (!editor) return undefined;
    const { insertSpaces, indentSize } = editor.options;
    return next(command, [editor.document.uri.toString(), { insertSpaces, tabSize: indentSize }]);
  },
};

async function start(module: string): Promise<void> {
  await client?.dispose();
  const allowsCommands = workspace.isTrusted && workspace.getConfiguration("xmlformat").get("allowCommands");
  const server = { module, transport: TransportKind.stdio, args: allowsCommands ? ["--allow-commands"] : [] };
  const documentSelector = LANGUAGES.flatMap((language) => SCHEMES.map((scheme) => ({ language, scheme })));
  client = new LanguageClient("xmlformat", "xmlformat", server, { documentSelector, middleware });
  await client.start();
}

export function activate(context: ExtensionContext): Promise<void> {
  const module = context.asAbsolutePath("dist/server.js");
  let started = start(module);
  const restart = (): void => void (started = started.finally(() => start(module)));
  context.subscriptions.push(
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeConfiguration(
      (change) => change.affectsConfiguration("xmlformat.allowCommands") && restart(),
    ),
  );
  return started;
}

export const deactivate = (): Promise<void> | undefined => client?.dispose();
