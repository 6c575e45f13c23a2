import {
  CompletionItemKind,
  DiagnosticSeverity,
  MarkupKind,
  type CompletionItem,
  type Diagnostic,
  type Hover,
  type MarkupContent,
  type Position,
} from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { parseConfigText } from "../core/config/loader";
import { DOCUMENT_KEYS, OPTION_KEYS, optionName, valueType, type OptionKey } from "../core/config/options";
import { AUTO, PRESET_NAMES } from "../core/config/presets";
import { DEFAULT, DOCUMENT_SECTION } from "../core/config/selector";
import type { Behaviour } from "../core/pipeline/input";
import { FormatSettings } from "../core/pipeline/settings";
import { diagnosticOf, lineOf } from "./diagnostic";
import { pathOf } from "./workspace";

/** Some XML has the extension of a config too, as `fonts.conf` does. No config starts with a tag. */
export const isConfig = (document: TextDocument): boolean =>
  document.languageId === "xmlformat" ||
  (document.uri.endsWith(".conf") && !/^\s*</.test(document.getText()));

const keyNamed = (name: string): OptionKey | undefined =>
  OPTION_KEYS.find((key) => optionName(key) === name.toLowerCase());

const keywordsOf = (key: OptionKey): readonly string[] =>
  key === "extends" ? [AUTO, ...PRESET_NAMES] : (valueType(key).keywords ?? []);

/** Throws at the first bad line. */
export function configDiagnostics(document: TextDocument, behaviour: Behaviour): Diagnostic[] {
  const config = parseConfigText(document.getText(), pathOf(document));
  // Compiling it checks its XPath selectors.
  new FormatSettings(config, { ...behaviour, allowCommands: true });
  const warnings: unknown[] = [...config.warnings];
  // A command that the server may not run is no fault of the config, so it gets only a warning.
  try {
    new FormatSettings(config, behaviour);
  } catch (refusal) {
    warnings.push(refusal);
  }
  return warnings.map((warning) => diagnosticOf(document, warning, DiagnosticSeverity.Warning));
}

/** `formats` are those that the editor can show, with the one that it prefers first. */
function documentation(key: OptionKey, formats: readonly MarkupKind[] = []): MarkupContent {
  const { initial } = valueType(key);
  const shown = typeof initial === "boolean" ? (initial ? "yes" : "no") : String(initial);
  const keywords = keywordsOf(key).map((keyword) => `\`${keyword}\``);
  const facts = [
    keywords.length > 0 && `Keywords: ${keywords.join(", ")}.`,
    shown && `Default: \`${shown}\`.`,
    DOCUMENT_KEYS.includes(key) && `Only in \`${DOCUMENT_SECTION}\`.`,
  ];
  const kind = formats[0] === MarkupKind.Markdown ? MarkupKind.Markdown : MarkupKind.PlainText;
  const title = kind === MarkupKind.Markdown ? `**${optionName(key)}**` : optionName(key);
  return {
    kind,
    value: [title, valueType(key).description, facts.filter(Boolean).join(" ")].join("\n\n").trimEnd(),
  };
}

/** The first line of the section that holds this line, and whether a backslash continues the header onto it. */
function headerOf(document: TextDocument, line: number): { text: string; isContinued: boolean } {
  const uncommented = (at: number): string =>
    lineOf(document, at)
      .replace(/^\ufeff|#.*/g, "")
      .trimEnd();
  const isContinued = line > 0 && uncommented(line - 1).endsWith("\\");
  while (line > 0 && !/^\S/.test(uncommented(line))) line--;
  return { text: uncommented(line), isContinued };
}

export function completionsAt(
  document: TextDocument,
  position: Position,
  formats?: readonly MarkupKind[],
): CompletionItem[] {
  const { line, character } = position;
  const before = lineOf(document, line).slice(0, character);
  const header = headerOf(document, line);
  const [word] = /[\w*-]*$/.exec(before)!;
  // Editors end a word at "-" or "*", so each item says what it replaces.
  const range = { start: { line, character: before.length - word.length }, end: position };
  const item = (label: string, kind: CompletionItemKind, newText = label): CompletionItem => ({
    label,
    kind,
    textEdit: { range, newText },
  });

  if (before === word) return [DEFAULT, DOCUMENT_SECTION].map((name) => item(name, CompletionItemKind.Class));
  if (header.isContinued) return [];
  if (/^\s+[\w-]*$/.test(before)) {
    const isDocument = header.text.toUpperCase() === DOCUMENT_SECTION;
    const hasValue = /[\s=]\S/.test(lineOf(document, line).trim());
    return OPTION_KEYS.filter((key) => isDocument || !DOCUMENT_KEYS.includes(key)).map((key) => ({
      ...item(optionName(key), CompletionItemKind.Property, optionName(key) + (hasValue ? "" : " = ")),
      documentation: documentation(key, formats),
    }));
  }
  const key = keyNamed(/^\s+([\w-]+)(\s*=\s*|\s+)[\w-]*$/.exec(before)?.[1] ?? "");
  return key ? keywordsOf(key).map((keyword) => item(keyword, CompletionItemKind.EnumMember)) : [];
}

export function hoverAt(
  document: TextDocument,
  { line, character }: Position,
  formats?: readonly MarkupKind[],
): Hover | null {
  const [head = "", indent = "", name = ""] = /^(\s+)([\w-]+)/.exec(lineOf(document, line)) ?? [];
  const key = keyNamed(name);
  if (!key || character < indent.length || character > head.length || headerOf(document, line).isContinued)
    return null;
  const range = { start: { line, character: indent.length }, end: { line, character: head.length } };
  return { contents: documentation(key, formats), range };
}
