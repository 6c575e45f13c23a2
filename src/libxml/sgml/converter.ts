import type { Source } from "../../core/text/position";
import { declareDocbook } from "./docbook";
import { SgmlDoctypeReader } from "./doctype";
import { SgmlDtd } from "./dtd";
import {
  CHARACTER_REFERENCE,
  SgmlEntities,
  type ExternalId,
  GENERAL_REFERENCE,
  type SgmlHost,
} from "./entities";
import { faultAt, SgmlInput, type SgmlPosition } from "./input";
import { Parameters } from "./parameters";
import { readStartTag } from "./start-tag";
import { XmlWriter } from "./xml-writer";

interface Conversion {
  readonly xml: string;
  /** Where each element was written, in document order. */
  readonly places: readonly SgmlPosition[];
}

/** For a page that has no DOCTYPE, since it is a part of a book. */
const DEFAULT_VERSION = 4;

const literal = (identifier: string): string => `"${identifier.replaceAll('"', "%22")}"`;

class Converter {
  private readonly input: SgmlInput;
  private readonly entities: SgmlEntities;
  private readonly writer: XmlWriter;
  private readonly dtd = new SgmlDtd();
  private readonly openSections: SgmlPosition[] = [];
  private hasDoctype = false;

  constructor(source: Source, host: SgmlHost) {
    this.input = new SgmlInput(source);
    this.entities = new SgmlEntities(this.input, host);
    this.writer = new XmlWriter(this.input, this.dtd, host);
  }

  convert(): Conversion {
    const { input, writer } = this;
    while (!input.atEnd || input.depth > 1) {
      if (input.atEnd) {
        input.leave();
        if (input.afterLineEnd) writer.lineStart();
        else writer.markup();
      } else {
        input.mark();
        if (!this.markup()) this.characters();
      }
    }
    if (this.openSections.length > 0)
      throw faultAt(this.openSections[0], "this marked section has no closing ]]>");
    const body = writer.finish();
    return { xml: `<?xml version="1.0" encoding="UTF-8"?>${this.doctype()}${body}`, places: writer.places };
  }

  /** False if no markup comes next. A `<` that no name follows is text. */
  private markup(): boolean {
    const { input, writer } = this;
    if (!input.peek(/[<\]/]/y)) return false;
    let match, comment;
    if ((match = input.take(/<([a-z][\w.-]*)/iy))) {
      this.element(match[1].toLowerCase());
    } else if ((match = input.take(/<\/(?:([a-z][\w.-]*)[ \t\n]*|(?=>))/iy))) {
      if (!input.take(/>|(?=<)/y)) throw input.fault("this end tag has no closing >");
      writer.endTag(match[1]?.toLowerCase());
    } else if ((comment = input.comment()) !== undefined) {
      writer.comment(comment);
    } else if (input.skip("<?")) {
      writer.instruction(input.until(">", "instruction"));
    } else if (input.skip("<![")) {
      this.markedSection();
    } else if (this.openSections.length > 0 && input.skip("]]>")) {
      this.openSections.pop();
      writer.markup();
    } else if ((match = input.take(/<!([a-z]+)/iy))) {
      this.declaration(match[1].toUpperCase());
    } else if (writer.awaitsSlash && input.skip("/")) {
      writer.slash();
    } else {
      return false;
    }
    return true;
  }

  private declaration(keyword: string): void {
    const { input, entities, dtd } = this;
    if (keyword === "SGML")
      throw input.fault("an SGML declaration is not supported; DocBook's own is assumed");
    if (keyword !== "DOCTYPE" || this.hasDoctype || this.writer.root) {
      throw input.fault(`this ${keyword} declaration is not allowed here`);
    }
    this.hasDoctype = true;
    new SgmlDoctypeReader(input, entities, dtd).read();
  }

  private element(name: string): void {
    const { input, entities, dtd, writer } = this;
    if (dtd.elements.size === 0) declareDocbook(dtd, DEFAULT_VERSION);
    const tag = readStartTag(name, input, entities, dtd);
    writer.startTag(tag);
    const content = dtd.elements.get(name)?.content;
    if (tag.isEmpty || (content !== "cdata" && content !== "rcdata")) return;
    this.unparsed(input.take(/[^]*?(?=<\/[a-z>]|$)/iy)![0], content);
  }

  private markedSection(): void {
    const { input, writer } = this;
    const { place } = input;
    const status = new Parameters(input, this.entities).sectionStatus();
    writer.markup();
    if (status === "cdata" || status === "rcdata") {
      const text = input.take(/([^]*?)\]\]>/y)?.[1];
      if (text === undefined) throw faultAt(place, "this marked section has no closing ]]>");
      this.unparsed(text, status);
      writer.markup();
    } else if (status !== "ignore") {
      this.openSections.push(place);
    }
  }

  /** Text in which tags do not count. In `rcdata` references still do. */
  private unparsed(text: string, kind: "cdata" | "rcdata"): void {
    this.input.within(text, undefined, () => this.characters(kind === "rcdata"));
  }

  private characters(hasReferences = true): void {
    const { input, writer, entities } = this;
    let match;
    if (input.skip("\n")) {
      writer.lineEnd();
    } else if (hasReferences && (match = input.take(CHARACTER_REFERENCE))) {
      if (/^re$/i.test(match[1])) writer.lineEnd();
      else writer.text(entities.character(match[1]), true);
      if (input.afterLineEnd) writer.lineStart();
    } else if (hasReferences && (match = input.take(GENERAL_REFERENCE))) {
      this.reference(match[1]);
    } else {
      writer.text(input.take(/[^][^<&\]/\n]*/y)![0]);
    }
  }

  private reference(name: string): void {
    const { input, writer, entities } = this;
    const entity = entities.named(name);
    if (entity.kind === "markup") {
      writer.markup();
      input.enter(entities.contentOf(entity), entity);
      if (typeof entity.value !== "string") writer.lineStart();
      return;
    }
    if (entity.kind === "instruction") writer.instruction(entities.textOf(entity));
    else writer.text(entities.textOf(entity), true);
    if (input.afterLineEnd) writer.lineStart();
  }

  /** Only the entities that stand for pictures still need declaring, since attributes name them. */
  private doctype(): string {
    const pictures = [...this.entities.declared.values()].filter(
      ({ kind, name }) => kind === "notation" && /^[a-z]/i.test(name),
    );
    const declarations = pictures.map(({ name, value, notation }) => {
      const { publicId, systemId } = value as ExternalId;
      return `<!ENTITY ${name} SYSTEM ${literal(systemId ?? publicId ?? "")} NDATA ${notation}>`;
    });
    return pictures.length > 0 ? `<!DOCTYPE ${this.writer.root} [${declarations.join("")}]>` : "";
  }
}

/** Reads DocBook SGML, given as UTF-8 whose lines end in line feeds, and writes it as XML. */
export const sgmlToXml = (source: Source, host: SgmlHost): Conversion =>
  new Converter(source, host).convert();
