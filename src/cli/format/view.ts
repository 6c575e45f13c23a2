// `--view`: reads each input as it arrives, and hands it to a viewer.
import fs = require("node:fs");
import { configFromFlags } from "../../core/config/rule-flags";
import { hasHtmlEnding } from "../../core/pipeline/input";
import type { Language } from "../../core/syntax/tree";
import { inMemory, piecesOf } from "../../core/text/byte-source";
import { fileError, XmlFormatError } from "../../core/text/error";
import type { Position } from "../../core/text/position";
import { printable } from "../../core/text/printable";
import { isGzip } from "../../files/gzip";
import { afterStat, codeOf } from "../../files/pipe";
import { isZip, xmlParts, type ZipPart } from "../../files/zip";
import { ConfigFinder } from "../../project/find/find-config";
import { STANDARD_INPUT } from "../../project/find/find-files";
import { statOf } from "../../project/paths";
import { runCommand } from "../../project/run/command";
import { MarkupColors } from "../../view/color";
import type { ViewRules } from "../../view/lay-out";
import { Viewer } from "../../view/viewer";
import { usesColor } from "../color";
import { ClosedPipe, isTerminal, say, STDIN, writeOutput } from "../terminal";
import type { Arguments } from "./arguments";
import { findFiles } from "./find-inputs";
import type { FlagName } from "./flags";
import { planFiles } from "./plan";
import { report } from "./reporting/text";

/** These write a file, make a check, or print something other than the document. */
const REFUSED =
  `in-place write backup output check diff list-different reporter lines since strict compat init lsp
  infer-config check-parser canonized-output show-unconfigured-elements explain`.split(/\s+/) as FlagName[];
/** After waiting for input for this many milliseconds in all, what has arrived is printed. */
const PATIENCE = 300;
const MOST_WARNINGS = 10;

type Chunks = AsyncIterable<Buffer>;

/** Returns the exit status, which only a file that cannot be read makes other than 0. */
export async function view(args: Arguments): Promise<number> {
  const refused = REFUSED.find((name) => args.has(name));
  if (refused) throw new XmlFormatError(`--view and --${refused} cannot be used together`);
  const plan = planFiles(args);
  const configs = new ConfigFinder({ ...plan, preset: plan.preset ?? "data" }, configFromFlags(plan.rules));
  configs.checkCommonConfig();
  const rules = {
    runCommand,
    settingsFor: (language: Language) => configs.settingsFor(undefined, language).settings,
  };
  const { files, errors } = findFiles(args, plan);
  for (const error of errors) report.error(error);
  let status = errors.length > 0 ? 2 : 0;
  for (const { file } of files) {
    const isStdin = file === STANDARD_INPUT;
    const name = isStdin ? (plan.stdinPath ?? "<stdin>") : file;
    if (isStdin && isTerminal(STDIN)) say("xmlformat: reading standard input; name a file, or see --help");
    const input = isStdin ? process.stdin : fs.createReadStream(file);
    try {
      const stats = isStdin ? afterStat(fs.fstatSync(STDIN)) : statOf(file);
      if (stats?.isDirectory()) throw new XmlFormatError("cannot read: it is a folder", { file: name });
      await new Viewing(name, rules, plan.parser, usesColor(args.value("color"))).show(
        input,
        !stats?.isFile(),
      );
    } catch (error) {
      report.error(error instanceof ClosedPipe ? error : fileError(name, "read", error));
      status = 2;
    } finally {
      input.destroy();
    }
  }
  return status;
}

/** The showing of one input. */
class Viewing {
  private readonly viewer: Viewer;
  /** Warnings wait for the end of a line, so that on a terminal they do not land in the middle of one. */
  private readonly warnings: XmlFormatError[] = [];
  private warningCount = 0;

  constructor(
    private readonly name: string,
    private readonly rules: ViewRules,
    private readonly parser: Language | undefined,
    private readonly isColored: boolean,
  ) {
    const colors = isColored ? new MarkupColors() : undefined;
    this.viewer = new Viewer({
      rules,
      language: parser,
      isNamedAsHtml: hasHtmlEnding(name.replace(/\.gz$/i, "")),
      print: (text) => {
        writeOutput(colors ? colors.add(text) : text);
        if (text.endsWith("\n")) this.printWarnings();
      },
      warn: (reason, position) => this.warn(reason, position),
    });
  }

  /** Only input that `isLive` can go idle. A file on a slow disk is laid out as any other. */
  async show(input: Chunks, isLive: boolean): Promise<void> {
    const rest = input[Symbol.asyncIterator]();
    const first = await rest.next();
    if (first.done) return;
    const all = (async function* (): Chunks {
      for (let next = first as IteratorResult<Buffer>; !next.done; next = await rest.next()) yield next.value;
    })();
    if (isZip(inMemory(first.value))) return this.showArchive(all);
    await this.feed(isGzip(inMemory(first.value)) ? this.unpacked(all) : all, isLive);
    this.finish();
  }

  private async feed(chunks: Chunks, isLive: boolean): Promise<void> {
    const iterator = chunks[Symbol.asyncIterator]();
    for (let waited = 0; ;) {
      const next = iterator.next();
      const start = performance.now();
      const isIdle = isLive && (await takesLonger(next, PATIENCE - waited));
      const wait = performance.now() - start;
      // Even a chunk that is there for the taking takes a moment to come, so short waits count for less.
      waited = isIdle ? 0 : waited + (wait > 10 ? wait : wait / 10);
      if (isIdle) this.viewer.pause();
      const { done, value } = await next;
      if (done) return;
      this.viewer.write(value);
    }
  }

  /** Damaged data is shown as far as it can be unpacked. */
  private async *unpacked(packed: Chunks): Chunks {
    const { Readable } = require("node:stream") as typeof import("node:stream");
    const { createGunzip } = require("node:zlib") as typeof import("node:zlib");
    const gunzip = createGunzip();
    Readable.from(packed)
      .on("error", (error) => gunzip.destroy(error))
      .pipe(gunzip);
    try {
      yield* gunzip;
    } catch (error) {
      if (!codeOf(error)?.startsWith("Z_")) throw error;
      this.warn("the gzip data is damaged or cut short");
    }
  }

  /** An archive has its directory at the end, so it is held whole. */
  private async showArchive(chunks: Chunks): Promise<void> {
    const held: Buffer[] = [];
    for await (const chunk of chunks) held.push(chunk);
    const archive = Buffer.concat(held);
    let parts: ZipPart[];
    try {
      parts = xmlParts(inMemory(archive), this.name);
    } catch (error) {
      if (!(error instanceof XmlFormatError)) throw error;
      this.warn(error.reason);
      return this.showWhole(archive);
    }
    for (const [index, { name, content }] of parts.entries()) {
      writeOutput(`${index > 0 ? "\n" : ""}==> ${printable(name)} <==\n`);
      new Viewing(`${this.name}/${name}`, this.rules, this.parser, this.isColored).showWhole(content);
    }
  }

  private showWhole(content: Buffer): void {
    for (const piece of piecesOf(inMemory(content))) this.viewer.write(Buffer.from(piece));
    this.finish();
  }

  private finish(): void {
    this.viewer.end();
    this.printWarnings();
  }

  private warn(reason: string, position?: Position): void {
    const file = this.name;
    if (++this.warningCount <= MOST_WARNINGS)
      this.warnings.push(new XmlFormatError(reason, { file, ...position }));
    else if (this.warningCount === MOST_WARNINGS + 1)
      this.warnings.push(new XmlFormatError("there are more faults, which are not listed", { file }));
  }

  private printWarnings(): void {
    for (const warning of this.warnings.splice(0)) report.warning(warning);
  }
}

/** Waits for a promise, but no longer than `milliseconds`. */
function takesLonger(promise: Promise<unknown>, milliseconds: number): Promise<boolean> {
  return new Promise((resolve) => {
    // Input that came while this process was kept waiting is read before the immediate runs.
    const timer = setTimeout(() => setImmediate(resolve, true), Math.max(0, milliseconds));
    const stop = (): void => {
      clearTimeout(timer);
      resolve(false);
    };
    promise.then(stop, stop);
  });
}
