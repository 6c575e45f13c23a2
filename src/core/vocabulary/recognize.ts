import { prefixOf } from "../syntax/namespaces";
import { Clues } from "./clues";
import type { Place } from "./facts";
import { KNOWN, vocabularyIn } from "./known";
import { isAmong } from "./names";
import { Places } from "./places";
import { detectPreset } from "./presets";
import type { Signs } from "./signs";
import type { Vocabulary } from "./vocabulary";

export interface Recognized {
  /** The document's own vocabulary, if it is a known one. */
  readonly name?: string;
  /** The place of the document, whose child is the root element. */
  readonly top: Place;
}

const NOWHERE: Place = { facts: {}, child: () => NOWHERE };

/** Documents that are recognized alike share their places, so that a run over many files builds them once. */
const shared = new Map<string, Places>();

function byEnding({ file }: Signs): Vocabulary | undefined {
  const ending = /\.(\w+)$/.exec(file ?? "")?.[1].toLowerCase();
  if (ending === undefined || ending === "xml") return undefined;
  return KNOWN.find(({ endings }) => isAmong(ending, endings));
}

function byPrefix({ root, scope }: Signs): Vocabulary | undefined {
  const prefix = prefixOf(root);
  if (scope.lookUp(prefix) !== undefined) return undefined;
  return KNOWN.find(({ prefixes }) => isAmong(prefix, prefixes));
}

const byClues = (clues: Clues): Vocabulary | undefined => KNOWN.find(({ fits }) => fits?.(clues));

function placesFor(plain?: Vocabulary, undeclared?: Vocabulary): Places {
  const key = [plain, undeclared].map((vocabulary) => KNOWN.indexOf(vocabulary!)).join();
  if (!shared.has(key)) shared.set(key, new Places({ plain, undeclared }));
  return shared.get(key)!;
}

export function recognize(signs: Signs): Recognized {
  if (signs.isHtml) return { name: "html", top: NOWHERE };
  const preset = detectPreset(signs);
  // A stylesheet may be a literal result element, whose own namespace says nothing.
  if (preset === "xslt") return { name: preset, top: placesFor().of({ holding: "template" }) };
  const clues = new Clues(signs);
  const byPreset = KNOWN.find(({ name }) => name === preset);
  const undeclared = byPrefix(signs);
  const plain = signs.namespace ? undefined : (byPreset ?? byEnding(signs) ?? byClues(clues));
  const vocabulary = signs.namespace ? (vocabularyIn(signs.namespace) ?? byPreset) : (undeclared ?? plain);
  const general = vocabulary?.variant?.fits(clues) ? vocabulary.variant.rules : vocabulary?.rules;
  return { name: vocabulary?.name, top: placesFor(plain, undeclared).of({ vocabulary, general }) };
}
