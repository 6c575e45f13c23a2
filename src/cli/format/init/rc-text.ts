import path = require("node:path");
import { escapeGlob } from "../../../project/find/patterns";
import { writeValue } from "../../../project/find/rc-file";
import { excerpt, printable } from "../../../core/text/printable";
import type { Finding } from "./examine";
import { listEndings } from "../reporting/hints";

/** Up to this many files of one ending are named one by one. */
const MOST_NAMED = 3;

const setting = (key: string, value: string): string => `${key} = ${writeValue(value)}`;
const exactly = (name: string): string => escapeGlob(name.includes("/") ? name : `/${name}`);

export const describeFault = ({ fault }: Finding): string =>
  printable((fault!.line ? `line ${fault!.line}: ` : "") + excerpt(fault!.reason));

function ignores(broken: readonly Finding[]): string[] {
  if (broken.length === 0) return [];
  const lines = broken.map((file) => `${setting("ignore[]", exactly(file.name))}  # ${describeFault(file)}`);
  return ["# These cannot be parsed.", ...lines];
}

/** The deepest config comes first, since the first group that matches wins. */
function configGroups(findings: readonly Finding[]): string[][] {
  const configs = new Set(findings.flatMap(({ config }) => config ?? []));
  const depth = (config: string): number => (config.startsWith("../") ? 0 : config.split("/").length);
  return [...configs]
    .sort((a, b) => depth(b) - depth(a))
    .map((config) => {
      const folder = depth(config) > 1 ? path.posix.dirname(config) : "";
      return [
        "# These keep the config that they have.",
        `[${printable(folder).replace(/[[\]]/g, "") || "configured"}]`,
        setting("files[]", folder ? `${escapeGlob(folder)}/**` : "**"),
        setting("config", config),
      ];
    });
}

function ownIndentGroup(findings: readonly Finding[]): string[] {
  const contrary = findings.filter(({ contraryIndent }) => contraryIndent !== undefined);
  if (contrary.length === 0) return [];
  const endingOf = ({ name }: Finding): string => path.posix.extname(name);
  const patterns = [...new Set(contrary.map(endingOf))].sort().flatMap((ending) => {
    const files = contrary.filter((file) => endingOf(file) === ending);
    return ending && files.length > MOST_NAMED
      ? `**/*${escapeGlob(ending)}`
      : files.map(({ name }) => escapeGlob(name));
  });
  return [
    "# Here .editorconfig asks for another indent than the files have. Delete this group to follow it.",
    "[own indent]",
    ...patterns.map((pattern) => setting("files[]", pattern)),
    "preset = reindent",
    "indent-from = file",
  ];
}

function mainGroup(findings: readonly Finding[]): string[] {
  if (findings.length === 0) return [];
  return [
    "# Every line stays, and only its indent is corrected. XML is known by its ending or its content.",
    `# Found: ${printable(listEndings(findings.map(({ name }) => name)))}.`,
    "[xml]",
    "files[] = **",
    "preset = reindent",
  ];
}

/** The `.xmlformatrc` for what a survey found. */
export function rcText(findings: readonly Finding[]): string {
  const unconfigured = findings.filter(({ config }) => config === undefined);
  const paragraphs = [
    ["# Which files xmlformat takes, and by which rules. The first group that matches a file wins."],
    ignores(findings.filter(({ fault }) => fault)),
    ...configGroups(findings),
    ownIndentGroup(unconfigured),
    mainGroup(unconfigured),
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}
