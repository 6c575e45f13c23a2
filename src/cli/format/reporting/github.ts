import path = require("node:path");
import { patternPath, realPath, repositoryOf } from "../../../project/paths";
import type { Problem } from "../../../project/run/file-processor";
import { printable } from "../../../core/text/printable";

const escapeMessage = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent));
const escapeProperty = (text: string): string => escapeMessage(text).replace(/[:,]/g, encodeURIComponent);

/** GitHub finds the file in a pull request by its path from the workspace. */
function workspacePath(file: string): string {
  const workspace = process.env.GITHUB_WORKSPACE || repositoryOf(realPath(".")) || ".";
  const relative = patternPath(realPath(workspace), realPath(file));
  return relative.startsWith("../") ? path.resolve(file) : relative;
}

/** A workflow command, which GitHub shows as a note on a line. Its log shows only the message. */
export function annotation({ severity, file, line, column, reason }: Problem): string {
  const name = file === undefined || file === "<stdin>" ? file : workspacePath(file);
  const properties = Object.entries({ file: name, line, col: column, title: "xmlformat" })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${escapeProperty(String(value))}`);
  const place = [name, line, column].filter((part) => part !== undefined).join(":");
  return `::${severity} ${properties.join(",")}::${escapeMessage(place ? `${place}: ${reason}` : reason)}\n`;
}
