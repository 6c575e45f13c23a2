import path = require("node:path");
import { loadPreset } from "../../../core/config/presets";
import { openInput } from "../../../core/pipeline/input";
import { openDocument } from "../../../core/pipeline/pipeline";
import type { IndentUnit } from "../../../core/pipeline/request";
import { FormatSettings } from "../../../core/pipeline/settings";
import { NearestFile, patternPath } from "../../../project/paths";
import { runCommand } from "../../../project/run/command";
import { editorConfigIndent } from "../../../project/find/editorconfig";
import { CONFIG_NAME, REINDENT } from "../../../project/find/find-config";
import { RC_NAME } from "../../../project/find/rc-file";
import { readFile } from "../../../files/read-file";
import { XmlFormatError } from "../../../core/text/error";

/** What `--init` learns of one file. */
export interface Finding {
  /** From the surveyed folder, with forward slashes, as is `config`. */
  readonly name: string;
  /** The `xmlformat.conf` that the file has. */
  readonly config?: string;
  /** Why it cannot be parsed. */
  readonly fault?: XmlFormatError;
  /** Its own indent, if `.editorconfig` gives it another. */
  readonly contraryIndent?: IndentUnit;
}

function examine(file: string, settings: FormatSettings): Pick<Finding, "fault" | "contraryIndent"> {
  let own: IndentUnit | undefined;
  try {
    own = openDocument(openInput(readFile(file), file, {}), settings, { runCommand }).ownIndent;
  } catch (error) {
    if (error instanceof XmlFormatError) return { fault: error };
    throw error;
  }
  return { contraryIndent: (editorConfigIndent(file, own) ?? own) === own ? undefined : own };
}

/** Reads the files of a folder, but for those that a deeper `.xmlformatrc` answers for. */
export function survey(folder: string, files: readonly string[]): Finding[] {
  const settings = new FormatSettings(loadPreset(REINDENT), {});
  const [configs, rcFiles] = [new NearestFile(CONFIG_NAME), new NearestFile(RC_NAME)];
  return files.flatMap((file) => {
    const home = path.resolve(path.dirname(file));
    const rc = rcFiles.from(home);
    if (rc && !patternPath(folder, rc).startsWith("../")) return [];
    const config = configs.from(home);
    return {
      name: patternPath(folder, file),
      config: config && patternPath(folder, config),
      ...examine(file, settings),
    };
  });
}
