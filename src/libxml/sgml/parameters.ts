import { type SgmlEntities, type ExternalId, PARAMETER_REFERENCE } from "./entities";
import { BLANKS, faultAt, type SgmlInput, NAME } from "./input";

/** The keywords of a marked section. Where several are given, the earliest in this list counts. */
const STATUSES = ["ignore", "cdata", "rcdata", "include", "temp"] as const;
const MAX_GROUP_DEPTH = 64;

/** The parts of one declaration, between which blanks, comments and parameter entities may stand. */
export class Parameters {
  private readonly depth: number;

  constructor(
    private readonly input: SgmlInput,
    private readonly entities: SgmlEntities,
  ) {
    this.depth = input.depth;
  }

  take(pattern: RegExp): string | undefined {
    this.separate();
    return this.input.take(pattern)?.[0].toLowerCase();
  }

  expect(pattern: RegExp, what: string): string {
    return this.take(pattern) ?? this.missing(what);
  }

  missing(what: string): never {
    throw this.input.fault(`expected ${what}`);
  }

  /** A name whose case counts. */
  exactName(pattern = NAME): string {
    this.separate();
    return this.input.take(pattern)?.[0] ?? this.missing("a name");
  }

  literal(): string | undefined {
    this.separate();
    return this.input.literal();
  }

  /** The names in a group whose `(` has been read. */
  restOfGroup(): string[] {
    const names: string[] = [];
    do names.push(this.exactName(/[\w.-]+/y));
    while (this.take(/[|,&]/y));
    this.expect(/\)/y, '")"');
    return names;
  }

  /** One name or a group of them, in lower case. */
  names(): string[] {
    return (this.take(/\(/y) ? this.restOfGroup() : [this.exactName()]).map((name) => name.toLowerCase());
  }

  /** How often each name may occur in the content model that comes next. */
  model(depth = 0): Map<string, number> {
    if (depth > MAX_GROUP_DEPTH) throw this.input.fault("this content model is nested too deep");
    const counts = new Map<string, number>();
    if (this.take(/\(/y)) {
      for (let connector: string | undefined = "|"; connector; connector = this.take(/[|,&]/y)) {
        for (const [name, count] of this.model(depth + 1)) {
          const before = counts.get(name) ?? 0;
          counts.set(name, connector === "|" ? Math.max(before, count) : before + count);
        }
      }
      this.expect(/\)/y, '")"');
    } else {
      const name = this.expect(/#?[a-z][\w.-]*/iy, "a content model");
      counts.set(name, name.startsWith("#") ? Infinity : 1);
    }
    const repeats = /[*+]/.test(this.input.take(/[?*+]?/y)![0]);
    if (repeats) for (const name of counts.keys()) counts.set(name, Infinity);
    return counts;
  }

  externalId(): ExternalId | undefined {
    const keyword = this.take(/(public|system)\b/iy);
    if (!keyword) return undefined;
    const publicId =
      keyword === "public" ? (this.literal() ?? this.missing("a public identifier")) : undefined;
    const base = this.input.place.source.file;
    return { publicId: publicId?.trim().replace(/\s+/g, " "), systemId: this.literal(), base };
  }

  /** The status of a marked section whose `<![` has been read. One that is ignored is passed whole. */
  sectionStatus(): (typeof STATUSES)[number] {
    const { input } = this;
    const start = input.place;
    const given: string[] = [];
    while (!this.take(/\[/y)) {
      given.push(this.expect(/(ignore|r?cdata|include|temp)\b/iy, "INCLUDE, IGNORE, CDATA, RCDATA or TEMP"));
    }
    const status = STATUSES.find((known) => given.includes(known)) ?? "include";
    for (let open = status === "ignore" ? 1 : 0; open > 0;) {
      const delimiter = input.take(/[^]*?(<!\[|\]\]>)/y);
      if (!delimiter) throw faultAt(start, "this marked section has no closing ]]>");
      open += delimiter[1] === "<![" ? 1 : -1;
    }
    return status;
  }

  /** Passes the rest of a declaration that has no bearing on the XML. */
  skipRest(): void {
    while (this.literal() !== undefined || this.take(/[^\s"'>]/y));
  }

  private separate(): void {
    const { input, entities } = this;
    for (;;) {
      input.take(BLANKS);
      input.mark();
      const reference = input.take(PARAMETER_REFERENCE);
      if (reference) {
        const entity = entities.named(`%${reference[1]}`);
        input.enter(entities.contentOf(entity), entity);
      } else if (input.skip("--")) input.until("--", "comment");
      else if (input.atEnd && input.depth > this.depth) input.leave();
      else return;
    }
  }
}
