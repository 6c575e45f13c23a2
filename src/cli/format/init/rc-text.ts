import path = require("node:path");
import { TIDY } from "../../../core/config/presets";
import { printable } from "../../../core/text/printable";
import { escapeGlob } from "../../../project/find/patterns";
import { encodeSetting } from "../../../project/find/rc-setting";
import { listExtensions } from "../reporting/summary";
import type { ExaminedFile } from "./examine";
import { brokenIgnores, generatedIgnores, MOST_NAMED } from "./ignores";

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

function ownIndentGroup(examined: readonly ExaminedFile[], preset: string): string[] {
  const contradicting = examined.filter(({ contradictsEditorConfig }) => contradictsEditorConfig);
  if (contradicting.length === 0) return [];
  const extensionOf = ({ name }: ExaminedFile): string => path.posix.extname(name);
  const patterns = [...new Set(contradicting.map(extensionOf))].sort().flatMap((extension) => {
    const files = contradicting.filter((file) => extensionOf(file) === extension);
    return extension && files.length > MOST_NAMED
      ? `**/*${escapeGlob(extension)}`
      : files.map(({ name }) => escapeGlob(name));
  });
  return [
    "# Here .editorconfig asks for other whitespace than the files have. Delete this group to follow it.",
    "[own indent]",
    ...patterns.map((pattern) => encodeSetting("files[]", pattern)),
    encodeSetting("preset", preset),
    encodeSetting("indent-from", "file"),
  ];
}

function mainGroup(examined: readonly ExaminedFile[], preset: string): string[] {
  if (examined.length === 0) return [];
  return [
    preset === TIDY
      ? "# The indent is fixed in each file's own style. XML is known by its extension or its content."
      : "# Every line stays, and only its indent is corrected. XML is known by its extension or its content.",
    `# Found: ${printable(listExtensions(examined.map(({ name }) => name)))}.`,
    "[xml]",
    encodeSetting("files[]", "**"),
    encodeSetting("preset", preset),
  ];
}

/** The `.xmlformatrc` for these files. */
export function rcText(examined: readonly ExaminedFile[], preset: string): string {
  const unconfigured = examined.filter(({ config }) => config === undefined);
  const paragraphs = [
    ["# Which files xmlformat takes, and by which rules. The first group that matches a file wins."],
    brokenIgnores(examined),
    generatedIgnores(examined),
    ...configGroups(examined),
    ownIndentGroup(unconfigured, preset),
    mainGroup(unconfigured, preset),
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}
