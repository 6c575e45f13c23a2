import type { Config } from "../config/config";
import { mergeSections, type Entry } from "../config/merge";
import { DEFAULT, DOCUMENT_SECTION, Strength } from "../config/selector";
import { DOCUMENT, type Language, type TokenTree } from "../syntax/tree";
import type { Predicate } from "./element";
import { localNameOf } from "../syntax/namespaces";
import { Nodes } from "./nodes";
import { resolve, type ElementOptions } from "./element-options";
import { XPath } from "./xpath";

/** The options of every element in one document. */
export class OptionsByElement {
  constructor(
    readonly nodes: Nodes,
    /** Each distinct result, by the numbers in `ids`. Number 0 is the document's. */
    readonly results: readonly ElementOptions[],
    /** By token; with none, the number of the element's name serves. */
    private readonly ids?: Int32Array,
  ) {}

  /** Takes any of an element's tags. */
  of(token: number): ElementOptions {
    return this.results[this.ids ? this.ids[token] : this.nodes.tree.nameId(token)];
  }

  map(change: (options: ElementOptions) => ElementOptions): OptionsByElement {
    const changed = new Map([...new Set(this.results)].map((options) => [options, change(options)]));
    const results = this.results.map((options) => changed.get(options)!);
    return new OptionsByElement(this.nodes, results, this.ids);
  }
}

/** A config compiled for look-up, to be used on any number of documents. */
export class CompiledConfig {
  readonly document: ElementOptions;
  readonly compat: boolean;
  private readonly bySelector = new Map<string, Entry>();
  private readonly paths: { entry: Entry; xpath?: XPath }[] = [];
  private readonly usesNamespaces: boolean;
  private readonly usesLocalNames: boolean;
  private readonly unnamed: ElementOptions;
  private readonly known = new Map<string, ElementOptions>();

  constructor(config: Config, language: Language, compat: boolean) {
    const entries = mergeSections(config, language === "html");
    for (const entry of entries) {
      if (entry.strength !== Strength.Path) this.bySelector.set(entry.selector, entry);
      else
        this.paths.push({
          entry,
          xpath: entry.predicate ? undefined : new XPath(entry.selector, entry.origin),
        });
    }
    this.usesNamespaces = entries.some(({ selector }) => selector.startsWith("{"));
    this.usesLocalNames = entries.some(({ strength }) => strength === Strength.LocalName);
    this.document = resolve(this.lookUp([DEFAULT, DOCUMENT_SECTION]), compat);
    this.compat = compat || this.document.compat;
    this.unnamed = this.named("");
  }

  select(tree: TokenTree): OptionsByElement {
    const nodes = new Nodes(tree);
    if (this.usesNamespaces || this.paths.length > 0) return this.selectEach(nodes);
    const byName = tree.names.map((name, id) => (id === DOCUMENT ? this.document : this.byNameAlone(name)));
    return new OptionsByElement(nodes, byName);
  }

  private byNameAlone(name: string): ElementOptions {
    const isMatched =
      this.bySelector.has(name) || (this.usesLocalNames && this.bySelector.has(`*:${localNameOf(name)}`));
    return isMatched ? this.named(name) : this.unnamed;
  }

  /** The slower way, for when an element's name alone does not settle its options. */
  private selectEach(nodes: Nodes): OptionsByElement {
    const { tree } = nodes;
    const tests = this.paths.map(({ entry, xpath }) => {
      const selected = xpath?.select(nodes);
      const predicate = entry.predicate as Predicate;
      return { entry, matches: (token: number) => selected?.has(token) ?? predicate(nodes.view(token)) };
    });
    const scopeIds = this.usesNamespaces ? nodes.namespaces.scopeIds : undefined;
    const results = [this.document];
    const ids = new Int32Array(tree.count);
    const idsByKey = new Map<number | string, number>();

    for (let token = 1; token < tree.count; token++) {
      if (!tree.isElement(token)) continue;
      let key: number | string = (scopeIds ? scopeIds[token] * tree.names.length : 0) + tree.nameId(token);
      let matched: Entry[] | undefined;
      for (const { entry, matches } of tests) {
        if (!matches(token)) continue;
        (matched ??= []).push(entry);
        key = `${key} ${entry.index}`;
      }
      let id = idsByKey.get(key);
      if (id === undefined) {
        id = results.push(this.named(tree.name(token), scopeIds && nodes.namespaces.of(token), matched)) - 1;
        idsByKey.set(key, id);
      }
      ids[token] = ids[tree.last(token)] = id;
    }
    return new OptionsByElement(nodes, results, ids);
  }

  private named(name: string, uri?: string, paths: readonly Entry[] = []): ElementOptions {
    const local = localNameOf(name);
    const selectors =
      uri === undefined
        ? [DEFAULT, `*:${local}`, name]
        : [DEFAULT, `{${uri}}*`, `*:${local}`, `{${uri}}${local}`, name];
    const entries = [...this.lookUp(selectors), ...paths];
    const key = entries.map(({ index }) => index).join();
    if (!this.known.has(key)) this.known.set(key, resolve(entries, this.compat));
    return this.known.get(key)!;
  }

  private lookUp(selectors: readonly string[]): Entry[] {
    return selectors.map((selector) => this.bySelector.get(selector)).filter((entry) => entry !== undefined);
  }
}
