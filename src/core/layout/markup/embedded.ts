import type { ElementOptions } from "../../select/element-options";
import { entitiesUsed, normalizeLineEnds, unescape } from "../../syntax/references";
import type { WrittenAttribute } from "../../syntax/tag";
import { Flag, Kind, type TokenTree } from "../../syntax/tree";
import { canEncode, isLegacy } from "../../text/encoding";
import { errorAt, XmlFormatError } from "../../text/error";
import { characterReferences, escapeMatches, escapeQuote, NOT_A_CHARACTER } from "../../text/escape";
import { isPortable } from "../../text/portable";
import { excerpt } from "../../text/printable";
import type { Formatter } from "../formatter";
import { bareLines, hang, isSafeToIndent } from "./code-indent";

const BEYOND_ASCII = /[\x80-\u{10ffff}]/gu;
/** HTML reads a reference to a C1 control as some other character. */
const BEYOND_CONTROLS = /[\xa0-\u{10ffff}]/gu;

const isBlank = (text: string): boolean => !/[^ \t\r\n]/.test(text);
const escapeMarkup = (text: string): string => escapeMatches(text, /[&<\r]/g);

/** Passes text and attribute values through commands and callbacks, and makes the results safe to write. */
export class Embedded {
  constructor(private readonly formatter: Formatter) {}

  private get tree(): TokenTree {
    return this.formatter.tree;
  }

  /**
   * Writes an element's content through its formatter; false if it has no plain text to give.
   * `isBlock` says that whitespace around the content does not matter.
   */
  writeText(element: number, options: ElementOptions, indent: number, isBlock: boolean): boolean {
    const { tree, lines, out } = this.formatter;
    const { nodes } = this.formatter.options;
    if (!this.holdsPlainText(element)) return false;
    const original = nodes.text(element);
    if (isBlank(original)) return false;

    const reflows = isBlock || nodes.isRaw(element);
    const inner = indent + options.subindent;
    const input = reflows && original.includes("\n") ? bareLines(original).join("\n") : original;
    const context = { element: nodes.view(element), indent: reflows ? lines.indentText(inner) : "" };
    const given = options.formatText?.(input, context) ?? this.pipe(element, options.textCommand, input);
    const result = this.accept(element, input, given, "formatText");

    const isCData = [...tree.children(element)].some((child) => tree.kind(child) === Kind.CData);
    const escape = (text: string): string =>
      isCData
        ? this.escapeCData(element, text)
        : nodes.isRaw(element)
          ? this.escapeRaw(element, text)
          : this.replaceLacking(element, this.escapeText(element, text), characterReferences);
    if (isCData) out.write("<![CDATA[");
    if (reflows && (original.includes("\n") || result.includes("\n"))) {
      const lineIndent = isSafeToIndent(result) ? inner : 0;
      for (const line of escape(bareLines(result).join("\n")).split("\n")) {
        lines.break(1, line ? lineIndent : 0);
        out.write(line);
      }
      lines.break(1, indent);
    } else {
      out.write(this.withLineEndings(escape(result)));
    }
    if (isCData) out.write("]]>");
    return true;
  }

  rewriteAttribute(
    element: number,
    attribute: WrittenAttribute,
    options: ElementOptions,
    indent: number,
  ): void {
    const { formatAttribute, attributeCommand } = options;
    if (!formatAttribute && attributeCommand.length === 0) return;
    const { tree } = this;
    const name = tree.foldName(attribute.name);
    const command = attributeCommand.find(([target]) => tree.foldName(target) === name)?.[1];
    if ((!command && !formatAttribute) || isBlank(attribute.value) || this.usesEntities(attribute.value))
      return;

    const input = unescape(normalizeLineEnds(attribute.value), tree.language, "attribute");
    const margin = this.formatter.lines.indentText(indent + Math.max(1, options.subindent));
    const piped = command ? this.accept(element, input, this.pipe(element, command, input), command) : input;
    const given =
      formatAttribute?.(piped, {
        name,
        element: this.formatter.options.nodes.view(element),
        indent: margin,
      }) ?? piped;
    if (given === input) return;
    const result = this.accept(element, input, given, "formatAttribute");

    attribute.quote ||= '"';
    // Only as references do newlines and tabs survive in an XML value, so those who wrote one meant it.
    const needsReferences = /&#(x0*[9ad]|0*(9|1[03]));/i.test(attribute.value);
    const escaped = escapeQuote(
      this.replaceLacking(
        element,
        escapeMarkup(needsReferences ? result : hang(result, margin)),
        characterReferences,
      ),
      attribute.quote,
    );
    attribute.value = needsReferences ? escapeMatches(escaped, /[\t\n]/g) : this.withLineEndings(escaped);
  }

  /** Child elements, comments and unknown entities have no form that an outside formatter would keep. */
  private holdsPlainText(element: number): boolean {
    const { tree } = this;
    const children = [...tree.children(element)];
    const sections = children.filter((child) => tree.kind(child) === Kind.CData);
    const texts = children.filter((child) => tree.isText(child)).map((child) => tree.source(child));
    // In `//<![CDATA[`, the comment must stay outside the section to hide it from HTML parsers.
    const hidesSection = sections.length > 0 && texts.some((text) => /^\s*\/[/*]/.test(text));
    const isPlain = sections.length + texts.length === children.length && !hidesSection;
    return isPlain && !texts.some((text) => this.usesEntities(text));
  }

  private usesEntities(text: string): boolean {
    return this.tree.language === "xml" && entitiesUsed(text).length > 0;
  }

  private pipe(element: number, command: string, input: string): string | undefined {
    if (!command) return undefined;
    try {
      const result = this.formatter.settings.runCommand(command, input);
      const plain = input.includes("\r") ? result : normalizeLineEnds(result);
      // A command ends its last line by habit.
      return input.endsWith("\n") ? plain : plain.replace(/\n$/, "");
    } catch (error) {
      throw error instanceof XmlFormatError ? this.error(element, error.reason) : error;
    }
  }

  private accept(element: number, input: string, result: unknown, source: string): string {
    if (typeof result !== "string") throw this.error(element, `${excerpt(source)} must return a string`);
    if (this.tree.charset !== "utf8")
      throw this.error(element, "the file's encoding is not known; declare it");
    if (isBlank(result))
      throw this.error(element, "the formatter gave nothing back, which would lose the content");
    if (!result.isWellFormed() || (NOT_A_CHARACTER.test(result) && !NOT_A_CHARACTER.test(input))) {
      throw this.error(element, "the formatter's result holds a character that a document may not contain");
    }
    return result;
  }

  /** Replaces each stretch of characters that the encoding lacks. */
  private replaceLacking(element: number, text: string, replace: (lacking: string) => string): string {
    const { tree } = this;
    const { encoding } = this.formatter.settings;
    if (!encoding || !(encoding.claimsAscii || isLegacy(encoding))) return text;
    // A file that claims to be ASCII may hold more already, and that stays as it is written.
    const written = encoding.claimsAscii ? tree.slice(tree.start(element), tree.end(tree.last(element))) : "";
    const has = tree.language === "xml" ? isPortable : canEncode;
    const lacking = [
      ...new Set(text.match(tree.language === "html" ? BEYOND_CONTROLS : BEYOND_ASCII)),
    ].filter((character) => !has(character, encoding) && !written.includes(character));
    return lacking.length > 0 ? text.replace(new RegExp(`[${lacking.join("")}]+`, "gu"), replace) : text;
  }

  private escapeCData(element: number, text: string): string {
    const escaped = text.replaceAll("]]>", "]]]]><![CDATA[>").replaceAll("\r", "]]>&#13;<![CDATA[");
    return this.replaceLacking(element, escaped, (lacking) => `]]>${characterReferences(lacking)}<![CDATA[`);
  }

  /** `>` is escaped where it must be, or everywhere if the author did so. */
  private escapeText(element: number, text: string): string {
    const { tree } = this;
    const written = tree.slice(tree.end(element), tree.start(tree.endTag(element)));
    const escaped = escapeMarkup(text).replace(/(?<!]])&gt;/.test(written) ? />/g : /(?<=]])>/g, "&gt;");
    // HTML ignores the first newline in these, and `text` includes it.
    const addsNewline =
      tree.language === "html" && tree.has(element, Flag.Preserve) && !/^[\r\n]/.test(written);
    return addsNewline && escaped.startsWith("\n") ? `\n${escaped}` : escaped;
  }

  /** Raw text has no escapes of its own, but JavaScript, JSON and CSS all read `\/` as a slash. */
  private escapeRaw(element: number, text: string): string {
    const name = this.tree.name(element);
    const escaped = text.replace(new RegExp(`</(?=${name})`, "gi"), "<\\/");
    const endsEarly = escaped !== text && name !== "script" && name !== "style";
    const neverEnds =
      name === "script" &&
      escaped.includes("<!--") &&
      /<script/i.test(escaped.slice(escaped.indexOf("<!--")));
    if (endsEarly || neverEnds)
      throw this.error(element, "the formatter's result would move the element's end");
    return this.replaceLacking(element, escaped, (lacking) => {
      const reason = `the formatter's result holds "${excerpt(lacking)}", which the page's encoding lacks`;
      throw this.error(element, reason);
    });
  }

  private withLineEndings(text: string): string {
    return text.includes("\n") ? text.replaceAll("\n", this.formatter.lines.ending) : text;
  }

  private error(element: number, reason: string): XmlFormatError {
    return errorAt(
      this.tree,
      this.tree.start(element),
      `in <${excerpt(this.tree.name(element))}>, ${reason}`,
    );
  }
}
