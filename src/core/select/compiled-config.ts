import type { Config } from "../config/config";
import { mergeSections, type Entry } from "../config/merge";
import { Need, needsOf } from "../config/options";
import { DEFAULT, DOCUMENT_SECTION, EVERY, Strength } from "../config/selector";
import { localNameOf } from "../syntax/namespaces";
import type { Language } from "../syntax/tree";
import { remembered } from "../text/memo";
import type { Facts } from "../vocabulary/facts";
import { resolve, withFacts, type ElementOptions } from "./element-options";
import { readPlainPaths, type PlainPaths } from "./plain-path";
import { XPath } from "./xpath";

/** A section that selects by XPath or by a predicate. One that is neither `plain` nor `xpath` has a predicate. */
export interface PathSection {
  readonly entry: Entry;
  readonly plain?: PlainPaths;
  readonly xpath?: XPath;
}

/** The options that a name got, with what else they depended on. */
interface Answer {
  readonly uri?: string;
  readonly facts: Facts;
  readonly usage: number;
  readonly options: ElementOptions;
}

const MOST_ANSWERS = 16;

/** A config compiled for look-up, to be used on any number of documents. */
export class CompiledConfig {
  readonly document: ElementOptions;
  /** The options of an element that no section matches. */
  readonly unnamed: ElementOptions;
  readonly compat: boolean;
  readonly paths: PathSection[] = [];
  readonly usesNamespaces: boolean;
  /** The `Need` bits of all its options and selectors. */
  readonly needs: number;
  private readonly bySelector = new Map<string, Entry>();
  private readonly byName = new Map<string, Answer[]>();
  private readonly known = new Map<string, ElementOptions>();

  constructor(config: Config, language: Language, compat: boolean) {
    const entries = mergeSections(config, language === "html");
    for (const entry of entries) {
      if (entry.strength !== Strength.Path) this.bySelector.set(entry.selector, entry);
      else this.paths.push(compilePath(entry, language));
    }
    const settings = entries.flatMap((entry) => [...entry.settings.values()]);
    this.usesNamespaces = entries.some(({ selector }) => selector.startsWith("{"));
    this.needs = needsOf(settings) | (this.paths.some(({ plain }) => !plain) ? Need.WholeTree : 0);
    this.document = withFacts(resolve(this.lookUp([DEFAULT, DOCUMENT_SECTION]), compat), {}, 0);
    this.compat = compat || this.document.compat;
    // To 1.04 the star is a name that no element has.
    if (this.compat) this.bySelector.delete(EVERY);
    this.unnamed = this.optionsFor("", undefined, [], {}, 0);
  }

  /** `paths` are the entries of the path sections that select the element, in order. */
  optionsFor(
    name: string,
    uri: string | undefined,
    paths: readonly Entry[],
    facts: Facts,
    usage: number,
  ): ElementOptions {
    if (paths.length > 0) return this.resolved(name, uri, paths, facts, usage);
    // Every window and every file asks again for mostly the same names.
    const answers = remembered(this.byName, name, () => []);
    let answer = answers.find((each) => each.uri === uri && each.facts === facts && each.usage === usage);
    if (!answer)
      answers[Math.min(answers.length, MOST_ANSWERS)] = answer = {
        uri,
        facts,
        usage,
        options: this.resolved(name, uri, paths, facts, usage),
      };
    return answer.options;
  }

  private resolved(
    name: string,
    uri: string | undefined,
    paths: readonly Entry[],
    facts: Facts,
    usage: number,
  ): ElementOptions {
    const local = localNameOf(name);
    const selectors =
      uri === undefined || !this.usesNamespaces
        ? [DEFAULT, EVERY, `*:${local}`, name]
        : [DEFAULT, EVERY, `{${uri}}*`, `*:${local}`, `{${uri}}${local}`, name];
    const entries = [...this.lookUp(selectors), ...paths];
    const key = `${entries.map(({ index }) => index).join()} ${facts.role} ${facts.content} ${facts.isFlow} ${usage}`;
    let options = this.known.get(key);
    if (!options) this.known.set(key, (options = withFacts(resolve(entries, this.compat), facts, usage)));
    return options;
  }

  private lookUp(selectors: readonly string[]): Entry[] {
    return selectors.map((selector) => this.bySelector.get(selector)).filter((entry) => entry !== undefined);
  }
}

function compilePath(entry: Entry, language: Language): PathSection {
  if (entry.predicate) return { entry };
  const plain = language === "xml" ? readPlainPaths(entry.selector) : undefined;
  return plain ? { entry, plain } : { entry, xpath: new XPath(entry.selector, entry.origin) };
}
