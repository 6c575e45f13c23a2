import { Config } from "../core/config/config";
import { AUTO, loadPreset } from "../core/config/presets";
import { configFromFlags, type RuleFlag } from "../core/config/rule-flags";
import { DOCUMENT_SECTION } from "../core/config/selector";
import { FormatSettings } from "../core/pipeline/settings";
import { ConfigFinder, NO_CONFIG, type ConfigRequest } from "../project/find/find-config";
import { FileFinder } from "../project/find/find-files";
import type { Language } from "../core/syntax/tree";
import { Workspace } from "./workspace";

/** The flags that the server was started with. */
export interface ServerOptions extends ConfigRequest {
  readonly rules?: readonly RuleFlag[];
  readonly ignore?: readonly string[];
}

/** Line endings are left to the editor. Some send LF whatever the file has, and would save an added CR as text. */
const OWN_LINE_ENDINGS: RuleFlag = ["set", DOCUMENT_SECTION, "line-ending=auto"];

/** Equal for two configs only if they were read from the same texts. */
function fingerprint({ sections, presets }: Config): string {
  const sources = new Set(sections.flatMap(({ origin }) => ("source" in origin ? origin.source : [])));
  const indents = sections.flatMap(({ settings }) => settings.filter(({ key }) => key === "indentFrom"));
  const texts = Array.from(sources, ({ file, bytes }) => [file, bytes.toString()]);
  return JSON.stringify([presets, sections.length, indents.map(({ text }) => text), texts]);
}

/**
 * Finds each document's rules as the command does. It looks afresh every time, because not every editor
 * reports changed files, and keeps only what is slow to compile.
 */
export class Project {
  readonly workspace = new Workspace();
  private readonly rules: Config;
  private readonly byDocument = new Map<string, { fingerprint: string; settings: FormatSettings }>();
  private readonly byPreset = new Map<string, FormatSettings>();

  constructor(readonly options: ServerOptions) {
    this.rules = configFromFlags([...(options.rules ?? []), OWN_LINE_ENDINGS]);
    // A fault in the flags is reported at once. One in a file can be mended while the server runs.
    if (options.preset !== undefined) loadPreset(options.preset);
    new FormatSettings(this.rules, options);
  }

  ignores(file: string): boolean {
    const { options } = this;
    const finder = new FileFinder({
      ...options,
      ignore: options.ignore ?? [],
      ignoresNamed: true,
      inPlace: true,
    });
    return finder.isIgnored(file, !options.compat);
  }

  /** The parser that a flag, the file's group or its preset names. */
  parserFor(file: string | undefined, text: string): Language | undefined {
    return this.configsFor(file).parserFor(file, text);
  }

  /** Undefined if no config applies. */
  settingsFor(uri: string, file: string | undefined, language: Language): FormatSettings | undefined {
    const { settings, label } = this.configsFor(file).settingsFor(file, language);
    if (label === NO_CONFIG && !this.options.compat && this.rules.presets.length === 0) return undefined;
    const found = { fingerprint: `${language} ${fingerprint(settings.config)}`, settings };
    if (this.byDocument.get(uri)?.fingerprint !== found.fingerprint) this.byDocument.set(uri, found);
    return this.byDocument.get(uri)!.settings;
  }

  /** A preset, with the server's flags on top. `auto` takes its indent from .editorconfig or from the editor. */
  preset(name: string): FormatSettings {
    if (!this.byPreset.has(name)) {
      const indent =
        name === AUTO
          ? configFromFlags([["set", DOCUMENT_SECTION, "indent-from=editorconfig"]])
          : new Config();
      this.byPreset.set(
        name,
        new FormatSettings(loadPreset(name).under(indent).under(this.rules), this.options),
      );
    }
    return this.byPreset.get(name)!;
  }

  forget(uri: string): void {
    this.byDocument.delete(uri);
  }

  private configsFor(file: string | undefined): ConfigFinder {
    const workingFolder = file === undefined ? "." : (this.workspace.folderOf(file) ?? null);
    return new ConfigFinder({ ...this.options, workingFolder }, this.rules);
  }
}
