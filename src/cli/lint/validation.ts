import type { LintDocument } from "../../libxml/lint/document";
import { compileDtd, validateAgainstDtd, validateAgainstOwnDtd } from "../../libxml/lint/dtd";
import { Schema, type SchemaLanguage } from "../../libxml/lint/schema";
import { say } from "../terminal";
import { LintStatus } from "./status";
import type { LintRun } from "./lint-run";

/** Validates a document, and says how that went in xmllint's words. */
export type Validation = (document: LintDocument) => boolean;

function schemaValidation(lint: LintRun, language: SchemaLanguage, name: string): Validation | undefined {
  const { runtime } = lint;
  const schema = lint.timed("Compiling the schemas", () =>
    lint.attempt(LintStatus.BadSchema, () =>
      Schema.compile(runtime, language, runtime.loader.locator.open(name)),
    ),
  );
  if (!schema) {
    say(`${language === "Schema" ? "WXS" : "Relax-NG"} schema ${name} failed to compile`);
    return undefined;
  }
  return (document) => {
    const valid = schema.validate(document);
    if (!valid || !lint.flags.has("quiet"))
      say(`${document.file} ${valid ? "validates" : "fails to validate"}`);
    return valid;
  };
}

function dtdValidation(lint: LintRun, name = "", publicId?: string): Validation | undefined {
  const { runtime, invocation } = lint;
  const dtd = lint.timed("Parsing DTD", () =>
    lint.attempt(LintStatus.BadDtd, () =>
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

function ownDtdValidation(document: LintDocument): boolean {
  const valid = validateAgainstOwnDtd(document);
  if (!valid) say(`Document ${document.file} does not validate`);
  return valid;
}

/** Compiles, once, what the flags say to validate each document against after it is parsed. */
export function prepareValidations(lint: LintRun): Validation[] {
  const { flags } = lint;
  const [dtd, publicId] = [flags.get("dtdvalid"), flags.get("dtdvalidfpi")];
  // HTML is not parsed by libxml2, so it cannot be validated along the way.
  const againstOwnDtd = flags.has("postvalid") || (flags.has("valid") && flags.has("html"));
  return [
    (dtd ?? publicId) !== undefined ? dtdValidation(lint, dtd, publicId) : againstOwnDtd && ownDtdValidation,
    flags.has("relaxng") && schemaValidation(lint, "RelaxNG", flags.get("relaxng")!),
    flags.has("schema") && schemaValidation(lint, "Schema", flags.get("schema")!),
  ].filter((validation) => typeof validation === "function");
}
