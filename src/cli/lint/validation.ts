import type { Document } from "../../libxml/lint/document";
import { compileDtd, validateAgainstDtd, validateAgainstOwnDtd } from "../../libxml/lint/dtd";
import { Schema, type SchemaLanguage } from "../../libxml/lint/schema";
import { say } from "../terminal";
import { Status } from "./status";
import type { Workbench } from "./lint-run";

/** Validates a document, and says how that went in xmllint's words. */
export type Validation = (document: Document) => boolean;

function schemaValidation(bench: Workbench, language: SchemaLanguage, name: string): Validation | undefined {
  const { runtime } = bench;
  const schema = bench.timed("Compiling the schemas", () =>
    bench.attempt(Status.BadSchema, () =>
      Schema.compile(runtime, language, runtime.loader.locator.open(name)),
    ),
  );
  if (!schema) {
    say(`${language === "Schema" ? "WXS" : "Relax-NG"} schema ${name} failed to compile`);
    return undefined;
  }
  return (document) => {
    const valid = schema.validate(document);
    if (!valid || !bench.flags.has("quiet"))
      say(`${document.file} ${valid ? "validates" : "fails to validate"}`);
    return valid;
  };
}

function dtdValidation(bench: Workbench, name = "", publicId?: string): Validation | undefined {
  const { runtime, invocation } = bench;
  const dtd = bench.timed("Parsing DTD", () =>
    bench.attempt(Status.BadDtd, () =>
      compileDtd(runtime, runtime.loader.locator.open(name, publicId), invocation.parseOptions),
    ),
  );
  if (!dtd) {
    say(`Could not parse DTD ${name || publicId}`);
    return undefined;
  }
  return (document) => {
    const valid = validateAgainstDtd(document, dtd);
    if (!valid) say(`Document ${document.file} does not validate against ${name || publicId}`);
    return valid;
  };
}

function ownDtdValidation(document: Document): boolean {
  const valid = validateAgainstOwnDtd(document);
  if (!valid) say(`Document ${document.file} does not validate`);
  return valid;
}

/** Compiles, once, what the flags say to validate each document against after it is parsed. */
export function prepareValidations(bench: Workbench): Validation[] {
  const { flags } = bench;
  const [dtd, publicId] = [flags.get("dtdvalid"), flags.get("dtdvalidfpi")];
  // HTML is not parsed by libxml2, so it cannot be validated along the way.
  const againstOwnDtd = flags.has("postvalid") || (flags.has("valid") && flags.has("html"));
  return [
    (dtd ?? publicId) !== undefined ? dtdValidation(bench, dtd, publicId) : againstOwnDtd && ownDtdValidation,
    flags.has("relaxng") && schemaValidation(bench, "RelaxNG", flags.get("relaxng")!),
    flags.has("schema") && schemaValidation(bench, "Schema", flags.get("schema")!),
  ].filter((validation) => typeof validation === "function");
}
