import { remembered } from "../text/memo";
import type { Names } from "./vocabulary";

export const splitNames = (names: Names = ""): string[] => names.match(/\S+/g) ?? [];

const sets = new Map<Names, ReadonlySet<string>>();

/** For the lists that are looked at again for every document. */
export const setOf = (names: Names): ReadonlySet<string> =>
  remembered(sets, names, () => new Set(splitNames(names)));

export const isAmong = (name: string, names?: Names): boolean =>
  names !== undefined && setOf(names).has(name);

/** Finds the value that is listed for a name. The name itself comes first, and then the longest pattern. */
export class NameTable<T> {
  private readonly exact = new Map<string, T>();
  private readonly patterns: [RegExp, T][] = [];

  constructor(lists: [Names | undefined, T][]) {
    for (const [names, value] of lists) {
      for (const name of splitNames(names)) {
        if (!name.includes("*")) this.exact.set(name, value);
        else
          this.patterns.push([new RegExp(`^${name.replaceAll(".", "\\.").replaceAll("*", ".*")}$`), value]);
      }
    }
    this.patterns.sort(([a], [b]) => b.source.length - a.source.length);
  }

  get(name: string): T | undefined {
    return this.exact.get(name) ?? this.patterns.find(([pattern]) => pattern.test(name))?.[1];
  }
}
