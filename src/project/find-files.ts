import fs = require("node:fs");
import path = require("node:path");
import { hasHtmlEnding, type Behaviour } from "../pipeline/input";
import { fileError, XmlFormatError } from "../text/error";
import { displayPath, statOf } from "./ancestors";
import { GitIgnore } from "./gitignore";
import { ignoreMatcher, type Matcher } from "./patterns";
import { RcFiles } from "./rc-file";

export const STANDARD_INPUT = "-";

const XML_EXTENSIONS = new Set(
  `xml xsd xsl xslt rng sch wsdl svg xhtml mml dbk docbook dita ditamap ditaval bookmap tei nxml xlf xliff tmx
   pom csproj vbproj fsproj vcxproj proj props targets nuspec resx xaml axml fxml plist rss atom rdf kml gpx
   opf ncx fo xpl xspec gir`.split(/\s+/),
);
const SKIPPED_FOLDERS = [".git", "node_modules"];

export interface Search extends Behaviour {
  readonly ignore: readonly string[];
  /** Files are to be rewritten or judged, so an ignored one is passed over even when it is named. */
  readonly ignoresNamed: boolean;
  readonly inPlace: boolean;
}

export interface FoundFile {
  readonly file: string;
  readonly size: number;
}

/** Turns the command's arguments into a list of files, in order and each once. */
export class FileFinder {
  readonly files: FoundFile[] = [];
  readonly errors: XmlFormatError[] = [];
  /** Files that were named but are ignored. */
  readonly ignored: string[] = [];
  /** Whether any argument was a folder or a glob. */
  searched = false;
  private readonly seen = new Set<string>();
  private readonly rcFiles = new RcFiles();
  private readonly ignoredByFlag: Matcher;

  constructor(private readonly search: Search) {
    const patterns = search.ignore.map((glob) =>
      path.isAbsolute(glob) ? `./${path.relative(".", glob)}` : glob,
    );
    this.ignoredByFlag = ignoreMatcher(patterns, ".");
  }

  add(argument: string): void {
    if (argument === STANDARD_INPUT) return this.keep(argument, argument, 0);
    const stats = statOf(argument);
    if (stats?.isDirectory()) {
      this.expand(argument, "**/*", argument, (file) => this.isWanted(file));
    } else if (!stats && /[*?[{(]/.test(argument)) {
      this.expand(argument, argument, ".", () => true);
    } else if (stats && this.search.ignoresNamed && this.isIgnored(argument, !this.search.compat)) {
      this.ignored.push(argument);
    } else {
      this.addFile(argument, stats);
    }
  }

  isIgnored(file: string, heedsRc = true): boolean {
    const absolute = path.resolve(file);
    return (
      this.ignoredByFlag(absolute) || (heedsRc && Boolean(this.rcFiles.for(absolute)?.ignores(absolute)))
    );
  }

  private addFile(file: string, stats?: fs.Stats): void {
    if (!stats?.isFile()) return this.keep(file, file, 0);
    // Hard links are files of their own, except to -i, which rewrites them all at once.
    const isInode =
      (stats.nlink === 1 || this.search.inPlace) && stats.ino > 0 && Number.isSafeInteger(stats.ino);
    this.keep(file, isInode ? `${stats.dev}:${stats.ino}` : fs.realpathSync.native(file), stats.size);
  }

  private keep(file: string, identity: string, size: number): void {
    if (!this.seen.has(identity)) this.files.push({ file, size });
    this.seen.add(identity);
  }

  private isWanted(file: string): boolean {
    const extension = path.extname(file).slice(1).toLowerCase();
    const isHtml = hasHtmlEnding(file);
    if (this.search.parser === "html") return isHtml;
    if (XML_EXTENSIONS.has(extension)) return true;
    const absolute = path.resolve(file);
    const group = this.rcFiles.for(absolute)?.groupOf(absolute);
    return Boolean(group && (group.asksFor(absolute) || (isHtml && /html$/i.test(group.preset?.text ?? ""))));
  }

  private expand(argument: string, pattern: string, cwd: string, isWanted: (file: string) => boolean): void {
    const glob = require("fast-glob") as typeof import("fast-glob");
    this.searched = true;
    const files = glob.generateTasks(pattern).flatMap(({ base, patterns }) => {
      const readdirSync = this.folderReader(new GitIgnore(path.resolve(cwd, base))) as typeof fs.readdirSync;
      const options = { cwd, dot: true, onlyFiles: false, followSymbolicLinks: false, fs: { readdirSync } };
      return glob.sync(patterns, options).map((file) => (cwd === "." ? file : path.join(cwd, file)));
    });
    const wanted = files
      .filter((file) => isWanted(file) && !this.isIgnored(file))
      .sort()
      .map((file) => ({ file, stats: statOf(file) }))
      .filter(({ stats }) => stats?.isFile());
    for (const { file, stats } of wanted) this.addFile(file, stats);
    if (wanted.length > 0) return;
    const reason = pattern === argument ? "no file matches" : this.whyNoneOf(files);
    this.errors.push(new XmlFormatError(reason, { file: argument }));
  }

  private whyNoneOf(filesInFolder: readonly string[]): string {
    if (this.search.parser === "html") return "no HTML files were found in this folder";
    const hint = filesInFolder.some(hasHtmlEnding) ? "; for its HTML, pass --parser html" : "";
    return `no XML files were found in this folder${hint}`;
  }

  /** Leaves out ignored entries as each folder is read, so that an ignored folder is never entered. */
  private folderReader(git: GitIgnore): (folder: string) => unknown[] {
    return (folder) => {
      try {
        return fs.readdirSync(folder, { withFileTypes: true }).filter((entry) => {
          const isFolder = entry.isDirectory();
          if (isFolder && SKIPPED_FOLDERS.includes(entry.name)) return false;
          return !git.ignores(path.join(folder, entry.name), isFolder);
        });
      } catch (error) {
        const isMissing = (error as NodeJS.ErrnoException).code === "ENOENT";
        if (!isMissing) this.errors.push(fileError(displayPath(folder), "read the folder", error));
        return [];
      }
    };
  }
}
