import fs = require("node:fs");
import path = require("node:path");

/** The pages that messages refer to. */
export const MANUAL_PAGES = ["options", "library"] as const;

/**
 * Where to find the manual, or one page of it. An installed package has `docs` beside `dist`, where this code runs.
 * The playground and the editor extension bundle the code without it.
 */
export function manualPath(page?: (typeof MANUAL_PAGES)[number]): string {
  const name = page ? `docs/${page}.md` : "docs";
  const file = typeof __dirname === "string" ? path.join(__dirname, "..", name) : undefined;
  if (!file || !fs.existsSync(file)) return `${name} in the xmlformat package`;
  const relative = path.relative(".", file);
  return relative.startsWith("..") ? file : relative;
}
