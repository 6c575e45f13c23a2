import { XmlFormatError } from "../../core/text/error";
import type { Source } from "../../core/text/position";
import { excerpt } from "../../core/text/printable";
import { type SgmlInput, NOT_XML, type SgmlPosition } from "./input";
import { isoEntity } from "./iso-entities";

export interface ExternalId {
  readonly publicId?: string;
  readonly systemId?: string;
  /** The file that declares it, which a relative `systemId` starts from. */
  readonly base?: string;
}

export interface Entity {
  readonly name: string;
  /** Only `markup` is parsed. `notation` is a file such as a picture, which an attribute names. */
  readonly kind: "markup" | "text" | "instruction" | "notation";
  readonly value: string | ExternalId;
  readonly notation?: string;
}

/** What the reader needs from outside. */
export interface SgmlHost {
  /** An external entity, as UTF-8 whose lines end in line feeds. */
  open(id: ExternalId): Source;
  warning(place: SgmlPosition, reason: string): void;
  /** Told of a fault that reading can go on after. It throws to stop there. */
  error(place: SgmlPosition, reason: string): void;
}

/** A reference ends at the end of its name. A semicolon or a line end after the name belongs to the reference. */
export const CHARACTER_REFERENCE = /&#(x[\da-f]+|\d+|(?:RE|RS|SPACE|TAB)(?![\w.-]))[;\n]?/iy;
export const GENERAL_REFERENCE = /&([a-z][\w.-]*)[;\n]?/iy;
export const PARAMETER_REFERENCE = /%([a-z][\w.-]*)[;\n]?/iy;

const FUNCTION_CHARACTERS: Readonly<Record<string, string>> = { re: "\n", rs: "", space: " ", tab: "\t" };
export const DEFAULT_ENTITY = "#default";

/** The declared entities. A parameter entity's name starts with `%`. */
export class SgmlEntities {
  readonly declared = new Map<string, Entity>();
  private readonly files = new Map<Entity, Source>();

  constructor(
    private readonly input: SgmlInput,
    private readonly host: SgmlHost,
  ) {}

  declare(entity: Entity): void {
    if (!this.declared.has(entity.name)) this.declared.set(entity.name, entity);
  }

  /** An entity that is not declared is an error, and then stands for its own reference. */
  named(name: string): Entity {
    const isGeneral = !name.startsWith("%");
    const declared = this.declared.get(name);
    if (declared) return declared;
    const character = isGeneral ? isoEntity(name) : undefined;
    if (character !== undefined) return { name, kind: "text", value: character };
    if (isGeneral && this.declared.has(DEFAULT_ENTITY)) return this.declared.get(DEFAULT_ENTITY)!;
    this.host.error(this.input.place, `the entity "${excerpt(name)}" is not declared`);
    return { name, kind: "text", value: isGeneral ? `&${name};` : "" };
  }

  contentOf(entity: Entity): Source | string {
    if (typeof entity.value === "string") return entity.value;
    try {
      if (!this.files.has(entity)) this.files.set(entity, this.host.open(entity.value));
      return this.files.get(entity)!;
    } catch (error) {
      if (!(error instanceof XmlFormatError) || error.line) throw error;
      this.host.error(this.input.place, `cannot load "${entity.name}": ${error.message}`);
      return "";
    }
  }

  /** The characters of an entity that is not parsed. */
  textOf(entity: Entity): string {
    if (entity.kind === "notation") throw this.input.fault(`the entity "${entity.name}" is not text`);
    const content = this.contentOf(entity);
    let text = "";
    this.input.within(content, entity, () => (text = this.input.take(/[^]+/y)![0]));
    return text;
  }

  /** The character that a `CHARACTER_REFERENCE` stands for. */
  character(number: string): string {
    const named = FUNCTION_CHARACTERS[number.toLowerCase()];
    if (named !== undefined) return named;
    const code = Number(`0${number}`);
    const character = code <= 0x10ffff ? String.fromCodePoint(code) : "\0";
    if (character.isWellFormed() && !NOT_XML.test(character)) return character;
    throw this.input.fault(`XML does not allow the character &#${excerpt(number)};`);
  }

  /** Replaces the references in a value. `rewrite` gets the text that does not come from one. */
  expand(value: string, reference: RegExp, rewrite = (text: string) => text): string {
    const { input } = this;
    if (!/[&%]/.test(value)) return rewrite(value);
    let result = "";
    input.within(value, undefined, () => {
      let match;
      if ((match = input.take(CHARACTER_REFERENCE))) {
        result += this.character(match[1]);
      } else if ((match = input.take(reference))) {
        const entity = this.named(match[0].startsWith("%") ? `%${match[1]}` : match[1]);
        if (entity.kind === "markup") input.enter(this.contentOf(entity), entity);
        else result += this.textOf(entity);
      } else {
        result += rewrite(input.take(/[^][^&%]*/y)![0]);
      }
    });
    return result;
  }
}
