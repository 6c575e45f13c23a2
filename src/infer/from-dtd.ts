import path = require("node:path");
import {
  DtdReader,
  type AttributeDeclaration,
  type Declarations,
  type DtdText,
} from "../core/syntax/dtd/declarations";
import { decode } from "../core/text/encoding";
import { errorInString, XmlFormatError } from "../core/text/error";
import { INLINE, LITERAL, type InferredRule } from "./rules";
import { Tally } from "./tally";

export type FileReader = (file: string) => Buffer;

const VERBATIM = {
  reason: "The DTD says that their whitespace matters.",
  settings: { format: "verbatim" },
} as const;
const PROSE = {
  reason: "Text with inline markup. The DTD gives no width, so 80 is a guess.",
  settings: { normalize: "yes", wrapLength: 80, wrapMeasure: "line", entryBreak: 0, exitBreak: 0 },
} as const;

/** Reads a DTD with its modules, and throws if it is broken. The modules that cannot be read are added to `missing`. */
export function readDtd(
  content: Buffer,
  file: string,
  readFile: FileReader,
  missing: Set<string>,
): Declarations {
  const decoded = (bytes: Buffer, file: string): DtdText => ({
    text: decode(bytes, file).bytes.toString(),
    file,
  });
  const dtd = new DtdReader(decoded(content, file), (systemId, base = file) => {
    const moduleFile = path.resolve(path.dirname(base), systemId);
    let bytes: Buffer;
    try {
      bytes = readFile(moduleFile);
    } catch {
      missing.add(systemId);
      return undefined;
    }
    return decoded(bytes, moduleFile);
  });
  if (dtd.fault) throw errorInString(dtd.fault, dtd.fault.at, dtd.fault.reason);
  if (dtd.elements.size + dtd.attributes.length === 0)
    throw new XmlFormatError("this DTD declares no elements", { file });
  return dtd;
}

function preservesSpace({ name, type, defaultValue }: AttributeDeclaration): boolean {
  if (name === "xml:space") return defaultValue === "preserve" || type === "(preserve)";
  // DocBook 4 marks its listings with a notation instead.
  return defaultValue === "linespecific";
}

/** Finds inline, prose and verbatim elements from the content models of DTDs. */
export function rulesFromDtds(dtds: readonly Declarations[]): InferredRule[] {
  const models = new Map(dtds.flatMap(({ elements }) => [...elements]));

  // A list may stand in a paragraph too. So an element is inline only if most of its possible parents allow text.
  const inMixed = new Tally<string>();
  const inOthers = new Tally<string>();
  for (const { isMixed, children } of models.values())
    for (const child of children) (isMixed ? inMixed : inOthers).add(child);
  const isInline = (name: string): boolean =>
    inMixed.count(name) > 0 && inMixed.count(name) >= inOthers.count(name);

  const verbatim = new Set(
    dtds.flatMap(({ attributes }) => attributes.filter(preservesSpace).map(({ element }) => element)),
  );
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
