// The two tables are written by scripts/derive-docbook.js, so that reading DocBook needs no DTD on the machine.
import version3 from "./docbook-3.json";
import version4 from "./docbook-4.json";
import type { AttributeType, SgmlDtd, ElementType } from "./dtd";

/** Lists of names are separated by spaces. */
interface Row {
  readonly endIsOptional?: boolean;
  readonly content?: string;
  /** Another element, whose `many` are added to those of this one. */
  readonly like?: string;
  readonly many?: string;
  readonly once?: string;
  readonly includes?: string;
  readonly excludes?: string;
  readonly attributes?: Readonly<Record<string, AttributeType>>;
}

interface DocBookTable {
  readonly commonAttributes: Readonly<Record<string, AttributeType>>;
  readonly elements: Readonly<Record<string, Row>>;
}

const words = (list?: string): string[] => list?.split(" ") ?? [];

/** The major version of DocBook that a public identifier names, if it names DocBook's DTD. */
export function docbookVersion(publicId = ""): number | undefined {
  const match = /^-\/\/(?:OASIS|Davenport)\/\/DTD DocBook (?:XML )?V([34])[\d.]*\/\//i.exec(publicId);
  return match ? Number(match[1]) : undefined;
}

/** Declares what any release of that major version allows. */
export function declareDocbook(dtd: SgmlDtd, version: number): void {
  const { commonAttributes, elements }: DocBookTable = version === 3 ? version3 : version4;
  const repeated = ({ like, many }: Row): string[] => [
    ...(like ? repeated(elements[like]) : []),
    ...words(many),
  ];
  for (const [name, row] of Object.entries(elements)) {
    dtd.declareElement(name, {
      endIsOptional: row.endIsOptional ?? false,
      content: (row.content ?? "model") as ElementType["content"],
      holds: new Map([
        ...repeated(row).map((child) => [child, Infinity] as const),
        ...words(row.once).map((child) => [child, 1] as const),
      ]),
      includes: words(row.includes),
      excludes: words(row.excludes),
    });
    for (const [attribute, type] of Object.entries({ ...commonAttributes, ...row.attributes })) {
      dtd.declareAttribute(name, attribute, type);
    }
  }
}
