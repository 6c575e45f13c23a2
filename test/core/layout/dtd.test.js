const fc = require("fast-check");
const { formatDtd, hasDtdEnding, layOutSubset, seemsDtd } = require("../../../src/core/layout/dtd");
const { errorOf } = require("../../support/library");
const { ITEMS, judgeDtd, mutatedDtds, spacedItems } = require("../../support/generate-dtd");

function formatted(text, ending) {
  const once = formatDtd({ bytes: Buffer.from(text) }, ending);
  expect(formatDtd({ bytes: once }, ending)).toEqual(once);
  return once.toString();
}

const A = "<!ELEMENT a EMPTY>";
const B = "<!ELEMENT b EMPTY>";

describe("a DTD", () => {
  test.each([
    ["declarations on one line", `${A}${B} ${A}`, `${A}\n${B}\n${A}\n`],
    ["an indented line", `${A}\n\t${A} ${B}\n`, `${A}\n\t${A}\n\t${B}\n`],
    ["a reference", '<!ENTITY % m SYSTEM "m.mod">%m;', '<!ENTITY % m SYSTEM "m.mod">\n%m;\n'],
    ["a comment before a declaration", `${A}<!--b-->${B}`, `${A}\n<!--b-->\n${B}\n`],
    ["a text declaration", `<?xml encoding="UTF-8"?>${A}`, `<?xml encoding="UTF-8"?>\n${A}\n`],
    ["a section", `${A}<![%d;[${A}${B}]]>${B}`, `${A}\n<![%d;[${A}${B}]]>\n${B}\n`],
    ["spaces after a line, and blank lines at the ends", `\n\n${A} \n \n${B}\n\n`, `${A}\n\n${B}\n`],
    ["CRLF", `${A}\r\n${A}${B}`, `${A}\r\n${A}\r\n${B}\r\n`],
    ["nothing", " \n", ""],
  ])("with %s", (_, input, output) => expect(formatted(input)).toBe(output));

  test("that is tidy stays as it is", () => {
    const tidy = `<!-- one\n     two -->\n${A}  <!--a--> <!--b-->\n\n\n  <!ATTLIST a\n\tb\tCDATA #IMPLIED\n>\n`;
    expect(formatted(tidy)).toBe(tidy);
  });

  test.each(ITEMS)("keeps %j whole", (item) => {
    expect(formatted(A + item + B)).toBe(`${A}\n${item}\n${B}\n`);
  });

  test("takes the line ending that is asked for", () => {
    expect(formatted(`<!--\n-->${A}`, "\r\n")).toBe(`<!--\r\n-->\r\n${A}\r\n`);
    expect(formatted(`${A}\r\n${B}\r`, "\n")).toBe(`${A}\n${B}\n`);
  });

  test("keeps bytes that are not UTF-8", () => {
    const bytes = Buffer.from('<!ENTITY e "\xe9\xa0">\n', "latin1");
    expect(formatDtd({ bytes })).toEqual(bytes);
  });

  test.each([
    [`${A}\n<!ENTITY é "x>`, "2:12: this literal is never closed"],
    [`<!ELEMENT a EMPTY\n${B}`, '1:1: this declaration is never closed: ">" or a quote is missing'],
    [`${A}<!-- a`, '1:19: this comment is never closed: "-->" is missing'],
    ["<!-- a -- b -->", '1:8: "--" is not allowed inside a comment'],
    ["<?a >", '1:1: this processing instruction is never closed: "?>" is missing'],
    [`<![INCLUDE[\n<![%a;[${A}`, '2:1: this conditional section is never closed: "]]>" is missing'],
    ["<![IGNORE[<![ ]]>", '1:1: this conditional section is never closed: "]]>" is missing'],
    ["<![INCLUDE[ x ]]>", "1:13: expected a declaration, a comment or a parameter entity reference"],
    ["<![MAYBE[]]>", '1:1: expected INCLUDE, IGNORE or a parameter entity between "<![" and "["'],
    [`${A}]]>`, '1:19: "]]>" closes no conditional section'],
    ["<!ELEMNT a ANY>", '1:1: expected ELEMENT, ATTLIST, ENTITY, NOTATION or a comment after "<!"'],
    ["%a", '1:1: a parameter entity reference needs a name and ";"'],
    [`${A}\n<<<<<<< ours`, "2:1: this seems to be an unresolved merge conflict"],
  ])("such as %j is refused", (input, message) => {
    const error = errorOf(() => formatDtd({ bytes: Buffer.from(input), file: "a.dtd" }));
    expect(error.message).toBe(`a.dtd:${message}`);
  });

  test("of any items in any spacing has each whole, and each declaration first on its line", () => {
    const property = fc.property(spacedItems, ({ items, text }) => {
      let rest = formatted(text);
      items.forEach((item, i) => {
        const [gap] = /^[ \t\r\n]*/.exec(rest);
        expect(rest.substr(gap.length, item.length)).toBe(item);
        if (i > 0 && !/^<![->]/.test(item)) expect(gap).toMatch(/[\r\n]/);
        rest = rest.slice(gap.length + item.length);
      });
      expect(rest.trim()).toBe("");
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test("that is damaged at random keeps its content, or is refused with a place", () => {
    const verdicts = fc
      .sample(mutatedDtds, { seed: 1, numRuns: 3000 })
      .map(judgeDtd({ formatDtd, layOutSubset }));
    expect(new Set(verdicts)).toEqual(new Set(["accepted", "refused"]));
  });
});

describe("an internal subset", () => {
  test.each([
    [`<!DOCTYPE a [${A}${B}]>`, `<!DOCTYPE a [\n  ${A}\n  ${B}\n]>`],
    [`<!DOCTYPE a SYSTEM "[a]" [ %a; ] >`, `<!DOCTYPE a SYSTEM "[a]" [\n  %a;\n] >`],
    [
      `<!DOCTYPE a [<!--]-->\n\t${A} <!--a-->\n\n${B}\n\n]>`,
      `<!DOCTYPE a [\n  <!--]-->\n  ${A} <!--a-->\n\n  ${B}\n]>`,
    ],
    [
      '<!DOCTYPE a [\n<!ATTLIST a\n  b CDATA "1\n2"\n\n>\n]>',
      '<!DOCTYPE a [\n  <!ATTLIST a\n    b CDATA "1\n2"\n\n  >\n]>',
    ],
    [
      "<!DOCTYPE a [\n\t<!ATTLIST a\n\t\tb CDATA #IMPLIED>\n]>",
      "<!DOCTYPE a [\n  <!ATTLIST a\n  \tb CDATA #IMPLIED>\n]>",
    ],
  ])("%j is laid out", (input, output) => {
    expect(layOutSubset(input, "  ", "\n")).toBe(output);
    expect(layOutSubset(output, "  ", "\n")).toBe(output);
  });

  test.each(["<!DOCTYPE a>", '<!DOCTYPE a SYSTEM "[%a;]">', "<!DOCTYPE a [ ]>", `<!DOCTYPE a [${A} x]>`])(
    "%j stays as it is",
    (doctype) => expect(layOutSubset(doctype, "  ", "\n")).toBe(doctype),
  );
});

test("a DTD is known by its ending", () => {
  const files = ["a.dtd", "A.ENT", "x/go.mod", "a.xml", "dtd", "a.dtd.xml"];
  expect(files.filter(hasDtdEnding)).toEqual(files.slice(0, 3));
});

test.each([
  [`<?xml encoding="UTF-8"?>\n<!-- <p> -->\n%a;\n${A}`, true],
  ["<![ %draft; [", true],
  ['<!entity a "cut sho', true],
  ["<!-- <!ENTITY a 'b'> --><para>A chapter.</para>", false],
  ["<![CDATA[<!ELEMENT]]>", false],
  [`<!DOCTYPE a [${A}]>`, false],
  ["<!-- comments alone --> %a;", false],
  ["module example.org/a\n", false],
  ["", false],
])("seemsDtd(%j) is %s", (head, expected) => expect(seemsDtd(Buffer.from(head))).toBe(expected));
