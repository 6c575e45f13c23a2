import { Config, errorFrom } from "../config/config";
import { AUTO, loadPreset } from "../config/loader";
import { COMMAND_KEYS, optionName, type OptionKey } from "../config/options";
import { DEFAULT } from "../config/selector";
import { givenSection } from "../config/setting";
import { CompiledConfig } from "../select/compiled-config";
import { detectPreset } from "../vocabulary/presets";
import { refuseOtherFormats } from "../syntax/file-type";
import { declaredCharset, tokenizeHtml } from "../syntax/html/tokenizer";
import { checkStrictly } from "../syntax/strict";
import { tokenize } from "../syntax/tokenizer";
import type { Language, TokenTree } from "../syntax/tree";
import { declaredEncoding, decode, type Decoded } from "../text/encoding";
import { errorAt, XmlFormatError } from "../text/error";
import type { Source } from "../text/position";

export interface Behaviour {
  readonly compat?: boolean;
  readonly strict?: boolean;
  readonly parser?: Language;
  readonly allowCommands?: boolean;
}

/** A document as UTF-8. One that came as a string has no encoding. */
export interface Input extends Source, Partial<Pick<Decoded, "encoding" | "warning">> {
  readonly language: Language;
}

/** Configs for XML often spell out `format = block` in `*DEFAULT`, which in HTML would split words. */
const UNKNOWN_IS_INLINE = new Config([givenSection("the HTML parser", DEFAULT, "format", "inline")]);
const BYTE_ORDER_MARK = "\ufeff";

export const hasHtmlEnding = (file: string): boolean => /\.html?$/i.test(file);

/** Decodes a document and decides whether it is XML or HTML. */
export function readInput(content: string | Buffer, file: string | undefined, behaviour: Behaviour): Input {
  const { parser, compat } = behaviour;
  const mayBeHtml = parser ? parser === "html" : !compat && hasHtmlEnding(file ?? "");
  const source =
    typeof content === "string"
      ? fromString(content, file)
      : decode(
          content,
          file,
          (raw) => declaredEncoding(raw) ?? (mayBeHtml ? declaredCharset(raw) : undefined),
        );
  refuseOtherFormats(source);
  const isHtml =
    mayBeHtml && (parser === "html" || !/^\s*<\?xml\s/.test(source.bytes.toString("latin1", 0, 1024)));
  return { ...source, language: isHtml ? "html" : "xml" };
}

function fromString(text: string, file?: string): Source {
  const body = text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
  const source = { bytes: Buffer.from(body), file };
  if (body.isWellFormed()) return source;
  const before = body.slice(0, body.search(/[\ud800-\udfff]/u));
  throw errorAt(source, Buffer.byteLength(before), "the string holds half of a surrogate pair");
}

export const parse = (source: Source, language: Language): TokenTree =>
  language === "html" ? tokenizeHtml(source) : tokenize(source);

/** A config with the flags that go with it. It compiles a style for each kind of document that it meets. */
export class FormatSettings {
  private readonly styles = new Map<string, CompiledConfig>();

  constructor(
    readonly config: Config,
    private readonly behaviour: Behaviour,
  ) {
    if (!behaviour.allowCommands) refuseCommands(config);
    // Compiling now reports a bad XPath once, before any document is read.
    this.compile("xml");
  }

  parse(input: Input): TokenTree {
    const tree = parse(input, input.language);
    if (this.behaviour.strict && input.language === "xml") {
      if (input.warning)
        throw new XmlFormatError("these bytes are not UTF-8; declare their encoding", input.warning);
      checkStrictly(tree);
    }
    return tree;
  }

  /** The preset that is laid under the config for this document, if any. */
  presetFor(tree: TokenTree): string | undefined {
    const { presets } = this.config;
    if (tree.language === "html") return presets.includes("html") ? undefined : "html";
    return presets.includes(AUTO) ? detectPreset(tree) : undefined;
  }

  compiledFor(tree: TokenTree): CompiledConfig {
    return this.compile(tree.language, this.presetFor(tree));
  }

  private compile(language: Language, preset?: string): CompiledConfig {
    const key = `${language} ${preset}`;
    if (!this.styles.has(key)) {
      const config = preset ? loadPreset(preset).under(this.config) : this.config;
      const safe = language === "html" ? config.under(UNKNOWN_IS_INLINE) : config;
      this.styles.set(key, new CompiledConfig(safe, language, this.behaviour.compat ?? false));
    }
    return this.styles.get(key)!;
  }
}

/** A config file may have come with a cloned repository, so its commands need the user's word. */
function refuseCommands(config: Config): void {
  for (const { key, origin } of config.sections.flatMap(({ settings }) => settings)) {
    if (!COMMAND_KEYS.includes(key as OptionKey) || "given" in origin) continue;
    throw errorFrom(
      origin,
      `${optionName(key)} runs a program; if you trust this config, pass --allow-commands`,
    );
  }
}
