import { describeFlags, type ParsedFlag, isFlag, takeFlag } from "../libxml-arguments";

const FLAGS = {
  create: { help: "start a new XML catalog, or start one for --add if the file is missing" },
  add: { values: ["TYPE", "ORIG", "REPLACE"], help: "add an entry, or change where one leads" },
  del: {
    values: ["VALUE"],
    help: "remove the entries with this identifier or target, or the group with this id",
  },
  noout: { help: "save changes to the catalog instead of printing it" },
  sgml: { help: "make later flags --add CATALOG FILE and --del CATALOG FILE" },
  "no-super-update": { help: "with --sgml --noout, leave the super catalog alone" },
  shell: { help: "read commands from standard input" },
  verbose: { short: "v", help: "print each step of a look-up to standard error" },
  version: { help: "print the version" },
  help: { short: "h", help: "print this help" },
} as const;

const SGML_EDIT = { values: ["CATALOG", "FILE"], help: "" };
const FLAGS_AFTER_SGML = { ...FLAGS, add: SGML_EDIT, del: SGML_EDIT };

type CatalogFlagName = keyof typeof FLAGS;

export interface CatalogEdit extends ParsedFlag<CatalogFlagName> {
  /** Whether it came after --sgml, and so names its own catalog. */
  readonly sgml: boolean;
}

export interface CatalogArguments {
  readonly flags: ReadonlySet<CatalogFlagName>;
  readonly edits: readonly CatalogEdit[];
  /** Empty for the default catalogs. */
  readonly catalog?: string;
  readonly identifiers: readonly string[];
}

export const HELP = `Usage: xmlformat-catalog [options] CATALOG [IDENTIFIER...]
       xmlformat-catalog update FLAGS...   (see update --help)

Looks identifiers up in an XML or SGML catalog, or edits it. Options come first.
An empty CATALOG ("") means those in XML_CATALOG_FILES, or else the system's.

${describeFlags(FLAGS)}
Exit status: 0 done; 1 bad usage, or --del failed; 2 cannot save; 3 --add failed; 4 no entry found.
`;

export function parseArguments(args: readonly string[]): CatalogArguments {
  const words = [...args];
  const flags = new Set<CatalogFlagName>();
  const edits: CatalogEdit[] = [];
  // Flags end at the catalog's name, since most public identifiers start with a dash.
  while (words.length > 0 && isFlag(words[0])) {
    const sgml = flags.has("sgml");
    const flag = takeFlag<CatalogFlagName>(words, sgml ? FLAGS_AFTER_SGML : FLAGS);
    flags.add(flag.name);
    if (flag.name === "add" || flag.name === "del") edits.push({ ...flag, sgml });
  }
  return { flags, edits, catalog: words[0], identifiers: words.slice(1) };
}
