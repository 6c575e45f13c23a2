// An editor's side of the protocol, for the tests and the benchmark.
const { spawn } = require("node:child_process");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { createMessageConnection } = require("vscode-languageserver/node");
const { TextDocument } = require("vscode-languageserver-textdocument");

const COMMAND = path.join(__dirname, "../../bin/xmlformat.js");
const TWO_SPACES = { insertSpaces: true, tabSize: 2 };
const FULL_EDITOR = {
  workspace: { applyEdit: true, workspaceEdit: { documentChanges: true }, workspaceFolders: true },
  textDocument: { hover: { contentFormat: ["markdown"] }, publishDiagnostics: { relatedInformation: true } },
};

const applied = (text, edits) => TextDocument.applyEdits(TextDocument.create("", "", 0, text), edits);

class Client {
  /** The server's own notifications and requests that no one has waited for yet. */
  #heard = [];
  #wake = () => {};
  #versions = 0;

  constructor(cwd, args = [], env = { PATH: process.env.PATH }) {
    this.cwd = cwd;
    const stdio = ["pipe", "pipe", "inherit"];
    this.server = spawn(process.execPath, [COMMAND, "--lsp", ...args], { cwd, env, stdio });
    this.exited = new Promise((resolve) => this.server.on("exit", resolve));
    this.connection = createMessageConnection(this.server.stdout, this.server.stdin);
    const hear = (method, params) => {
      this.#heard.push({ method, params });
      this.#wake();
      return method === "workspace/applyEdit" ? { applied: true } : null;
    };
    this.connection.onNotification(hear);
    this.connection.onRequest(hear);
    this.connection.listen();
  }

  async start(capabilities = FULL_EDITOR, params = {}) {
    const result = await this.connection.sendRequest("initialize", {
      processId: null,
      rootUri: null,
      capabilities,
      ...params,
    });
    await this.connection.sendNotification("initialized", {});
    return result;
  }

  /** Resolves to the server's exit status. */
  async stop() {
    await this.connection.sendRequest("shutdown");
    await this.connection.sendNotification("exit");
    const status = await this.exited;
    this.connection.dispose();
    return status;
  }

  uri(name) {
    return name.startsWith("untitled:") ? name : pathToFileURL(path.join(this.cwd, name)).href;
  }

  notify(method, name, { textDocument, ...params } = {}) {
    const document = { uri: this.uri(name), version: ++this.#versions, ...textDocument };
    return this.connection.sendNotification(`textDocument/${method}`, { textDocument: document, ...params });
  }

  request(method, name, params) {
    return this.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: this.uri(name) },
      ...params,
    });
  }

  open(name, text, languageId = "xml") {
    return this.notify("didOpen", name, { textDocument: { text, languageId } });
  }

  change(name, text, range) {
    return this.notify("didChange", name, { contentChanges: [{ text, range }] });
  }

  edits(name, { range, options = TWO_SPACES } = {}) {
    return this.request(range ? "rangeFormatting" : "formatting", name, { range, options });
  }

  /** Opens a buffer, and gives its text after formatting. */
  async format(name, text, { languageId, ...how } = {}) {
    await this.open(name, text, languageId);
    return applied(text, await this.edits(name, how));
  }

  /** The parameters of the next message of this kind from the server. */
  async next(method) {
    for (;;) {
      const index = this.#heard.findIndex((message) => message.method === method);
      if (index >= 0) return this.#heard.splice(index, 1)[0].params;
      await new Promise((resolve) => (this.#wake = resolve));
    }
  }

  async diagnostics(name) {
    for (;;) {
      const { uri, diagnostics } = await this.next("textDocument/publishDiagnostics");
      if (uri === this.uri(name)) return diagnostics;
    }
  }
}

module.exports = { applied, Client, COMMAND, FULL_EDITOR, TWO_SPACES };
