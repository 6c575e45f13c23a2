import type { Document } from "../../libxml/lint/document";
import { dumpTree } from "../../libxml/lint/dump";
import { Canonical, canonicalize, serializeNode } from "../../libxml/lint/serialize";
import { fitsTree } from "../../libxml/lint/size-limit";
import { evaluate, formatNumber, rootNamespaces } from "../../libxml/lint/xpath";
import { say, writeOutput } from "../terminal";
import type { FlagName } from "./flags";
import type { InputFile } from "./input-file";
import { saveDocument } from "./save";
import { Shell } from "./shell";
import { Status } from "./status";
import type { Validation } from "./validation";
import type { Workbench } from "./lint-run";

const CANONICAL_FORMS = [
  ["c14n", Canonical.Version10],
  ["c14n11", Canonical.Version11],
  ["exc-c14n", Canonical.Exclusive],
] as const;
const PRINT_NO_DOCUMENT: readonly FlagName[] = ["noout", "shell", "stream", "sax"];
const NEED_TREE: readonly FlagName[] = [
  "valid",
  "xpath",
  "shell",
  "xinclude",
  "noxincludenode",
  "html",
  "sgml",
];

/** False if the expression selects nothing. */
function query(document: Document, expression: string): boolean {
  const lines = evaluate(document, expression, { namespaces: rootNamespaces(document) }, (value) => {
    if (Array.isArray(value)) return value.map((node) => serializeNode(document, node));
    return [typeof value === "number" ? formatNumber(value) : String(value)];
  });
  if (lines.length === 0) say("XPath set is empty");
  else writeOutput(`${lines.join("\n")}\n`);
  return lines.length > 0;
}

function render(bench: Workbench, document: Document): Buffer {
  if (bench.flags.has("debug")) return dumpTree(document);
  const form = CANONICAL_FORMS.find(([flag]) => bench.flags.has(flag));
  return form ? canonicalize(document, form[1]) : bench.serialize(document);
}

function print(bench: Workbench, document: Document): true {
  const bytes = render(bench, document);
  const file = bench.flags.get("output") ?? "-";
  if (file === "-") writeOutput(bytes);
  else saveDocument(document, file, bytes, bench.flags.has("compress"));
  return true;
}

const printsDocument = ({ flags }: Workbench): boolean => !PRINT_NO_DOCUMENT.some((flag) => flags.has(flag));

/** Gives the tree if any later step needs one, and else only whether the file is well-formed. */
function parse(bench: Workbench, input: InputFile, isValidated: boolean): Document | boolean | undefined {
  const { flags } = bench;
  const needsTree = isValidated || printsDocument(bench) || NEED_TREE.some((flag) => flags.has(flag));
  if (flags.has("sax")) return bench.stream(input) && (!needsTree || bench.read(input));
  const streams = !needsTree && (flags.has("stream") || !fitsTree(input.content.size));
  return streams ? bench.stream(input) : bench.read(input);
}

/** Takes one file through every step that the flags ask for, in xmllint's order. */
export function lintFile(bench: Workbench, name: string, validations: readonly Validation[]): void {
  const { flags } = bench;
  const parsed = bench.timed("Parsing", () =>
    bench.attempt(Status.Failed, () =>
      bench.withInput(name, (input) => parse(bench, input, validations.length > 0)),
    ),
  );
  if (typeof parsed !== "object") return;
  let document = parsed;
  if (flags.has("valid") && !document.valid) {
    bench.status = flags.has("stream") ? Status.Invalid : Status.InvalidWhileParsing;
  }
  if (flags.has("dropdtd")) document.dropDtd();
  if (flags.has("xinclude") || flags.has("noxincludenode")) {
    if (!bench.timed("Xinclude processing", () => document.expandIncludes())) bench.status = Status.Failed;
  }
  if (flags.has("shell")) document = new Shell(bench, document).run();

  const finished = document;
  if (flags.has("xpath")) {
    bench.attempt(Status.BadXPath, () => query(finished, flags.get("xpath")!));
  } else if (printsDocument(bench)) {
    bench.timed("Saving", () => bench.attempt(Status.NotWritten, () => print(bench, finished)));
  }
  for (const validate of validations) {
    bench.timed("Validating", () => bench.attempt(Status.Invalid, () => validate(finished)));
  }
  bench.timed("Freeing", () => finished.free());
}
