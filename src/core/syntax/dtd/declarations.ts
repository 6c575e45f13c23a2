import { excerpt } from "../../text/printable";
import { unescapeCharacters } from "../references";
import {
  declarationAt,
  isFault,
  itemAt,
  sectionStartAt,
  skipSpace,
  type DtdFault,
  type DtdItem,
} from "./scanner";

export interface ElementDeclaration {
  /** Whether the content model allows text, with `#PCDATA`. */
  readonly isMixed: boolean;
  /** The elements that the content model names. `EMPTY` and `ANY` name none. */
  readonly children: ReadonlySet<string>;
}

export interface AttributeDeclaration {
  readonly element: string;
  readonly name: string;
  /** A keyword such as `CDATA`, or a list of values without its spaces, such as `(default|preserve)`. */
  readonly type: string;
  /** As written between its quotes. An `#IMPLIED` or `#REQUIRED` attribute has none. */
  readonly defaultValue?: string;
}

/** What a DTD declares. Where a name is declared twice, the first declaration counts. */
export interface Declarations {
  /** The general entities, each with its value as written. An external entity has no value. */
  readonly entities: ReadonlyMap<string, string | undefined>;
  /** Those of `entities` that are not XML, such as images. An attribute may name one, but `&name;` may not. */
  readonly unparsedEntities: ReadonlySet<string>;
  readonly elements: ReadonlyMap<string, ElementDeclaration>;
  readonly attributes: readonly AttributeDeclaration[];
}

export interface DtdText {
  readonly text: string;
  readonly file?: string;
}

/** Gives the module that the DTD in the file `base` calls `systemId`, or undefined if it cannot be read. */
type ModuleLoader = (systemId: string, base: string | undefined) => DtdText | undefined;

interface ParameterEntity {
  readonly value?: string;
  readonly systemId?: string;
  /** The file that declares the entity. */
  readonly file?: string;
}

/** How many characters parameter entities may add to one DTD, and how deeply they may nest. */
const MAX_EXPANSION = 1 << 25;
const MAX_DEPTH = 64;
const PARAMETER_REFERENCE = /%([^\s%;"'<>]+);/g;
const LITERAL_OR_REFERENCE = /"[^"]*"|'[^']*'|%([^\s%;"'<>]+);/g;
const WORD = /"[^"]*"|'[^']*'|\([^()]*\)|[^\s"'()]+/g;
const LITERAL = /^["']/;

/** Splits markup into names, quoted literals and innermost lists in parentheses. */
export const wordsOf = (markup: string): string[] => markup.match(WORD) ?? [];

export const unquoted = (word: string | undefined): string | undefined =>
  word !== undefined && LITERAL.test(word) ? word.slice(1, -1) : undefined;

/** Reads `SYSTEM "s"` or `PUBLIC "p" "s"`. */
export function externalId([keyword, first, second]: string[]): { publicId?: string; systemId?: string } {
  if (keyword?.toUpperCase() === "PUBLIC") return { publicId: unquoted(first), systemId: unquoted(second) };
  return keyword?.toUpperCase() === "SYSTEM" ? { systemId: unquoted(first) } : {};
}

/** The declaration between "<!" and ">", less the comments that SGML allows inside it. */
function withoutComments(text: string, { start, end }: DtdItem): string {
  let result = "";
  let at = start + "<!".length;
  declarationAt(text, start, (from, to) => {
    if (text[from] !== "-") return;
    result += `${text.slice(at, from)} `;
    at = to;
  });
  return result + text.slice(at, end - 1);
}

/**
 * Reads an internal subset or a DTD file. It expands parameter entities and follows conditional sections. It
 * never throws: it notes the first fault and reads on from the next declaration.
 */
export class DtdReader implements Declarations {
  readonly entities = new Map<string, string | undefined>();
  readonly unparsedEntities = new Set<string>();
  readonly elements = new Map<string, ElementDeclaration>();
  readonly attributes: AttributeDeclaration[] = [];
  /** Whether the DTD refers to a parameter entity. */
  usesParameterEntities = false;
  /** Whether one of those entities is undeclared, or lies in a module that was not loaded. */
  hasUnreadEntities = false;
  fault?: DtdFault & DtdText;
  private readonly parameters = new Map<string, ParameterEntity>();
  private readonly attributeKeys = new Set<string>();
  private expansion = 0;

  constructor(
    source: DtdText,
    private readonly loadModule?: ModuleLoader,
  ) {
    this.read(source, 0);
  }

  private read(source: DtdText, depth: number, from = 0, to = source.text.length): void {
    const { text } = source;
    if (depth > MAX_DEPTH) this.expansion = Infinity;
    for (
      let at = skipSpace(text, from);
      at < to && this.expansion <= MAX_EXPANSION;
      at = skipSpace(text, at)
    ) {
      const item = itemAt(text, at);
      if (isFault(item)) {
        this.fault ??= { ...item, ...source };
        const end = text.indexOf(text.startsWith("<!--", at) ? "-->" : ">", at);
        if (end < 0) return;
        at = text.indexOf(">", end) + 1;
        continue;
      }
      this.readItem(source, item, depth);
      if (this.expansion > MAX_EXPANSION) {
        const reason = `parameter entities expand without end, at ${excerpt(text.slice(at, item.end))}`;
        this.fault ??= { at, reason, ...source };
      }
      at = item.end;
    }
  }

  private readItem(source: DtdText, item: DtdItem, depth: number): void {
    const { text, file } = source;
    if (item.kind === "declaration") {
      this.declare(this.expand(withoutComments(text, item), LITERAL_OR_REFERENCE), file);
    } else if (item.kind === "reference") {
      const name = text.slice(item.start + 1, item.end - 1);
      const included = this.replacementOf(name);
      if (included) this.read(included, depth + 1);
      // The value of an entity is no file, so a fault in it is reported at the reference.
      if (this.fault && this.fault.text === this.parameters.get(name)?.value)
        this.fault = { ...this.fault, ...source, at: item.start };
    } else if (item.kind === "section") {
      const [opening, keyword] = sectionStartAt(text, item.start)!;
      if (/^INCLUDE$/i.test(this.expand(keyword, PARAMETER_REFERENCE).trim()))
        this.read(source, depth + 1, item.start + opening.length, item.end - "]]>".length);
    }
  }

  private replacementOf(name: string): DtdText | undefined {
    this.usesParameterEntities = true;
    if (this.expansion > MAX_EXPANSION) return undefined;
    const { value, systemId, file } = this.parameters.get(name) ?? {};
    let replacement: DtdText | undefined;
    if (value !== undefined) replacement = { text: value, file };
    else if (systemId !== undefined) replacement = this.loadModule?.(systemId, file);
    if (replacement) this.expansion += replacement.text.length + name.length;
    else this.hasUnreadEntities = true;
    return replacement;
  }

  /** The value of a parameter entity is expanded when it is declared, so one pass is enough. */
  private expand(text: string, references: RegExp): string {
    return text.replace(references, (match, name?: string) =>
      name === undefined ? match : (this.replacementOf(name)?.text ?? ""),
    );
  }

  private declare(declaration: string, file: string | undefined): void {
    const [keyword, name, ...rest] = wordsOf(declaration);
    if (name === undefined) return;
    switch (keyword.toUpperCase()) {
      case "ELEMENT":
        return this.declareElement(
          name,
          declaration.slice(declaration.indexOf(name, keyword.length) + name.length),
        );
      case "ATTLIST":
        return this.declareAttributes(name, rest);
      case "ENTITY":
        if (name === "%") this.declareParameterEntity(rest, file);
        else this.declareEntity(name, rest);
    }
  }

  /** SGML also allows a list of names, and two flags before the model that say which tags may be omitted. */
  private declareElement(names: string, model: string): void {
    const group = /^[-oO\s]*(\(.*)/s.exec(model)?.[1] ?? "";
    const children = new Set(group.match(/(?<=[\s(|,])[^\s()|,?*+#&%]+/g));
    for (const name of names.match(/(?<![^\s(|])[^\s()|%]+/g) ?? [])
      if (!this.elements.has(name)) this.elements.set(name, { isMixed: group.includes("#PCDATA"), children });
  }

  /** Each attribute is a name, a type and a default. `NOTATION (…)` and `#FIXED "…"` take two words. */
  private declareAttributes(element: string, words: string[]): void {
    for (let at = 0; at + 2 < words.length;) {
      const name = words[at++];
      let type = words[at++];
      if (type === "NOTATION") type += words[at++];
      if (words[at] === "#FIXED") at++;
      const defaultValue = unquoted(words[at++]);
      if (this.attributeKeys.has(`${element} ${name}`)) continue;
      this.attributeKeys.add(`${element} ${name}`);
      this.attributes.push({ element, name, type: type.replace(/\s/g, ""), defaultValue });
    }
  }

  private declareEntity(name: string, definition: string[]): void {
    if (this.entities.has(name)) return;
    this.entities.set(name, unquoted(definition[0]));
    if (definition.includes("NDATA")) this.unparsedEntities.add(name);
  }

  private declareParameterEntity([name, ...definition]: string[], file: string | undefined): void {
    if (this.parameters.has(name)) return;
    const literal = unquoted(definition[0]);
    const value = literal && unescapeCharacters(this.expand(literal, PARAMETER_REFERENCE));
    this.parameters.set(name, { value, systemId: externalId(definition).systemId, file });
  }
}
