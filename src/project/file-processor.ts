import { configFromFlags, type RuleFlag } from "../config/rule-flags";
import {
  canonize,
  formatDocument,
  formatPieces,
  openDocument,
  optionsOf,
  type Document,
} from "../pipeline/pipeline";
import { openInput } from "../pipeline/input";
import type { FormatRequest, LineRange } from "../pipeline/request";
import { explain, listUnconfigured } from "../select/explain";
import { firstDifference } from "../text/bytes";
import { inMemory } from "../text/byte-source";
import { positionOfByte, strayFaults } from "../text/text";
import { XmlFormatError, type Place } from "../text/error";
import type { Position } from "../text/position";
import { printable } from "../text/printable";
import { statOf } from "./ancestors";
import { runCommand } from "./command";
import { editorConfigIndent } from "./editorconfig";
import { ConfigFinder, type ConfigRequest } from "./find-config";
import { STANDARD_INPUT } from "./find-files";
import { readFile, readStandardInput } from "./read-file";
import { writeSafely } from "./safe-write";
import { unifiedDiff } from "./unified-diff";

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

/** Carries out a plan on one file after another. */
export class FileProcessor {
  readonly configs: ConfigFinder;
  /** Holds each file in turn, so no outcome may refer to a file's own bytes. */
  private readonly readBuffer = Buffer.allocUnsafeSlow(1 << 22);

  constructor(private readonly plan: FilePlan) {
    this.configs = new ConfigFinder(plan, configFromFlags(plan.rules));
  }

  /** A fault in the file or its config is part of the outcome. Only an error from `sink` is thrown. */
  run(argument: string, sink?: Sink, progress?: FormatRequest["progress"]): Outcome {
    const isStdin = argument === STANDARD_INPUT;
    const path = isStdin ? this.plan.stdinPath : argument;
    const outcome: Outcome = { file: path ?? "<stdin>", status: "unchanged", problems: [] };
    const { file, problems } = outcome;
    try {
      const raw = isStdin ? readStandardInput(file) : readFile(file, this.readBuffer);
      const input = openInput(raw, file, this.plan);
      const { settings, label } = this.configs.settingsFor(path, input.language);
      outcome.config = label;
      problems.push(...settings.config.warnings.map((warning) => toProblem(warning, "warning")));
      const { action, lines } = this.plan;
      const document = openDocument(input, settings, {
        runCommand,
        lines,
        progress,
        replaces: this.replaces(isStdin, file),
        selfCheck: (action === "in-place" && !isStdin) || action === "output",
        editorConfigIndent: () => (path === undefined ? undefined : editorConfigIndent(path)),
      });
      if (document.preset) outcome.config += `, with preset ${document.preset}`;
      problems.push(
        ...[...strayFaults(input.text), ...document.warnings].map((warning) => toProblem(warning, "warning")),
      );
      outcome.output = this.inspect(document, outcome) ?? this.format(document, raw, isStdin, outcome, sink);
    } catch (error) {
      if (!(error instanceof XmlFormatError) && !isOutOfRoom(error)) throw error;
      const fault =
        error instanceof XmlFormatError
          ? error
          : new XmlFormatError(`too large to handle: ${error}`, { file });
      outcome.status = "error";
      problems.push(toProblem(fault));
    }
    return outcome;
  }

  private replaces(isStdin: boolean, file: string): boolean {
    const { action, stdinPath, outputFile } = this.plan;
    if (action === "check" || action === "diff") return true;
    if (action === "output") return isSameFile(file, outputFile!);
    return isStdin ? stdinPath !== undefined : action === "in-place";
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

  private format(
    document: Document,
    raw: Buffer,
    isStdin: boolean,
    outcome: Outcome,
    sink?: Sink,
  ): Buffer | undefined {
    const { action, backupSuffix, outputFile } = this.plan;
    const { file } = outcome;
    if (action === "print" || (action === "in-place" && isStdin)) {
      if (!sink) return formatDocument(document);
      for (const piece of formatPieces(document)) sink(piece);
      return undefined;
    }
    const result = formatDocument(document);
    if (action === "in-place") writeSafely(file, result, { original: raw, backupSuffix });
    if (action === "output")
      writeSafely(outputFile!, result, {
        original: !isStdin && isSameFile(file, outputFile!) ? raw : undefined,
      });
    if (result.equals(raw)) return undefined;
    outcome.status = "changed";
    if (document.request.selfCheck) return undefined;
    outcome.firstChange = positionOfByte(
      inMemory(raw),
      firstDifference(raw, result),
      document.input.text.encoding!,
    );
    return action === "diff" ? unifiedDiff(file, raw, result) : undefined;
  }
}

function isSameFile(a: string, b: string): boolean {
  const [first, second] = [statOf(a), statOf(b)];
  return Boolean(first?.isFile() && first.ino === second?.ino && first.dev === second.dev);
}

/** Node's own limits on strings, maps and memory, which a file under 2 GiB can still meet. */
function isOutOfRoom(error: unknown): boolean {
  return error instanceof RangeError || (error as NodeJS.ErrnoException).code === "ERR_STRING_TOO_LONG";
}
