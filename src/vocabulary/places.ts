import type { Facts, Place } from "./facts";
import { KNOWN } from "./known";
import { XSLT, XSLT_DOCUMENTATION } from "./known/xslt";
import { Table, type Holding } from "./table";
import type { Rules, Vocabulary } from "./vocabulary";

/** All that decides an element's facts and those of its descendants. */
interface State extends Facts {
  readonly vocabulary?: Vocabulary;
  /** The rules for children in the same vocabulary: `local` first, then `general`. */
  readonly general?: Rules;
  readonly local?: Rules;
  readonly holding?: Holding;
  /** In a stylesheet blanks are stripped from other vocabularies' elements, except from its top-level data. */
  readonly stylesheet?: "top" | "template";
}

/** The vocabularies of the elements that have no namespace, and of those whose prefix is not declared. */
export interface Assumed {
  readonly plain?: Vocabulary;
  readonly undeclared?: Vocabulary;
}

function stateIn(vocabulary: Vocabulary, name: string, parent: State): State {
  const isSame = vocabulary === parent.vocabulary;
  const general = isSame ? parent.general! : vocabulary.rules;
  const table = Table.of(general);
  const first = isSame && parent.local ? Table.of(parent.local) : table;
  let role = first.roles.get(name) ?? table.roles.get(name);
  if (parent.holding === "flow") role ??= "phrase";
  if (role === "field" || (role === "phrase" && parent.holding === "record")) role = undefined;
  return {
    role,
    content: first.contents.get(name) ?? table.contents.get(name),
    vocabulary,
    general: first.below.get(name) ?? table.below.get(name) ?? general,
    local: first.within.get(name) ?? table.within.get(name),
    holding: first.holdings.get(name) ?? table.holdings.get(name),
  };
}

function nextState(parent: State, vocabulary: Vocabulary | undefined, name: string): State {
  if (vocabulary === XSLT) {
    const stylesheet = /^(stylesheet|transform|package)$/.test(name) ? "top" : "template";
    return { content: stateIn(XSLT, name, {}).content, stylesheet };
  }
  if (parent.stylesheet === "template") return { stylesheet: "template" };
  if (parent.stylesheet === "top" && vocabulary !== XSLT_DOCUMENTATION) return { content: "preformatted" };
  if (vocabulary) return stateIn(vocabulary, name, parent);
  return { role: parent.holding === "flow" ? "phrase" : undefined };
}

/** The places of one kind of document, each made once. */
export class Places {
  private readonly places = new Map<string, Place>();
  private readonly ids = new Map<object | undefined, number>();
  private readonly namespaces = new Map<string, [Vocabulary | undefined, prefix: string]>();

  constructor(private readonly assumed: Assumed) {}

  top(isStylesheet: boolean): Place {
    return this.placeOf({ stylesheet: isStylesheet ? "template" : undefined });
  }

  private vocabularyOf(namespace: string | undefined): [Vocabulary | undefined, prefix: string] {
    if (namespace === undefined) return [this.assumed.undeclared, ""];
    if (namespace === "") return [this.assumed.plain, ""];
    if (!this.namespaces.has(namespace)) {
      const vocabulary = vocabularyIn(namespace);
      const prefix = vocabulary?.namespace!.exec(namespace)![1];
      this.namespaces.set(namespace, [vocabulary, prefix ? `${prefix}:` : ""]);
    }
    return this.namespaces.get(namespace)!;
  }

  private idOf(part: object | undefined): number {
    if (!this.ids.has(part)) this.ids.set(part, this.ids.size);
    return this.ids.get(part)!;
  }

  private placeOf(state: State): Place {
    const { role, content, vocabulary, general, local, holding, stylesheet } = state;
    const ids = [vocabulary, general, local].map((part) => this.idOf(part));
    const key = [role, content, holding, stylesheet, ...ids].join();
    if (!this.places.has(key)) {
      this.places.set(key, {
        facts: { ...(role && { role }), ...(content && { content }) },
        child: (namespace, localName) => {
          const [inner, prefix] = this.vocabularyOf(namespace);
          return this.placeOf(nextState(state, inner, prefix + localName));
        },
      });
    }
    return this.places.get(key)!;
  }
}

export const vocabularyIn = (namespace: string): Vocabulary | undefined =>
  KNOWN.find((vocabulary) => vocabulary.namespace?.test(namespace));
