import type { Entry } from "../config/merge";
import { localNameOf, outermost, prefixOf, scopeInside, type Scope } from "../syntax/namespaces";
import { DOCUMENT, Flag, Hint, Kind, type TokenTree } from "../syntax/tree";
import type { Facts, Place } from "../vocabulary/facts";
import type { CompiledConfig } from "./compiled-config";
import { Conditions } from "./conditions";
import type { DocumentFacts } from "./document-facts";
import type { ElementOptions } from "./element-options";
import type { Nodes } from "./nodes";
import type { PlainStep } from "./plain-path";

/** A step of a plain path that waits for its element, with the number of the path's section. */
interface Pending {
  readonly step: PlainStep;
  readonly section: number;
}

/** In place of a section: the tag asks for its spaces to be shown, which counts in a vocabulary of text. */
export const SHOWS_SPACES = -1;

/** A path section whose elements were found some other way than on the way down. */
export interface Found {
  readonly section: number;
  has(token: number): boolean;
}

/** All that the open ancestors mean to an element. Few of these occur, so each remembers where each name leads. */
class Context {
  readonly byName: (Outcome | undefined)[];
  /** The same context under the namespace declarations of each tag that has any. */
  readonly rescoped = new Map<string, Context>();

  constructor(
    readonly place: Place,
    readonly scope: Scope,
    readonly pending: readonly Pending[],
    names: number,
  ) {
    // A window of very many names seldom has many of them in one context.
    this.byName = names < 1000 ? new Array(names).fill(undefined) : [];
  }
}

/** Where a name leads: to options and a context for the children, or first to a test of the element itself. */
class Outcome {
  id = 0;
  inner?: Context = undefined;
  test?: (token: number) => boolean = undefined;
  passed?: Outcome = undefined;
  failed?: Outcome = undefined;

  constructor(readonly answers: readonly boolean[]) {}
}

/** Finds the options of every element in a window, in one walk that looks only at what is still open. */
export class Descent {
  /** Each distinct result. Number 0 is the document's. */
  readonly results: ElementOptions[];
  private readonly tree: TokenTree;
  private readonly conditions: Conditions;
  private readonly contexts = new Map<string, Context>();
  private readonly numbers = new Map<object, number>();

  constructor(
    private readonly config: CompiledConfig,
    private readonly nodes: Nodes,
    private readonly facts: DocumentFacts,
    private readonly found: readonly Found[],
  ) {
    this.tree = nodes.tree;
    this.results = [config.document];
    this.conditions = new Conditions(nodes.tree, facts.rootScope);
  }

  /** For each tag, the number of its result. `room` is used if an array is needed. */
  run(room: () => Int32Array): Int32Array {
    const { tree, config } = this;
    const pending = config.paths.flatMap(
      ({ plain }, section) => plain?.downward.map((step) => ({ step, section })) ?? [],
    );
    const top = this.context(this.facts.top, outermost(tree), pending);
    return this.isSettledByName(top) ? tree.nameIds : this.walk(top, room());
  }

  /** In most data nothing but its name matters to an element, so the numbers of the names serve as they are. */
  private isSettledByName(top: Context): boolean {
    const { tree, config } = this;
    if (
      config.paths.length > 0 ||
      this.found.length > 0 ||
      (tree.language === "html" ? config.usesNamespaces : tree.mayHold(Hint.Namespace))
    )
      return false;
    for (let name = 1; name < tree.names.length; name++) {
      if (this.settle(top, name, new Outcome(NONE)).inner === top) continue;
      this.results.length = 1;
      return false;
    }
    return true;
  }

  private walk(top: Context, ids: Int32Array): Int32Array {
    const { tree } = this;
    const open: Context[] = [];
    const rescopes = tree.language === "html" ? Flag.Irregular : Flag.Special;
    let context = top;
    ids[DOCUMENT] = 0;
    for (let token = DOCUMENT + 1; token < tree.count; token++) {
      const kind = tree.kind(token);
      if (kind === Kind.EndTag) {
        ids[token] = ids[tree.startTag(token)];
        context = open.pop()!;
      } else if (kind === Kind.StartTag || kind === Kind.EmptyTag) {
        const own = tree.has(token, rescopes) ? this.rescope(context, token) : context;
        let outcome = own.byName[tree.nameId(token)];
        if (outcome?.inner === undefined) outcome = this.decide(own, token);
        ids[token] = outcome.id;
        if (kind === Kind.EmptyTag) continue;
        open.push(context);
        context = outcome.inner!;
      }
    }
    return ids;
  }

  private rescope(context: Context, token: number): Context {
    const { tree } = this;
    const isHtml = tree.language === "html";
    const key = isHtml
      ? this.nodes.namespaces.of(token)!
      : (tree.source(token).match(DECLARATIONS)?.join() ?? "");
    if (key === "") return context;
    if (!context.rescoped.has(key)) {
      const { namespaces } = isHtml ? this.nodes : {};
      const scope =
        namespaces?.scopes[namespaces.scopeIds[token]] ??
        scopeInside(tree, token, context.scope, this.facts.entities);
      context.rescoped.set(key, this.context(context.place, scope, context.pending));
    }
    return context.rescoped.get(key)!;
  }

  private decide(context: Context, token: number): Outcome {
    const name = this.tree.nameId(token);
    let outcome = (context.byName[name] ??= this.settle(context, name, new Outcome(NONE)));
    while (outcome.test) {
      const answer = outcome.test(token);
      const branch = answer ? "passed" : "failed";
      outcome = outcome[branch] ??= this.settle(context, name, new Outcome([...outcome.answers, answer]));
    }
    return outcome;
  }

  /** Gives an outcome its next test, or its result if every test has its answer. */
  private settle(context: Context, nameId: number, outcome: Outcome): Outcome {
    const { tree, config, conditions, found } = this;
    const { scope, pending } = context;
    const name = tree.names[nameId];
    if (pending.length === 0 && found.length === 0)
      return this.conclude(context, name, outcome, NONE, false, pending);
    const named = pending.filter(({ step }) => conditions.isNamed(step.name, name, scope));
    const tested = named.filter(({ step }) => step.condition);
    const { answers } = outcome;
    if (answers.length < tested.length) {
      const { condition } = tested[answers.length].step;
      outcome.test = (element) => conditions.holds(condition!, element, scope);
    } else {
      outcome.test = found.at(answers.length - tested.length)?.has;
    }
    if (outcome.test !== undefined) return outcome;

    const matched = named.filter((each) => !each.step.condition || answers[tested.indexOf(each)]);
    const selecting = [
      ...matched.filter(({ step }) => !step.next),
      ...found.filter((_, i) => answers[tested.length + i]),
    ];
    const paths = config.paths
      .filter((_, i) => selecting.some(({ section }) => section === i))
      .map(({ entry }) => entry);
    const showsSpaces = selecting.some(({ section }) => section === SHOWS_SPACES);
    return this.conclude(context, name, outcome, paths, showsSpaces, advance(pending, matched));
  }

  /** `paths` are the path sections that select the element, and `pending` the steps that wait for its children. */
  private conclude(
    context: Context,
    name: string,
    outcome: Outcome,
    paths: readonly Entry[],
    showsSpaces: boolean,
    pending: readonly Pending[],
  ): Outcome {
    const { scope } = context;
    const uri = scope.lookUp(this.tree.language === "html" ? "" : prefixOf(name));
    const place = context.place.child(uri, localNameOf(name));
    const facts: Facts =
      showsSpaces && place.facts.role ? { ...place.facts, content: "preformatted" } : place.facts;
    outcome.id =
      this.results.push(this.config.optionsFor(name, uri, paths, facts, this.facts.usage.get(name) ?? 0)) - 1;
    outcome.inner =
      pending === context.pending && place === context.place ? context : this.context(place, scope, pending);
    return outcome;
  }

  private context(place: Place, scope: Scope, pending: readonly Pending[]): Context {
    const numberOf = (part: object): number =>
      this.numbers.get(part) ?? this.numbers.set(part, this.numbers.size).size - 1;
    const key = `${numberOf(place)} ${numberOf(scope)} ${pending.map(({ step }) => numberOf(step)).sort()}`;
    if (!this.contexts.has(key))
      this.contexts.set(key, new Context(place, scope, pending, this.tree.names.length));
    return this.contexts.get(key)!;
  }
}

const NONE: readonly never[] = [];
const DECLARATIONS = /xmlns(:[^\s=]*)?\s*=\s*("[^"]*"|'[^']*')/g;

/** The steps that wait for the children of an element, given those that it matched. */
function advance(pending: readonly Pending[], matched: readonly Pending[]): Pending[] {
  const waiting = pending.filter(({ step }) => step.descends);
  for (const { step, section } of matched)
    if (step.next && !waiting.some((each) => each.step === step.next))
      waiting.push({ step: step.next, section });
  return waiting;
}
