import { declareDocbook, docbookVersion } from "./docbook";
import type { SgmlDtd, ElementType } from "./dtd";
import { DEFAULT_ENTITY, type SgmlEntities, type Entity, PARAMETER_REFERENCE } from "./entities";
import { BLANKS, faultAt, type SgmlInput, NAME } from "./input";
import { isIsoEntitySet, isoEntity } from "./iso-entities";
import { Parameters } from "./parameters";

/** What stands around the text of an entity that is declared as a piece of markup. */
const BRACKETS: Readonly<Record<string, readonly [string, string]>> = {
  starttag: ["<", ">"],
  endtag: ["</", ">"],
  ms: ["<![", "]]>"],
  md: ["<!", ">"],
};

/** Reads the document type declaration, with its subset and the files that it names. */
export class SgmlDoctypeReader {
  private openSections = 0;

  constructor(
    private readonly input: SgmlInput,
    private readonly entities: SgmlEntities,
    private readonly dtd: SgmlDtd,
  ) {}

  /** Reads on from `<!DOCTYPE`. */
  read(): void {
    const { input } = this;
    const { place, depth } = input;
    const parameters = new Parameters(input, this.entities);
    parameters.exactName();
    const external = parameters.externalId();
    if (parameters.take(/\[/y)) {
      while (input.depth > depth || this.openSections > 0 || !input.skip("]")) {
        if (input.atEnd) throw faultAt(place, "this DOCTYPE has no closing ]");
        this.step();
      }
    }
    parameters.expect(/>/y, '">" to end the DOCTYPE');
    if (external?.publicId || external?.systemId)
      this.include({ name: "the DTD", kind: "markup", value: external });
  }

  /** DocBook and the ISO entities are known, so their files need not be there. */
  private include(entity: Entity): void {
    const publicId = typeof entity.value === "string" ? undefined : entity.value.publicId;
    const version = docbookVersion(publicId);
    if (version) declareDocbook(this.dtd, version);
    else if (!isIsoEntitySet(publicId))
      this.input.within(this.entities.contentOf(entity), entity, () => this.step());
  }

  private step(): void {
    const { input, entities } = this;
    input.mark();
    if (input.take(BLANKS) || input.comment() !== undefined) return;
    let match;
    if ((match = input.take(PARAMETER_REFERENCE))) {
      this.include(entities.named(`%${match[1]}`));
    } else if (input.skip("<?")) {
      input.until(">", "instruction");
    } else if (input.skip("<![")) {
      if (new Parameters(input, entities).sectionStatus() !== "ignore") this.openSections++;
    } else if (this.openSections > 0 && input.skip("]]>")) {
      this.openSections--;
    } else if ((match = input.take(/<!([a-z]+)/iy))) {
      this.declaration(match[1].toUpperCase());
    } else {
      throw input.fault("expected a declaration");
    }
  }

  private declaration(keyword: string): void {
    if (!["ENTITY", "ELEMENT", "ATTLIST", "NOTATION"].includes(keyword)) {
      throw this.input.fault(`${keyword} declarations are not supported`);
    }
    const parameters = new Parameters(this.input, this.entities);
    if (keyword === "ENTITY") this.entities.declare(this.entity(parameters));
    else if (keyword === "ELEMENT") this.element(parameters);
    else if (keyword === "ATTLIST" && !parameters.take(/#notation\b/iy)) this.attributes(parameters);
    else parameters.skipRest();
    parameters.expect(/>/y, `">" to end the ${keyword} declaration`);
  }

  private entity(parameters: Parameters): Entity {
    const prefix = parameters.take(/%/y) ?? "";
    const name = parameters.take(/#default\b/iy) ? DEFAULT_ENTITY : prefix + parameters.exactName();
    const external = parameters.externalId();
    if (external) {
      const type = parameters.take(/[cns]data\b/iy);
      if (!type) return { name, kind: "markup", value: external };
      const notation = parameters.exactName();
      parameters.skipRest();
      return { name, kind: type === "ndata" ? "notation" : "text", value: external, notation };
    }
    const type = parameters.take(/([cs]data|pi|starttag|endtag|ms|md)\b/iy) ?? "";
    const literal =
      parameters.literal() ?? parameters.missing("the entity's text in quotes, SYSTEM or PUBLIC");
    const value = this.entities.expand(literal, PARAMETER_REFERENCE);
    if (type === "cdata" || type === "pi")
      return { name, kind: type === "pi" ? "instruction" : "text", value };
    // The ISO sets write a character as its name in brackets.
    if (type === "sdata")
      return { name, kind: "text", value: isoEntity(/^\[([\w.]+) *\]$/.exec(value)?.[1] ?? "") ?? value };
    const [open, close] = BRACKETS[type] ?? ["", ""];
    return { name, kind: "markup", value: open + value + close };
  }

  private element(parameters: Parameters): void {
    const names = parameters.names();
    const omission = (): string | undefined => parameters.take(/[-o](?![\w.(-])|o(?=\()/iy);
    const endIsOptional = omission() !== undefined && omission() === "o";
    const content = (parameters.take(/(empty|any|r?cdata)\b/iy) ?? "model") as ElementType["content"];
    const holds = content === "model" ? parameters.model() : new Map();
    const exceptions = (opening: RegExp): string[] => (parameters.take(opening) ? parameters.names() : []);
    const excludes = exceptions(/-(?=\()/y);
    const includes = exceptions(/\+(?=\()/y);
    for (const name of names)
      this.dtd.declareElement(name, { endIsOptional, content, holds, includes, excludes });
  }

  private attributes(parameters: Parameters): void {
    const elements = parameters.names();
    for (let name; (name = parameters.take(NAME));) {
      const type = parameters.take(NAME);
      const choices = parameters.take(/\(/y) ? parameters.restOfGroup() : undefined;
      const keyword = parameters.take(/#[a-z]+/iy);
      if (!keyword || keyword === "#fixed") {
        if (parameters.literal() === undefined) parameters.expect(/[\w.-]+/y, "a default value");
      }
      const isNames = !/^(cdata|entity|entities)$/.test(type ?? "");
      for (const element of elements) {
        this.dtd.declareAttribute(element, name, { isNames, choices, empties: keyword === "#conref" });
      }
    }
  }
}
