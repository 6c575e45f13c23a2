import { remembered } from "../text/memo";
import type { Facts, Place } from "./facts";
import { vocabularyIn } from "./known";
import { Table, type Holding } from "./table";
import type { Rules, Vocabulary } from "./vocabulary";

/** All that decides an element's facts and those of its descendants. */
interface State extends Facts {
  readonly vocabulary?: Vocabulary;
  /** The rules for children in the same vocabulary: `local` first, then `general`. */
  readonly general?: Rules;
  readonly local?: Rules;
  readonly holding?: Holding;
}

/** The vocabularies of the elements that have no namespace, and of those whose prefix is not declared. */
interface Assumed {
  readonly plain?: Vocabulary;
  readonly undeclared?: Vocabulary;
}

function knownState(parent: State, vocabulary: Vocabulary, name: string): State {
  const isSame = vocabulary === parent.vocabulary;
  const general = isSame ? parent.general! : vocabulary.rules;
  const table = Table.of(general);
  const first = isSame && parent.local ? Table.of(parent.local) : table;
  let role = first.roles.get(name) ?? table.roles.get(name);
  if (parent.holding === "flow") role ??= "phrase";
  if (role === "field" || (role === "phrase" && parent.holding === "record")) role = undefined;
  const content = first.contents.get(name) ?? table.contents.get(name);
  // The children of prose are phrases, so that they still protect it where a section takes the place of its facts.
  const implied = content === "prose" ? "flow" : undefined;
  return {
    role,
    content,
    vocabulary,
    general: first.below.get(name) ?? table.below.get(name) ?? general,
    local: first.within.get(name) ?? table.within.get(name),
    holding: first.holdings.get(name) ?? table.holdings.get(name) ?? implied,
  };
}

function childState(parent: State, vocabulary: Vocabulary | undefined, name: string): State {
  const { holding } = parent;
  if (holding === "template" && !vocabulary?.rules.templates) return { holding };
  if (vocabulary) return knownState(parent, vocabulary, name);
  return {
    role: holding === "flow" ? "phrase" : undefined,
    content: holding === "extensions" ? "preformatted" : undefined,
  };
}

/** The places of one kind of document, each made once. */
export class Places {
  private readonly places = new Map<string, Place>();
  private readonly ids = new Map<object | undefined, number>();

  constructor(private readonly assumed: Assumed) {}

  of(state: State): Place {
    const { role, content, vocabulary, general, local, holding } = state;
    const ids = [vocabulary, general, local].map((part) => this.idOf(part));
    const key = [role, content, holding, ...ids].join();
    if (!this.places.has(key)) {
      const children = new Map<string | undefined, Map<string, Place>>();
      this.places.set(key, {
        facts: { ...(role && { role }), ...(content && { content }), isFlow: holding === "flow" },
        child: (namespace, localName) =>
          remembered(
            remembered(children, namespace, () => new Map()),
            localName,
            () => this.of(childState(state, this.vocabularyOf(namespace), localName)),
          ),
      });
    }
    return this.places.get(key)!;
  }

  private vocabularyOf(namespace: string | undefined): Vocabulary | undefined {
    if (namespace === undefined) return this.assumed.undeclared;
    return namespace === "" ? this.assumed.plain : vocabularyIn(namespace);
  }

  private idOf(part: object | undefined): number {
    if (!this.ids.has(part)) this.ids.set(part, this.ids.size);
    return this.ids.get(part)!;
  }
}
