import type { Vocabulary } from "../vocabulary";
import { DITA } from "./dita";
import { DOCBOOK } from "./docbook";
import { JATS } from "./jats";
import { MALLARD } from "./mallard";
import { ODOO } from "./odoo";
import { OOXML, OPENDOCUMENT, VML } from "./office";
import { PRETEXT } from "./pretext";
import { ANDROID, MAVEN, MSBUILD } from "./projects";
import { MATHML, SVG, XSL_FO } from "./rendering";
import { RFC } from "./rfc";
import { SSML, TTML } from "./speech";
import { SCHEMATRON, XSLT, XSLT_DOCUMENTATION, XSPEC } from "./stylesheets";
import { TEI } from "./tei";
import { QT_LINGUIST, TMX, XLIFF } from "./translation";
import { MAUI, XAML } from "./xaml";
import { XHTML } from "./xhtml";

/** Where the clues fit two vocabularies, the first is taken. */
export const KNOWN: readonly Vocabulary[] = [
  ...[DOCBOOK, RFC, JATS, PRETEXT, DITA, TEI, MALLARD, ODOO, XHTML],
  ...[SVG, MATHML, XSL_FO, TTML, SSML, OPENDOCUMENT, OOXML, VML, XAML, MAUI],
  ...[XLIFF, TMX, QT_LINGUIST, MAVEN, ANDROID, MSBUILD, XSLT, XSLT_DOCUMENTATION, XSPEC, SCHEMATRON],
];

export const vocabularyIn = (namespace: string): Vocabulary | undefined =>
  KNOWN.find((vocabulary) => vocabulary.namespace?.test(namespace));
