// A signed document shows which ways of running count as replacing it.
const { check, format, formatFile } = require("../../src");
const { read, run, scratch } = require("../support/command");

const SIGNED =
  '<a><Signature xmlns="http://www.w3.org/2000/09/xmldsig#"><SignedInfo/><SignatureValue>x</SignatureValue></Signature></a>';

test.each([
  [["-i", "a.xml"]],
  [["--check", "a.xml"]],
  [["--diff", "a.xml"]],
  [["--output", "./a.xml", "a.xml"]],
  [["--stdin-filepath", "a.xml"], SIGNED],
])("%j leaves it as it is", (args, stdout = "") => {
  const cwd = scratch({ "a.xml": SIGNED });
  const result = run("xmlformat", args, { cwd, input: SIGNED });
  expect(result).toEqual({ status: 0, stdout, stderr: expect.stringMatching(/warning: .*signed/) });
  expect(read(cwd, "a.xml")).toBe(SIGNED);
});

test("printing it, or writing another file, formats it", () => {
  const cwd = scratch({ "a.xml": SIGNED });
  run("xmlformat", ["--output", "b.xml", "a.xml"], { cwd });
  const results = [
    read(cwd, "b.xml"),
    run("xmlformat", ["a.xml"], { cwd }).stdout,
    run("xmlformat", [], { input: SIGNED }).stdout,
  ];
  expect(results).toEqual(Array(3).fill(format(SIGNED)));
  expect(format(SIGNED)).toMatch(/^<a>\n <Signature/);
});

test("in the library, check and write leave it as it is", () => {
  const file = `${scratch({ "a.xml": SIGNED })}/a.xml`;
  expect([check(SIGNED), formatFile(file, { preset: "data", write: true }), read(file)]).toEqual([
    true,
    SIGNED,
    SIGNED,
  ]);
});
