import { XmlFormatError } from "../../core/text/error";
import { excerpt } from "../../core/text/printable";
import { describeFlags, isFlag, takeFlag } from "../libxml-arguments";

const FLAGS = {
  add: { help: "add an entry, and start the catalog if it is missing" },
  del: { help: "remove an entry, and the catalog if nothing is left in it" },
  root: { help: "change the root catalog" },
  package: { values: ["NAME"], help: "change this package's catalog, or lead to it from the root" },
  local: { values: ["CATALOG"], help: "change this local catalog, or lead to it from a package's" },
  file: { values: ["FILE"], help: "the file that a local catalog's entry leads to" },
  type: { values: ["TYPE"], help: "public, system or uri" },
  id: { values: ["ID"], help: "the identifier; in a root or package catalog, the start of one" },
  "catalog-dir": {
    values: ["FOLDER"],
    help: "where the root and package catalogs are, in place of /etc/xml",
  },
  sort: { help: "sort the catalog's entries" },
  verbose: { help: "say what is done" },
  help: { short: "h", help: "print this help" },
} as const;

export type UpdateFlags = ReadonlyMap<keyof typeof FLAGS, string>;

export const UPDATE_HELP = `Usage: xmlformat-catalog update --add --local CATALOG --file FILE --type TYPE --id ID
       xmlformat-catalog update --add --package NAME --local CATALOG --type TYPE --id ID
       xmlformat-catalog update --add --root --package NAME --type TYPE --id ID
       xmlformat-catalog update --del --root|--package NAME|--local CATALOG --type TYPE --id ID

Registers a DTD or schema as Debian's update-xmlcatalog does. The root catalog leads to a package's catalog,
that to a local catalog, and that to the file.

${describeFlags(FLAGS)}
Exit status: 0 done; 1 nothing was changed.
`;

/** A catalog may be named "update" too, and then identifiers follow it, none of which looks like a flag. */
export const isUpdate = ([first, second = "--help"]: readonly string[]): boolean =>
  first === "update" && /^--?[a-z]/.test(second);

export function parseUpdateFlags(args: readonly string[]): UpdateFlags {
  const words = [...args];
  const flags = new Map<keyof typeof FLAGS, string>();
  while (words.length > 0) {
    if (!isFlag(words[0]))
      throw new XmlFormatError(`"${excerpt(words[0])}" follows no flag; see update --help`);
    const joined = /^([^=]+)=([^]*)$/.exec(words[0]);
    if (joined) words.splice(0, 1, joined[1], joined[2]);
    const { name, values } = takeFlag(words, FLAGS);
    if (values[0] === "") throw new XmlFormatError(`the value of --${name} cannot be empty`);
    flags.set(name, values[0] ?? "");
  }
  return flags;
}
