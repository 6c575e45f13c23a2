import type { Rules, Vocabulary } from "../vocabulary";
import { MATHML, SVG } from "./rendering";

const PARAGRAPHS = "p h1 h2 h3 h4 h5 h6";
const LISTINGS = "pre listing xmp plaintext";

export const HTML_FLOW = `body address article aside blockquote caption center dd details dialog div dt fieldset
  figcaption figure footer form header legend li main nav search section summary td th`;

export const HTML_STRUCTURE = `html head dir dl frameset hgroup menu ol ul table colgroup tbody tfoot thead tr
  optgroup`;

const BLOCKS = `${PARAGRAPHS} ${LISTINGS} ${HTML_FLOW} ${HTML_STRUCTURE} hr col frame option`;

const PHRASES = `a abbr acronym audio b bdi bdo big button canvas cite code data del dfn em embed font i iframe img
  input ins kbd label map mark meter nobr object output picture progress q rb rp rt rtc ruby s samp select slot
  small span strike strong sub sup textarea time tt u var video wbr`;

/** These are not rendered. A `br` is, but whitespace beside it is not. */
const UNSEEN =
  "area base br datalist link meta noframes noscript param script source style template title track";

/** The Rendering section of the HTML standard. */
export const HTML_RULES = {
  blocks: BLOCKS,
  phrases: PHRASES,
  fields: UNSEEN,
  prose: PARAGRAPHS,
  preformatted: `${LISTINGS} script style textarea title`,
  flow: HTML_FLOW,
  // Where no namespace is declared, these are known by name, as they are in HTML.
  below: { svg: SVG.rules, math: MATHML.rules },
} satisfies Rules;

export const XHTML: Vocabulary = {
  name: "xhtml",
  namespace: /^http:\/\/www\.w3\.org\/(?:1999\/xhtml|2002\/06\/xhtml2\/?|TR\/REC-html40)$/,
  prefixes: "xhtml html",
  endings: "xhtml xht",
  fits: (clues) =>
    clues.rootIs(`${BLOCKS} span`) &&
    clues.has("a b i em strong span code img br sub sup kbd samp li td pre textarea") &&
    clues.hasOnly(`${BLOCKS} ${PHRASES} ${UNSEEN}`),
  rules: HTML_RULES,
};
