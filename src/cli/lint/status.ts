/** The exit codes of xmllint. */
export enum LintStatus {
  Done = 0,
  Failed = 1,
  BadDtd = 2,
  Invalid = 3,
  InvalidWhileParsing = 4,
  BadSchema = 5,
  NotWritten = 6,
  BadPattern = 7,
  OutOfMemory = 9,
  BadXPath = 10,
}
