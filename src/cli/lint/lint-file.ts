import type { LintDocument } from "../../libxml/lint/document";
import { dumpTree } from "../../libxml/lint/dump";
import { Canonical, canonicalize, serializeNode } from "../../libxml/lint/serialize";
import { fitsTree } from "../../libxml/lint/size-limit";
import { evaluate, formatNumber, rootNamespaces } from "../../libxml/lint/xpath";
import { say, writeOutput } from "../terminal";
import type { LintFlagName } from "./flags";
import type { InputFile } from "./input-file";
import { saveDocument } from "./save";
import { Shell } from "./shell";
import { LintStatus } from "./status";
import type { Validation } from "./validation";
import type { LintRun } from "./lint-run";

const CANONICAL_FORMS = [
  ["c14n", Canonical.Version10],
  ["c14n11", Canonical.Version11],
  ["exc-c14n", Canonical.Exclusive],
] as const;
const PRINT_NO_DOCUMENT: readonly LintFlagName[] = ["noout", "shell", "stream", "sax"];
const NEED_TREE: readonly LintFlagName[] = [
  "valid",
  "xpath",
  "shell",
  "xinclude",
  "noxincludenode",
  "html",
  "sgml",
];

/** False if the expression selects nothing. */
function query(document: LintDocument, expression: string): boolean {
  const lines = evaluate(document, expression, { namespaces: rootNamespaces(document) }, (value) => {
    if (Array.isArray(value)) return value.map((node) => serializeNode(document, node));
    return [typeof value === "number" ? formatNumber(value) : String(value)];
  });
  if (lines.length === 0) say("XPath set is empty");
  else writeOutput(`${lines.join("\n")}\n`);
  return lines.length > 0;
}

function render(lint: LintRun, document: LintDocument): Buffer {
  if (lint.flags.has("debug")) return dumpTree(document);
  const form = CANONICAL_FORMS.find(([flag]) => lint.flags.has(flag));
  return form ? canonicalize(document, form[1]) : lint.serialize(document);
}

function print(lint: LintRun, document: LintDocument): true {
  const bytes = render(lint, document);
  const file = lint.flags.get("output") ?? "-";
  if (file === "-") writeOutput(bytes);
  else saveDocument(document, file, bytes, lint.flags.has("compress"));
  return true;
}

const printsDocument = ({ flags }: LintRun): boolean => !PRINT_NO_DOCUMENT.some((flag) => flags.has(flag));

/** Returns the tree if a later step needs one. Otherwise it returns whether the file is well-formed. */
function parse(lint: LintRun, input: InputFile, isValidated: boolean): LintDocument | boolean | undefined {
  const { flags } = lint;
  const needsTree = isValidated || printsDocument(lint) || NEED_TREE.some((flag) => flags.has(flag));
  if (lint.printsEvents) return lint.stream(input) && (!needsTree || lint.read(input));
  const streams = !needsTree && (flags.has("stream") || !fitsTree(input.content.size));
  return streams ? lint.stream(input) : lint.read(input);
}

/** Takes one file through every step that the flags ask for, in xmllint's order. */
export function lintFile(lint: LintRun, name: string, validations: readonly Validation[]): void {
  const { flags } = lint;
  const parsed = lint.timed("Parsing", () =>
    lint.attempt(LintStatus.Failed, () =>
      lint.withInput(name, (input) => parse(lint, input, validations.length > 0)),
    ),
  );
  if (typeof parsed !== "object") return;
  let document = parsed;
  if (flags.has("valid") && !document.valid) {
    lint.status = flags.has("stream") ? LintStatus.Invalid : LintStatus.InvalidWhileParsing;
  }
  if (flags.has("dropdtd")) document.dropDtd();
  if (flags.has("xinclude") || flags.has("noxincludenode")) {
    if (!lint.timed("Xinclude processing", () => document.expandIncludes())) lint.status = LintStatus.Failed;
  }
  if (flags.has("shell")) document = new Shell(lint, document).run();

  const finished = document;
  if (flags.has("xpath")) {
    lint.attempt(LintStatus.BadXPath, () => query(finished, flags.get("xpath")!));
  } else if (printsDocument(lint)) {
    lint.timed("Saving", () => lint.attempt(LintStatus.NotWritten, () => print(lint, finished)));
  }
  for (const validate of validations) {
    lint.timed("Validating", () => lint.attempt(LintStatus.Invalid, () => validate(finished)));
  }
  lint.timed("Freeing", () => finished.free());
}
