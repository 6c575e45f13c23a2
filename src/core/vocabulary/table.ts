import type { Facts } from "./facts";
import { NameTable } from "./names";
import type { Rules } from "./vocabulary";

type Role = Facts["role"] | "field";

/** What an element makes of its children. */
export type Holding = "flow" | "record" | "template" | "extensions";

const tables = new Map<Rules, Table>();

/** Rules in the form that is looked up. Each is built when an element first needs it. */
export class Table {
  readonly roles: NameTable<Role>;
  readonly contents: NameTable<Facts["content"]>;
  readonly holdings: NameTable<Holding>;
  readonly within: NameTable<Rules>;
  readonly below: NameTable<Rules>;

  private constructor(rules: Rules) {
    this.roles = new NameTable<Role>([
      [rules.blocks, "block"],
      [rules.phrases, "phrase"],
      [rules.fields, "field"],
    ]);
    this.contents = new NameTable<Facts["content"]>([
      [rules.prose, "prose"],
      [rules.preformatted, "preformatted"],
    ]);
    this.holdings = new NameTable<Holding>([
      [rules.flow, "flow"],
      [rules.records, "record"],
      [rules.templates, "template"],
      [rules.extensible, "extensions"],
    ]);
    this.within = new NameTable(Object.entries(rules.within ?? {}));
    this.below = new NameTable(Object.entries(rules.below ?? {}));
  }

  static of(rules: Rules): Table {
    if (!tables.has(rules)) tables.set(rules, new Table(rules));
    return tables.get(rules)!;
  }
}
