// Every vocabulary that xmlformat knows. To add one, write its file in this folder and export it here.
export { DITA } from "./dita";
export { DOCBOOK } from "./docbook";
export { JATS } from "./jats";
export { MALLARD } from "./mallard";
export { MEI } from "./mei";
export { ODOO } from "./odoo";
export { OOXML, OPENDOCUMENT, VML } from "./office";
export { OSIS } from "./osis";
export { PRETEXT } from "./pretext";
export { ANDROID, MAVEN, MSBUILD } from "./projects";
export { MATHML, SVG, XSL_FO } from "./rendering";
export { RFC } from "./rfc";
export { SSML, TTML } from "./speech";
export { SCHEMATRON, XSLT, XSLT_DOCUMENTATION, XSPEC } from "./stylesheets";
export { TEI } from "./tei";
export { QT_LINGUIST, TMX, XLIFF } from "./translation";
export { MAUI, XAML } from "./xaml";
export { XHTML } from "./xhtml";
