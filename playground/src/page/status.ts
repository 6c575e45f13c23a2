import type { Fault, Formatted, Work } from "../messages";

export function describeResult({ language }: Work, { preset, added, removed, warnings }: Formatted): string {
  const reading = language === "html" ? "HTML" : preset ? `XML, recognized as ${preset}` : "XML";
  const lines = (count: number): string => `${count.toLocaleString("en")} line${count === 1 ? "" : "s"}`;
  const change = added === removed ? `${lines(added)} changed` : `${lines(removed)} became ${lines(added)}`;
  return [
    reading,
    added + removed === 0 ? "Already formatted" : change,
    ...warnings.map((warning) => `Warning: ${warning}`),
  ].join(" · ");
}

export function describeFault({ reason, isInConfig, line, column }: Fault): string {
  if (line === undefined) return reason;
  return `${isInConfig ? "Config, line" : "Line"} ${line}${column ? `, column ${column}` : ""}: ${reason}`;
}

/** The command that gives the same result. */
export function commandFor({ language, preset, indent, config }: Work): string {
  const flags = [
    ["tidy", "reindent"].includes(preset) ? `--${preset}` : preset && `--preset ${preset}`,
    config.trim() && "-f xmlformat.conf",
    indent && `--indent ${indent}`,
  ];
  return ["xmlformat", ...flags, `document.${language}`].filter(Boolean).join(" ");
}
