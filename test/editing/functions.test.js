const { format, parse } = require("../../src");
const { errorOf } = require("../support/library");

const document = parse('<r xmlns="urn:r"><a v="1.9">x</a><b v="1.10">y</b><c/></r>');
const names = (xpath, functions, from = document) =>
  from
    .select(xpath, { functions })
    .map(({ name }) => name)
    .join("");

describe("functions of the caller's own", () => {
  test("serve as predicates, with or without a prefix", () => {
    const newer = (version, minor) => Number(version?.split(".")[1]) > minor;
    expect(names("/r/*[newer(@v, 9)]", { newer })).toBe("b");
    expect(names("*[my:newer(@v, 1) and contains(., 'x')]", { "my:newer": newer }, document.root)).toBe("a");
  });

  test("get elements, text, plain values, nothing and arrays", () => {
    const spy = jest.fn(() => true);
    names("/r/a[spy(., @v, text(), 2, 'z', true(), @none, ../*/@v)]", { spy });
    expect(spy.mock.calls).toEqual([
      [expect.anything(), "1.9", "x", 2, "z", true, undefined, ["1.9", "1.10"]],
    ]);
    expect(spy.mock.calls[0][0]).toBe(document.root.children[0]);
  });

  test.each([
    ["/r/*[f() = @v]", "1.10", "b"],
    ["/r/*[f()]", 3, "c"],
    ["/r/*[f()]", false, ""],
    ["/r/*[empty(f())]", null, "abc"],
    ["/r/*[. = f()]", ["x", "y"], "ab"],
    ["f()/following-sibling::*", document.root.children[1], "c"],
    ["f()", document.root.children.toReversed(), "abc"],
  ])("may return what %s needs", (xpath, result, expected) => {
    expect(names(xpath, { f: () => result })).toBe(expected);
  });

  test("belong to one query", () => {
    expect(names("/r/*[f(.)]", { f: ({ name }) => name === "a" })).toBe("a");
    expect(names("/r/*[f(.)]", { f: ({ name }) => name === "b" })).toBe("b");
    expect(errorOf(() => document.select("/r/*[f(.)]")).message).toContain("is not valid: XPST0017");
    expect(names("/r/*[contains(., 'x')]")).toBe("a");
    expect(names("/r/*[contains(., 'x')]", { contains: () => true })).toBe("abc");
    expect(names("/r/*[contains(., 'x')]")).toBe("a");
  });

  test("may run a query that has other functions of the same name", () => {
    const f = (element) => names("self::*[f(.)]", { f: ({ text }) => text === "y" }, element) !== "";
    expect(names("/r/*[f(.)]", { f })).toBe("b");
  });

  test("pass on what they throw", () => {
    const f = () => {
      throw new TypeError("mine");
    };
    expect(() => names("/r[f()]", { f })).toThrow(TypeError);
  });

  test.each([
    [{ f: async () => true }, "f() must return a string, a number"],
    [{ f: () => parse("<other/>").root }, "f() returned an element that is not in this document"],
    [{ f: 1 }, "functions.f must be a function"],
    [{ "f()": () => 1 }, 'an XPath cannot call "f()"'],
    ["f", "functions must be an object"],
    [{ g: () => 1 }, "is not valid: XPST0017"],
  ])("are checked: %p", (functions, message) => {
    expect(errorOf(() => names("/r[f()]", functions)).message).toContain(message);
  });
});

describe("getAttribute", () => {
  const read = (element) => ["k", "K", "x:k", "e", "none"].map((name) => element.getAttribute(name));
  const INPUT = '<a xmlns:x="urn:x" k="&lt;1" x:k="2" e=""></a>';

  test.each([
    ["xml", ["<1", undefined, "2", "", undefined]],
    ["html", ["<1", "<1", "2", "", undefined]],
  ])("gives parsed values in %s, to an editor and to a rule", (parser, expected) => {
    expect(read(parse(INPUT, { parser }).root)).toEqual(expected);
    let seen;
    format(INPUT, { parser, rules: [{ match: (element) => !(seen = read(element)), format: "block" }] });
    expect(seen).toEqual(expected);
  });

  test("shows an edit", () => {
    expect(parse(INPUT).root.setAttribute("k", "&").getAttribute("k")).toBe("&");
  });
});
