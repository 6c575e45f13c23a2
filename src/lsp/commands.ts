// The commands that an editor runs with `workspace/executeCommand`.
import {
  ErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type ClientCapabilities,
  type Connection,
  type TextEdit,
} from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { FormatMode } from "./open-document";

export const COMMANDS: Record<string, FormatMode> = {
  "xmlformat.layOut": "anew",
  "xmlformat.minify": "minify",
};

export function modeOf(command: string): FormatMode {
  if (Object.hasOwn(COMMANDS, command)) return COMMANDS[command];
  throw new ResponseError(ErrorCodes.InvalidParams, `unknown command "${command}"`);
}

export function warn(connection: Connection, reason: string): void {
  const message = `xmlformat: ${reason}`;
  void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
}

/** Asks the editor to make the edits, and tells the user if it does not. */
export async function applyEdits(
  connection: Connection,
  client: ClientCapabilities,
  { uri, version }: TextDocument,
  edits: TextEdit[],
): Promise<void> {
  if (edits.length === 0) return;
  // With the version, an editor refuses the edits if the user has typed meanwhile. Not every editor knows that form.
  const edit = client.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
  const { applied, failureReason } = await connection.workspace
    .applyEdit(edit)
    .catch((error: Error) => ({ applied: false, failureReason: error.message }));
  if (!applied)
    warn(connection, `the editor did not make the edits${failureReason ? `: ${failureReason}` : ""}`);
}
