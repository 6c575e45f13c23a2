import type { Rules, Vocabulary } from "../vocabulary";
import { HTML_FLOW, HTML_RULES, HTML_STRUCTURE } from "./xhtml";

/** HTML in which `t` stands for whatever it prints. `attribute` holds a value, in a template that extends another. */
const QWEB: Rules = {
  ...HTML_RULES,
  phrases: `${HTML_RULES.phrases} t`,
  fields: `${HTML_RULES.fields} attribute xpath`,
  preformatted: `${HTML_RULES.preformatted} attribute`,
  flow: `${HTML_FLOW} dialog noscript t`,
  records: `${HTML_STRUCTURE} templates`,
};

/** A view is made of widgets, some of them named as in HTML, with real HTML among them. */
const VIEW: Rules = {
  blocks: "div p h1 h2 h3 h4 h5 h6 ul ol table pre",
  phrases: "span a b i em strong small sub sup code u",
  prose: HTML_RULES.prose,
  preformatted: HTML_RULES.preformatted,
  flow: "div t",
  records: "group",
  below: { "templates t div p h1 h2 h3 h4 h5 h6 ul ol table span a section": QWEB },
};

/** Odoo's data files and QWeb templates, and Owl's. */
export const ODOO: Vocabulary = {
  name: "odoo",
  fits: (clues) =>
    clues.rootIs("odoo openerp") ||
    (clues.rootIs("templates template") && clues.has("t div span xpath")) ||
    (clues.rootIs("data") && clues.has("record template") && clues.has("xpath menuitem t div")) ||
    /\st-(name|inherit|extend)\s*=/.test(clues.signs.tag),
  rules: {
    flow: "t",
    records: "templates",
    below: { "template templates t div": QWEB, field: VIEW },
  },
};
