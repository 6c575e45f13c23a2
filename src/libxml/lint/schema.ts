import { LintDocument } from "./document";
import type { Runtime } from "./runtime";
import type { Pointer } from "./libxml";
import { ParseOption } from "./parse";
import type { Resource } from "./resource";
import { LoaderField } from "./structs";

/** libxml2 has the same functions for both languages, under these two prefixes. */
export type SchemaLanguage = "Schema" | "RelaxNG";

/** A compiled W3C XML Schema or RELAX NG schema. */
export class Schema {
  private constructor(
    private readonly language: SchemaLanguage,
    private readonly pointer: Pointer,
  ) {}

  /** Undefined if the schema is broken, and then its faults have been reported. */
  static compile(runtime: Runtime, language: SchemaLanguage, resource: Resource): Schema | undefined {
    // The compiled schema points into this document, so it is never freed.
    const source = LintDocument.parse(runtime, resource, ParseOption.SubstituteEntities);
    if (!source) return undefined;
    const { c } = runtime.libxml;
    const pointer = runtime.followLinks("schemas", source.node.pointer, () => {
      const context = c[`_xml${language}NewDocParserCtxt`](source.node.pointer);
      c[`_xml${language}SetParserStructuredErrors`](context, runtime.errorHandler, 0);
      const field = language === "Schema" ? LoaderField.Schema : LoaderField.RelaxNg;
      runtime.libxml.setInt(context, field, runtime.loader.callback);
      const compiled = c[`_xml${language}Parse`](context);
      c[`_xml${language}FreeParserCtxt`](context);
      return compiled;
    });
    runtime.report(resource.file);
    return pointer ? new Schema(language, pointer) : undefined;
  }

  validate(document: LintDocument): boolean {
    const { language } = this;
    const { libxml, errorHandler } = document.runtime;
    const context = libxml.c[`_xml${language}NewValidCtxt`](this.pointer);
    libxml.c[`_xml${language}SetValidStructuredErrors`](context, errorHandler, 0);
    const result = libxml.c[`_xml${language}ValidateDoc`](context, document.node.pointer);
    libxml.c[`_xml${language}FreeValidCtxt`](context);
    document.reportProblems();
    return result === 0;
  }
}
