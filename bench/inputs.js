// The folder in which the benchmark keeps its inputs, and those inputs that come from Debian's packages.
const fs = require("node:fs");
const path = require("node:path");
const { filesUnder } = require("../checks/files");

const CLDR = "/usr/share/unicode/cldr/common/main";
const HTML = ["/usr/share/doc/python3.11/html", "/usr/share/doc/git-doc"];

/** A row cannot run, since the folders hold nothing to make its input from. */
class NoInput extends Error {}

class Inputs {
  /** `sources` are the folders of real files that were named. */
  constructor(folder, sources) {
    this.folder = folder;
    this.sources = sources;
    fs.mkdirSync(folder, { recursive: true });
  }

  /** The path of an input. It is made the first time, by a function that returns its content or else writes it. */
  file(name, make) {
    const file = path.join(this.folder, name);
    if (fs.existsSync(file)) return file;
    // A run that is interrupted must not leave half an input for the next.
    const unfinished = `${file}.unfinished`;
    fs.rmSync(unfinished, { recursive: true, force: true });
    const content = make(unfinished);
    if (content !== undefined) fs.writeFileSync(unfinished, content);
    fs.renameSync(unfinished, file);
    return file;
  }

  /**
   * An input that is made of real files, and a note on what it holds. `make` writes it and returns the note. One
   * that was kept serves again, unless other folders are named than it was made from.
   */
  real(name, make) {
    const { sources } = this;
    const [file, recordFile] = [name, `${name}.json`].map((each) => path.join(this.folder, each));
    const kept = fs.existsSync(recordFile) && fs.existsSync(file) && JSON.parse(fs.readFileSync(recordFile));
    if (kept && (sources.length === 0 || String(kept.sources) === String(sources)))
      return { file, note: kept.note };
    if (sources.length === 0) throw new NoInput("it needs folders of real files");
    for (const old of [recordFile, file]) fs.rmSync(old, { recursive: true, force: true });
    const note = make(file, sources);
    fs.writeFileSync(recordFile, JSON.stringify({ sources, note }));
    return { file, note };
  }
}

function need(file, debianPackage) {
  if (!fs.existsSync(file)) throw new NoInput(`${file} is missing: install Debian's ${debianPackage}`);
  return file;
}

const cldrFiles = () => filesUnder([need(CLDR, "unicode-cldr-core")], ["xml"]);
const htmlFiles = () => filesUnder([need(HTML[0], "python3.11-doc"), need(HTML[1], "git-doc")], ["html"]);
const withoutProlog = (file) => fs.readFileSync(file, "utf8").replace(/<\?xml[^>]*>|<!DOCTYPE[^>]*>/g, "");

/** Writes CLDR's files under one root, so many times over. */
function writeJoinedCldr(file, times) {
  const body = Buffer.from(cldrFiles().map(withoutProlog).join(""));
  fs.writeFileSync(file, '<?xml version="1.0" encoding="UTF-8"?>\n<all>');
  for (let i = 0; i < times; i++) fs.appendFileSync(file, body);
  fs.appendFileSync(file, "</all>\n");
}

module.exports = { cldrFiles, htmlFiles, Inputs, NoInput, writeJoinedCldr };
