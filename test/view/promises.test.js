// What --view promises of any input.
const fc = require("fast-check");
const { format } = require("../../src");
const { tokenize } = require("../../src/core/syntax/tokenizer");
const { DOCUMENT, Flag } = require("../../src/core/syntax/tree");
const { MarkupColors } = require("../../src/view/color");
const { documents, tagSoup } = require("../support/generate");
const { chunksOf, viewed } = require("./viewing");

const runs = (numRuns) => ({ seed: 7, numRuns: Number(process.env.VIEW_RUNS ?? numRuns) });
const visible = (text) => text.replace(/[ \t\r\n]/g, "");

const REAL_LOOKING = [
  '<?xml version="1.0"?><s:Envelope xmlns:s="urn:s"><s:Body><order id="7" note=\'a > b\'><item><sku>7</sku>' +
    "<name>Café &amp; 日本 😀</name></item><!-- gift --><item/><raw><![CDATA[<b>]]></raw></order></s:Body></s:Envelope>",
  '<!DOCTYPE book [<!ENTITY e "<x>">]>\r\n<book>\r\n <para>One <em>two</em>, &e;.</para>\r\n <?page 3?>\r\n</book>\r\n',
  "<!doctype html><html><head><meta charset=utf-8><script>if(a<b)f('</p>')</script></head><body><ul><li><a href=/x>a" +
    "<li><b>b</b></ul><table><tr><td>1<td>2</table><pre> x\n y</pre><p>a<br>b</body></html>",
  "10:00:01 INFO sent <req><id>1</id></req> in 5 ms\n10:00:02 at A.<init>(A.java)\n10:00:03 <res><ok>1</ok></res>\n",
];
const DEBRIS =
  `< > </ /> <a> </a> </item> <b c=1> ' " = <!-- --> -- <![CDATA[ ]]> <? ?> <!DOCTYPE <html> <?_ x?> & é`
    .split(" ")
    .concat("\n", " ", "\n10:00:04 ");

/** Text outside every element is not part of a sound document. */
const sound = documents({ switches: true, code: true }).filter(
  (text) => !tokenize({ bytes: Buffer.from(text) }).has(DOCUMENT, Flag.HoldsText),
);
const damage = fc.tuple(fc.nat(), fc.constantFrom(0, 0, 1, 3, 20, 1000), fc.constantFrom("", "", ...DEBRIS));
const damaged = fc
  .tuple(
    fc.oneof(fc.constantFrom(...REAL_LOOKING), documents(), tagSoup()),
    fc.array(damage, { maxLength: 5 }),
  )
  .map(([document, damages]) => {
    const characters = [...document];
    for (const [at, count, debris] of damages) characters.splice(at % (characters.length + 1), count, debris);
    return characters.join("");
  });
/** Such a start is taken for a document that is escaped as a whole. */
const seemsEscaped = (text) => /^[^<]*(&lt;|"<)/.test(text);
const chunkSize = fc.constantFrom(1, 2, 7, 40, 65536);

test("keeps every character but whitespace, however the input is damaged, cut into chunks or held up", () => {
  fc.assert(
    fc.property(damaged, chunkSize, fc.boolean(), (input, size, pauses) => {
      fc.pre(!seemsEscaped(input) && !/[\0\f]/.test(input));
      expect(visible(viewed(chunksOf(input, size), { pauses }).output)).toBe(visible(input));
    }),
    runs(200),
  );
});

test("equals --preset data on a sound document that arrives without a pause", () => {
  fc.assert(
    fc.property(fc.oneof(sound, fc.constantFrom(...REAL_LOOKING.slice(0, 2))), chunkSize, (input, size) => {
      fc.pre(input.includes("<"));
      const { output, warnings } = viewed(chunksOf(input, size));
      expect({ output, warnings }).toEqual({ output: format(input, { preset: "data" }), warnings: [] });
    }),
    runs(300),
  );
});

test("prints no control character for any bytes", () => {
  const parts = fc.array(
    fc.oneof(fc.uint8Array(), fc.constantFrom(...DEBRIS, "&lt;a&gt;&#27;", '"<a>\\u009b')),
  );
  fc.assert(
    fc.property(parts, fc.boolean(), (chunks, pauses) => {
      expect(viewed(chunks, { pauses }).output).not.toMatch(/[^\P{Cc}\t\r\n]|\r(?!\n)/u);
    }),
    runs(300),
  );
});

test("colour adds nothing but its codes, and leaves none open at the end of a line", () => {
  fc.assert(
    fc.property(damaged, fc.nat(200), (input, cut) => {
      const colors = new MarkupColors();
      const colored = colors.add(input.slice(0, cut)) + colors.add(input.slice(cut));
      // eslint-disable-next-line no-control-regex -- colour codes start with one
      expect(colored.replace(/\x1b\[[\d;]+m([^\x1b\n]*)\x1b\[0m/g, "$1")).toBe(input);
    }),
    runs(200),
  );
});
