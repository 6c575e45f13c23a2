import { openInput, parseInput, type Behaviour } from "../core/pipeline/input";
import type { Declarations } from "../core/syntax/dtd/declarations";
import { XmlFormatError } from "../core/text/error";
import { writeConfig, type Finding } from "./rules";
import { findingsFromDocuments } from "./from-documents";
import { findingsFromDtds, readDtd, type FileReader } from "./from-dtd";
import { Specimen } from "./sample-tree";
import { Survey } from "./habits";
import { Trial, type Exhibit } from "./rule-tester";

export interface Sample {
  /** A function, where reading it may fail. */
  readonly content: string | Buffer | (() => Buffer);
  readonly file?: string;
}

/** The DTD knows what is copied. For the rest, the documents know how the authors write. */
function merged(fromDocuments: Finding[], fromDtd: Finding[]): Finding[] {
  const namesOf = (findings: Finding[]): Set<string> => new Set(findings.map(({ name }) => name));
  const copied = namesOf(fromDtd.filter(({ settings }) => /verbatim|literal/.test(settings.format ?? "")));
  const seen = fromDocuments.filter(({ name }) => !copied.has(name));
  const settled = namesOf(seen.filter(({ settings }) => settings.format ?? settings.normalize));
  const declared = fromDtd.filter(({ name }) => !settled.has(name));
  const replaced = namesOf(declared);
  return [...seen.filter(({ name }) => !replaced.has(name)), ...declared];
}

/**
 * Learns a config from documents and DTDs. `readFile` is for the modules of a DTD. A broken sample is handed to
 * `skip`, unless there is none or no other sample is left to learn from; then its error is thrown.
 */
export function inferFromFiles(
  samples: readonly Sample[],
  behaviour: Behaviour,
  readFile: FileReader,
  skip?: (error: XmlFormatError) => void,
): string {
  const exhibits: Exhibit[] = [];
  const dtds: Declarations[] = [];
  const missingModules = new Set<string>();
  const dtdFiles: string[] = [];
  for (const [index, { content: given, file }] of samples.entries()) {
    try {
      const content = typeof given === "function" ? given() : given;
      if (file?.toLowerCase().endsWith(".dtd")) {
        dtds.push(readDtd(Buffer.from(content), file, readFile, missingModules));
        dtdFiles.push(file);
      } else {
        exhibits.push({
          content,
          file,
          specimen: new Specimen(parseInput(openInput(content, file, behaviour))),
        });
      }
    } catch (error) {
      const isLastHope = index === samples.length - 1 && exhibits.length + dtdFiles.length === 0;
      if (!skip || isLastHope || !(error instanceof XmlFormatError)) throw error;
      skip(error);
    }
  }

  const survey = new Survey();
  for (const { specimen } of exhibits) survey.add(specimen);
  const { length } = exhibits;
  const findings = merged(length > 0 ? findingsFromDocuments(survey) : [], findingsFromDtds(dtds));
  const sources = [...(length > 0 ? [`${length} document${length > 1 ? "s" : ""}`] : []), ...dtdFiles];
  const heading = [
    `Inferred from ${sources.join(" and ") || "nothing"}. Read it, and try it with --diff, before you rely on it.`,
    ...Array.from(missingModules, (system) => `The module ${system} could not be read.`).slice(0, 5),
  ];
  return writeConfig(heading, new Trial(findings).run(exhibits, survey));
}
