import { localNameOf } from "../syntax/namespaces";
import type { Signs } from "./signs";

interface Patterns {
  /** The root element's namespace. */
  readonly namespace?: RegExp;
  readonly doctype?: RegExp;
  /** The `xml-model` instructions, which name a schema. */
  readonly model?: RegExp;
  /** The root's start tag, for attributes that give the vocabulary away. */
  readonly tag?: RegExp;
  /** The root element's name, when it is in no namespace. */
  readonly root?: RegExp;
}

const VOCABULARIES: Record<string, Patterns> = {
  xslt: { namespace: /^http:\/\/www\.w3\.org\/1999\/XSL\/Transform$/ },
  docbook: {
    namespace: /^http:\/\/docbook\.org\/ns\/docbook$/,
    doctype: /\/\/DTD [^"']*DocBook|docbookx?\.dtd/i,
    root: /^(refentry|sect[1-5]|simplesect|qandaset)$/,
  },
  dita: {
    doctype: /\/\/DTD [^"']*DITA/,
    model: /urn:oasis:names:tc:dita/,
    tag: /DITAArchVersion|urn:oasis:names:tc:dita/,
    root: /^(dita|bookmap)$/,
  },
  tei: { namespace: /^http:\/\/www\.tei-c\.org\/ns\//, root: /^(TEI|TEI\.2|teiCorpus)$/ },
  jats: {
    namespace: /^https?:\/\/jats\.nlm\.nih\.gov/,
    // The NLM publishes other DTDs too, such as PubMed's.
    doctype: /\/\/NLM\/\/DTD (JATS|BITS|Journal|Article Authoring)|\b(JATS|BITS)-/,
    tag: /^<article\s[^>]*\bdtd-version\s*=/,
  },
  xhtml: { namespace: /^http:\/\/www\.w3\.org\/1999\/xhtml$/, doctype: /\/\/DTD XHTML/, root: /^html$/ },
  svg: { namespace: /^http:\/\/www\.w3\.org\/2000\/svg$/, root: /^svg$/ },
  xliff: { namespace: /^urn:oasis:names:tc:xliff:document:/, root: /^xliff$/ },
  maven: { namespace: /^http:\/\/maven\.apache\.org\// },
  android: { tag: /http:\/\/schemas\.android\.com\// },
  msbuild: {
    namespace: /^http:\/\/schemas\.microsoft\.com\/developer\/msbuild\//,
    tag: /^<Project\s[^>]*\b(Sdk|ToolsVersion)\s*=/,
  },
  ooxml: {
    namespace:
      /^http:\/\/(schemas\.openxmlformats\.org|purl\.oclc\.org\/ooxml|schemas\.microsoft\.com\/office)\//,
  },
};

const BY_STRENGTH = (["namespace", "doctype", "model", "tag", "root"] as const).flatMap((sign) =>
  Object.entries(VOCABULARIES).flatMap(([preset, { [sign]: pattern }]) =>
    pattern ? [[sign, pattern, preset] as const] : [],
  ),
);

/**
 * Root names that plain data uses too, each with the elements that confirm it. A wrong guess could
 * rewrap values as prose, so common names such as `body` and `chapter` confirm nothing.
 */
const CONFIRMED: [preset: string, root: RegExp, inside: RegExp][] = [
  ["maven", /^project$/, /^modelVersion$/],
  ["msbuild", /^Project$/, /^(PropertyGroup|ItemGroup|ItemDefinitionGroup|Import|Target|UsingTask)$/],
  [
    "android",
    /^resources$/,
    /^(string|(string-|integer-)?array|plurals|color|dimen|bool|integer|style|attr)$/,
  ],
  ["jats", /^(article|book)$/, /^(article|book)-meta$/],
  [
    "dita",
    /^(topic|concept|task|reference|troubleshooting|map)$/,
    /^((con|task|ref|trouble)body|topicref|keydef)$/,
  ],
  [
    "docbook",
    /^(set|book|part|article|chapter|section|reference|preface|appendix|glossary)$/,
    /^(articleinfo|bookinfo|sect1|simpara|para|refentry)$/,
  ],
];

/** The preset that suits a document, for `--preset auto`. Stronger signs are tried first. */
export function detectPreset({ root, namespace, doctype, model, tag, scope, names }: Signs): string {
  if (root === "") return "data";
  const found = { namespace, doctype, model, tag, root: namespace ? "" : localNameOf(root) };
  // A stylesheet may be a literal result element, whose own namespace says nothing.
  for (const [, prefix] of found.tag.matchAll(/\s([^\s:=]+):version\s*=/g))
    if (VOCABULARIES.xslt.namespace!.test(scope.lookUp(prefix) ?? "")) return "xslt";
  for (const [sign, pattern, preset] of BY_STRENGTH)
    if (found[sign] && pattern.test(found[sign])) return preset;
  for (const [preset, rootName, inside] of CONFIRMED)
    if (rootName.test(found.root) && [...names].some((each) => inside.test(each))) return preset;
  return "data";
}
