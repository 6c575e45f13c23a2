import { attributeDefaultsIn, declarations } from "../core/syntax/dtd/doctype";
import { INLINE, LITERAL, type Finding } from "./findings";
import { Tally } from "./tally";

const VERBATIM = {
  reason: "The DTD says that their whitespace matters.",
  settings: { format: "verbatim" },
} as const;
const PROSE = {
  reason: "Text with inline markup. The DTD gives no width, so 80 is a guess.",
  settings: { normalize: "yes", wrapLength: 80, wrapMeasure: "line", entryBreak: 0, exitBreak: 0 },
} as const;

function findVerbatim(declared: string[][]): Set<string> {
  const byDefault = attributeDefaultsIn(declared).filter(
    // DocBook 4 marks its listings with a notation instead.
    ({ name, value }) => (name === "xml:space" && value === "preserve") || value === "linespecific",
  );
  const onlyPreserved = declared.filter(
    (words) => words[0] === "<!ATTLIST" && words.join("").includes("xml:space(preserve)"),
  );
  return new Set([...byDefault.map(({ element }) => element), ...onlyPreserved.map((words) => words[1])]);
}

/** Reads inline, prose and verbatim elements off the content models of a flattened DTD. */
export function findingsFromDtd(flattened: readonly string[]): Finding[] {
  const declared = flattened.flatMap(declarations);
  const models = new Map<string, { isMixed: boolean; children: Set<string> }>();
  for (const [keyword, name, ...words] of declared) {
    if (keyword !== "<!ELEMENT" || name === undefined) continue;
    const model = words.join(" ");
    const children = model.startsWith("(") ? (model.match(/(?<=[\s(|,])[^\s()|,?*+#]+/g) ?? []) : [];
    models.set(name, { isMixed: model.includes("#PCDATA"), children: new Set(children) });
  }

  // A list may stand in a paragraph too, but an inline element has mostly text for its parents.
  const inMixed = new Tally<string>();
  const inOthers = new Tally<string>();
  for (const { isMixed, children } of models.values())
    for (const child of children) (isMixed ? inMixed : inOthers).add(child);
  const isInline = (name: string): boolean =>
    inMixed.count(name) > 0 && inMixed.count(name) >= inOthers.count(name);

  const verbatim = findVerbatim(declared.filter((words) => words.length > 1));
  const names = [...models.keys()];
  const holdsInlines = (name: string): boolean =>
    models.get(name)!.isMixed && models.get(name)!.children.size > 0;
  const plain = names.filter((name) => !verbatim.has(name));
  return [
    ...plain.filter(isInline).map((name) => ({ name, ...INLINE })),
    ...plain.filter((name) => !isInline(name) && holdsInlines(name)).map((name) => ({ name, ...PROSE })),
    ...names
      .filter((name) => verbatim.has(name))
      .map((name) => ({ name, ...(isInline(name) && inOthers.count(name) === 0 ? LITERAL : VERBATIM) })),
  ];
}
