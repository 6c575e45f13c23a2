import fs = require("node:fs");
import { AUTO, loadPreset } from "../../../core/config/presets";
import type { Config } from "../../../core/config/config";
import { NO_CONFIG, type ConfigFinder } from "../../../project/find/find-config";
import { STANDARD_INPUT } from "../../../project/find/find-files";
import type { FileResult } from "../../../project/run/file-result";
import type { FilePlan } from "../../../project/run/plan";
import { isTerminal, STDERR } from "../../terminal";
import type { Arguments } from "../arguments";

/** Whether `wrap-length` has anything to act on. */
const wraps = ({ sections }: Config): boolean =>
  sections.some(({ settings }) =>
    settings.some(
      ({ key, text }) =>
        (key === "normalize" && text !== "no") || (key === "attributeWrap" && text === "fit"),
    ),
  );

/** Watches a run for signs that the user expected something else of it. */
export class Hints {
  /** The first file that got each config. */
  private readonly samples = new Map<string, string>();

  constructor(
    private readonly args: Arguments,
    private readonly plan: FilePlan,
    private readonly configs: ConfigFinder,
  ) {}

  see({ file, config, status }: FileResult): void {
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
