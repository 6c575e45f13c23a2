import type { Argv } from "yargs";
import { FLAG_NAMES, FLAGS } from "./flags";

/** The flag with which the completion script calls back. */
export const COMPLETION_REQUEST = "--get-yargs-completions";

function describeFlags(): Argv {
  const yargs = require("yargs/yargs") as typeof import("yargs/yargs");
  const parser = yargs([]).scriptName("xmlformat").help(false).version(false).detectLocale(false);
  for (const name of FLAG_NAMES) {
    const { group, description, short, values, choices } = FLAGS[name];
    const describe = values && !choices ? `${values.join(" ")}: ${description}` : description;
    parser.option(name, { group, describe, alias: short, choices, nargs: values?.length });
  }
  return parser;
}

export async function helpText(): Promise<string> {
  const parser = describeFlags()
    .usage("Usage: $0 [options] [file | folder | glob | -]...")
    .example("$0 -i -b .bak doc.xml", "Format a file, and keep a backup")
    .example("$0 --preset auto --check .", "Check a repository")
    .epilogue("Exit status: 0 done; 1 a file would change; 2 an error.")
    .wrap(100);
  return `${await parser.getHelp()}\n`;
}

export function completionScript(): Promise<string> {
  return new Promise((resolve) => {
    describeFlags()
      .completion("script")
      .parse(["script"], (_: unknown, __: unknown, script: string) =>
        resolve(`${script.replaceAll("xmlformat script", "xmlformat --completion")}\n`),
      );
  });
}

export async function completions(words: string[]): Promise<string> {
  const offered = await describeFlags().getCompletion(words);
  // Offering nothing lets the shell complete file names.
  const wantsFlag = words.at(-1)?.startsWith("-");
  return offered
    .filter((word) => wantsFlag || !word.startsWith("-"))
    .map((word) => `${word}\n`)
    .join("");
}
