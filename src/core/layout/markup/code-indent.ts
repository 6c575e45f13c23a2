/** Backticks, triple quotes, here-documents, continued lines, and markup or Lua that keeps its whitespace. */
const SPANS_LINES = /`|"""|'''|<<|\\$|<(pre|textarea)\b|xml:space|\[=*\[\s*$|\$\w*\$|R"\w*\(/im;
const STRINGS_AND_COMMENTS =
  /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\*[^]*?(?:\*\/|$)|(?<=^|\s)\/\/[^\n]*/g;

/** Whether lines of code can be shifted without changing a string that spans them. In doubt, no. */
export function isSafeToIndent(code: string): boolean {
  return !SPANS_LINES.test(code) && !/["']/.test(code.replace(STRINGS_AND_COMMENTS, ""));
}

const isBlank = (line: string): boolean => !/[^ \t]/.test(line);

/** The lines of `code` without the blank ones around them, shifted to the left margin if that is safe. */
export function bareLines(code: string): string[] {
  const all = code.split("\n");
  const lines = all.slice(
    all.findIndex((line) => !isBlank(line)),
    all.findLastIndex((line) => !isBlank(line)) + 1,
  );
  if (!isSafeToIndent(code)) return lines;
  let margin = /^[ \t]*/.exec(lines[0] ?? "")![0];
  for (const line of lines) while (!isBlank(line) && !line.startsWith(margin)) margin = margin.slice(0, -1);
  return lines.map((line) => (isBlank(line) ? "" : line.slice(margin.length)));
}

/** Indents every line after the first, unless that is unsafe or already done. */
export function hang(code: string, indent: string): string {
  const [first, ...rest] = code.split("\n");
  const needsIndent = (line: string, i: number): boolean => line !== "" || i === rest.length - 1;
  if (!isSafeToIndent(code) || rest.every((line, i) => !needsIndent(line, i) || line.startsWith(indent)))
    return code;
  return [first, ...rest.map((line, i) => (needsIndent(line, i) ? indent + line : line))].join("\n");
}
