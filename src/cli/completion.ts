// Shell completion for the commands that describe their flags to yargs.
import type { Argv } from "yargs";

/** The flag with which the completion script calls back. */
export const COMPLETION_REQUEST = "--get-yargs-completions";

/** After two hyphens, yargs also offers each short flag with two. */
const MISSPELLED_LETTER = /^--\w(:|$)/;

/** The script that `--completion` prints, for bash or zsh. */
export function completionScript(parser: Argv): Promise<string> {
  return new Promise((resolve) => {
    parser
      .completion("script")
      .parse(["script"], (_: unknown, __: unknown, script: string) =>
        resolve(`${script.replaceAll(" script >>", " --completion >>")}\n`),
      );
  });
}

/** What may stand in place of the last of `words`, one a line. */
export async function completions(parser: Argv, words: string[]): Promise<string> {
  const offered = await parser.getCompletion(words);
  // Offering nothing lets the shell complete file names.
  const wantsFlag = words.at(-1)?.startsWith("-");
  return offered
    .filter((word) => wantsFlag || !word.startsWith("-"))
    .filter((word) => !MISSPELLED_LETTER.test(word))
    .map((word) => `${word}\n`)
    .join("");
}
