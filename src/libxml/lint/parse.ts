import path = require("node:path");
import type { Runtime } from "./runtime";
import type { Pointer } from "./libxml";
import { LoaderField, ParserField, XIncludeField } from "./structs";

/** libxml2's `xmlParserOption`. */
export enum ParseOption {
  Recover = 1 << 0,
  SubstituteEntities = 1 << 1,
  LoadDtd = 1 << 2,
  DefaultAttributes = 1 << 3,
  Validate = 1 << 4,
  Pedantic = 1 << 7,
  NoBlanks = 1 << 8,
  CleanNamespaces = 1 << 13,
  NoCData = 1 << 14,
  NoIncludeNodes = 1 << 15,
  Huge = 1 << 19,
  BigLines = 1 << 22,
}

/** The name for libxml2 to resolve a file's references against. It takes any name with "://" for a URL. */
export const baseName = (file: string): string => (file.includes("://") ? path.normalize(file) : file);

export function readMemory(
  runtime: Runtime,
  parser: Pointer,
  file: string,
  bytes: Buffer,
  options: number,
): Pointer {
  const { libxml } = runtime;
  return libxml.withTexts([bytes, baseName(file)], (content, name) =>
    libxml.c._xmlCtxtReadMemory(parser, content, bytes.length, name, 0, options | ParseOption.BigLines),
  );
}

/** The tree is null if the text is not well-formed and is not to be recovered. */
export function parseTree(
  runtime: Runtime,
  file: string,
  bytes: Buffer,
  options: number,
): { tree: Pointer; valid: boolean } {
  return runtime.withParser((parser) => ({
    tree: readMemory(runtime, parser, file, bytes, options),
    valid: runtime.libxml.int(parser, ParserField.Valid) !== 0,
  }));
}

/** False if an include failed. */
export function expandIncludes(runtime: Runtime, tree: Pointer, options: number): boolean {
  const { libxml } = runtime;
  const context = libxml.c._xmlXIncludeNewContext(tree);
  libxml.c._xmlXIncludeSetErrorHandler(context, runtime.errorHandler, 0);
  libxml.setInt(context, LoaderField.XInclude, runtime.loader.callback);
  libxml.setInt(context, XIncludeField.ParseOptions, options | ParseOption.BigLines);
  const count = runtime.followLinks("includes", tree, () => libxml.c._xmlXIncludeProcessNode(context, tree));
  libxml.c._xmlXIncludeFreeContext(context);
  return count >= 0;
}
