import type { Names } from "./vocabulary";

export const splitNames = (names: Names = ""): string[] => names.match(/\S+/g) ?? [];

export const isAmong = (name: string, names?: Names): boolean => splitNames(names).includes(name);

/** Finds the value that is listed for a name. A name itself comes before an ending, and that before `*`. */
export class NameTable<T> {
  private readonly exact = new Map<string, T>();
  private readonly endings: [ending: string, value: T][] = [];

  constructor(lists: [Names | undefined, T][]) {
    for (const [names, value] of lists) {
      for (const name of splitNames(names)) {
        if (name.startsWith("*")) this.endings.push([name.slice(1), value]);
        else this.exact.set(name, value);
      }
    }
    this.endings.sort(([a], [b]) => b.length - a.length);
  }

  get(name: string): T | undefined {
    return this.exact.get(name) ?? this.endings.find(([ending]) => name.endsWith(ending))?.[1];
  }
}
