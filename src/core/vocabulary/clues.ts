import { isAmong, splitNames } from "./names";
import type { Signs } from "./signs";
import type { Names } from "./vocabulary";

/** The questions that tell apart the vocabularies that have no namespace. */
export class Clues {
  private allNames?: Set<string>;

  constructor(readonly signs: Signs) {}

  private get names(): Set<string> {
    return (this.allNames ??= new Set(this.signs.names));
  }

  rootIs(names: Names): boolean {
    return isAmong(this.signs.root, names);
  }

  /** Some element has one of these names. */
  has(names: Names): boolean {
    return splitNames(names).some((name) => this.names.has(name));
  }

  /** Every element without a prefix has one of these names. */
  hasOnly(names: Names): boolean {
    const allowed = new Set(splitNames(names));
    return [...this.names].every((name) => allowed.has(name) || name.includes(":"));
  }
}
