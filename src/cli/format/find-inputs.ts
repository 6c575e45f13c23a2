import { XmlFormatError } from "../../core/text/error";
import type { ConfigFinder } from "../../project/find/find-config";
import { FileFinder, STANDARD_INPUT, type FoundFile } from "../../project/find/find-files";
import type { Folders } from "../../project/find/folders";
import { checkCommit, hasChanged } from "../../project/git/changed-lines";
import { isFolder } from "../../project/paths";
import { checkBackups } from "../../project/run/backups";
import { isForReplacing, type FilePlan } from "../../project/run/plan";
import { isTerminal, STDOUT } from "../terminal";
import type { Arguments } from "./arguments";

/** The files, folders and globs that were named, or what stands in for them. */
function namesOf(args: Arguments): string[] {
  if (args.files.length > 0) return args.files;
  if (args.has("stdin-filepath")) return [STANDARD_INPUT];
  if (args.has("since")) return ["."];
  // A commit that touches no file gives a hook no names.
  return args.has("hook") ? [] : [STANDARD_INPUT];
}

export function findFiles(args: Arguments, plan: FilePlan, folders?: Folders): FileFinder {
  const search = {
    ...plan,
    ignore: args.values("ignore"),
    ignoresNamed: isForReplacing(plan.action),
    inPlace: plan.action === "in-place",
    isHook: args.has("hook"),
  };
  const finder = new FileFinder(search, folders);
  for (const name of namesOf(args)) finder.add(name);
  return finder;
}

/** Throws, before any search, if a name does not suit the flags. */
export function checkNames(args: Arguments, { action, since }: FilePlan): void {
  const printsToScreen = action === "print" && !args.has("output") && isTerminal(STDOUT);
  for (const file of namesOf(args)) {
    if (since !== undefined && file === STANDARD_INPUT)
      throw new XmlFormatError("--since cannot read standard input; use --lines");
    if (since !== undefined) checkCommit(file, since);
    // A whole folder of documents on the screen is never what was meant.
    if (printsToScreen && isFolder(file))
      throw new XmlFormatError(
        "this is a folder; pass -i to format its files, or --check or --diff to see what would change",
        { file },
      );
  }
}

/** The files that need work. Throws, before anything is written, if the plan cannot be carried out on them. */
export function filesToRun(
  { files, searched }: FileFinder,
  { action, since, backupSuffix }: FilePlan,
  configs: ConfigFinder,
): FoundFile[] {
  // A named file that is to be printed or copied must come out, even with no line to change.
  const skipsUnchanged = since !== undefined && (searched || isForReplacing(action));
  const chosen = skipsUnchanged ? files.filter(({ file }) => hasChanged(file, since, configs)) : files;
  if (action === "output" && chosen.length > 1)
    throw new XmlFormatError(`--output takes one document, and there are ${chosen.length}`);
  if (action === "in-place" && backupSuffix) checkBackups(files, backupSuffix);
  return chosen;
}
