// Many home-made vocabularies borrow HTML's names for their running text. Data uses `a`, `b` and `code` too,
// so one such name alone proves nothing.
import { localNameOf } from "../syntax/namespaces";
import { splitNames } from "./names";

const TEXT_BLOCKS = new Set(
  splitNames("p h1 h2 h3 h4 h5 h6 li dt dd td th div blockquote caption figcaption"),
);
const UNMISTAKABLE = "em strong sup kbd samp dfn";
const SURE = new Set(splitNames(UNMISTAKABLE));
const STYLES = new Set(splitNames(`${UNMISTAKABLE} b i u tt sub span strike ins del mark`));
const PHRASES = new Set([...STYLES, ...splitNames("a abbr big br cite code font img q s small var wbr")]);

export const isHtmlPhrase = (name: string): boolean => PHRASES.has(localNameOf(name));

export const isHtmlTextBlock = (name: string): boolean => TEXT_BLOCKS.has(localNameOf(name));

/** False if `readsAsHtmlText` can hold for no element among those with these names. */
export const mayBorrowHtml = (names: readonly string[]): boolean =>
  names.some(isHtmlPhrase) && names.some((name) => STYLES.has(localNameOf(name)) || isHtmlTextBlock(name));

/**
 * Whether an element that has no text of its own is running text all the same. `children` are the names of all
 * its children, and `phrases` those of the HTML phrases among them that are not empty.
 *
 *     <p><b>un</b><ref>happy</ref></p>      yes: one of HTML's blocks of text holds a phrase
 *     <title><b>un</b><i>happy</i></title>  yes: it holds only phrases, in two styles
 *     <row><a>1</a><b>2</b></row>           no
 */
export function readsAsHtmlText(name: string, children: Set<string>, phrases: Set<string>): boolean {
  if (isHtmlTextBlock(name)) return phrases.size > 0;
  const styles = [...phrases].map(localNameOf).filter((phrase) => STYLES.has(phrase));
  return (styles.length > 1 || SURE.has(styles[0])) && [...children].every(isHtmlPhrase);
}
