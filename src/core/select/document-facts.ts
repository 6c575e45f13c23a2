import { doctypeOf } from "../syntax/dtd/doctype";
import { rootScope, type Entities, type Scope } from "../syntax/namespaces";
import type { TokenTree } from "../syntax/tree";
import { NO_FACTS, type Ancestry } from "../vocabulary/facts";
import type { Recognized } from "../vocabulary/recognize";
import { Usage } from "./element-options";

/** What selecting options in one window needs to know of the whole document. */
export interface DocumentFacts {
  /** The document node, from which each element's facts follow. */
  readonly top: Ancestry;
  /** Whether the document's own vocabulary is known. */
  readonly isKnown: boolean;
  /** `Usage` bits by element name. */
  readonly usage: ReadonlyMap<string, number>;
  /** The prefixes on the root element, which are those of every XPath. */
  readonly rootScope: Scope;
  readonly entities: Entities;
}

/** What the prolog and the root's start tag say, with no vocabulary. */
export function bareFacts(head: TokenTree): DocumentFacts {
  const { entities } = doctypeOf(head);
  return { top: NO_FACTS, isKnown: false, usage: new Map(), rootScope: rootScope(head), entities };
}

/** The `Usage` bits that follow from declarations such as `<!ELEMENT line (#PCDATA|syl)*>` in the internal subset. */
export function* declaredUsage(head: TokenTree): Generator<[name: string, usage: Usage]> {
  for (const [name, { isMixed, children }] of doctypeOf(head).elements) {
    if (!isMixed || children.size === 0) continue;
    yield [name, Usage.HoldsText];
    for (const child of children) yield [child, Usage.StandsInText];
  }
}

/** `seen` is how the document uses each name. */
export function documentFacts(
  head: TokenTree,
  { name, top }: Recognized,
  seen: DocumentFacts["usage"],
): DocumentFacts {
  const isKnown = name !== undefined;
  const usage = new Map(seen);
  // Where the vocabulary is known, how a name is used elsewhere is no evidence that it is prose.
  if (isKnown) for (const [element, bits] of seen) usage.set(element, bits & Usage.HoldsMixedContent);
  for (const [element, bit] of declaredUsage(head)) usage.set(element, (usage.get(element) ?? 0) | bit);
  return { ...bareFacts(head), top, isKnown, usage };
}
