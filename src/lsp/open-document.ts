import {
  DiagnosticSeverity,
  type Diagnostic,
  type FormattingOptions,
  type TextEdit,
} from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { editsOf, openString, type StringInput } from "../api/edits";
import { AUTO } from "../core/config/presets";
import { hasHtmlEnding, type Input } from "../core/pipeline/input";
import { openDocument, type Document } from "../core/pipeline/pipeline";
import type { IndentUnit, LineRange } from "../core/pipeline/request";
import type { FormatSettings } from "../core/pipeline/settings";
import { runCommand } from "../project/run/command";
import { editorConfigIndent } from "../project/find/editorconfig";
import { endingOf, XML_ENDINGS } from "../project/find/file-kinds";
import { REINDENT } from "../project/find/find-config";
import { Kind, type TokenTree } from "../core/syntax/tree";
import { countLineEnds } from "../core/text/characters";
import { declaredEncoding } from "../core/text/encoding";
import { XmlFormatError } from "../core/text/error";
import { readWhole } from "../core/text/text";
import { diagnosticOf, pathOf } from "./diagnostic";
import type { Project } from "./project";

/** By the document's config, from scratch, or as small as it goes. */
export type Layout = "configured" | "anew" | "minify";

const WIDEST_INDENT = 16;

/** Whether no line break stands between its tags, and its text has few. */
function isMinified(tree: TokenTree): boolean {
  let [tags, breaks] = [0, 0];
  for (let token = tree.root ?? tree.count; token < tree.count; token++) {
    if (tree.isElement(token)) tags += 2;
    if (!tree.isText(token) || tree.end(token) === tree.bytes.length) continue;
    const count = countLineEnds(tree.bytes, tree.start(token), tree.end(token));
    if (count > 0 && tree.kind(token) === Kind.Blank) return false;
    breaks += count;
  }
  return tags > 0 && breaks * 4 <= tags;
}

/** A buffer has no encoding, but the file that it is saved to may have one that parsers must be told. */
function refuseToHideEncoding({ input, config }: Document): void {
  if (config.document.declaration !== "remove") return;
  const declared = declaredEncoding(readWhole(input.text));
  if (declared !== undefined && !/^(utf-?8|(us-?)?ascii)$/i.test(declared))
    throw new XmlFormatError("the declaration cannot be removed: parsers need its encoding");
}

/** An editor's buffer as it is now, which may differ from the file or have none. */
export class OpenDocument {
  private readonly file?: string;

  constructor(
    private readonly document: TextDocument,
    private readonly project: Project,
    private readonly editor?: FormattingOptions,
  ) {
    this.file = pathOf(document);
  }

  get isIgnored(): boolean {
    return this.file !== undefined && this.project.ignores(this.file);
  }

  /** Throws if the document or its config is broken. */
  warnings(): Diagnostic[] {
    const { input } = this.read();
    const { warnings, markup } = this.open(input, this.configured(input) ?? this.project.preset(REINDENT));
    markup?.reading.release();
    return warnings.map((warning) => diagnosticOf(this.document, warning, DiagnosticSeverity.Information));
  }

  edits(layout: Layout, lines?: LineRange[]): TextEdit[] {
    const { document } = this;
    const { input, offset } = this.read();
    const opened = this.openFor(layout, input);
    refuseToHideEncoding(opened);
    return editsOf(opened, offset, lines).map(({ start, end, text }) => ({
      range: { start: document.positionAt(start), end: document.positionAt(end) },
      newText: text,
    }));
  }

  private read(): StringInput {
    const { document, file = "" } = this;
    const { options } = this.project;
    // Editors call XHTML "html" too, so an ending that the command knows has the last word.
    const isKnown = hasHtmlEnding(file) || XML_ENDINGS.has(endingOf(file));
    const isHtml =
      !isKnown && document.languageId.includes("html") && !/^\s*<\?xml\s/.test(document.getText());
    return openString(document.getText(), this.file, {
      ...options,
      parser: options.parser ?? (isHtml ? "html" : undefined),
    });
  }

  private configured({ language }: Input): FormatSettings | undefined {
    return this.project.settingsFor(this.document.uri, this.file, language);
  }

  private openFor(layout: Layout, input: Input): Document {
    const { project } = this;
    if (layout === "minify") return this.open(input, project.preset("minify"));
    const settings = this.configured(input);
    const keepsLines = !settings || settings.config.presets.includes(REINDENT);
    if (layout === "anew" && keepsLines) return this.open(input, project.preset(AUTO), this.editorIndent());
    if (settings) return this.open(input, settings);

    // A file's own indent comes before the editor's, so that saving a tidy file changes nothing.
    const reindented = this.open(input, project.preset(REINDENT));
    const { markup, ownIndent } = reindented;
    if (!markup || ownIndent !== undefined) return reindented;
    markup.reading.release();
    const preset = isMinified(markup.reading.whole()) ? AUTO : REINDENT;
    return this.open(input, project.preset(preset), this.editorIndent());
  }

  private editorIndent(): IndentUnit | undefined {
    const { insertSpaces, tabSize = 0 } = this.editor ?? {};
    if (insertSpaces === false) return "tab";
    return Number.isInteger(tabSize) && tabSize >= 1 && tabSize <= WIDEST_INDENT ? tabSize : undefined;
  }

  private open(input: Input, settings: FormatSettings, fallback?: IndentUnit): Document {
    const { file } = this;
    return openDocument(input, settings, {
      runCommand,
      selfCheck: true,
      replaces: true,
      editorConfigIndent: (own) =>
        (file === undefined ? undefined : editorConfigIndent(file, own)) ?? fallback,
    });
  }
}
