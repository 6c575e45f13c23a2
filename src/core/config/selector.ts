import { BadValue } from "./values";

/** The kinds of selector, in rising strength. `*DOCUMENT` stands apart. */
export enum Strength {
  Document,
  Default,
  /** `*`, and then `{uri}*` */
  Namespace,
  /** `*:p` */
  LocalName,
  /** `{uri}p` */
  QualifiedName,
  /** `para`, `w:p` */
  Name,
  /** XPath, or a predicate. */
  Path,
}

export const EVERY = "*";
export const DEFAULT = "*DEFAULT";
export const DOCUMENT_SECTION = "*DOCUMENT";

export function strengthOf(selector: string): Strength {
  if (selector === DEFAULT) return Strength.Default;
  if (selector === DOCUMENT_SECTION) return Strength.Document;
  if (selector === EVERY) return Strength.Namespace;
  if (selector.startsWith("/")) return Strength.Path;
  if (selector.startsWith("*:")) return Strength.LocalName;
  if (selector.startsWith("{")) return selector.endsWith("}*") ? Strength.Namespace : Strength.QualifiedName;
  return Strength.Name;
}

/** Splits a section's first line, without its comment, into selectors. An XPath takes the whole line. */
export function splitSelectors(line: string): string[] {
  const trimmed = line.trim();
  if (trimmed.startsWith("/")) return [trimmed];
  return (line.match(/(?:\{[^}]*\}?)?[^\s,]*/g) ?? []).filter(Boolean).map((word) => {
    if (word.startsWith("{") && !/\}./.test(word))
      throw new BadValue("a namespace selector is {uri}name or {uri}*");
    if (word.startsWith("/")) throw new BadValue("an XPath selector needs a line of its own");
    return [DEFAULT, DOCUMENT_SECTION].find((special) => special === word.toUpperCase()) ?? word;
  });
}
