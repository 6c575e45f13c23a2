const { fuzz, MODULES } = require("../../support/fuzz-catalog");

test("a mutated catalog is read and edited, or refused with a place", () => {
  const api = Object.assign({}, ...MODULES.map((name) => require(`../../../src/${name}.ts`)));
  const { inputs, accepted } = fuzz(api, 3, (count) => count < 1500);
  expect(accepted).toBeGreaterThan(inputs / 10);
  expect(accepted).toBeLessThan(inputs);
});
