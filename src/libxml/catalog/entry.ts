import { normalizePublicId } from "./public-id";
import { normalizeUri } from "./uri";

/** Each kind of entry, with the attribute that it is looked up by and the one that it leads to. */
export const ENTRY_TYPES = {
  public: { key: "publicId", target: "uri" },
  system: { key: "systemId", target: "uri" },
  uri: { key: "name", target: "uri" },
  rewriteSystem: { key: "systemIdStartString", target: "rewritePrefix" },
  rewriteURI: { key: "uriStartString", target: "rewritePrefix" },
  systemSuffix: { key: "systemIdSuffix", target: "uri" },
  uriSuffix: { key: "uriSuffix", target: "uri" },
  delegatePublic: { key: "publicIdStartString", target: "catalog" },
  delegateSystem: { key: "systemIdStartString", target: "catalog" },
  delegateURI: { key: "uriStartString", target: "catalog" },
  nextCatalog: { key: undefined, target: "catalog" },
} as const;

export type EntryType = keyof typeof ENTRY_TYPES;

export const isEntryType = (name: string): name is EntryType => Object.hasOwn(ENTRY_TYPES, name);

/** A range of a catalog's text. */
export interface CatalogSpan {
  readonly start: number;
  readonly end: number;
}

export interface CatalogEntry extends CatalogSpan {
  readonly type: EntryType;
  /** The identifier or part of one to match, normalized. Empty for `nextCatalog`. */
  readonly key: string;
  /** The target as the catalog spells it. */
  readonly written: string;
  /** The target, resolved against the base in force. */
  readonly target: string;
  /** Whether a public entry counts when a system identifier is given too. */
  readonly preferPublic: boolean;
}

export function normalizeKey(type: EntryType, key: string): string {
  return type === "public" || type === "delegatePublic" ? normalizePublicId(key) : normalizeUri(key);
}
