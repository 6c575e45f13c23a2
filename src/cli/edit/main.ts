import { version } from "../../../package.json";
import { COMPLETION_REQUEST, completions, completionScript } from "../completion";
import { Report } from "../report";
import { writeOutput } from "../terminal";
import { describeCommand, parseWords, editRequestOf } from "./arguments";
import { EditRun } from "./edit-run";

const report = new Report("xmlformat-edit", 2);

async function run(words: string[]): Promise<number> {
  if (words[0] === COMPLETION_REQUEST) {
    // The shell sends the command's name, the words that are complete, and last the one being typed.
    const typed = words.slice(1);
    writeOutput(await completions(describeCommand(typed.slice(0, -1)[1]), typed));
    return 0;
  }
  const parsed = parseWords(words);
  if (parsed.help) writeOutput(`${await describeCommand(parsed._[0]).getHelp()}\n`);
  else if (parsed.version) writeOutput(`xmlformat-edit ${version}\n`);
  else if (parsed.completion) writeOutput(await completionScript(describeCommand()));
  else return new EditRun(editRequestOf(parsed), report).run();
  return 0;
}

export const main = (words: string[]): Promise<void> => report.exitWith(() => run(words));
