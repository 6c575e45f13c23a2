import path = require("node:path");
import { loadPreset } from "../../../core/config/presets";
import { openInput } from "../../../core/pipeline/input";
import { openDocument } from "../../../core/pipeline/pipeline";
import type { IndentUnit } from "../../../core/pipeline/request";
import { FormatSettings } from "../../../core/pipeline/settings";
import { REINDENT } from "../../../project/find/find-config";
import { Folders, nearest, RC_NAME } from "../../../project/find/folders";
import { patternPath } from "../../../project/paths";
import { runCommand } from "../../../project/run/command";
import { readFile } from "../../../files/read-file";
import { XmlFormatError } from "../../../core/text/error";

/** What `--init` learns of one file. */
export interface ExaminedFile {
  /** From the examined folder, with forward slashes, as is `config`. */
  readonly name: string;
  /** The `xmlformat.conf` that the file has. */
  readonly config?: string;
  /** Why it cannot be parsed. */
  readonly fault?: XmlFormatError;
  /** Its own indent, if `.editorconfig` gives it another. */
  readonly contraryIndent?: IndentUnit;
}

function examine(
  file: string,
  settings: FormatSettings,
  folders: Folders,
): Pick<ExaminedFile, "fault" | "contraryIndent"> {
  let own: IndentUnit | undefined;
  try {
    own = openDocument(openInput(readFile(file), file, {}), settings, { runCommand }).habits?.unit;
  } catch (error) {
    if (error instanceof XmlFormatError) return { fault: error };
    throw error;
  }
  return {
    contraryIndent: (folders.editorConfigs.styleOf(file, own).indent ?? own) === own ? undefined : own,
  };
}

/** Reads the files of a folder, except those that have a `.xmlformatrc` further down. */
export function examineFiles(folder: string, files: readonly string[]): ExaminedFile[] {
  const settings = new FormatSettings(loadPreset(REINDENT), {});
  const folders = new Folders();
  const nearestRc = nearest(RC_NAME, (file) => file);
  return files.flatMap((file) => {
    const home = path.resolve(path.dirname(file));
    const rc = nearestRc(home);
    if (rc && !patternPath(folder, rc).startsWith("../")) return [];
    const config = folders.configFile(home);
    return {
      name: patternPath(folder, file),
      config: config && patternPath(folder, config),
      ...examine(file, settings, folders),
    };
  });
}
