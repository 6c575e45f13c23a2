import type { Vocabulary } from "../vocabulary";
import { DOCBOOK } from "./docbook";
import { MATHML, SVG } from "./graphics";
import { ODOO } from "./odoo";
import { OOXML, OPENDOCUMENT } from "./office";
import { RFC } from "./rfc";
import { TTML } from "./speech";
import { QT_LINGUIST } from "./translation";
import { XAML } from "./xaml";
import { XHTML } from "./xhtml";
import { XSLT, XSLT_DOCUMENTATION } from "./xslt";

/** Where the clues fit two vocabularies, the first is taken. */
export const KNOWN: readonly Vocabulary[] = [
  XSLT,
  XSLT_DOCUMENTATION,
  DOCBOOK,
  RFC,
  ODOO,
  XHTML,
  SVG,
  MATHML,
  OPENDOCUMENT,
  OOXML,
  XAML,
  TTML,
  QT_LINGUIST,
];
