import { remembered } from "../text/memo";
import * as known from "./known";
import type { Vocabulary } from "./vocabulary";

/** These share the names of some roots. Where a document fits two of them, the first is taken. */
const RIVALS = [
  known.DOCBOOK,
  known.RFC,
  known.JATS,
  known.PRETEXT,
  known.DITA,
  known.TEI,
  known.ODOO,
  known.XHTML,
];

export const VOCABULARIES: readonly Vocabulary[] = [...new Set([...RIVALS, ...Object.values(known)])];

let anyKnown: RegExp | undefined;

/** Whether any vocabulary has or borrows a namespace. One pattern answers for all of them. */
export function isKnownNamespace(uri: string): boolean {
  anyKnown ??= new RegExp(
    VOCABULARIES.flatMap(({ namespace, borrows }) =>
      [namespace?.source ?? [], borrows?.source ?? []].flat(),
    ).join("|"),
  );
  return anyKnown.test(uri);
}

const byNamespace = new Map<string, Vocabulary | null>();

export const vocabularyIn = (uri: string): Vocabulary | undefined =>
  remembered(byNamespace, uri, () => VOCABULARIES.find(({ namespace }) => namespace?.test(uri)) ?? null) ??
  undefined;

/**
 * Whether a preset is for certain namespaces only, as `docbook` is and `data` is not. Nor is `xslt`, since the
 * elements that a stylesheet writes are part of it, whatever their namespace.
 */
export const isVocabularyPreset = (preset: string): boolean =>
  VOCABULARIES.some((each) => each.name === preset && each.preset && !each.facts.templates);

/** Whether the element names in a vocabulary's preset mean the elements of this namespace. */
export const presetCovers = (preset: string, uri: string): boolean =>
  VOCABULARIES.some(
    ({ name, namespace, borrows }) => name === preset && (namespace?.test(uri) || borrows?.test(uri)),
  );
