import { openInput, parseInput, type Behaviour } from "../pipeline/input";
import { decode } from "../text/encoding";
import { XmlFormatError } from "../text/error";
import { DtdExpansion, type FileReader } from "./dtd-expansion";
import { writeConfig } from "./findings";
import { findingsFromDocuments } from "./from-documents";
import { findingsFromDtd } from "./from-dtd";
import { Survey } from "./survey";

export interface Sample {
  readonly content: string | Buffer;
  readonly file?: string;
}

/** Learns a config from documents and DTDs. `readFile` is for the modules of a DTD. */
export function inferFromFiles(
  samples: Iterable<Sample>,
  behaviour: Behaviour,
  readFile: FileReader,
): string {
  const survey = new Survey();
  const dtd = new DtdExpansion(readFile);
  const dtdFiles: string[] = [];
  for (const { content, file } of samples) {
    if (file?.toLowerCase().endsWith(".dtd")) {
      const known = dtd.declarations.length;
      dtd.read(decode(Buffer.from(content), file).bytes.toString(), file);
      if (dtd.declarations.length === known)
        throw new XmlFormatError("this DTD declares no elements", { file });
      dtdFiles.push(file);
    } else {
      survey.add(parseInput(openInput(content, file, behaviour)));
    }
  }

  const { documents } = survey;
  const fromDtd = findingsFromDtd(dtd.declarations);
  const fromDocuments = documents > 0 ? findingsFromDocuments(survey) : [];
  // The DTD knows what is verbatim. For the rest, the documents know how the authors write.
  const verbatim = new Set(
    fromDtd.filter(({ settings }) => settings.format === "verbatim").map(({ name }) => name),
  );
  const seen = fromDocuments.filter(({ name }) => !verbatim.has(name));
  const settled = new Set(
    seen.filter(({ settings }) => settings.format ?? settings.normalize).map(({ name }) => name),
  );
  const sources = [
    ...(documents > 0 ? [`${documents} document${documents > 1 ? "s" : ""}`] : []),
    ...dtdFiles,
  ];
  const heading = [
    `Inferred from ${sources.join(" and ") || "nothing"}. Read it, and try it with --diff, before you rely on it.`,
    ...Array.from(dtd.missing, (system) => `The module ${system} could not be read.`).slice(0, 5),
  ];
  return writeConfig(heading, [...seen, ...fromDtd.filter(({ name }) => !settled.has(name))]);
}
