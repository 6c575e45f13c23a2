import fs = require("node:fs");
import { AUTO, loadPreset } from "../../../core/config/presets";
import type { Config } from "../../../core/config/config";
import { hasHtmlEnding } from "../../../core/pipeline/input";
import { statOf } from "../../../project/paths";
import { endingOf } from "../../../project/find/file-kinds";
import type { FilePlan, Outcome } from "../../../project/run/file-processor";
import { NO_CONFIG, type ConfigFinder } from "../../../project/find/find-config";
import { STANDARD_INPUT } from "../../../project/find/find-files";
import { XmlFormatError } from "../../../core/text/error";
import { isTerminal, STDERR, STDOUT } from "../../terminal";
import type { Arguments } from "../arguments";
import { count } from "./reporters";

const MOST_ENDINGS = 6;

/** Whether `wrap-length` has anything to act on. */
const wraps = ({ sections }: Config): boolean =>
  sections.some(({ settings }) =>
    settings.some(
      ({ key, text }) =>
        (key === "normalize" && text !== "no") || (key === "attributeWrap" && text === "fit"),
    ),
  );

/** The commonest endings among some files, as in "3 .ui, 1 .qrc". */
export function listEndings(files: readonly string[]): string {
  const tally = new Map<string, number>();
  for (const ending of files.map(endingOf)) tally.set(ending, (tally.get(ending) ?? 0) + 1);
  const parts = [...tally]
    .sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1))
    .map(([ending, n]) => `${n} ${ending ? `.${ending}` : "with no ending"}`);
  return parts.slice(0, MOST_ENDINGS).join(", ") + (parts.length > MOST_ENDINGS ? " and others" : "");
}

export function passedOverLine(files: readonly string[]): string {
  const ways = [
    !files.every(hasHtmlEnding) && "--reindent takes the XML",
    files.some(hasHtmlEnding) && "--parser html takes the HTML",
  ];
  return `passed over ${count(files.length, "file")} (${listEndings(files)}); ${ways.filter(Boolean).join(", and ")}`;
}

/** A whole folder of documents on the screen is never what was meant. */
export function refuseFlood(args: Arguments, { action }: FilePlan, files: readonly string[]): void {
  if (action !== "print" || args.has("output") || !isTerminal(STDOUT)) return;
  const folder = files.find((file) => statOf(file)?.isDirectory());
  if (!folder) return;
  throw new XmlFormatError(
    "this is a folder; pass -i to format its files, or --check or --diff to see what would change",
    { file: folder },
  );
}

/** Watches a run for signs that the user expected something else of it. */
export class Hints {
  /** The first file that got each config. */
  private readonly samples = new Map<string, string>();

  constructor(
    private readonly args: Arguments,
    private readonly plan: FilePlan,
    private readonly configs: ConfigFinder,
  ) {}

  see({ file, config, status }: Outcome): void {
    if (config !== undefined && status !== "error" && !this.samples.has(config))
      this.samples.set(config, file);
  }

  lines(): string[] {
    const { args, plan, samples } = this;
    const formats = ["print", "in-place", "output", "check", "diff"].includes(plan.action);
    const isBare = formats && samples.has(NO_CONFIG) && plan.rules.length === 0 && !plan.compat;
    return [
      isBare &&
        isTerminal(STDERR) &&
        "no config found; try --preset auto to lay out, --reindent to only indent, or --init in a repository",
      formats &&
        args.has("wrap") &&
        this.wrapsNothing() &&
        "warning: --wrap does nothing here, since no element's text is normalized; add --normalize NAME",
      this.meantOutput() &&
        "-o is --canonized-output, as in xmlformat 1.04; to write to a file, use --output FILE",
    ].filter((line) => line !== false);
  }

  private wrapsNothing(): boolean {
    const samples = [...this.samples];
    return (
      samples.length > 0 &&
      samples.every(([label, file]) => {
        const chosen = /, with preset (\w+)$/.exec(label)?.[1] ?? AUTO;
        return !wraps(loadPreset(chosen).under(this.configs.configFor(file, "xml")));
      })
    );
  }

  /** As in `in.xml -o out.xml`, or `-o out.xml in.xml` where there is no out.xml. */
  private meantOutput(): boolean {
    const { words, files } = this.args;
    const at = words.indexOf("-o");
    const next = words[at + 1];
    if (at < 0 || next === STANDARD_INPUT || !files.includes(next)) return false;
    return files[0] !== next || !(fs.existsSync(next) || /[*?[{]/.test(next));
  }
}
