// `--view`: checks the flags, finds the inputs, and shows each in turn.
import fs = require("node:fs");
import { configFromFlags } from "../../core/config/rule-flags";
import type { Language } from "../../core/syntax/tree";
import { fileError } from "../../core/text/error";
import { refuseFolder } from "../../files/open-file";
import { afterStat } from "../../files/pipe";
import { ConfigFinder } from "../../project/find/find-config";
import { nameOfFound, STANDARD_INPUT } from "../../project/find/find-files";
import { statOf } from "../../project/paths";
import { runCommand } from "../../project/run/command";
import { usesColor } from "../color";
import { ClosedPipe, STDIN } from "../terminal";
import type { Arguments } from "./arguments";
import { findFiles } from "./find-inputs";
import type { FlagName } from "./flags";
import { planFiles } from "./plan";
import { report } from "./reporting/text";
import { Viewing } from "./viewing";

/** These write a file, make a check, or print something other than the document. */
const REFUSED =
  `in-place write backup output check diff list-different reporter lines since strict compat init lsp
  infer-config check-parser canonized-output show-unconfigured-elements explain`.split(/\s+/) as FlagName[];

/** Returns the exit status, which only a file that cannot be read makes other than 0. */
export async function view(args: Arguments): Promise<number> {
  args.refuseTogether(["view"], REFUSED);
  const plan = planFiles(args);
  const configs = new ConfigFinder({ ...plan, preset: plan.preset ?? "data" }, configFromFlags(plan.rules));
  configs.checkCommonConfig();
  const rules = {
    runCommand,
    settingsFor: (language: Language) => configs.settingsFor(undefined, language).settings,
  };
  const { files, errors } = findFiles(args, plan);
  for (const error of errors) report.error(error);
  let status = errors.length > 0 ? 2 : 0;
  for (const { file } of files) {
    const isStdin = file === STANDARD_INPUT;
    const name = nameOfFound(file, plan.stdinPath);
    if (isStdin) report.readingStandardInput();
    const input = isStdin ? process.stdin : fs.createReadStream(file);
    try {
      const stats = isStdin ? afterStat(fs.fstatSync(STDIN)) : statOf(file);
      if (stats) refuseFolder(stats, name);
      const viewing = new Viewing(name, rules, plan.parser, usesColor(args.value("color")));
      await viewing.show(input, !stats?.isFile());
    } catch (error) {
      report.error(error instanceof ClosedPipe ? error : fileError(name, "read", error));
      status = 2;
    } finally {
      input.destroy();
    }
  }
  return status;
}
