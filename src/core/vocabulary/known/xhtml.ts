import type { FactLists, Vocabulary } from "../vocabulary";
import { MATHML, SVG } from "./rendering";

const PARAGRAPHS = "p h1 h2 h3 h4 h5 h6";
const LISTINGS = "pre listing xmp plaintext";

export const HTML_FLOW = `body address article aside blockquote caption center dd details div dt fieldset
  figcaption figure footer form header legend li main nav search section summary td th`;

export const HTML_STRUCTURE = `html head dir dl frameset hgroup menu ol ul table colgroup tbody tfoot thead tr
  optgroup`;

const BLOCKS = `${PARAGRAPHS} ${LISTINGS} ${HTML_FLOW} ${HTML_STRUCTURE} hr col frame option`;

const PHRASES = `a abbr acronym audio b bdi bdo big button canvas cite code data del dfn em embed font i iframe img
  input ins kbd label map mark marquee meter nobr object output picture progress q rb rp rt rtc ruby s samp select
  slot small span strike strong sub sup textarea time tt u var video wbr`;

/**
 * These show nothing where they stand, so the words around them may touch: a `dialog` is hidden or placed elsewhere.
 * A `br` shows, but whitespace beside it does not.
 */
const UNSEEN = `area base basefont br datalist dialog link meta noembed noframes param script source style template
  title track`;

/** The Rendering section of the HTML standard. Where scripts are off, a `noscript` is inline, except in `head`. */
export const HTML_FACTS = {
  blocks: BLOCKS,
  phrases: PHRASES,
  fields: UNSEEN,
  prose: PARAGRAPHS,
  preformatted: `${LISTINGS} script style textarea title`,
  flow: `${HTML_FLOW} dialog noscript template`,
  // Where no namespace is declared, these are known by name, as they are in HTML.
  below: { svg: SVG.facts, math: MATHML.facts },
} satisfies FactLists;

export const XHTML: Vocabulary = {
  name: "xhtml",
  namespace: /^http:\/\/www\.w3\.org\/(?:1999\/xhtml|2002\/06\/xhtml2\/?|TR\/REC-html40)$/,
  preset: { namespace: /^http:\/\/www\.w3\.org\/1999\/xhtml$/, doctype: /\/\/DTD XHTML/, roots: "html" },
  prefixes: "xhtml html",
  extensions: "xhtml xht",
  fits: (signs) =>
    signs.rootIs(`${BLOCKS} span`) &&
    signs.has("a b i em strong span code img br sub sup kbd samp li td pre textarea") &&
    signs.hasOnly(`${BLOCKS} ${PHRASES} ${UNSEEN} noscript`),
  facts: HTML_FACTS,
};
