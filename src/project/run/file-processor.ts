import { canonize } from "../../core/pipeline/canonize";
import { configFromFlags, type RuleFlag } from "../../core/config/rule-flags";
import { openInput, type Input } from "../../core/pipeline/input";
import { formatPieces, openDocument, optionsOf, type Document } from "../../core/pipeline/pipeline";
import type { FormatRequest, LineRange } from "../../core/pipeline/request";
import { explain, listUnconfigured } from "../../core/select/explain";
import { joined, type ByteSource } from "../../core/text/byte-source";
import { PLAIN_UTF8 } from "../../core/text/encoding";
import { XmlFormatError, type Place } from "../../core/text/error";
import type { Position } from "../../core/text/position";
import { printable } from "../../core/text/printable";
import { checkWholeSize, positionOfByte, strayFaults } from "../../core/text/text";
import { statOf } from "../paths";
import { runCommand } from "./command";
import { findDifference } from "../../files/difference";
import { DocumentFile } from "../../files/document-file";
import { editorConfigIndent } from "../find/editorconfig";
import { ConfigFinder, type ConfigRequest } from "../find/find-config";
import { STANDARD_INPUT } from "../find/find-files";
import { changedLines } from "../git/changed-lines";
import { HELD_SIZE, openFile, openStandardInput } from "../../files/open-file";
import { codeOf } from "../../files/pipe";
import { wholeOf } from "../../files/read-file";
import { writeFile } from "../../files/safe-write";
import { unifiedDiff } from "../unified-diff";
import { isZip, xmlParts } from "../../files/zip";

export type Action =
  | "print"
  | "in-place"
  | "output"
  | "check"
  | "diff"
  | "check-parser"
  | "canonize"
  | "unconfigured"
  | "explain";

/** What to do with each file. It is plain data, so that it can be sent to a worker thread. */
export interface FilePlan extends ConfigRequest {
  readonly action: Action;
  readonly rules: readonly RuleFlag[];
  readonly backupSuffix?: string;
  readonly outputFile?: string;
  readonly stdinPath?: string;
  /** Change only these lines of each file. */
  readonly lines?: readonly LineRange[];
  /** Change only the lines that differ from this git commit. */
  readonly since?: string;
}

/** Takes a finished piece of the result. The bytes are reused once it returns. */
export type Sink = (bytes: Buffer) => void;

export interface Problem extends Place {
  readonly severity: "error" | "warning";
  readonly reason: string;
}

export interface Outcome {
  readonly file: string;
  status: "unchanged" | "changed" | "error";
  readonly problems: Problem[];
  /** Which config the file got. */
  config?: string;
  /** Where the file first differs from its formatted form. */
  firstChange?: Position;
  /** For standard output. */
  output?: Uint8Array;
}

export function toProblem(error: XmlFormatError, severity: Problem["severity"] = "error"): Problem {
  const { reason, file, line, column, frame } = error;
  return { severity, reason, file, line, column, frame };
}

/** The work on one file. */
interface FileRun {
  readonly action: Action;
  /** Where it is, or is said to be, for finding its config. */
  readonly path?: string;
  readonly isStdin: boolean;
  readonly outcome: Outcome;
  readonly sink?: Sink;
  readonly progress?: FormatRequest["progress"];
}

/** Carries out a plan on one file after another. */
export class FileProcessor {
  readonly configs: ConfigFinder;
  /** Holds each small file in turn, so no outcome may refer to a file's own bytes. */
  private readonly readBuffer = Buffer.allocUnsafeSlow(HELD_SIZE);

  constructor(private readonly plan: FilePlan) {
    this.configs = new ConfigFinder(plan, configFromFlags(plan.rules));
  }

  /** A fault in the file or its config is part of the outcome. Only an error from `sink` is thrown. */
  run(argument: string, sink?: Sink, progress?: FormatRequest["progress"]): Outcome {
    const isStdin = argument === STANDARD_INPUT;
    const path = isStdin ? this.plan.stdinPath : argument;
    const action = isStdin && this.plan.action === "in-place" ? "print" : this.plan.action;
    const outcome: Outcome = { file: path ?? "<stdin>", status: "unchanged", problems: [] };
    const run: FileRun = { action, path, isStdin, outcome, sink, progress };
    const { file } = outcome;
    try {
      const opened = isStdin ? openStandardInput(file) : openFile(file, this.readBuffer);
      DocumentFile.use(opened, file, (stored) =>
        isZip(stored.content) ? this.runOnParts(run, stored.content) : this.runOnDocument(run, stored),
      );
    } catch (error) {
      noteFault(outcome, error);
    }
    return outcome;
  }

  private runOnDocument(run: FileRun, stored: DocumentFile): void {
    const { action, outcome, sink } = run;
    const { content } = stored;
    if (action === "diff") checkWholeSize(content.size, outcome.file);
    const document = this.open(run, openInput(content, outcome.file, this.plan), this.linesToChange(run));
    outcome.output = this.inspect(document, outcome);
    if (outcome.output) return;
    const result = formatPieces(document);
    try {
      if (action === "print") deliver(result, outcome, sink);
      else if (this.storeOrJudge(run, stored, document, result)) outcome.status = "changed";
    } finally {
      result.return(undefined);
    }
  }

  /** Returns whether the result differs from the document. */
  private storeOrJudge(
    { action, isStdin, outcome }: FileRun,
    stored: DocumentFile,
    document: Document,
    result: Iterable<Buffer>,
  ): boolean {
    const { backupSuffix, outputFile } = this.plan;
    const { file } = outcome;
    const { content } = stored;
    if (action === "in-place") return stored.replace(file, result, backupSuffix);
    if (action === "output") {
      const isOntoItself = document.request.replaces && !isStdin;
      return isOntoItself ? stored.replace(outputFile!, result) : stored.copyTo(outputFile!, result);
    }
    // Any fault comes before the first piece, so a check can stop at the first difference.
    const difference = findDifference(result, content);
    if (!difference) return false;
    if (action === "diff")
      outcome.output = unifiedDiff(file, wholeOf(content, file), joined(difference.pieces()));
    outcome.firstChange = positionOfByte(content, difference.offset, document.input.text.encoding!);
    return true;
  }

  private runOnParts(run: FileRun, archive: ByteSource): void {
    const { action, outcome, sink } = run;
    const { file } = outcome;
    if (this.replaces(run))
      throw new XmlFormatError("a ZIP archive can be printed, but not checked or replaced", { file });
    const pieces = this.partPieces(run, archive);
    if (action === "output") writeFile(this.plan.outputFile!, pieces);
    else deliver(pieces, outcome, sink);
  }

  /** Each XML part under its name, in UTF-8. A broken part is reported, and the others still follow. */
  private *partPieces(run: FileRun, archive: ByteSource): Generator<Buffer> {
    const { outcome } = run;
    for (const [index, { name, content }] of xmlParts(archive, outcome.file).entries()) {
      yield Buffer.from(`${index > 0 ? "\n" : ""}==> ${printable(name)} <==\n`);
      try {
        const input = openInput(content, `${outcome.file}/${name}`, this.plan);
        const document = this.open(run, { ...input, text: { ...input.text, encoding: PLAIN_UTF8 } });
        const inspection = this.inspect(document, outcome);
        yield* inspection ? [inspection] : formatPieces(document);
      } catch (error) {
        if (run.action === "output") throw error;
        noteFault(outcome, error);
      }
    }
  }

  private open(run: FileRun, input: Input, lines?: readonly LineRange[]): Document {
    const { action, path, outcome, progress } = run;
    const warn = (warnings: readonly XmlFormatError[]): number =>
      outcome.problems.push(...warnings.map((warning) => toProblem(warning, "warning")));
    const { settings, label } = this.configs.settingsFor(path, input.language);
    outcome.config = label;
    warn(settings.config.warnings);
    const document = openDocument(input, settings, {
      runCommand,
      lines,
      progress,
      replaces: this.replaces(run),
      selfCheck: action === "in-place" || action === "output",
      editorConfigIndent: (own) => (path === undefined ? undefined : editorConfigIndent(path, own)),
    });
    if (document.preset) outcome.config += `, with preset ${document.preset}`;
    warn([...strayFaults(input.text), ...document.warnings]);
    return document;
  }

  private linesToChange({ isStdin, outcome }: FileRun): readonly LineRange[] | undefined {
    const { lines, since } = this.plan;
    return since === undefined || isStdin ? lines : changedLines(outcome.file, since);
  }

  private replaces({ action, path, isStdin }: FileRun): boolean {
    if (action === "output") return path !== undefined && isSameFile(path, this.plan.outputFile!);
    if (action === "print") return isStdin && path !== undefined;
    return action === "in-place" || action === "check" || action === "diff";
  }

  private inspect(document: Document, { file, config }: Outcome): Buffer | undefined {
    switch (this.plan.action) {
      case "check-parser":
        return Buffer.from("Parser is okay\n");
      case "canonize":
        return canonize(document);
      case "unconfigured":
        return Buffer.from(listUnconfigured(optionsOf(document)));
      case "explain":
        return Buffer.from(`${printable(`${file}: ${config}`)}\n\n${explain(optionsOf(document))}`);
      default:
        return undefined;
    }
  }
}

function deliver(pieces: Iterable<Buffer>, outcome: Outcome, sink?: Sink): void {
  if (sink) for (const piece of pieces) sink(piece);
  else outcome.output = joined(pieces);
}

function noteFault(outcome: Outcome, error: unknown): void {
  if (!(error instanceof XmlFormatError) && !isOutOfRoom(error)) throw error;
  const { file } = outcome;
  const fault =
    error instanceof XmlFormatError ? error : new XmlFormatError(`too large to handle: ${error}`, { file });
  outcome.status = "error";
  outcome.problems.push(toProblem(fault));
}

function isSameFile(a: string, b: string): boolean {
  const [first, second] = [statOf(a), statOf(b)];
  return Boolean(first?.isFile() && first.ino === second?.ino && first.dev === second.dev);
}

/** Node's own limits on strings, maps and memory, which a file under 2 GiB can still meet. */
function isOutOfRoom(error: unknown): boolean {
  return error instanceof RangeError || codeOf(error) === "ERR_STRING_TOO_LONG";
}
