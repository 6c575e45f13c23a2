import { XmlFormatError } from "../../core/text/error";
import { remembered } from "../../core/text/memo";
import { excerpt } from "../../core/text/printable";
import { displayPath, repositoryOf } from "../paths";
import { askGit, objectId, settingNames } from "./git";

/** The files of the commit that `--since` names. They are compared here, since `git diff` would run filters. */
export class Baseline {
  private static readonly known = new Map<string, Baseline>();
  /** The id of each file's blob, by the path that the file has now. */
  private readonly blobs = new Map<string, string>();
  private filterSettings?: string[];

  /** Throws unless an absolute, real folder lies in a repository that has the commit. `file` is for the message. */
  static of(folder: string, ref: string, file: string): Baseline {
    const root = repositoryOf(folder);
    if (!root) throw new XmlFormatError("--since needs a git repository, and this is not in one", { file });
    return remembered(Baseline.known, `${root}\0${ref}`, () => new Baseline(root, ref));
  }

  private constructor(
    readonly root: string,
    private readonly ref: string,
  ) {
    const commit = this.findCommit();
    if (commit === undefined) return;
    const files = this.ask("ls-tree", "-r", "-z", commit).toString();
    for (const [, id, name] of files.matchAll(/(?<=^|\0)100\d+ blob (\w+)\t([^\0]+)/g))
      this.blobs.set(name, id);
    const renames = this.ask(
      "diff-index",
      "--cached",
      "-z",
      "-M",
      "--diff-filter=R",
      commit,
      "--",
    ).toString();
    for (const [, id, name] of renames.matchAll(/:100\d+ \d+ (\w+) \w+ R\d+\0[^\0]+\0([^\0]+)\0/g))
      this.blobs.set(name, id);
  }

  /** `name` leads from the root. On macOS git keeps accented letters composed, however they are on disk. */
  blobOf(name: string): string | undefined {
    return this.blobs.get(name) ?? this.blobs.get(name.normalize());
  }

  /** A blob as git would check it out under that name, in its `working-tree-encoding`, but with no filter run. */
  contentOf(blob: string, name: string): Buffer {
    this.filterSettings ??= settingNames(this.root, "^filter\\.");
    // A filter with an odd name cannot be switched off on the command line.
    if (this.filterSettings.some((key) => /[^\w.-]/.test(key))) return this.ask("cat-file", "blob", blob);
    const withoutFilters = this.filterSettings.flatMap((key) => ["-c", `${key}=`]);
    return this.ask(...withoutFilters, "cat-file", "--filters", `--path=${name}`, blob);
  }

  /** Undefined where there is nothing to compare with yet, so that every file is new. */
  private findCommit(): string | undefined {
    const { ref, root } = this;
    // No ref begins with a hyphen, and git would take one for an option.
    const object = ref.startsWith("-") ? undefined : this.idOf(ref);
    // Hooks name the empty tree before the first commit.
    if (object && object === objectId("tree", Buffer.alloc(0), object)) return undefined;
    const commit = object && this.idOf(`${object}^{commit}`);
    if (commit || this.namesUnbornBranch()) return commit;
    const isShallow = this.ask("rev-parse", "--is-shallow-repository").toString().startsWith("true");
    const hint = isShallow ? "; this clone is shallow, so fetch that commit first" : "";
    throw new XmlFormatError(`--since: there is no commit "${excerpt(ref)}" in ${root}${hint}`);
  }

  private idOf(name: string): string | undefined {
    const { output, complaints } = askGit(this.root, ["rev-parse", "--verify", "--quiet", name]);
    if (!output && complaints.length > 0)
      throw new XmlFormatError(`--since ${excerpt(this.ref)}: ${complaints[0]}`);
    return /^\w+$/.exec(output?.toString().trim() ?? "")?.[0];
  }

  /** Whether the ref is the branch that is checked out, before its first commit. */
  private namesUnbornBranch(): boolean {
    const branch = askGit(this.root, ["symbolic-ref", "--short", "HEAD"]).output?.toString().trim();
    return branch !== undefined && ["HEAD", "@", branch].includes(this.ref) && !this.idOf("HEAD");
  }

  private ask(...args: string[]): Buffer {
    const { output, complaints } = askGit(this.root, args);
    if (output) return output;
    const ref = excerpt(this.ref);
    const isPartial =
      settingNames(this.root, "^(remote\\..*\\.promisor|extensions\\.partialclone)$").length > 0;
    const reason = isPartial
      ? `this partial clone lacks files of ${ref}, and --since does not fetch; "git diff --stat ${ref}" fetches them`
      : `cannot ask git: ${complaints[0] ?? "it failed"}`;
    throw new XmlFormatError(reason, { file: displayPath(this.root) || "." });
  }
}
