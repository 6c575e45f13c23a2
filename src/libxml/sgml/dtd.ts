export const TEXT = "#pcdata";

/** What it takes to tell where an element ends. Names are in lower case. */
export interface ElementType {
  readonly endIsOptional: boolean;
  /** `model` holds what `holds` lists. In `cdata` and `rcdata` no tag but the end tag counts. */
  readonly content: "model" | "any" | "empty" | "cdata" | "rcdata";
  /** How often each child, or `TEXT`, may occur. Their order is not kept. */
  readonly holds: ReadonlyMap<string, number>;
  /** Elements that may, or may not, stand anywhere inside it, at any depth. */
  readonly includes: readonly string[];
  readonly excludes: readonly string[];
}

export interface AttributeType {
  /** Whether the value is made of names. SGML ignores their letter case. */
  readonly isNames?: boolean;
  /** The values to choose from, as XML spells them. One of these may be written without the attribute's name. */
  readonly choices?: readonly string[];
  /** Whether giving it leaves the element without content and end tag, which is SGML's `#CONREF`. */
  readonly empties?: boolean;
}

/** The declared elements and attributes. As in SGML, the first declaration of each counts. */
export class SgmlDtd {
  readonly elements = new Map<string, ElementType>();
  readonly attributes = new Map<string, Map<string, AttributeType>>();

  declareElement(name: string, type: ElementType): void {
    if (!this.elements.has(name)) this.elements.set(name, type);
  }

  declareAttribute(element: string, name: string, type: AttributeType): void {
    const known = this.attributes.get(element) ?? new Map<string, AttributeType>();
    if (!known.has(name)) this.attributes.set(element, known.set(name, type));
  }
}
