import { hasHtmlEnding } from "../../../core/pipeline/input";
import { endingOf } from "../../../project/find/file-kinds";
import { isCheck, type Action } from "../../../project/run/plan";
import type { Totals } from "./reporter";

const MOST_ENDINGS = 6;

export const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? "" : "s"}`;

export function summaryLine({ files, changed, errors }: Totals, action: Action): string {
  const verb = isCheck(action) ? "would change" : "changed";
  return `${count(files, "file")}: ${changed} ${verb}${errors > 0 ? `, ${count(errors, "error")}` : ""}`;
}

/** The commonest endings among some files, as in "3 .ui, 1 .qrc". */
export function listEndings(files: readonly string[]): string {
  const tally = new Map<string, number>();
  for (const ending of files.map(endingOf)) tally.set(ending, (tally.get(ending) ?? 0) + 1);
  const parts = [...tally]
    .sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1))
    .map(([ending, n]) => `${n} ${ending ? `.${ending}` : "with no extension"}`);
  return parts.slice(0, MOST_ENDINGS).join(", ") + (parts.length > MOST_ENDINGS ? " and others" : "");
}

export function passedOverLine(files: readonly string[]): string {
  const ways = [
    !files.every(hasHtmlEnding) && "--tidy takes the XML",
    files.some(hasHtmlEnding) && "--parser html takes the HTML",
  ];
  return `passed over ${count(files.length, "file")} (${listEndings(files)}); ${ways.filter(Boolean).join(", and ")}`;
}
