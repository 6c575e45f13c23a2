import { XmlFormatError } from "../../core/text/error";

export type LintLanguage = "XML" | "HTML" | "SGML";

/**
 * In MiB. libxml2 has 2 GiB, and its tree takes up to 26 bytes for each byte of XML. HTML and SGML also go
 * through JavaScript's heap.
 */
const LIMITS: Readonly<Record<LintLanguage, number>> = { XML: 64, HTML: 8, SGML: 16 };

export const fitsTree = (size: number, language: LintLanguage = "XML"): boolean =>
  size <= LIMITS[language] * 2 ** 20;

export function checkSize(size: number, file: string, language: LintLanguage): void {
  if (fitsTree(size, language)) return;
  const remedy =
    language === "XML" ? "--stream checks any size, and --huge tries anyway" : "--huge tries anyway";
  throw new XmlFormatError(
    `the file is over the size limit for ${language} of ${LIMITS[language]} MiB; ${remedy}`,
    { file },
  );
}
