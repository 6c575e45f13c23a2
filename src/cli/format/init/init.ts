import fs = require("node:fs");
import path = require("node:path");
import { TIDY } from "../../../core/config/presets";
import { fileError, XmlFormatError } from "../../../core/text/error";
import { printable } from "../../../core/text/printable";
import { FileFinder } from "../../../project/find/find-files";
import { RC_NAME } from "../../../project/find/folders";
import { realPath, repositoryOf, statOf } from "../../../project/paths";
import { FileProcessor } from "../../../project/run/file-processor";
import { linePieces } from "../../../project/run/unified-diff";
import { withoutCommands, writeOutput } from "../../terminal";
import type { Arguments } from "../arguments";
import { Progress } from "../reporting/progress";
import { count, listEndings } from "../reporting/summary";
import { printProblem, report } from "../reporting/text";
import { examineFiles, type ExaminedFile } from "./examine";
import { describeFault } from "./ignores";
import { rcText } from "./rc-text";

const MOST_SHOWN = 5;
const MANY_LINES = 200;

const print = (line: string): void => writeOutput(`${withoutCommands(printable(line))}\n`);

/** The preset to write. Throws if any flag does not go with `--init`. */
function presetOf(args: Arguments): string {
  const other = args.flags.find(([name]) => !["init", "tidy", "reindent", "allow-commands"].includes(name));
  if (other) throw new XmlFormatError(`--init and --${other[0]} cannot be used together`);
  if (!args.has("reindent")) return TIDY;
  if (args.has("tidy")) throw new XmlFormatError("--reindent and --tidy cannot be used together");
  return "reindent";
}

function folderOf(args: Arguments): string {
  const [named, ...more] = args.files;
  if (named === undefined) return path.relative(".", repositoryOf(realPath(".")) ?? ".") || ".";
  if (more.length === 0 && statOf(named)?.isDirectory()) return named;
  throw new XmlFormatError("--init takes one folder, or none for the whole repository");
}

function find(folder: string, preset?: string): FileFinder {
  const finder = new FileFinder({ preset, ignore: [], ignoresNamed: true, inPlace: true });
  finder.add(folder);
  return finder;
}

function create(file: string, text: string): void {
  try {
    fs.writeFileSync(file, text, { flag: "wx" });
  } catch (error) {
    throw fileError(file, "write", error);
  }
}

function describe(rc: string, examined: readonly ExaminedFile[]): void {
  print(
    `Wrote ${rc} for ${count(examined.length, "file")}: ${listEndings(examined.map(({ name }) => name))}.`,
  );
  for (const config of new Set(examined.flatMap(({ config }) => config ?? [])))
    print(`The files under ${config} keep that config.`);
  const contrary = examined.filter(({ isContrary }) => isContrary).length;
  if (contrary > 0)
    print(
      `It goes by the file's own indent in ${count(contrary, "file")} where .editorconfig asks for other whitespace.`,
    );
  const spared = examined.filter(({ isSpared }) => isSpared).map(({ name }) => name);
  if (spared.length > 0)
    print(`It ignores ${count(spared.length, "minified or generated file")}: ${listEndings(spared)}.`);
  const broken = examined.filter(({ fault }) => fault);
  if (broken.length > 0) print(`It ignores ${count(broken.length, "file")} that cannot be parsed:`);
  for (const file of broken.slice(0, MOST_SHOWN)) print(`  ${file.name}, ${describeFault(file)}`);
  if (broken.length > MOST_SHOWN) print(`  and ${broken.length - MOST_SHOWN} more, which it lists`);
}

/** The lines that a patch replaces or adds, whichever are more. */
function linesChanged(patch: Uint8Array): number {
  // The two lines of the header start with these signs too.
  let [removed, added] = [-1, -1];
  for (const piece of linePieces(patch)) {
    const text = `\n${piece.toString("latin1")}`;
    removed += text.split("\n-").length - 1;
    added += text.split("\n+").length - 1;
  }
  return Math.max(removed, added);
}

/** Generated files are often the bulk of a first diff, and their owner would rather leave them. */
function nameLargest(changed: readonly { file: string; lines: number }[]): void {
  const large = changed.filter(({ lines }) => lines >= MANY_LINES).sort((a, b) => b.lines - a.lines);
  if (large.length > 0) print("These would change most. If a program writes one, give it an ignore[] line:");
  for (const { file, lines } of large.slice(0, MOST_SHOWN)) print(`  ${file}, ${count(lines, "line")}`);
}

/** Says what `-i` would do, under the `.xmlformatrc` that was just written. Returns the exit status. */
function forecast(folder: string, allowCommands: boolean, hasBroken: boolean): number {
  const { files } = find(folder);
  const processor = new FileProcessor({ action: "diff", rules: [], allowCommands });
  const progress = new Progress(files.length);
  const results = files.map(({ file }, done) => {
    progress.update(done);
    const { problems, output } = processor.run(file);
    return { file, lines: output ? linesChanged(output) : 0, problems };
  });
  progress.clear();
  const errors = results.flatMap(({ problems }) => problems).filter(({ severity }) => severity === "error");
  new Map(errors.map((error) => [JSON.stringify(error), error])).forEach(printProblem);

  const changed = results.filter(({ lines }) => lines > 0);
  const total = changed.reduce((sum, { lines }) => sum + lines, 0);
  nameLargest(changed);
  const word = /^[\w./][\w./-]*$/.test(folder) ? folder : `-- '${folder.replaceAll("'", "'\\''")}'`;
  print(`${changed.length} of ${count(files.length, "file")} would change, in ${count(total, "line")}.`);
  if (files.length === 0)
    print(
      `Next: ${hasBroken ? "mend" : "choose"} a file and delete its ignore[] line, since no other XML is here.`,
    );
  else if (total > 0)
    print(`Next: xmlformat --diff ${word} shows the changes, and xmlformat -i ${word} makes them.`);
  else print(`Next: xmlformat --check ${word} keeps it so.`);
  return errors.length > 0 ? 2 : 0;
}

/** Examines a repository and writes its `.xmlformatrc`. Returns the exit status. */
export function init(args: Arguments): number {
  const preset = presetOf(args);
  const folder = folderOf(args);
  const rc = path.join(folder, RC_NAME);
  if (fs.lstatSync(rc, { throwIfNoEntry: false }))
    throw new XmlFormatError("this exists already, and is left as it is; to start afresh, delete it", {
      file: rc,
    });
  const { files, errors, warnings } = find(folder, preset);
  if (files.length === 0) throw errors[0];
  for (const problem of [...errors, ...warnings]) report.warning(problem);
  if (process.env.XMLFORMAT_CONF)
    report.warning(
      new XmlFormatError(`XMLFORMAT_CONF is set, and takes the place of the rules in ${RC_NAME}`),
    );
  const examined = examineFiles(
    folder,
    files.map(({ file }) => file),
    preset,
  );
  if (examined.length === 0)
    throw new XmlFormatError(`all its XML already has a ${RC_NAME}, further down`, { file: folder });
  create(rc, rcText(examined, preset));
  describe(rc, examined);
  return forecast(
    folder,
    args.has("allow-commands"),
    examined.some(({ fault }) => fault),
  );
}
