import { version } from "../../../package.json";
import { AUTO, PRESETS } from "../../config/presets";
import { showConfig } from "../../config/show";
import { inferFromFiles } from "../../infer/infer";
import { STANDARD_INPUT } from "../../project/find-files";
import { readFile, readStandardInput } from "../../project/read-file";
import { FileProcessor, type FilePlan } from "../../project/file-processor";
import { CompiledConfig } from "../../select/compiled-config";
import { Arguments } from "./arguments";
import { CommandRun, findFiles } from "./command-run";
import { COMPLETION_REQUEST, completions, completionScript, helpText } from "./help";
import { planFiles } from "./plan";
import { report } from "./reporters";
import { writeOutput } from "../terminal";

/** A preset's first line is a comment that says what it is for. */
function listPresets(): string {
  const rows = Object.entries(PRESETS).map(([name, text]) => [name, /^# *(.*)/.exec(text)![1]]);
  rows.push([AUTO, "One of these for each file, by its root element, namespace or DOCTYPE; else data."]);
  return rows.map(([name, purpose]) => `${name.padEnd(9)}${purpose}\n`).join("");
}

function configText(args: Arguments, plan: FilePlan): string {
  const file = args.files.find((name) => name !== STANDARD_INPUT) ?? plan.stdinPath;
  const config = new FileProcessor(plan).configs.configFor(file, "xml");
  // Compiling it checks its XPath selectors.
  new CompiledConfig(config, "xml", false);
  for (const warning of config.warnings) report.warning(warning);
  return showConfig(config);
}

function inferredConfig(args: Arguments, plan: FilePlan): string {
  const { files, errors } = findFiles(args, plan);
  if (errors.length > 0) throw errors[0];
  function* read(): Generator<{ content: Buffer; file: string }> {
    for (const { file } of files) {
      const name = file === STANDARD_INPUT ? (plan.stdinPath ?? "<stdin>") : file;
      yield { content: file === STANDARD_INPUT ? readStandardInput(name) : readFile(file), file: name };
    }
  }
  return inferFromFiles(read(), plan, readFile);
}

/** What to print instead of working through files, if a flag asks for such a thing. */
async function answer(args: Arguments): Promise<string | undefined> {
  if (args.has("help")) return helpText();
  if (args.has("version")) return `xmlformat ${version}\n`;
  if (args.has("completion")) return completionScript();
  if (args.has("list-presets")) return listPresets();
  if (args.has("show-config")) return configText(args, planFiles(args));
  if (args.has("infer-config")) return inferredConfig(args, planFiles(args));
  return undefined;
}

async function run(words: string[]): Promise<number> {
  if (words[0] === COMPLETION_REQUEST) {
    writeOutput(await completions(words.slice(1)));
    return 0;
  }
  const args = new Arguments(words);
  const text = await answer(args);
  if (text === undefined) return new CommandRun(args, planFiles(args)).run();
  writeOutput(text);
  return 0;
}

export const main = (words: string[]): Promise<void> => report.exitWith(() => run(words));
