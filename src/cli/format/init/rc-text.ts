import path = require("node:path");
import { escapeGlob } from "../../../project/find/patterns";
import { encodeSetting } from "../../../project/find/rc-setting";
import { excerpt, printable } from "../../../core/text/printable";
import type { ExaminedFile } from "./examine";
import { listEndings } from "../reporting/summary";

/** Up to this many files of one ending are named one by one. */
const MOST_NAMED = 3;

const exactly = (name: string): string => escapeGlob(name.includes("/") ? name : `/${name}`);

export const describeFault = ({ fault }: ExaminedFile): string =>
  printable((fault!.line ? `line ${fault!.line}: ` : "") + excerpt(fault!.reason));

function ignores(broken: readonly ExaminedFile[]): string[] {
  if (broken.length === 0) return [];
  const lines = broken.map(
    (file) => `${encodeSetting("ignore[]", exactly(file.name))}  # ${describeFault(file)}`,
  );
  return ["# These cannot be parsed.", ...lines];
}

/** The deepest config comes first, since the first group that matches wins. */
function configGroups(examined: readonly ExaminedFile[]): string[][] {
  const configs = new Set(examined.flatMap(({ config }) => config ?? []));
  const depth = (config: string): number => (config.startsWith("../") ? 0 : config.split("/").length);
  return [...configs]
    .sort((a, b) => depth(b) - depth(a))
    .map((config) => {
      const folder = depth(config) > 1 ? path.posix.dirname(config) : "";
      return [
        "# These keep the config that they have.",
        `[${printable(folder).replace(/[[\]]/g, "") || "configured"}]`,
        encodeSetting("files[]", folder ? `${escapeGlob(folder)}/**` : "**"),
        encodeSetting("config", config),
      ];
    });
}

function ownIndentGroup(examined: readonly ExaminedFile[]): string[] {
  const contrary = examined.filter(({ contraryIndent }) => contraryIndent !== undefined);
  if (contrary.length === 0) return [];
  const endingOf = ({ name }: ExaminedFile): string => path.posix.extname(name);
  const patterns = [...new Set(contrary.map(endingOf))].sort().flatMap((ending) => {
    const files = contrary.filter((file) => endingOf(file) === ending);
    return ending && files.length > MOST_NAMED
      ? `**/*${escapeGlob(ending)}`
      : files.map(({ name }) => escapeGlob(name));
  });
  return [
    "# Here .editorconfig asks for another indent than the files have. Delete this group to follow it.",
    "[own indent]",
    ...patterns.map((pattern) => encodeSetting("files[]", pattern)),
    encodeSetting("preset", "reindent"),
    encodeSetting("indent-from", "file"),
  ];
}

function mainGroup(examined: readonly ExaminedFile[]): string[] {
  if (examined.length === 0) return [];
  return [
    "# Every line stays, and only its indent is corrected. XML is known by its ending or its content.",
    `# Found: ${printable(listEndings(examined.map(({ name }) => name)))}.`,
    "[xml]",
    encodeSetting("files[]", "**"),
    encodeSetting("preset", "reindent"),
  ];
}

/** The `.xmlformatrc` for these files. */
export function rcText(examined: readonly ExaminedFile[]): string {
  const unconfigured = examined.filter(({ config }) => config === undefined);
  const paragraphs = [
    ["# Which files xmlformat takes, and by which rules. The first group that matches a file wins."],
    ignores(examined.filter(({ fault }) => fault)),
    ...configGroups(examined),
    ownIndentGroup(unconfigured),
    mainGroup(unconfigured),
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}
