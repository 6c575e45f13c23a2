import { localNameOf, prefixOf } from "../syntax/namespaces";
import { remembered } from "../text/memo";
import { Ancestries } from "./ancestry";
import { NO_FACTS, type Ancestry } from "./facts";
import { XSLT } from "./known";
import { isAmong } from "./names";
import { VOCABULARIES, vocabularyIn } from "./registry";
import type { Signs } from "./signs";
import type { Vocabulary } from "./vocabulary";

export interface Recognized {
  /** The document's own vocabulary, if it is a known one. */
  readonly name?: string;
  /** The document node, whose child is the root element. */
  readonly top: Ancestry;
}

type Test = (vocabulary: Vocabulary, signs: Signs) => boolean | undefined;

/** A document that passes one of these gets its vocabulary's preset as well as its facts. Strongest first. */
const SURE_TESTS: Test[] = [
  (vocabulary, signs) => vocabulary === XSLT && hasXslVersion(signs),
  ({ preset, namespace }, signs) => preset && (preset.namespace ?? namespace)?.test(signs.namespace),
  ({ preset }, { doctype }) => preset?.doctype?.test(doctype),
  ({ preset }, { model }) => preset?.model?.test(model),
  ({ preset }, { tag }) => preset?.tag?.test(tag),
  ({ preset }, { namespace, root }) => !namespace && isAmong(localNameOf(root), preset?.roots),
  ({ preset }, signs) => !signs.namespace && preset?.fits?.(signs),
];

/** For a root in no namespace. A document that passes gets facts but no preset, so a wrong guess cannot change text. */
const LIKELY_TESTS: Test[] = [
  ({ extensions }, { file = "" }) => extensions !== undefined && isAmong(extensionOf(file), extensions),
  ({ fits }, signs) => fits?.(signs),
];

const hasUsualPrefix: Test = ({ prefixes }, { root, scope }) =>
  scope.lookUp(prefixOf(root)) === undefined && isAmong(prefixOf(root), prefixes);

const extensionOf = (file: string): string =>
  file.slice(file.lastIndexOf(".") + 1 || file.length).toLowerCase();

/** A stylesheet may be a literal result element, which only its `xsl:version` gives away. */
const hasXslVersion = ({ tag, scope }: Signs): boolean =>
  tag.includes(":version") &&
  [...tag.matchAll(/\s([^\s:=]+):version\s*=/g)].some(([, prefix]) =>
    XSLT.namespace!.test(scope.lookUp(prefix) ?? ""),
  );

const WITH_PRESETS = VOCABULARIES.filter(({ preset }) => preset);

function firstToPass(tests: readonly Test[], signs: Signs, among = VOCABULARIES): Vocabulary | undefined {
  if (signs.root === "") return undefined;
  for (const test of tests) {
    const found = among.find((vocabulary) => test(vocabulary, signs));
    if (found) return found;
  }
  return undefined;
}

/** The preset that suits a document, for `--preset auto`. */
export const detectPreset = (signs: Signs): string =>
  firstToPass(SURE_TESTS, signs, WITH_PRESETS)?.name ?? "data";

/** Documents that are recognized alike share their ancestries, so that a run over many files builds them once. */
const shared = new Map<string, Ancestries>();

const ancestriesFor = (plain?: Vocabulary, undeclared?: Vocabulary): Ancestries =>
  remembered(
    shared,
    `${VOCABULARIES.indexOf(plain!)} ${VOCABULARIES.indexOf(undeclared!)}`,
    () => new Ancestries(plain, undeclared),
  );

export function recognize(signs: Signs): Recognized {
  if (signs.isHtml) return { name: "html", top: NO_FACTS };
  const sure = firstToPass(SURE_TESTS, signs, WITH_PRESETS);
  if (sure === XSLT) return { name: sure.name, top: ancestriesFor().of({ holding: "template" }) };
  const undeclared = signs.root.includes(":") ? firstToPass([hasUsualPrefix], signs) : undefined;
  const plain = signs.namespace ? undefined : (sure ?? firstToPass(LIKELY_TESTS, signs));
  const vocabulary = signs.namespace ? (vocabularyIn(signs.namespace) ?? sure) : (undeclared ?? plain);
  const general = vocabulary?.variant?.fits(signs) ? vocabulary.variant.facts : vocabulary?.facts;
  return {
    name: vocabulary?.isPartial ? undefined : vocabulary?.name,
    top: ancestriesFor(plain, undeclared).of({ vocabulary, general }),
  };
}
