import { excerpt } from "../../text/printable";
import { attributeValue, entitiesUsed } from "../references";
import { readTag, type WrittenTag } from "../tag";
import { Kind, type TokenTree } from "../tree";
import type { AttributeDeclaration } from "./declarations";
import { parseDoctype, type Doctype } from "./doctype";

/** The types of attribute whose values mean something else, or nothing, without their declaration. */
const LINKING_TYPE = /^(ID$|ENTIT|NOTATION)/;

/** Finds what a document would lose if one DOCTYPE gave way to another. */
class DoctypeChange {
  private readonly attributes = new Map<string, AttributeDeclaration[]>();
  private readonly declaredPrefixes = new Set(["xml", "xmlns"]);

  constructor(
    private readonly old: Doctype,
    private readonly next: Doctype,
  ) {
    for (const declaration of old.attributes) {
      const { element, name } = declaration;
      if (next.attributes.some((other) => other.element === element && other.name === name)) continue;
      this.attributes.set(element, [...(this.attributes.get(element) ?? []), declaration]);
    }
  }

  /** Why a token needs the old DOCTYPE, if it does. Call it for the tokens in document order. */
  neededBy(tree: TokenTree, token: number): string | undefined {
    const isElement = tree.isElement(token);
    if (!isElement && tree.kind(token) !== Kind.Text) return undefined;
    const entity = entitiesUsed(tree.source(token)).find((name) => this.losesEntity(name));
    if (entity !== undefined) return `it declares the entity "${excerpt(entity)}", which is used here`;
    if (!isElement) return undefined;
    const tag = readTag(tree, token);
    return this.lostAttribute(tag) ?? this.lostUnparsedEntity(tag) ?? this.lostPrefix(tag);
  }

  private losesEntity(name: string): boolean {
    const { old, next } = this;
    if (next.entities.has(name)) return false;
    return old.entities.has(name) || (old.isSubsetRead ? this.losesExternalSubset : next.isSubsetRead);
  }

  private get losesExternalSubset(): boolean {
    return this.old.systemId !== undefined && !this.next.mayDeclareMore;
  }

  private lostAttribute(tag: WrittenTag): string | undefined {
    const lost = this.attributes.get(tag.name)?.find(({ name, type, defaultValue }) => {
      const written = tag.attributes.find((attribute) => attribute.name === name);
      if (!written) return defaultValue !== undefined;
      // A parser trims and joins the spaces in a value of any type but CDATA.
      return (
        LINKING_TYPE.test(type) ||
        (type !== "CDATA" && /^ | $| {2}/.test(attributeValue(written.value, "xml")))
      );
    });
    return lost && `it gives the attribute "${excerpt(lost.name)}" of this element its default or its type`;
  }

  /** An attribute refers to an unparsed entity, such as an image, by its bare name. */
  private lostUnparsedEntity({ attributes }: WrittenTag): string | undefined {
    const { unparsedEntities } = this.old;
    if (unparsedEntities.size === 0) return undefined;
    const entity = attributes
      .flatMap(({ value }) => value.split(/\s+/))
      .find((name) => unparsedEntities.has(name) && this.losesEntity(name));
    return entity && `it declares the entity "${excerpt(entity)}", which is named here`;
  }

  /** An external subset may declare a prefix through a default, as that of SVG 1.1 does for `xlink`. */
  private lostPrefix(tag: WrittenTag): string | undefined {
    if (!this.losesExternalSubset) return undefined;
    const names = [tag, ...tag.attributes]
      .map(({ name }) => name.split(":"))
      .filter(({ length }) => length > 1);
    for (const [prefix, localName] of names) if (prefix === "xmlns") this.declaredPrefixes.add(localName);
    const lost = names.find(([prefix]) => !this.declaredPrefixes.has(prefix));
    return lost && `only its DTD can declare the prefix "${excerpt(lost[0])}", which is used here`;
  }
}

interface DoctypeUse {
  readonly tree: TokenTree;
  readonly token: number;
  /** Completes the sentence "The DOCTYPE cannot go: …". */
  readonly reason: string;
}

/**
 * The first token that would change its meaning if `doctype` were removed, or replaced by `replacement`.
 * `trees` are the windows of an XML document, in order.
 */
export function findDoctypeUse(
  doctype: Doctype,
  trees: Iterable<TokenTree>,
  replacement = "",
): DoctypeUse | undefined {
  const lost = new DoctypeChange(doctype, parseDoctype(replacement));
  const isRemovedUnread = replacement === "" && !doctype.isSubsetRead;
  for (const tree of trees) {
    for (let token = tree.first; token < tree.limit; token++) {
      const reason = isRemovedUnread
        ? "its subset may declare what the document needs"
        : lost.neededBy(tree, token);
      if (reason) return { tree, token, reason };
    }
  }
  return undefined;
}
