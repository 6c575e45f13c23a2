import { declarationsOf, entitiesIn } from "../syntax/dtd/doctype";
import { rootScope, type Entities, type Scope } from "../syntax/namespaces";
import type { TokenTree } from "../syntax/tree";
import type { Place } from "../vocabulary/facts";
import type { Recognized } from "../vocabulary/recognize";
import { Usage } from "./element-options";

/** What selecting options in one window needs to know of the whole document. */
export interface DocumentFacts {
  /** The place of the document among the vocabularies. */
  readonly top: Place;
  /** Whether the document's own vocabulary is known. */
  readonly isKnown: boolean;
  /** `Usage` bits by element name. */
  readonly usage: ReadonlyMap<string, number>;
  /** The prefixes on the root element, which are those of every XPath. */
  readonly rootScope: Scope;
  readonly entities: Entities;
}

const NOWHERE: Place = { facts: {}, child: () => NOWHERE };

/** What the prolog and the root's start tag say, with no vocabulary. */
export function bareFacts(head: TokenTree): DocumentFacts {
  return {
    top: NOWHERE,
    isKnown: false,
    usage: new Map(),
    rootScope: rootScope(head),
    entities: entitiesIn(declarationsOf(head)),
  };
}

export function documentFacts(
  head: TokenTree,
  { name, top }: Recognized,
  usage: DocumentFacts["usage"],
): DocumentFacts {
  if (name === undefined) return { ...bareFacts(head), top, usage };
  // Where the vocabulary is known, how a name is used elsewhere is no evidence that it is prose.
  const mixed = new Map(Array.from(usage, ([key, bits]) => [key, bits & Usage.HoldsMixedContent]));
  return { ...bareFacts(head), top, isKnown: true, usage: mixed };
}
