import { PLAIN_UTF8 } from "../../core/text/encoding";
import { errorInString, XmlFormatError } from "../../core/text/error";
import { suggestion } from "../../core/text/suggestion";
import {
  decodeCatalog,
  encodeCatalog,
  lineEndingOf,
  looksLikeXml,
  withoutSpans,
  type CatalogText,
} from "./catalog-text";
import {
  type CatalogEntry,
  ENTRY_TYPES,
  type EntryType,
  isEntryType,
  normalizeKey,
  type CatalogSpan,
} from "./entry";
import { parseSgmlCatalog } from "./sgml-parser";
import { addXmlEntry, emptyXmlCatalog, sortXmlEntries } from "./xml-editor";
import { type NamedGroup, parseXmlCatalog } from "./xml-parser";

/** Placing a warning takes a pass over the text, so only the first few are given. */
const MAX_WARNINGS = 20;
const EMPTY_ROOT = /^\s*(<\?xml\s[^<>]*>\s*)?(<!DOCTYPE[^<>]*>\s*)?<\w[^<>]*>\s*(<\/[^<>]*>\s*)?$/;

/** One XML or SGML catalog file. An edit gives a new catalog, and keeps the rest of the text as it was. */
export class Catalog {
  readonly isXml: boolean;
  readonly entries: readonly CatalogEntry[];
  readonly warnings: readonly XmlFormatError[];
  private readonly groups: readonly NamedGroup[];

  private constructor(private readonly source: CatalogText) {
    this.isXml = looksLikeXml(source.text);
    const { entries, groups, flaws } = this.isXml
      ? parseXmlCatalog(source)
      : { entries: parseSgmlCatalog(source), groups: [], flaws: [] };
    this.entries = entries;
    this.groups = groups;
    this.warnings = flaws
      .slice(0, MAX_WARNINGS)
      .map(({ index, reason }) => errorInString(source, index, reason));
  }

  static parse(raw: Buffer, file: string, reference?: string): Catalog {
    return new Catalog({ ...decodeCatalog(raw, file), reference });
  }

  static emptyXml(file: string): Catalog {
    return new Catalog(emptyXmlCatalog(file));
  }

  static emptySgml(file: string): Catalog {
    return new Catalog({ file, text: "", encoding: PLAIN_UTF8 });
  }

  get file(): string {
    return this.source.file;
  }

  /** True if there is not even a comment. */
  get isBlank(): boolean {
    return this.source.text.trim() === "";
  }

  /** True if there is nothing but a prolog and an empty root element. */
  get holdsNothing(): boolean {
    return this.isBlank || EMPTY_ROOT.test(this.source.text);
  }

  entriesFor(type: EntryType, key: string): CatalogEntry[] {
    const normalized = normalizeKey(type, key);
    return this.entries.filter((entry) => entry.type === type && entry.key === normalized);
  }

  toBytes(): Buffer {
    return encodeCatalog(this.source);
  }

  /** Adds an XML entry, or changes the target of the one that has this type and key. */
  withEntry(type: string, key: string, target: string): Catalog {
    if (!this.isXml) throw this.refusal("this is not an XML catalog; to add to an SGML one, use --sgml");
    if (!isEntryType(type)) {
      throw this.refusal(`there is no entry type "${type}"; ${suggestion(type, Object.keys(ENTRY_TYPES))}`);
    }
    return this.withText(
      addXmlEntry(this.source, type, key, type === "nextCatalog" ? target || key : target),
    );
  }

  /** Adds an SGML `CATALOG` line, unless it is there. */
  withSubcatalog(file: string): Catalog {
    if (this.isXml) throw this.refusal("this is an XML catalog; leave out --sgml");
    if (this.entries.some(({ type, written }) => type === "nextCatalog" && written === file)) return this;
    const quote = ['"', "'"].find((mark) => !file.includes(mark));
    if (!quote) throw this.refusal("an SGML catalog cannot hold a name with both kinds of quote");
    const { text } = this.source;
    const newline = lineEndingOf(text);
    const gap = text === "" || "\r\n".includes(text.at(-1)!) ? "" : newline;
    return this.withText(`${text}${gap}CATALOG ${quote}${file}${quote}${newline}`);
  }

  /**
   * Removes each entry whose key or target is `value`, and a group with that `id`. Gives this same catalog if there
   * is none.
   */
  without(value: string): Catalog {
    const matches = this.entries.filter(
      ({ type, key, written }) =>
        written === value || (type !== "nextCatalog" && key === normalizeKey(type, value)),
    );
    return this.withoutEntries([...matches, ...this.groups.filter(({ id }) => id === value)]);
  }

  withoutEntries(entries: readonly CatalogSpan[]): Catalog {
    return entries.length === 0 ? this : this.withText(withoutSpans(this.source.text, entries));
  }

  /** Sorts the entries of an XML catalog. */
  sorted(): Catalog {
    return this.withText(sortXmlEntries(this.source));
  }

  private withText(text: string): Catalog {
    return new Catalog({ ...this.source, text });
  }

  private refusal(reason: string): XmlFormatError {
    return new XmlFormatError(reason, { file: this.file });
  }
}
