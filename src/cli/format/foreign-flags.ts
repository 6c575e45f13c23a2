/** Flags that people know from other tools, and what does their job here. */
const REMEDIES: [flags: RegExp, remedy: string][] = [
  [/^(exclude|ignore-|skip)/, "to leave files out, use --ignore GLOB, or ignore[] = GLOB in .xmlformatrc"],
  [/^(schema|xsd|validate)$/, "to validate, use xmlformat-lint --noout --schema FILE.xsd"],
  [/^(relaxng|rng)$/, "to validate, use xmlformat-lint --noout --relaxng FILE.rng"],
  [/^(valid|dtd|dtdvalid)$/, "to validate, use xmlformat-lint --noout --valid"],
  [/^(noout|noent|xinclude|c14n|schematron|xpath)$/, "xmlformat-lint takes this flag"],
  [/^(format|pretty|pretty-?print)$/, "to read a document, use --view; to correct its indent, use --tidy"],
  [/^html$/, "use --parser html"],
  [/^(fix|overwrite)$/, "to replace files, use --write"],
  [/^dry-run$/, "to see what would change, use --check or --diff"],
  [/^(print-|line-|max-)?width$/, "use --wrap N"],
  [/^(tab-width|indent-size|spaces|tabs|use-tabs)$/, "use --indent N, or --indent tab"],
  [/^sort-attributes$/, "use --set '*' attribute-order=sort"],
];

export const remedyForFlag = (name: string): string | undefined =>
  REMEDIES.find(([flags]) => flags.test(name))?.[1];
