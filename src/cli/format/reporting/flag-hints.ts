// Flags that are accepted, but that do nothing or mean something else than the user thinks.
import fs = require("node:fs");
import type { Config } from "../../../core/config/config";
import type { RuleFlag } from "../../../core/config/rule-flags";
import { DEFAULT, DOCUMENT_SECTION } from "../../../core/config/selector";
import { excerpt } from "../../../core/text/printable";
import { STANDARD_INPUT } from "../../../project/find/find-files";
import type { Arguments } from "../arguments";

const normalizes = ({ settings }: Config): boolean =>
  settings.some(({ key, text }) => key === "normalize" && text !== "no");

const fitsAttributes = ({ settings }: Config): boolean =>
  settings.some(({ key, text }) => key === "attributeWrap" && text === "fit");

/** Whether every element keeps its lines, as under `--tidy` and `--reindent`. */
function keepsAllLines({ sections }: Config): boolean {
  let keeps = false;
  for (const { selectors, settings } of sections) {
    const value = settings.findLast(({ key }) => key === "lineBreaks")?.value;
    const isForAll = selectors.includes(DEFAULT) || selectors.includes(DOCUMENT_SECTION);
    if (value === "layout" || (value !== undefined && isForAll)) keeps = value !== "layout";
  }
  return keeps;
}

/** Warnings for `--wrap` and `--normalize`, if they had nothing to act on in any of the configs that were used. */
export function idleFlags(rules: readonly RuleFlag[], configs: readonly Config[]): string[] {
  if (configs.length === 0) return [];
  const selector = rules.find(([name]) => name === "normalize")?.[1];
  const wraps = rules.some(([name]) => name === "wrap") && !configs.some(fitsAttributes);
  const keepsLines = configs.every(keepsAllLines);
  if (keepsLines && selector !== undefined) {
    const word = /^[\w:.-]+$/.test(selector) ? selector : `'${excerpt(selector)}'`;
    const flags = wraps ? "--wrap and --normalize do" : "--normalize does";
    return [
      `${flags} nothing while line breaks are kept, as with --tidy; add --set ${word} line-breaks=layout`,
    ];
  }
  if (keepsLines && wraps)
    return [
      "--wrap does nothing while line breaks are kept, as with --tidy; add --normalize NAME --set NAME line-breaks=layout",
    ];
  if (wraps && !configs.some(normalizes))
    return ["--wrap does nothing here, since no element's text is normalized; add --normalize NAME"];
  return [];
}

/** As in `in.xml -o out.xml`, or `-o out.xml in.xml` where there is no out.xml. */
function meantOutput({ words, files }: Arguments): boolean {
  const at = words.indexOf("-o");
  const next = words[at + 1];
  if (at < 0 || next === STANDARD_INPUT || !files.includes(next)) return false;
  return files[0] !== next || !(fs.existsSync(next) || /[*?[{]/.test(next));
}

/** The value in `-i 2` or `--in tab`, where there is no such file. */
const meantIndent = ({ words }: Arguments): string | undefined =>
  words.find(
    (word, at) =>
      /^(\d{1,3}|tab|auto)$/.test(word) && /^(-i|--in?)$/.test(words[at - 1]) && !fs.existsSync(word),
  );

export function misreadFlags(args: Arguments): string[] {
  const indent = meantIndent(args);
  return [
    meantOutput(args) &&
      "-o is --canonized-output, as in xmlformat 1.04; to write to a file, use --output FILE",
    indent !== undefined && `-i and --in are --in-place; to choose the indent, use --indent ${indent}`,
  ].filter((hint) => hint !== false);
}
