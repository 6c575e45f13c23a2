import type { Catalog } from "./catalog";
import { type CatalogStore, identityOf } from "./catalog-store";
import type { CatalogEntry, EntryType } from "./entry";
import { isPublicIdUrn, normalizePublicId } from "./public-id";
import { normalizeUri } from "./uri";

/** What is looked up, normalized: a URI, or one or both parts of an external identifier. */
interface CatalogQuery {
  readonly public?: string;
  readonly system?: string;
  readonly uri?: string;
}

type CatalogMatch =
  | { readonly entry: CatalogEntry; readonly result: string }
  | { readonly delegates: readonly CatalogEntry[]; readonly query: CatalogQuery };

/** The entries that apply to each part of a query, in the order that sections 7.1.2 and 7.2.2 try them. */
const STEPS: readonly {
  part: keyof CatalogQuery;
  exact: EntryType;
  rewrite?: EntryType;
  suffix?: EntryType;
  delegate: EntryType;
}[] = [
  {
    part: "system",
    exact: "system",
    rewrite: "rewriteSystem",
    suffix: "systemSuffix",
    delegate: "delegateSystem",
  },
  { part: "public", exact: "public", delegate: "delegatePublic" },
  { part: "uri", exact: "uri", rewrite: "rewriteURI", suffix: "uriSuffix", delegate: "delegateURI" },
];

function matchIn({ entries }: Catalog, query: CatalogQuery): CatalogMatch | undefined {
  for (const step of STEPS) {
    const name = query[step.part];
    if (name === undefined) continue;
    const needsPreference = step.part === "public" && query.system !== undefined;
    const longestFirst = (type: EntryType | undefined, matches: (key: string) => boolean): CatalogEntry[] =>
      entries
        .filter(
          (entry) => entry.type === type && (entry.preferPublic || !needsPreference) && matches(entry.key),
        )
        .sort((a, b) => b.key.length - a.key.length);

    const [exact] = longestFirst(step.exact, (key) => name === key);
    if (exact) return { entry: exact, result: exact.target };
    const [rewrite] = longestFirst(step.rewrite, (key) => name.startsWith(key));
    if (rewrite) {
      const rest = name.slice(rewrite.key.length);
      // An empty target is the working folder, which a leading slash must not turn into the root.
      return { entry: rewrite, result: (rewrite.target || (rest.startsWith("/") ? "." : "")) + rest };
    }
    const [suffix] = longestFirst(step.suffix, (key) => name.endsWith(key));
    if (suffix) return { entry: suffix, result: suffix.target };
    const delegates = longestFirst(step.delegate, (key) => name.startsWith(key));
    if (delegates.length > 0) return { delegates, query: { [step.part]: name } };
  }
  return undefined;
}

/** Resolution by OASIS XML Catalogs 1.1, over a list of catalogs. Results are URI references. */
export class Resolver {
  constructor(
    private readonly store: CatalogStore,
    private readonly catalogs: readonly string[],
  ) {}

  /** A resolver that asks `catalogs` first. */
  precededBy(catalogs: readonly string[]): Resolver {
    return new Resolver(this.store, [...catalogs, ...this.catalogs]);
  }

  resolveExternalId(publicId: string | undefined, systemId: string | undefined): string | undefined {
    // A system identifier that wraps a public one only stands in for it (section 7.1.1).
    if (systemId && isPublicIdUrn(systemId)) return this.resolveExternalId(publicId || systemId, undefined);
    return this.resolve({
      public: publicId ? normalizePublicId(publicId) : undefined,
      system: systemId ? normalizeUri(systemId) : undefined,
    });
  }

  resolveUri(uri: string): string | undefined {
    if (isPublicIdUrn(uri)) return this.resolveExternalId(uri, undefined);
    return this.resolve({ uri: normalizeUri(uri) });
  }

  private resolve(query: CatalogQuery): string | undefined {
    const { host } = this.store;
    let pending = this.catalogs.toReversed();
    // Asking a catalog the same thing twice would be a loop.
    const asked = new Set<string>();
    while (pending.length > 0) {
      const catalog = this.store.get(pending.pop()!);
      if (!catalog) continue;
      const question = JSON.stringify(query);
      const visit = question + identityOf(catalog.file);
      if (asked.has(visit)) continue;
      asked.add(visit);
      host.trace?.(`${catalog.file}: looking for ${question}`);

      const outcome = matchIn(catalog, query);
      if (!outcome) {
        const next = catalog.entries.filter(({ type }) => type === "nextCatalog");
        for (const { target } of next.reverse()) pending.push(target);
      } else if ("result" in outcome) {
        host.trace?.(`${catalog.file}: ${outcome.entry.type} "${outcome.entry.key}" gives ${outcome.result}`);
        return outcome.result;
      } else {
        // Delegation is final: the catalogs that were waiting are not asked.
        pending = outcome.delegates.map(({ target }) => target).reverse();
        query = outcome.query;
        host.trace?.(`${catalog.file}: delegating to ${pending.toReversed().join(", ")}`);
      }
    }
    return undefined;
  }
}
