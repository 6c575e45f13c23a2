const fc = require("fast-check");
const { addedLines, compareLines } = require("../../../src/core/changes/line-diff");

const added = (before, after) => addedLines(compareLines(Buffer.from(before), Buffer.from(after)));

test.each([
  ["a\nb\nc\n", "a\nx\ny\nc\nz\n", "2-3 5-5"],
  ["a\nb\nc\n", "a\nc\n", ""],
  ["a\nb\n", "a\r\nb\r\n", ""],
  ["a\rb", "a\nb\nc", "3-3"],
  ["", "a\n", "1-1"],
  ["a\nb\na\nb\n", "b\na\nb\nb\n", "3-3"],
])("from %j to %j adds the lines %j", (before, after, expected) => {
  expect(
    added(before, after)
      .map((range) => range.join("-"))
      .join(" "),
  ).toBe(expected);
});

test("the lines that are not added are old lines, in their old order", () => {
  const lines = fc.array(fc.constantFrom("a", "b", "c", "d", "e", "long enough"), {
    minLength: 1,
    maxLength: 30,
  });
  const keepsOrder = (before, after) => {
    const ranges = added(before.join("\n"), after.join("\n"));
    const kept = after.filter((_, i) => !ranges.some(([first, last]) => first <= i + 1 && i + 1 <= last));
    let at = 0;
    return kept.every((line) => (at = before.indexOf(line, at) + 1) > 0);
  };
  fc.assert(fc.property(lines, lines, keepsOrder), { seed: 1, numRuns: 300 });
});
