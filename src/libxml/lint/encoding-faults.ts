import type { ByteSource } from "../../core/text/byte-source";
import { unlessFaulty } from "../../core/text/error";
import { openText, strayFaults, type Text } from "../../core/text/text";
import { ParseOption } from "./parse";
import { findMislabel } from "./resource";
import type { LintReporter } from "./runtime";

const HEAD_SIZE = 1 << 11;

/** Undefined if the encoding is left to libxml2, which knows some more, and says what is wrong with the others. */
export function tryOpeningText(content: ByteSource, file: string): Text | undefined {
  return unlessFaulty(() => openText(content, file));
}

/**
 * Reports stray bytes and a false encoding declaration by name, where libxml2 would only say what it expected.
 * False if the document is not to be parsed.
 */
export function checkEncoding(text: Text | undefined, options: number, reporter: LintReporter): boolean {
  if (!text) return true;
  const head = Buffer.alloc(HEAD_SIZE);
  const mislabel = findMislabel(
    { file: text.file, bytes: head.subarray(0, text.open()(head)) },
    text.encoding,
  );
  const faults = strayFaults(text);
  // A byte-order mark settles the encoding, whatever is declared.
  if (mislabel && text.encoding!.byteOrderMark) reporter.warning(mislabel);
  else if (mislabel) faults.unshift(mislabel);
  for (const fault of faults) reporter.error(fault);
  return faults.length === 0 || (options & ParseOption.Recover) !== 0;
}
