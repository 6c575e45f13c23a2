// Random DTDs, sound and damaged, for the tests and for checks/fuzz/fuzz-dtd.js.
const fc = require("fast-check");

const ITEMS = [
  "<!ELEMENT é (#PCDATA | b\n  | c)*>",
  '<!ATTLIST a b (--x | --) "--"\n\tc CDATA \'it is > "1"\'>',
  '<!ENTITY e "<b>one  \n  two</b><!ELEMENT ]]> <!--">',
  '<!ENTITY % p PUBLIC "-//A//B//EN" "p.mod">',
  '<!NOTATION n SYSTEM "n">',
  "%p;",
  "<!-- it's <!ELEMENT a ANY><!ELEMENT b ANY> -->",
  "<!--\n two  \n-->",
  '<?pi " > ?>',
  '<![INCLUDE[ <!ENTITY a "]]>"><![%b;[<!ELEMENT a ANY>]]> <!-- <![ --> ]]>',
  "<![ IGNORE [ it's <![ \" ]]> <!-- ]]>",
  "<![%off;[ any text ]]>",
  "<!element a - O (b) -- SGML's > comment -->",
  "<!ATTLIST a %b;-- it's -- c CDATA #IMPLIED>",
  "<!-- one -- -- two -- >",
  "<!>",
];
const PIECES = "< > <! <!-- -- --> <![ ]]> [ ] % ; ( ) ' \" <? ?> <!ENTITY IGNORE é \u00a0 \r \n \t".split(
  " ",
);

const gap = fc.constantFrom("", "", " ", "\n", "\n  ", " \n\n\t", "\r\n", "\r \n");
const spacedItems = fc
  .tuple(fc.array(fc.tuple(gap, fc.constantFrom(...ITEMS))), gap)
  .map(([pairs, last]) => ({
    items: pairs.map(([, item]) => item),
    text: pairs.flat().join("") + last,
  }));

const damage = fc.tuple(fc.nat(), fc.nat(6), fc.constantFrom("", " ", ...PIECES));
const mutatedDtds = fc.tuple(spacedItems, fc.array(damage, { maxLength: 3 })).map(([{ text }, edits]) =>
  edits.reduce((whole, [place, length, piece]) => {
    const at = place % (whole.length + 1);
    return whole.slice(0, at) + piece + whole.slice(at + length);
  }, text),
);

const squeezed = (text) => text.replace(/[ \t\r\n]/g, "");

/** Gives "accepted", "refused", or what went wrong. */
const judgeDtd =
  ({ formatDtd, layOutSubset }) =>
  (text) => {
    const layouts = [
      [`<!DOCTYPE a [${text}]>`, (input) => layOutSubset(input, "  ", "\n")],
      [text, (input) => formatDtd({ bytes: Buffer.from(input) }).toString()],
    ];
    try {
      for (const [input, layOut] of layouts) {
        const once = layOut(input);
        if (squeezed(once) !== squeezed(input)) return `content changed: ${JSON.stringify(input)}`;
        if (layOut(once) !== once) return `a second pass changes it: ${JSON.stringify(input)}`;
      }
      return "accepted";
    } catch (error) {
      const isPlaced = error.line !== undefined && !error.reason.includes("self-check");
      return isPlaced ? "refused" : `${error.stack}: ${JSON.stringify(text)}`;
    }
  };

module.exports = { ITEMS, judgeDtd, mutatedDtds, spacedItems };
