import { ParseOption } from "../../libxml/lint/parse";
import { XmlFormatError } from "../../core/text/error";
import { describeFlags, type FlagDefinition, isFlag, takeFlag, withoutDashes } from "../libxml-arguments";

interface LintFlag extends FlagDefinition {
  /** The parser options that it turns on. */
  readonly parse?: number;
}

const { LoadDtd, DefaultAttributes, SubstituteEntities, NoBlanks } = ParseOption;
const CANONICAL = SubstituteEntities | LoadDtd | DefaultAttributes;

const FLAGS = {
  valid: { parse: ParseOption.Validate, help: "validate against the document's DTD while parsing" },
  postvalid: { parse: LoadDtd, help: "validate against it afterwards, and so after --xinclude" },
  dtdvalid: { values: ["DTD"], parse: LoadDtd, help: "validate against this DTD" },
  dtdvalidfpi: {
    values: ["ID"],
    parse: LoadDtd,
    help: "validate against the DTD with this public identifier",
  },
  schema: { values: ["XSD"], help: "validate against a W3C XML Schema" },
  relaxng: {
    values: ["RNG"],
    parse: SubstituteEntities | LoadDtd,
    help: "validate against a RELAX NG schema",
  },
  xpath: { values: ["EXPRESSION"], help: "print the result of an XPath 1.0 expression instead" },
  c14n: { parse: CANONICAL, help: "print Canonical XML 1.0, with comments" },
  c14n11: { parse: CANONICAL, help: "print Canonical XML 1.1, with comments" },
  "exc-c14n": { parse: CANONICAL, help: "print Exclusive Canonical XML, with comments" },
  xinclude: { help: "expand XIncludes" },
  noxincludenode: { parse: ParseOption.NoIncludeNodes, help: "expand them, and leave no marker nodes" },
  noent: { parse: SubstituteEntities, help: "replace entity references by their content" },
  loaddtd: { parse: LoadDtd, help: "read the external DTD" },
  dtdattr: { parse: LoadDtd | DefaultAttributes, help: "read it, and add its default attributes" },
  dropdtd: { help: "remove the DOCTYPE" },
  nocdata: { parse: ParseOption.NoCData, help: "turn CDATA sections into text" },
  noblanks: { parse: NoBlanks, help: "drop whitespace that seems ignorable" },
  nsclean: { parse: ParseOption.CleanNamespaces, help: "drop redundant namespace declarations" },
  format: { help: "indent by XMLLINT_INDENT, or two spaces" },
  pretty: { values: ["STYLE"], help: "0 is no layout, 1 is --format, and 2 breaks lines inside tags" },
  encode: { values: ["ENCODING"], help: "write in this encoding" },
  output: { values: ["FILE"], short: "o", help: "write the document to a file" },
  noout: { help: "do not print the document" },
  compress: { help: "gzip the file of --output" },
  recover: { parse: ParseOption.Recover, help: "keep what can be parsed of a broken document" },
  html: { help: "parse HTML" },
  sgml: { help: "parse DocBook SGML, and write it as XML" },
  xmlout: { help: "with --html, write XML" },
  path: { values: ["FOLDERS"], help: "also look for DTDs and entities in these folders" },
  catalogs: { help: "also use the SGML catalogs in SGML_CATALOG_FILES" },
  nocatalogs: { help: "use no catalog" },
  nonet: { help: "accepted; the network is never used" },
  "load-trace": { help: "name each file as it is read" },
  nowarning: { help: "print no warnings" },
  pedantic: { parse: ParseOption.Pedantic, help: "print more warnings" },
  quiet: { help: "do not say that a file validates" },
  huge: { parse: ParseOption.Huge, help: "raise the limits on depth and on the size of a text and a file" },
  timing: { help: "print how long each step took" },
  debug: { help: "print the tree of nodes instead" },
  shell: { help: "explore the document with commands from standard input" },
  sax: { help: "print the parser's events instead" },
  stream: { help: "check a file of any size without holding or printing it" },
  pattern: { values: ["PATTERN"], help: "with --stream, print the path of each element that matches" },
  push: { help: "accepted, with no effect" },
  memory: { help: "accepted, with no effect" },
  version: { help: "print the version" },
  help: { short: "h", help: "print this help" },
} satisfies Record<string, LintFlag>;

/** The rest of xmllint's flags. */
const REFUSED =
  `auto chkregister copy debugent htmlout insert maxmem nocompact nodefdtd noenc nofixup-base-uris
  nowrap oldxml10 pushsmall repeat sax1 schematron testIO walker`.split(/\s+/);

export type LintFlagName = keyof typeof FLAGS;

export interface LintArguments {
  /** Each flag given, with its value or "". */
  readonly flags: ReadonlyMap<LintFlagName, string>;
  readonly parseOptions: number;
  /** The folders of every --path. */
  readonly folders: readonly string[];
  readonly files: readonly string[];
}

export const HELP = `Usage: xmlformat-lint [options] FILE...

Checks, validates and queries XML, offline, with the flags of xmllint. The FILE - is standard input.

${describeFlags(FLAGS)}
Exit status: 0 done; 1 not well-formed, unreadable or bad usage; 2 bad DTD; 3 or 4 not valid;
5 bad schema; 6 cannot write; 7 bad pattern; 9 out of memory; 10 XPath failed or found nothing.
`;

function checkCombination(flags: LintArguments["flags"]): void {
  if (!/^[012]$/.test(flags.get("pretty") ?? "0")) throw new XmlFormatError("--pretty takes 0, 1 or 2");
  const [parser, other] = (["sax", "html", "sgml"] as const).filter((name) => flags.has(name));
  if (other) throw new XmlFormatError(`--${parser} does not go with --${other}`);
  const unstreamed = parser ?? (["xinclude", "noxincludenode"] as const).find((name) => flags.has(name));
  if (flags.has("stream") && flags.has("pattern") && unstreamed)
    throw new XmlFormatError(`--stream --pattern does not go with --${unstreamed}`);
  if (flags.has("sgml") && (flags.has("valid") || flags.has("postvalid"))) {
    throw new XmlFormatError(
      "an SGML DTD cannot be validated against; name an XML one with --dtdvalid or --dtdvalidfpi",
    );
  }
}

export function parseArguments(args: readonly string[]): LintArguments {
  const words = [...args];
  const flags = new Map<LintFlagName, string>();
  const files: string[] = [];
  const folders: string[] = [];
  let parseOptions = 0;
  while (words.length > 0) {
    if (!isFlag(words[0])) {
      files.push(words.shift()!);
      continue;
    }
    if (REFUSED.includes(withoutDashes(words[0]))) {
      throw new XmlFormatError(`${words[0]} is a flag of xmllint that is not supported here`);
    }
    const { name, values } = takeFlag<LintFlagName>(words, FLAGS);
    flags.set(name, values[0] ?? "");
    if (name === "format") flags.set("pretty", "1");
    parseOptions |= (FLAGS[name] as LintFlag).parse ?? 0;
    if (name === "path")
      folders.push(...(values[0].match(process.platform === "win32" ? /[^;]+/g : /[^\s:]+/g) ?? []));
  }
  checkCombination(flags);
  if (flags.get("pretty") === "1") parseOptions |= NoBlanks;
  return { flags, parseOptions, folders, files };
}
