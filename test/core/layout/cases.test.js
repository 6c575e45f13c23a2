const { formatted } = require("../../support/library");

describe.each(require("./cases.json"))("$name", ({ config, input, output, compatOutput }) => {
  test("by default", () => expect(formatted(input, config)).toBe(output));
  test("with compat", () => expect(formatted(input, config, { compat: true })).toBe(compatOutput));
});
