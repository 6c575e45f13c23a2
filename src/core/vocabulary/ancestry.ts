// Works out an element's facts from its name and from what is known of its parent.
import { remembered } from "../text/memo";
import type { Ancestry, Facts } from "./facts";
import { NameTable } from "./names";
import { vocabularyIn } from "./registry";
import type { FactLists, Vocabulary } from "./vocabulary";

/** What an element makes of its children. `FactLists` explains each. */
type Holding = "flow" | "record" | "template" | "extensions";

/** All that decides an element's facts and those of its descendants. */
interface AncestryState extends Facts {
  readonly vocabulary?: Vocabulary;
  /** The lists for children in the same vocabulary: `local` first, then `general`. */
  readonly general?: FactLists;
  readonly local?: FactLists;
  readonly holding?: Holding;
}

/** `FactLists`, turned round to be looked up by name. */
interface FactIndex {
  readonly roles: NameTable<Facts["role"] | "field">;
  readonly contents: NameTable<Facts["content"]>;
  readonly textIndents: NameTable<Facts["textIndent"]>;
  readonly holdings: NameTable<Holding>;
  readonly within: NameTable<FactLists>;
  readonly below: NameTable<FactLists>;
}

const indexByName = (lists: FactLists): FactIndex => ({
  roles: new NameTable<Facts["role"] | "field">([
    [lists.blocks, "block"],
    [lists.phrases, "phrase"],
    [lists.fields, "field"],
  ]),
  contents: new NameTable<Facts["content"]>([
    [lists.prose, "prose"],
    [lists.preformatted, "preformatted"],
  ]),
  textIndents: new NameTable<Facts["textIndent"]>([
    [lists.dedented, "ignored"],
    [lists.sql, "sql"],
  ]),
  holdings: new NameTable<Holding>([
    [lists.flow, "flow"],
    [lists.records, "record"],
    [lists.templates, "template"],
    [lists.extensible, "extensions"],
  ]),
  within: new NameTable(Object.entries(lists.within ?? {})),
  below: new NameTable(Object.entries(lists.below ?? {})),
});

/** Each index is built when an element first needs it. */
const indexes = new Map<FactLists, FactIndex>();
const indexOf = (lists: FactLists): FactIndex => remembered(indexes, lists, () => indexByName(lists));

function knownState(parent: AncestryState, vocabulary: Vocabulary, name: string): AncestryState {
  const isSame = vocabulary === parent.vocabulary;
  const general = isSame ? parent.general! : vocabulary.facts;
  const second = indexOf(general);
  const first = isSame && parent.local ? indexOf(parent.local) : second;
  let role = first.roles.get(name) ?? second.roles.get(name);
  if (parent.holding === "flow") role ??= "phrase";
  if (role === "field" || (role === "phrase" && parent.holding === "record")) role = undefined;
  const content = first.contents.get(name) ?? second.contents.get(name);
  // The children of prose are phrases, so that they still protect it where a section takes the place of its facts.
  const implied = content === "prose" ? "flow" : undefined;
  return {
    role,
    content,
    textIndent: second.textIndents.get(name),
    vocabulary,
    general: first.below.get(name) ?? second.below.get(name) ?? general,
    local: first.within.get(name) ?? second.within.get(name),
    holding: first.holdings.get(name) ?? second.holdings.get(name) ?? implied,
  };
}

function childState(parent: AncestryState, vocabulary: Vocabulary | undefined, name: string): AncestryState {
  const { holding } = parent;
  if (holding === "template" && !vocabulary?.facts.templates) return { holding };
  if (vocabulary) return knownState(parent, vocabulary, name);
  return {
    role: holding === "flow" ? "phrase" : undefined,
    content: holding === "extensions" ? "preformatted" : undefined,
  };
}

/** The ancestries in one kind of document, each made once. */
export class Ancestries {
  private readonly byState = new Map<string, Ancestry>();
  private readonly ids = new Map<object | undefined, number>();

  constructor(
    /** The vocabulary of the elements in no namespace. */
    private readonly plain?: Vocabulary,
    /** The vocabulary of the elements whose prefix is not declared. */
    private readonly undeclared?: Vocabulary,
  ) {}

  of(state: AncestryState): Ancestry {
    const { role, content, textIndent, vocabulary, general, local, holding } = state;
    const ids = [vocabulary, general, local].map((part) => remembered(this.ids, part, () => this.ids.size));
    return remembered(this.byState, [role, content, textIndent, holding, ...ids].join(), () =>
      this.create(state),
    );
  }

  private create(state: AncestryState): Ancestry {
    const { role, content, holding } = state;
    const textIndent = holding === "template" ? "matters" : state.textIndent;
    const children = new Map<Vocabulary | undefined, Map<string, Ancestry>>();
    return {
      facts: {
        ...(role && { role }),
        ...(content && { content }),
        ...(textIndent && { textIndent }),
        isFlow: holding === "flow",
      },
      child: (namespace, localName) => {
        const vocabulary =
          namespace === undefined ? this.undeclared : namespace === "" ? this.plain : vocabularyIn(namespace);
        const byName = remembered(children, vocabulary, () => new Map());
        return remembered(byName, localName, () => this.of(childState(state, vocabulary, localName)));
      },
    };
  }
}
