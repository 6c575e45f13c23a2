import path = require("node:path");
import { decode } from "../core/text/encoding";
import { errorAt, XmlFormatError } from "../core/text/error";
import { excerpt } from "../core/text/printable";

export type FileReader = (file: string) => Buffer;

interface ParameterEntity {
  readonly value?: string;
  readonly system?: string;
  /** The file that declares it, which its system identifier is relative to. */
  readonly file: string;
}

const MAX_SIZE = 1 << 25;
const MAX_DEPTH = 64;
const LITERAL = `"[^"]*"|'[^']*'`;
const REFERENCE = /%([^\s%;"'<>]+);/g;
const ITEM = `<!--[^]*?(?:-->|$)|<\\?[^]*?(?:\\?>|$)|<!\\[([^[<]*)\\[|<![A-Z](?:${LITERAL}|[^"'<>])*>|%([^\\s%;"'<>]+);|]]>|\\s+`;
const PARAMETER_ENTITY = new RegExp(
  `^<!ENTITY\\s+%\\s+(\\S+)\\s+(?:(${LITERAL})|(?:SYSTEM|PUBLIC\\s+(?:${LITERAL}))\\s+(${LITERAL}))`,
);

/** Flattens a DTD: follows its modules, replaces parameter entities, and drops ignored sections. */
export class DtdExpansion {
  readonly declarations: string[] = [];
  /** Modules that could not be read. Nothing is fetched from the network. */
  readonly missing = new Set<string>();
  private readonly entities = new Map<string, ParameterEntity>();
  private size = 0;

  constructor(private readonly readFile: FileReader) {}

  /** A DTD that is broken adds no declaration. */
  add(text: string, file: string): void {
    const known = this.declarations.length;
    this.size = 0;
    try {
      this.read(text, file, 0);
    } catch (error) {
      this.declarations.length = known;
      throw error;
    }
    if (this.declarations.length === known)
      throw new XmlFormatError("this DTD declares no elements", { file });
  }

  private read(text: string, file: string, depth: number): void {
    this.spend(text, file, depth);
    const items = new RegExp(ITEM, "y");
    while (items.lastIndex < text.length) {
      const at = items.lastIndex;
      const match = items.exec(text);
      if (!match)
        throw errorAt(
          { bytes: Buffer.from(text), file },
          Buffer.byteLength(text.slice(0, at)),
          "expected a DTD declaration",
        );
      const [item, condition, reference] = match;
      if (reference) this.include(reference, depth);
      else if (condition !== undefined) {
        if (this.expand(condition, file).trim() !== "INCLUDE")
          items.lastIndex = endOfSection(text, items.lastIndex);
      } else if (/^<!(ELEMENT|ATTLIST)/.test(item)) this.declarations.push(this.expand(item, file));
      else this.declare(item, file);
    }
  }

  private declare(item: string, file: string): void {
    const [, name, value, system] = PARAMETER_ENTITY.exec(item) ?? [];
    if (!name || this.entities.has(name)) return;
    this.entities.set(name, {
      value: value && this.expand(value.slice(1, -1), file),
      system: system?.slice(1, -1),
      file,
    });
  }

  private include(name: string, depth: number): void {
    const entity = this.entities.get(name);
    if (entity?.system === undefined) return this.read(entity?.value ?? "", entity?.file ?? "", depth + 1);
    const file = path.resolve(path.dirname(entity.file), entity.system);
    let raw: Buffer;
    try {
      raw = this.readFile(file);
    } catch {
      this.missing.add(entity.system);
      return;
    }
    this.read(decode(raw, file).bytes.toString(), file, depth + 1);
  }

  /** Values are expanded as they are declared, so one pass is enough. */
  private expand(text: string, file: string): string {
    return text.replace(REFERENCE, (_, name: string) =>
      this.spend(this.entities.get(name)?.value ?? "", file, 0, name),
    );
  }

  private spend(text: string, file: string, depth: number, name = ""): string {
    this.size += text.length + 1;
    if (this.size <= MAX_SIZE && depth <= MAX_DEPTH) return text;
    throw new XmlFormatError(`parameter entities expand without end${name && `, at %${excerpt(name)};`}`, {
      file,
    });
  }
}

function endOfSection(text: string, from: number): number {
  const brackets = /<!\[|]]>/g;
  brackets.lastIndex = from;
  for (let depth = 1, match; (match = brackets.exec(text));) {
    depth += match[0] === "]]>" ? -1 : 1;
    if (depth === 0) return brackets.lastIndex;
  }
  return text.length;
}
