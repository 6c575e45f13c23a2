// The messages of lint and catalog, in which no name may be taken for one of GitHub's workflow commands.
import { XmlFormatError } from "../text/error";
import { withoutCommands } from "./format/github";
import { Report } from "./report";
import { say } from "./terminal";

export const tell = (message: string): void => say(withoutCommands(message));

function guarded({ reason, file, line, column, frame }: XmlFormatError): XmlFormatError {
  const place = { file: file && withoutCommands(file), line, column, frame: frame && withoutCommands(frame) };
  return new XmlFormatError(withoutCommands(reason), place);
}

export class GuardedReport extends Report {
  override error(error: unknown): void {
    super.error(error instanceof XmlFormatError ? guarded(error) : error);
  }
}
