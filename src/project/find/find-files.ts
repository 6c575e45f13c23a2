import { isUtf8 } from "node:buffer";
import fs = require("node:fs");
import path = require("node:path");
import { hasHtmlEnding } from "../../core/pipeline/input";
import { fileError, XmlFormatError } from "../../core/text/error";
import { statOf } from "../paths";
import { endingOf, holdsMarkup, holdsXml, XML_ENDINGS } from "./file-kinds";
import { REINDENT, type ConfigRequest } from "./find-config";
import { Listing } from "./listing";
import { ignoreMatcher, splitGlob, type Matcher } from "./patterns";
import { RcFiles, type Group } from "./rc-file";

export const STANDARD_INPUT = "-";

export interface Search extends ConfigRequest {
  readonly ignore: readonly string[];
  /** Files are to be rewritten or judged, so an ignored one is passed over even when it is named. */
  readonly ignoresNamed: boolean;
  readonly inPlace: boolean;
  readonly backupSuffix?: string;
}

export interface FoundFile {
  readonly file: string;
  readonly size: number;
}

interface Entry {
  readonly file: string;
  /** Its true path, if `file` cannot spell that because it is not UTF-8. */
  readonly bytes?: Buffer;
}

/** Turns the command's arguments into a list of files, in order and each once. */
export class FileFinder {
  readonly files: FoundFile[] = [];
  readonly errors: XmlFormatError[] = [];
  readonly warnings: XmlFormatError[] = [];
  /** Files that were named but are ignored. */
  readonly ignored: string[] = [];
  /** Whether any argument was a folder or a glob. */
  searched = false;
  private readonly seen = new Set<string>();
  private readonly otherEndings = new Set<string>();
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
      this.addFolder(argument);
    } else if (!stats && /[*?[{]|[@!]\(|\(.*\|/.test(argument)) {
      this.addGlob(argument);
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

  /** The XML and HTML that folders held, but did not give because of its ending. */
  passedOver(): string[] {
    const taken = new Set(this.files.map(({ file }) => path.resolve(file)));
    return [...this.otherEndings].filter(
      (file) =>
        (hasHtmlEnding(file) || holdsXml(file)) && !taken.has(path.resolve(file)) && !this.isIgnored(file),
    );
  }

  private addFolder(folder: string): void {
    const entries = this.list(folder, Infinity).map((entry) => ({
      ...entry,
      file: path.join(folder, entry.file),
    }));
    if (this.addEntries(entries.filter((entry) => this.isWanted(entry)))) return;
    this.errors.push(new XmlFormatError(this.whyNoneOf(entries), { file: folder }));
  }

  private addGlob(glob: string): void {
    const entries = splitGlob(glob).flatMap(({ base, matches, depth }): Entry[] => {
      if (!matches) return [{ file: base }];
      if (!statOf(base)?.isDirectory()) return [];
      const prefix = base === "." ? "" : base.replace(/\/?$/, "/");
      return this.list(base, depth)
        .filter(({ file }) => file.split("/").length <= depth + 1 && matches(file))
        .map((entry) => ({ ...entry, file: prefix + entry.file }));
    });
    if (!this.addEntries(entries)) this.errors.push(new XmlFormatError("no file matches", { file: glob }));
  }

  private list(folder: string, depth: number): Entry[] {
    const listing = new Listing(folder, depth);
    this.errors.push(...listing.errors.filter(({ file }) => !this.isIgnored(file!)));
    return listing.names.map((name) => {
      const bytes = Buffer.from(name, "latin1");
      return { file: bytes.toString(), bytes: isUtf8(bytes) ? undefined : listing.pathOf(name) };
    });
  }

  /** Returns whether there was any file to take or to report. */
  private addEntries(entries: readonly Entry[]): boolean {
    this.searched = true;
    return entries
      .filter(({ file }) => !this.isIgnored(file))
      .sort((a, b) => (a.file < b.file ? -1 : 1))
      .map((entry) => this.addEntry(entry))
      .includes(true);
  }

  private addEntry({ file, bytes }: Entry): boolean {
    try {
      const stats = fs.statSync(bytes ?? file);
      if (!stats.isFile()) return false;
      if (bytes) throw new XmlFormatError("its name is not UTF-8; rename the file, or ignore it", { file });
      this.addFile(file, stats);
    } catch (error) {
      // Git also lists tracked files that have been deleted.
      if (["ENOENT", "ENOTDIR", "ELOOP"].includes((error as NodeJS.ErrnoException).code!)) {
        if (isLink(file)) this.warnings.push(new XmlFormatError("this link leads to no file", { file }));
        return false;
      }
      this.errors.push(fileError(file, "read", error));
    }
    return true;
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

  private isWanted({ file, bytes }: Entry): boolean {
    const { parser, backupSuffix } = this.search;
    const isHtml = hasHtmlEnding(file);
    if (parser === "html") return isHtml;
    if (XML_ENDINGS.has(endingOf(file))) return true;
    const absolute = path.resolve(file);
    const group = this.rcFiles.for(absolute)?.groupOf(absolute);
    const reindents = this.reindents(group);
    // One ending may stand for two things, as .ts does for Qt's translations and for TypeScript.
    if (group?.asksFor(absolute)) return !reindents || isHtml || holdsMarkup(bytes ?? file);
    if (isHtml && /html$/i.test(group?.preset?.text ?? "")) return true;
    if (reindents) return !(backupSuffix && file.endsWith(backupSuffix)) && holdsXml(bytes ?? file);
    this.otherEndings.add(file);
    return false;
  }

  private reindents(group?: Group): boolean {
    const { preset, configFile, compat } = this.search;
    const groupApplies = configFile === undefined && !compat && !process.env.XMLFORMAT_CONF;
    return (preset ?? (groupApplies ? group?.preset?.text : undefined))?.toLowerCase() === REINDENT;
  }

  private whyNoneOf(entries: readonly Entry[]): string {
    if (this.search.parser === "html") return "no HTML files were found in this folder";
    if (entries.some(({ file }) => XML_ENDINGS.has(endingOf(file)) && this.isIgnored(file)))
      return "no XML files were found in this folder, apart from those that are ignored";
    const files = entries.map(({ file }) => file).filter((file) => !this.isIgnored(file));
    const other = files.find((file) => this.otherEndings.has(file) && holdsXml(file));
    if (other)
      return `no XML files with a usual ending were found; --reindent takes others, such as ${other}`;
    const hint = files.some(hasHtmlEnding) ? "; for its HTML, pass --parser html" : "";
    return `no XML files were found in this folder${hint}`;
  }
}

function isLink(file: string): boolean {
  try {
    return fs.lstatSync(file).isSymbolicLink();
  } catch {
    return false;
  }
}
