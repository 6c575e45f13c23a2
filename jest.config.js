module.exports = {
  testMatch: ["<rootDir>/{test,checks}/**/*.test.js"],
  transform: { "(\\.(ts|conf|wasm)|get-east-asian-width/.*\\.js)$": "<rootDir>/test/support/transform.js" },
  transformIgnorePatterns: ["/node_modules/(?!get-east-asian-width/)"],
  testTimeout: 120_000,
};
