import { formatPieces, openDocument, type Document } from "../core/pipeline/pipeline";
import type { FormatRequest } from "../core/pipeline/request";
import type { FormatSettings } from "../core/pipeline/settings";
import type { Language } from "../core/syntax/tree";
import { unlessFaulty } from "../core/text/error";
import { textOf } from "../core/text/text";

/** The rules to lay markup out by. */
export interface ViewRules extends Pick<FormatRequest, "runCommand"> {
  settingsFor(language: Language): FormatSettings;
}

/** Thousands of levels of indent would make the result grow with the square of the input. */
const roomFor = (size: number): number => Math.min(2 ** 22 + 100 * size, 2 ** 27);

/** Runs the formatter. Where it refuses the text, or the result is out of all proportion, there is no result. */
export function tryLayOut(
  source: string,
  language: Language,
  rules: ViewRules,
  examine?: (document: Document) => void,
): string | undefined {
  return unlessFaulty(() => {
    const text = textOf(Buffer.from(source));
    const document = openDocument({ text, language }, rules.settingsFor(language), rules);
    examine?.(document);
    let result = "";
    for (const piece of formatPieces(document)) {
      result += piece.toString();
      if (result.length > roomFor(text.size)) return undefined;
    }
    return result;
  });
}
