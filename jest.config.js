module.exports = {
  testMatch: ["<rootDir>/{test,checks}/**/*.test.js"],
  transform: { "(\\.(ts|conf|wasm)|get-east-asian-width/.*\\.js)$": "<rootDir>/test/support/transform.js" },
  transformIgnorePatterns: ["/node_modules/(?!get-east-asian-width/)"],
  collectCoverageFrom: ["src/**/*.ts", "!src/**/*.d.ts", "!src/core/syntax/scanner/**"],
  // Jest would leave one core idle, which on a machine of two is half of it.
  maxWorkers: "100%",
  testTimeout: 120_000,
};
