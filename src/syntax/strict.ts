import { StringDecoder } from "node:string_decoder";
import { errorAt } from "../text/error";
import { offsetAt } from "../text/position";
import { excerpt } from "../text/printable";
import { readWhole, type Text } from "../text/text";
import { attributeDefaultsIn, declarationsOf, entitiesIn } from "./doctype";
import type { TokenTree } from "./tree";

const CHUNK = 1 << 20;

/** Whether an outside DTD or a parameter entity could declare more than the internal subset shows. */
function mayDeclareMore(tree: TokenTree, declared: string[][]): boolean {
  const { declaration } = tree;
  if (declaration !== undefined && /standalone\s*=\s*["']yes/.test(tree.source(declaration))) return false;
  return declared.some((words) => words[0].startsWith("%") || (words[0] === "<!DOCTYPE" && words.length > 2));
}

/** Checks well-formedness and namespaces in full, apart from the inside of the DOCTYPE. */
export function checkStrictly(text: Text, tree: TokenTree): void {
  const source = { bytes: readWhole(text), file: text.file };
  const { SaxesParser } = require("saxes") as typeof import("saxes");
  const declared = declarationsOf(tree);
  const prefixes = attributeDefaultsIn(declared).filter(({ name }) => /^xmlns:(?!xml$|xmlns$)/.test(name));
  const defaults = new Map(prefixes.map(({ name, value }) => [name.slice("xmlns:".length), value]));
  const parser = new SaxesParser({ xmlns: true, resolvePrefix: (prefix: string) => defaults.get(prefix) });

  const entities = entitiesIn(declared);
  const open = mayDeclareMore(tree, declared);
  parser.ENTITIES = new Proxy(parser.ENTITIES, {
    get: (predefined, name: string) => {
      const accepted = entities.has(name) || (open && /^[^\s\d<>&"'.-][^\s<>&"']*$/.test(name));
      return predefined[name] ?? (accepted ? (entities.get(name) ?? name) : undefined);
    },
  });
  parser.on("error", ({ message }) => {
    const offset = offsetAt(source.bytes, { line: parser.line, column: parser.column });
    throw errorAt(source, offset, excerpt(message.replace(/^\d+:\d+: |\.$/g, "")));
  });

  const decoder = new StringDecoder(tree.charset);
  for (let at = 0; at < source.bytes.length; at += CHUNK)
    parser.write(decoder.write(source.bytes.subarray(at, at + CHUNK)));
  parser.close();
}
