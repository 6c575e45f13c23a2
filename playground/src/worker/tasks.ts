import { LineDiff } from "../../../src/core/changes/line-diff";
import { LineIndex } from "../../../src/core/changes/line-index";
import { Config } from "../../../src/core/config/config";
import { parseConfigText } from "../../../src/core/config/loader";
import { loadPreset, PRESET_NAMES } from "../../../src/core/config/presets";
import { configFromFlags } from "../../../src/core/config/rule-flags";
import { openInput } from "../../../src/core/pipeline/input";
import { formatDocument, openDocument, type Document } from "../../../src/core/pipeline/pipeline";
import { FormatSettings } from "../../../src/core/pipeline/settings";
import { encodePieces } from "../../../src/core/text/encode";
import { XmlFormatError } from "../../../src/core/text/error";
import { readWhole } from "../../../src/core/text/text";
import { inferFromFiles } from "../../../src/infer/infer";
import type { OpenedFile, Tasks, Work } from "../messages";
import { isUtf8 } from "../node/buffer";

export const CONFIG_NAME = "xmlformat.conf";

const refuse = (what: string) => (): never => {
  throw new XmlFormatError(`the playground cannot ${what}`);
};

function open(content: string | Buffer, { name, language, preset, indent, config }: Work): Document {
  const behaviour = { parser: language, allowCommands: true };
  const rules = (preset ? loadPreset(preset) : new Config())
    .under(parseConfigText(config, CONFIG_NAME))
    .under(configFromFlags(indent ? [["indent", indent]] : []));
  const request = { runCommand: refuse("run commands"), selfCheck: true };
  return openDocument(openInput(content, name, behaviour), new FormatSettings(rules, behaviour), request);
}

/** The document as a file: in the encoding that it was opened in, or else the one that it declares. */
function bytesOf({ text, name, language }: Work, file?: OpenedFile): Buffer {
  if (file?.text === text) return Buffer.from(file.bytes);
  const model = file ? Buffer.from(file.bytes) : Buffer.from(text.replace(/[^ -~\t\r\n]/g, "?"));
  const stored = openInput(model, name, { parser: language }).text;
  return Buffer.concat([...encodePieces([Buffer.from(text)], stored.encoding!, stored.file)]);
}

export const tasks: Tasks = {
  presets: () => PRESET_NAMES,

  format(work) {
    const document = open(work.text, work);
    const text = formatDocument(document).toString();
    let removed = 0;
    let added = 0;
    const diff = new LineDiff(new LineIndex(Buffer.from(work.text)), new LineIndex(Buffer.from(text)));
    for (let change = diff.next(); change; change = diff.next(change)) {
      removed += change.oldEnd - change.oldStart;
      added += change.newEnd - change.newStart;
    }
    const warnings = document.warnings.map(({ reason }) => reason);
    return { text, preset: document.preset, removed, added, warnings };
  },

  infer: ({ text, name, language }) =>
    inferFromFiles([{ content: text, file: name }], { parser: language }, refuse("read other files")),

  open({ name, bytes }) {
    const decoded = readWhole(openInput(Buffer.from(bytes), name, {}).text);
    return decoded.toString(isUtf8(new Uint8Array(decoded)) ? "utf8" : "latin1");
  },

  save: (work) => new Uint8Array(formatDocument(open(bytesOf(work, work.file), work))),
};
