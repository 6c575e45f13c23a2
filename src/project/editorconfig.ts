import type { IndentUnit } from "../pipeline/request";

/** The indent that `.editorconfig` files give a file, if they say. */
export function editorConfigIndent(file: string): IndentUnit | undefined {
  const { parseSync } = require("editorconfig") as typeof import("editorconfig");
  const { indent_style: style, indent_size: size } = parseSync(file);
  if (style === "tab") return "tab";
  return typeof size === "number" && size >= 1 && size <= 1000 ? size : undefined;
}
