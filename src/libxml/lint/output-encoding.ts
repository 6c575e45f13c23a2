// libxml2-wasm writes "*" for a character that most legacy encodings lack, so conversion is done here.
import { encode } from "../../core/text/encode";
import { canEncode, encodingNamed, isLegacy, type Encoding } from "../../core/text/encoding";
import { XmlFormatError } from "../../core/text/error";
import { characterReferences } from "../../core/text/escape";
import { excerpt } from "../../core/text/printable";
import type { LintDocument } from "./document";
import { type LibxmlNode, LibxmlNodeType } from "./node";

const NO_REFERENCES: Partial<Record<LibxmlNodeType, string>> = {
  [LibxmlNodeType.CData]: "a CDATA section",
  [LibxmlNodeType.Comment]: "a comment",
  [LibxmlNodeType.Instruction]: "a processing instruction",
};

export function outputEncoding(name: string, file?: string): Encoding {
  const encoding = encodingNamed(name);
  if (encoding) return encoding;
  throw new XmlFormatError(`cannot write the encoding ${excerpt(name)}; try --encode UTF-8`, { file });
}

function charactersLacking(text: string, encoding: Encoding): Set<string> {
  const used = new Set<string>();
  for (const [character] of text.matchAll(/[^\t\n\r -~]/gu)) used.add(character);
  return new Set([...used].filter((character) => !canEncode(character, encoding)));
}

/** The parts of a node in which a character reference would not be read as one, and what to call them. */
function literalParts(
  node: LibxmlNode,
  isRawText: (node: LibxmlNode) => boolean,
): [text: string, kind: string][] {
  const names = [node, ...node.attributes, ...node.namespaceDeclarations].map(({ name }) => name);
  const kind = isRawText(node) ? "a script or style" : NO_REFERENCES[node.type];
  const declarations = node.type === LibxmlNodeType.Dtd ? node.children : [];
  return [
    [names.join(""), "a name"],
    [kind ? node.content! : "", kind ?? ""],
    ...declarations.flatMap((declaration) => literalParts(declaration, isRawText)),
  ];
}

/** Writes what `encoding` lacks as character references, and refuses where that would change the content. */
export function encodeOutput(
  document: LintDocument,
  text: string,
  encoding: Encoding,
  isRawText: (node: LibxmlNode) => boolean = () => false,
): Buffer {
  const { file } = document;
  const lacking = isLegacy(encoding) ? charactersLacking(text, encoding) : new Set<string>();
  if (lacking.size === 0) return encode({ bytes: Buffer.from(text), file }, encoding);
  for (const node of document.node.walk()) {
    for (const [literal, kind] of literalParts(node, isRawText)) {
      const character = [...literal].find((candidate) => lacking.has(candidate));
      if (!character) continue;
      throw new XmlFormatError(`${encoding.name} has no "${character}", which is in ${kind}`, { file });
    }
  }
  const escaped = text.replace(/[^\t\n\r -~]/gu, (character) =>
    lacking.has(character) ? characterReferences(character) : character,
  );
  return encode({ bytes: Buffer.from(escaped), file }, encoding);
}
