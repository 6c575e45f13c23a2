// Finds the options of every element in one walk down the tree.
//
// An element's options follow from its name and its surroundings: the ancestry that decides its facts, the
// prefixes in scope, and the steps of XPath selectors that its ancestors have left to be matched. A document has
// few distinct surroundings, so each remembers its decision for each name, and most elements cost one look-up.
import type { MergedSection } from "../config/merge";
import { localNameOf, outermost, prefixOf, scopeInside, type Scope } from "../syntax/namespaces";
import { DOCUMENT, Flag, Hint, Kind, type TokenTree } from "../syntax/tree";
import type { Facts, Ancestry } from "../vocabulary/facts";
import type { CompiledConfig } from "./compiled-config";
import { Conditions } from "./conditions";
import type { DocumentFacts } from "./document-facts";
import type { ElementOptions } from "./element-options";
import type { Nodes } from "./nodes";
import type { PlainStep } from "./plain-path";

/** A step of a plain path that waits for its element, with the number of the path's section. */
interface PendingStep {
  readonly step: PlainStep;
  readonly section: number;
}

/** In place of a section: the tag asks for its spaces to be shown, which counts in a vocabulary of text. */
export const SHOWS_SPACES = -1;

/** A path section whose elements were found before the walk. */
export interface Preselected {
  readonly section: number;
  has(token: number): boolean;
}

class Surroundings {
  readonly byName: (Decision | undefined)[];
  /** The same surroundings under the namespace declarations of each tag that has any. */
  readonly rescoped = new Map<string, Surroundings>();

  constructor(
    readonly ancestry: Ancestry,
    readonly scope: Scope,
    readonly pending: readonly PendingStep[],
    names: number,
  ) {
    // A window of very many names seldom has many of them in the same surroundings.
    this.byName = names < 1000 ? new Array(names).fill(undefined) : [];
  }
}

/**
 * What becomes of one name in given surroundings: the number of its options and the surroundings of its children.
 * Where that depends on the element itself, there is a test, and a further decision for each answer.
 */
class Decision {
  id = 0;
  inner?: Surroundings = undefined;
  test?: (token: number) => boolean = undefined;
  passed?: Decision = undefined;
  failed?: Decision = undefined;

  constructor(readonly answers: readonly boolean[]) {}
}

export class Descent {
  /** Each distinct result. Number 0 is the document's. */
  readonly results: ElementOptions[];
  private readonly tree: TokenTree;
  private readonly conditions: Conditions;
  private readonly allSurroundings = new Map<string, Surroundings>();
  private readonly numbers = new Map<object, number>();

  constructor(
    private readonly config: CompiledConfig,
    private readonly nodes: Nodes,
    private readonly facts: DocumentFacts,
    private readonly preselected: readonly Preselected[],
  ) {
    this.tree = nodes.tree;
    this.results = [config.document];
    this.conditions = new Conditions(nodes.tree, facts.rootScope);
  }

  /** For each tag, the number of its result. `room` is called if that takes a new array. */
  run(room: () => Int32Array): Int32Array {
    const { tree, config } = this;
    const pending = config.paths.flatMap(
      ({ plain }, section) => plain?.downward.map((step) => ({ step, section })) ?? [],
    );
    const top = this.surroundingsOf(this.facts.top, outermost(tree), pending);
    return this.isSettledByName(top) ? tree.nameIds : this.walk(top, room());
  }

  /** In most data nothing but its name matters to an element, so the numbers of the names serve as they are. */
  private isSettledByName(top: Surroundings): boolean {
    const { tree, config } = this;
    if (
      config.paths.length > 0 ||
      this.preselected.length > 0 ||
      (tree.language === "html" ? config.usesNamespaces : tree.mayHold(Hint.Namespace))
    )
      return false;
    for (let name = 1; name < tree.names.length; name++) {
      if (this.settle(top, name, new Decision(NONE)).inner === top) continue;
      this.results.length = 1;
      return false;
    }
    return true;
  }

  private walk(top: Surroundings, ids: Int32Array): Int32Array {
    const { tree } = this;
    const open: Surroundings[] = [];
    const rescopes = tree.language === "html" ? Flag.Irregular : Flag.Special;
    let surroundings = top;
    ids[DOCUMENT] = 0;
    for (let token = DOCUMENT + 1; token < tree.count; token++) {
      const kind = tree.kind(token);
      if (kind === Kind.EndTag) {
        ids[token] = ids[tree.startTag(token)];
        surroundings = open.pop()!;
      } else if (kind === Kind.StartTag || kind === Kind.EmptyTag) {
        const own = tree.has(token, rescopes) ? this.rescope(surroundings, token) : surroundings;
        let decision = own.byName[tree.nameId(token)];
        if (decision?.inner === undefined) decision = this.decide(own, token);
        ids[token] = decision.id;
        if (kind === Kind.EmptyTag) continue;
        open.push(surroundings);
        surroundings = decision.inner!;
      }
    }
    return ids;
  }

  private rescope(surroundings: Surroundings, token: number): Surroundings {
    const { tree } = this;
    const isHtml = tree.language === "html";
    const key = isHtml ? this.nodes.namespaces.of(token)! : this.declarationsIn(token);
    if (key === "") return surroundings;
    if (!surroundings.rescoped.has(key)) {
      const { namespaces } = isHtml ? this.nodes : {};
      const scope =
        namespaces?.scopes[namespaces.scopeIds[token]] ??
        scopeInside(tree, token, surroundings.scope, this.facts.entities);
      surroundings.rescoped.set(key, this.surroundingsOf(surroundings.ancestry, scope, surroundings.pending));
    }
    return surroundings.rescoped.get(key)!;
  }

  /**
   * A tag's namespace declarations, as a key. URIs that no rule can tell apart are left out, so that a document
   * with a new one on every element still has few surroundings.
   */
  private declarationsIn(token: number): string {
    const tag = this.tree.source(token);
    let key = "";
    for (let match; (match = DECLARATION.exec(tag));) {
      const [, attribute, , uri] = match;
      // An empty URI undoes a declaration, and references and whitespace are read as something else.
      const matters = /^$|[&\s]/.test(uri) || this.config.singlesOut(uri, this.facts.rootScope);
      key += matters ? `${attribute}=${uri}<` : `${attribute}<`;
    }
    return key;
  }

  private decide(surroundings: Surroundings, token: number): Decision {
    const name = this.tree.nameId(token);
    let decision = (surroundings.byName[name] ??= this.settle(surroundings, name, new Decision(NONE)));
    while (decision.test) {
      const answer = decision.test(token);
      const branch = answer ? "passed" : "failed";
      decision = decision[branch] ??= this.settle(
        surroundings,
        name,
        new Decision([...decision.answers, answer]),
      );
    }
    return decision;
  }

  /** Gives an decision its next test, or its result if every test has its answer. */
  private settle(surroundings: Surroundings, nameId: number, decision: Decision): Decision {
    const { tree, config, conditions, preselected } = this;
    const { scope, pending } = surroundings;
    const name = tree.names[nameId];
    if (pending.length === 0 && preselected.length === 0)
      return this.conclude(surroundings, name, decision, NONE, false, pending);
    const named = pending.filter(({ step }) => conditions.isNamed(step.name, name, scope));
    const tested = named.filter(({ step }) => step.condition);
    const { answers } = decision;
    if (answers.length < tested.length) {
      const { condition } = tested[answers.length].step;
      decision.test = (element) => conditions.holds(condition!, element, scope);
    } else {
      decision.test = preselected.at(answers.length - tested.length)?.has;
    }
    if (decision.test !== undefined) return decision;

    const matched = named.filter((each) => !each.step.condition || answers[tested.indexOf(each)]);
    const selecting = [
      ...matched.filter(({ step }) => !step.next),
      ...preselected.filter((_, i) => answers[tested.length + i]),
    ];
    const paths = config.paths
      .filter((_, i) => selecting.some(({ section }) => section === i))
      .map(({ entry }) => entry);
    const showsSpaces = selecting.some(({ section }) => section === SHOWS_SPACES);
    return this.conclude(surroundings, name, decision, paths, showsSpaces, advance(pending, matched));
  }

  /** `paths` are the path sections that select the element, and `pending` the steps that wait for its children. */
  private conclude(
    surroundings: Surroundings,
    name: string,
    decision: Decision,
    paths: readonly MergedSection[],
    showsSpaces: boolean,
    pending: readonly PendingStep[],
  ): Decision {
    const { scope } = surroundings;
    const uri = scope.lookUp(this.tree.language === "html" ? "" : prefixOf(name));
    const ancestry = surroundings.ancestry.child(uri, localNameOf(name));
    const facts: Facts =
      showsSpaces && ancestry.facts.role ? { ...ancestry.facts, content: "preformatted" } : ancestry.facts;
    decision.id =
      this.results.push(this.config.optionsFor(name, uri, paths, facts, this.facts.usage.get(name) ?? 0)) - 1;
    decision.inner =
      pending === surroundings.pending && ancestry === surroundings.ancestry
        ? surroundings
        : this.surroundingsOf(ancestry, scope, pending);
    return decision;
  }

  private surroundingsOf(ancestry: Ancestry, scope: Scope, pending: readonly PendingStep[]): Surroundings {
    const numberOf = (part: object): number =>
      this.numbers.get(part) ?? this.numbers.set(part, this.numbers.size).size - 1;
    const key = `${numberOf(ancestry)} ${numberOf(scope)} ${pending.map(({ step }) => numberOf(step)).sort()}`;
    if (!this.allSurroundings.has(key))
      this.allSurroundings.set(key, new Surroundings(ancestry, scope, pending, this.tree.names.length));
    return this.allSurroundings.get(key)!;
  }
}

const NONE: readonly never[] = [];
const DECLARATION = /(xmlns(?::[^\s=]*)?)\s*=\s*(["'])(.*?)\2/gs;

/** The steps that wait for the children of an element, given those that it matched. */
function advance(pending: readonly PendingStep[], matched: readonly PendingStep[]): PendingStep[] {
  const waiting = pending.filter(({ step }) => step.descends);
  for (const { step, section } of matched)
    if (step.next && !waiting.some((each) => each.step === step.next))
      waiting.push({ step: step.next, section });
  return waiting;
}
