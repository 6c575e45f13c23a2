// Any input must give a result that keeps the promises, or an error with a place.
const fs = require("node:fs");
const path = require("node:path");
const { isDeepStrictEqual } = require("node:util");
const glob = require("fast-glob");
const { format, inferConfig, parseConfig, XmlFormatError } = require("../..");
const cases = require("../core/layout/cases.json");
const hardHtml = require("./hard-html");
const { htmlMeaning } = require("./html-meaning");
const { brokenPromise } = require("./promises");

const examples = (pattern) =>
  glob
    .sync(pattern, { cwd: path.join(__dirname, "../.."), absolute: true })
    .sort()
    .map((file) => fs.readFileSync(file, "utf8"));

const SPACES = [" ", "\n", "\r\n", "\t", "\n\n", "é", "\u3000", "\0", "\ufeff", '"', "'"];
const MARKUP =
  `< > </ /> <!-- --> -- <![CDATA[ ]]> <? ?> <!DOCTYPE [ ] & ; = <a> </a> <b/> <p> </p> <em> </em> <pre> <td>
  <!--xmlformat\u00a0off--> xml:space="preserve" xmlns:x="u" <?xml encoding="latin1"`
    .split(/[ \n]+/)
    .map((piece) => piece.replace("\u00a0", " "));
const IN_CONFIG =
  "\\ # = , { } * *: / *DEFAULT *DOCUMENT 0 999 99999999999 yes tab extends format inline __proto__".split(
    " ",
  );
const IN_XPATH =
  "/ // | [ ] ( ) @ * :: . .. text() last() not( $v { } *: 1 , ! parent:: following:: and w: (: :)".split(
    " ",
  );
const SELECTORS = [
  "//p/em[not(@role)]",
  "/doc//*[@id = '1'] | //w:p/..",
  "{urn:w}p, *:em {urn:w}*",
  "//p[text()]/(em | b)[last()]",
];
const SAMPLE =
  '<doc xmlns:w="urn:w"><p id="1" b=\'2\'>One. <em role="x">two</em><!--c--> <b/></p>\n\n<w:p><?t?></w:p></doc>';

function randomSource(seed) {
  let state = (seed % 0x7ffffffe) + 1;
  const below = (n) => (state = (state * 48271) % 0x7fffffff) % n;
  const pick = (list) => list[below(list.length)];
  function mutate(text, pieces) {
    for (let edits = 1 + below(3); edits > 0; edits--) {
      const at = below(text.length + 1);
      const from = below(text.length + 1);
      const inserted = ["", pick(pieces), pick(SPACES), text.slice(from, from + below(30))][below(4)];
      text = text.slice(0, at) + inserted + text.slice(at + (inserted && below(3) ? 0 : below(8)));
    }
    return text.toWellFormed();
  }
  return { below, mutate, pick };
}

function unstable(once, options) {
  try {
    return format(once, options) === once ? undefined : "a second pass changes it";
  } catch (error) {
    return `the result is refused: ${error.message}`;
  }
}

/** saxes cannot judge what it cannot read, so such a document must at least keep all that is not whitespace. */
function judgeDocument(input, configText) {
  const options = { config: parseConfig(configText) };
  const once = format(input, options);
  const squeezed = (text) => text.replace(/[ \t\r\n]/g, "");
  if (squeezed(once) !== squeezed(input)) return "content changed";
  inferConfig(input);
  return (
    unstable(once, options) ?? (isWellFormed(input) ? brokenPromise(input, once, configText) : undefined)
  );
}

function isWellFormed(input) {
  try {
    return Boolean(format(input, { strict: true })) && !input.startsWith("\ufeff");
  } catch (error) {
    if (error instanceof XmlFormatError) return false;
    throw error;
  }
}

function judgeHtml(input) {
  const once = format(input, { parser: "html" });
  // Marks before the page and after its last tag are no part of it.
  const bare = (html) => html.replace(/^\ufeff+|(?<=>[ \t\r\n]*)\ufeff[\ufeff \t\r\n]*$/g, "");
  const [before, after] = [input, once].map((html) => htmlMeaning(bare(html)));
  return isDeepStrictEqual(before, after) ? unstable(once, { parser: "html" }) : "the page changed";
}

function judgeConfig(text) {
  const options = { config: parseConfig(text) };
  const once = format(SAMPLE, options);
  if (once.replace(/<[^>]*>|\s/g, "") !== "One.two") return "content changed";
  // An XPath may ask about the very whitespace that formatting moves.
  return /^\//m.test(text) ? undefined : unstable(once, options);
}

const makers = {
  documents({ below, mutate, pick }) {
    const seeds = examples("examples/**/*.xml");
    return () => {
      const { input, config } = pick(cases);
      return [judgeDocument, mutate(below(8) ? input : pick(seeds), MARKUP), config];
    };
  },
  html({ mutate, pick }) {
    const seeds = [...Object.values(hardHtml), ...examples("examples/**/*.html")];
    return () => [judgeHtml, mutate(pick(seeds), MARKUP)];
  },
  configs({ mutate, pick }) {
    const seeds = [...examples(["conf/*.conf", "examples/**/*.conf"]), ...cases.map(({ config }) => config)];
    return () => [judgeConfig, mutate(pick(seeds), IN_CONFIG)];
  },
  selectors:
    ({ mutate, pick }) =>
    () => [judgeConfig, `${mutate(pick(SELECTORS), IN_XPATH)}\n format inline`],
};

/** Faults of the file as a whole have no line. */
const isPlaced = ({ line, reason }) => line !== undefined || /^this seems to be/.test(reason);

/** Returns a function that tries the next input. */
function fuzzer(target, seed) {
  const next = makers[target](randomSource(seed));
  return () => {
    const [judge, ...inputs] = next();
    let fault;
    try {
      fault = judge(...inputs);
    } catch (error) {
      if (error instanceof XmlFormatError && isPlaced(error)) return { verdict: "refused" };
      fault = error.stack;
    }
    return fault
      ? { verdict: "faults", detail: `${fault}: ${JSON.stringify(inputs)}` }
      : { verdict: "accepted" };
  };
}

module.exports = { fuzzer, TARGETS: Object.keys(makers) };
