// Most patterns are a path, a folder or a file extension. Looking those up takes the same time however many there
// are, which matters for a long list of ignored files, and it saves loading picomatch.

const SPECIAL = /[*?[\]{}()|\\!"^$]|(?:^|\/)\.{0,2}(?:\/|$)/;

export class PlainGlobs {
  /** The globs that are not plain. */
  readonly others: string[] = [];
  private readonly paths = new Set<string>();
  private readonly folders = new Set<string>();
  private readonly endings: string[] = [];

  constructor(globs: readonly string[]) {
    for (const glob of globs) {
      const folder = /^(.*)\/\*\*$/s.exec(glob)?.[1];
      const ending = /^\*\*\/\*(\.[\w.-]+)$/.exec(glob)?.[1];
      if (glob === "**" || ending) this.endings.push(ending ?? "");
      else if (isPlain(folder ?? glob)) (folder ? this.folders : this.paths).add(folder ?? glob);
      else this.others.push(glob);
    }
  }

  /** As in any glob, no wildcard stands for "." or "..". */
  matches(name: string): boolean {
    if (this.paths.has(name) || this.folders.has(name)) return true;
    if (name === "." || name === ".." || name.startsWith("../")) return false;
    if (this.endings.some((ending) => name.endsWith(ending))) return true;
    for (let slash = 0; this.folders.size > 0 && (slash = name.indexOf("/", slash + 1)) > 0;)
      if (this.folders.has(name.slice(0, slash))) return true;
    return false;
  }
}

const isPlain = (glob: string): boolean => !SPECIAL.test(glob);
