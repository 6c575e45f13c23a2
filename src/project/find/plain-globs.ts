// Most patterns are a path, a name or a file extension. Looking those up takes the same time however many there
// are, which matters for a long list of ignored files, and it saves loading picomatch.

/** A folder or `**`, and then a name or a star with an extension. */
const PLAIN = /^(?:(\*\*|[^*]+)\/)?(\*\.[\w-]+|[^*/]+)$/s;
const SPECIAL = /[?[\]{}()|\\!"^$]|(?:^|\/)\.{0,2}(?:\/|$)/;

/** The last steps of plain globs, by what comes before them. */
class Steps {
  private readonly byFolder = new Map<string, Set<string>>();

  get isEmpty(): boolean {
    return this.byFolder.size === 0;
  }

  /** Returns false for a glob that is not plain. */
  add(glob: string): boolean {
    const [, folder = "", last] = PLAIN.exec(glob) ?? [];
    if (last === undefined || SPECIAL.test(glob)) return false;
    this.byFolder.set(folder, (this.byFolder.get(folder) ?? new Set<string>()).add(last));
    return true;
  }

  /** Tries the path that ends at `end`, and whose last step begins at `start`. */
  matches(name: string, start: number, end: number): boolean {
    const here = this.byFolder.get(name.slice(0, Math.max(0, start - 1)));
    const anywhere = this.byFolder.get("**");
    if (!here && !anywhere) return false;
    const last = name.slice(start, end);
    const starred = `*${last.slice(last.lastIndexOf(".") >>> 0)}`;
    return Boolean(here?.has(last) || here?.has(starred) || anywhere?.has(last) || anywhere?.has(starred));
  }
}

export class PlainGlobs {
  /** The globs that are not plain. */
  readonly others: string[] = [];
  private readonly takesAll: boolean;
  private readonly files = new Steps();
  /** Those that end in `/**`, without that. */
  private readonly folders = new Steps();

  constructor(globs: readonly string[]) {
    this.takesAll = globs.includes("**");
    for (const glob of globs) {
      const folder = glob.endsWith("/**") ? glob.slice(0, -3) : undefined;
      const isPlain = glob === "**" || (folder ? this.folders.add(folder) : this.files.add(glob));
      if (!isPlain) this.others.push(glob);
      // Such a glob also matches the folder itself.
      else if (folder) this.files.add(folder);
    }
  }

  /** As in any glob, no wildcard stands for "." or "..". */
  matches(name: string): boolean {
    if (name === "." || name === ".." || name.startsWith("../")) return false;
    if (this.takesAll || this.files.matches(name, name.lastIndexOf("/") + 1, name.length)) return true;
    for (let start = 0, end; !this.folders.isEmpty && (end = name.indexOf("/", start)) > 0; start = end + 1)
      if (this.folders.matches(name, start, end)) return true;
    return false;
  }
}
