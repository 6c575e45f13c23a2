import type { SaxesTagNS } from "saxes";
import { parseDoctype } from "../../core/syntax/dtd/doctype";
import { entitiesUsed, unescape, unescapeCharacters } from "../../core/syntax/references";
import { errorInString } from "../../core/text/error";
import { excerpt } from "../../core/text/printable";
import type { CatalogText } from "./catalog-text";
import {
  type CatalogEntry,
  ENTRY_TYPES,
  type EntryType,
  isEntryType,
  normalizeKey,
  type CatalogSpan,
} from "./entry";
import { normalizeUri, pathToReference, resolveReference } from "./uri";

export const CATALOG_NAMESPACE = "urn:oasis:names:tc:entity:xmlns:xml:catalog";
/** These are far beyond what any path needs. They stop entities that multiply one another. */
const MAX_ENTITY_LENGTH = 1 << 14;
const MAX_ENTITY_DEPTH = 40;

export interface XmlEntry extends CatalogEntry {
  /** Where the child of the root that is or holds this entry starts. */
  readonly outerStart: number;
  /** Whether a relative target here means what it would in a new child of the root. */
  readonly sharesRootBase: boolean;
}

export interface NamedGroup extends CatalogSpan {
  readonly id: string;
}

export interface XmlCatalog {
  readonly entries: readonly XmlEntry[];
  /** The groups that have an `id`. */
  readonly groups: readonly NamedGroup[];
  /** Entries that lack an attribute. They are skipped, and the rest of the catalog still counts. */
  readonly flaws: readonly { readonly index: number; readonly reason: string }[];
  readonly root: CatalogSpan & {
    readonly name: string;
    readonly prefix: string;
    readonly lastChild?: number;
  };
}

interface CatalogScope {
  readonly start: number;
  readonly base: string;
  readonly preferPublic: boolean;
  /** Only the root and its groups hold entries; whatever is inside anything else is ignored. */
  readonly holdsEntries: boolean;
}

/** The DOCTYPE's entities that stand for plain text, as when a catalog names a folder once. */
function plainEntities(doctype: string): Record<string, string> {
  const { entities } = parseDoctype(`<!DOCTYPE${doctype}>`);
  const texts = new Map<string, string | undefined>();
  function textOf(name: string, depth: number): string | undefined {
    if (texts.has(name) || depth > MAX_ENTITY_DEPTH) return texts.get(name);
    texts.set(name, undefined);
    const value = entities.get(name);
    if (value === undefined) return undefined;
    const replacement = unescapeCharacters(value);
    const used = entitiesUsed(replacement).map((inner) => textOf(inner, depth + 1)?.length ?? Infinity);
    if (replacement.includes("<") || used.reduce((sum, length) => sum + length, 0) > MAX_ENTITY_LENGTH)
      return undefined;
    const text = replacement.replace(
      /&([^\s&;]+);/g,
      (reference, inner: string) => texts.get(inner) ?? unescape(reference, "xml", "attribute"),
    );
    texts.set(name, text);
    return text;
  }
  for (const name of entities.keys()) textOf(name, 0);
  return Object.fromEntries([...texts].filter((entry): entry is [string, string] => entry[1] !== undefined));
}

function scopeOf(tag: SaxesTagNS, start: number, outer: CatalogScope, isRoot: boolean): CatalogScope {
  const base = tag.attributes["xml:base"]?.value;
  const isContainer = tag.uri === CATALOG_NAMESPACE && (isRoot || tag.local === "group");
  const prefer = isContainer ? tag.attributes.prefer?.value.trim() : undefined;
  return {
    start,
    base: base === undefined ? outer.base : resolveReference(normalizeUri(base), outer.base),
    preferPublic: prefer === "public" || (prefer !== "system" && outer.preferPublic),
    holdsEntries: outer.holdsEntries && isContainer,
  };
}

export function parseXmlCatalog(source: CatalogText): XmlCatalog {
  const { SaxesParser } = require("saxes") as typeof import("saxes");
  const parser = new SaxesParser({ xmlns: true, position: false });
  const base = source.reference ?? pathToReference(source.file);
  const scopes: CatalogScope[] = [{ start: 0, base, preferPublic: true, holdsEntries: true }];
  const entries: XmlEntry[] = [];
  const groups: NamedGroup[] = [];
  const flaws: { index: number; reason: string }[] = [];
  let root: XmlCatalog["root"] | undefined;
  let lastChild: number | undefined;

  function addEntry(type: EntryType, { attributes }: SaxesTagNS, scope: CatalogScope): void {
    const { key, target } = ENTRY_TYPES[type];
    const missing = [key, target].find((name) => name !== undefined && !attributes[name]);
    if (missing) {
      flaws.push({ index: scope.start, reason: `this ${type} entry has no ${missing}, so it is ignored` });
      return;
    }
    entries.push({
      type,
      key: key ? normalizeKey(type, attributes[key].value) : "",
      written: attributes[target].value,
      target: resolveReference(normalizeUri(attributes[target].value), scope.base),
      preferPublic: scope.preferPublic,
      start: scope.start,
      end: parser.position,
      outerStart: (scopes[2] ?? scope).start,
      sharesRootBase: scope.base === scopes[1].base,
    });
  }

  parser.on("error", ({ message }) => {
    throw errorInString(source, Math.max(0, parser.position - 1), excerpt(message.replace(/\.$/, "")));
  });
  parser.on("doctype", (doctype) => Object.assign(parser.ENTITIES, plainEntities(doctype)));
  parser.on("opentag", (tag) => {
    const start = source.text.lastIndexOf("<", parser.position - 1);
    const isRoot = scopes.length === 1;
    if (isRoot && (tag.local !== "catalog" || tag.uri !== CATALOG_NAMESPACE)) {
      throw errorInString(
        source,
        start,
        `not a catalog: the root must be <catalog xmlns="${CATALOG_NAMESPACE}">`,
      );
    }
    if (scopes.length === 2) lastChild = start;
    scopes.push(scopeOf(tag, start, scopes.at(-1)!, isRoot));
  });
  parser.on("closetag", (tag) => {
    const scope = scopes.pop()!;
    if (scopes.length === 1) {
      root = { start: scope.start, end: parser.position, name: tag.name, prefix: tag.prefix, lastChild };
    } else if (scopes.at(-1)!.holdsEntries && tag.uri === CATALOG_NAMESPACE && isEntryType(tag.local)) {
      addEntry(tag.local, tag, scope);
    } else if (scope.holdsEntries && tag.attributes.id) {
      groups.push({ id: tag.attributes.id.value, start: scope.start, end: parser.position });
    }
  });
  parser.write(source.text).close();
  return { entries, groups, flaws, root: root! };
}
