const { format, parseConfig } = require("../../../src");
const { formatted } = require("../../support/library");

const TEXT = "Which tea?\n\n- green\n- black";
const DOCBOOK = "http://docbook.org/ns/docbook";

test("XForms in an XHTML page is not taken for XHTML", () => {
  const page = `<h:html xmlns="http://www.w3.org/2002/xforms" xmlns:h="http://www.w3.org/1999/xhtml">
  <h:body>
    <input ref="/d/tea">
      <label>${TEXT}</label>
    </input>
  </h:body>
</h:html>
`;
  expect(formatted(page, "", { preset: "auto" })).toBe(page);
});

test.each([
  ["docbook", DOCBOOK, "para", "a   b"],
  ["dita", "", "p", "a   b"],
  ["xhtml", "http://www.w3.org/1999/xhtml", "p", "a   b"],
  ["tei", "http://www.tei-c.org/ns/1.0", "div", "<x/><x/>"],
  ["jats", "http://www.niso.org/standards/z39-96/ns/oasis-exchange/table", "row", "<x/><x/>"],
  ["xliff", "urn:oasis:names:tc:xliff:matches:2.0", "match", "<x/><x/>"],
  ["svg", "http://www.w3.org/2000/svg", "title", "<x/><x/>"],
  ["ooxml", "http://schemas.openxmlformats.org/drawingml/2006/main", "t", "<x/><x/>"],
  ["msbuild", "http://schemas.microsoft.com/developer/msbuild/2003", "PropertyGroup", "<x><y/></x>"],
])("the preset %s names only the elements of %s", (preset, uri, name, content) => {
  const result = (namespace, element) =>
    format(`<${element} xmlns="${namespace}">${content}</${element}>`, { preset })
      .replaceAll(new RegExp(`(</?)${element}`, "g"), "$1e")
      .replace(/\s+xmlns="[^"]*"/, "");
  expect(result("urn:other", name)).toBe(result("urn:other", "unnamed"));
  expect(result(uri, name)).not.toBe(result("urn:other", name));
  expect(result("", name)).toBe(result(uri, name));
});

test("an undeclared prefix may be the vocabulary's own", () => {
  expect(format("<d:para>a   b</d:para>", { preset: "docbook" })).toBe("<d:para>a b</d:para>\n");
});

test("a user's section for the same name still applies in every namespace, without the preset's options", () => {
  const config = "*DOCUMENT\n  extends = docbook\n*:para\n  normalize = yes\n";
  expect(formatted('<para xmlns="urn:other">a   b</para>', config)).toBe(
    '<para xmlns="urn:other">\n  a b\n</para>\n',
  );
});

test("a drawing in DocBook is still copied", () => {
  const drawing = '<svg xmlns="http://www.w3.org/2000/svg"><g><path/></g></svg>';
  expect(format(`<imagedata xmlns="${DOCBOOK}">${drawing}</imagedata>`, { preset: "auto" })).toContain(
    drawing,
  );
});

test.each(["{urn:2}a", "//p:a", '//*[namespace-uri() = "urn:2"]', '/*/*[contains(namespace-uri(), ":2")]'])(
  "%s tells one unknown namespace from the others",
  (selector) => {
    const element = (n) => `<p:a xmlns:p="urn:${n}"><b/></p:a>`;
    const config = parseConfig(`${selector}\n  format = verbatim\n`);
    const result = format(`<r xmlns:p="urn:2">${[1, 2, 3].map(element).join("")}</r>`, { config });
    expect([1, 2, 3].filter((n) => result.includes(element(n)))).toEqual([2]);
  },
);
